package org.downrange.station;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.downrange.station.internal.transfer.TransferControl;
import org.downrange.station.service.Caller;
import org.downrange.station.service.TransferService;
import org.downrange.wire.Words;

/** The transfers of a station in this process. */
record LocalTransfers(RunningStation station, Caller caller) implements TransferService {
  /** A sample is made in memory. */
  private static final long LARGEST_SAMPLE = 256_000_000;

  private TransferControl control() {
    return station.node.transfers();
  }

  @Override
  public List<Transfer> all() {
    return station.node.published();
  }

  @Override
  public List<Transfer> now() throws IOException {
    return station.driver.call(station.node::publishNow);
  }

  @Override
  public TransferDetails details(long transfer) throws IOException {
    return station.driver.call(() -> control().details(transfer));
  }

  @Override
  public long act(long transfer, Transfer.Action action) throws IOException {
    return recorded(
        action.name().charAt(0) + action.name().substring(1).toLowerCase(Locale.ROOT),
        station.call(() -> control().name(transfer)),
        () -> control().act(transfer, action));
  }

  @Override
  public String report(long transfer) throws IOException {
    return station.call(() -> control().report(transfer));
  }

  @Override
  public void prompt(long transfer, boolean keepAlive) throws IOException {
    station.run(() -> control().prompt(transfer, keepAlive));
    station.record(
        caller, keepAlive ? "Prompt a Keep Alive" : "Prompt a NAK", "transfer " + transfer);
  }

  @Override
  public void clearEnded() throws IOException {
    station.run(control()::clearEnded);
    station.record(caller, "Clear the history", "");
  }

  @Override
  public long sendMetadata(long peer, SendOptions options) throws IOException {
    return recorded(
        "Send metadata",
        "to entity "
            + Long.toUnsignedString(peer)
            + options.requests().stream().map(each -> ", " + each).collect(Collectors.joining()),
        () -> control().sendMetadata(peer, options));
  }

  @Override
  public long request(long peer, RemoteRequest request, SendOptions options) throws IOException {
    return recorded(
        "Request",
        request.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + " "
            + request.subject()
            + ", of entity "
            + Long.toUnsignedString(peer)
            + (options.deletesSource() ? ", deleting it there" : ""),
        () -> control().request(peer, request, options));
  }

  @Override
  public String answer(long request) throws IOException {
    return station.call(() -> control().answer(request));
  }

  @Override
  public List<ListedFile> listing(long request) throws IOException {
    return station.call(() -> station.node.listing(request).entries());
  }

  @Override
  public String sampleDownlink(long spacecraft, long size) throws IOException {
    if (size < 0 || size > LARGEST_SAMPLE) {
      throw new IllegalArgumentException("a sample has at most " + Words.size(LARGEST_SAMPLE));
    }
    return station.simulated.sampleDownlink(spacecraft, station.node.status().id(), size);
  }

  private long recorded(String action, String details, Callable<Long> task) throws IOException {
    long number = station.call(task);
    station.record(caller, action, details);
    return number;
  }
}
