package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.demo.SpacecraftStation;
import org.downrange.station.pass.PassBook;

/** A station in this process, as a built-in spacecraft. */
record BuiltInStation(Station station) implements SpacecraftStation {
  static Starter starter(Path mibFile, Clock clock) {
    return (workspace, mib) ->
        new BuiltInStation(new Station(workspace, mib, mibFile, new StationListener() {}, clock));
  }

  @Override
  public void takeUpOutgoing() throws IOException {
    station.takeUpOutgoing();
  }

  @Override
  public void apply(Mib mib) throws IOException {
    station.apply(mib);
  }

  @Override
  public StationStatus status() {
    return station.status();
  }

  @Override
  public PassBook passes() {
    return station.passes();
  }

  @Override
  public void send(long destination, Path file, String name) throws IOException {
    station.send(destination, file, name, SendOptions.DEFAULT);
  }

  @Override
  public void close() throws IOException {
    station.close();
  }
}
