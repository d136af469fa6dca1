package org.downrange.cli.run;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationClient;
import org.downrange.station.StationListener;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;

/** The station of another process, which goes on after the command. */
record AttachedSite(StationClient client) implements Site {
  static Site open(StationAddress address, StationListener listener) throws IOException {
    StationClient client = address.attach();
    client.services().events().listen(listener);
    return new AttachedSite(client);
  }

  @Override
  public StationServices services() {
    return client.services();
  }

  @Override
  public boolean isOwn() {
    return false;
  }

  @Override
  public Optional<String> ending() {
    return client.lost().isDone()
        ? Optional.of("the station " + client.lost().join().words())
        : Optional.empty();
  }

  @Override
  public void settle(Duration limit) {}

  @Override
  public List<Transfer> conclude() throws IOException {
    return services().transfers().now();
  }

  @Override
  public void close() {
    client.close();
  }
}
