package org.downrange.cli.run;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.downrange.cli.job.Job;
import org.downrange.remote.StationServer;
import org.downrange.station.Station;
import org.downrange.station.Transfer;
import org.downrange.station.Workspace;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;

/** A station in the command's own process, which others may attach to. */
public final class OwnSite implements Site {
  /** How long a command that has been stopped may take to print its last. */
  private static final long LAST_LINES = 5_000_000_000L;

  private final Workspace workspace;
  private final Station station;
  private volatile @Nullable StationServer server;

  public OwnSite(Workspace workspace, Station station) {
    this.workspace = workspace;
    this.station = station;
  }

  /** Goes on with what the journal has left to send, and lets others attach. */
  StationServer serve(
      StationServer.Listen listen, StationServer.Origin origin, BooleanSupplier commandEnded)
      throws IOException {
    if (origin.mib() != null) {
      station.storeMibChanges();
    }
    StationServer started = new StationServer(station, workspace, listen, origin);
    server = started;
    station.takeUpOutgoing();
    Thread stopper = new Thread(() -> stopWhenAsked(started, commandEnded), "Downrange stop");
    stopper.setDaemon(true);
    stopper.start();
    return started;
  }

  /** The command's own thread may be stuck on a pipe that nobody reads. */
  private void stopWhenAsked(StationServer started, BooleanSupplier commandEnded) {
    started.ending().join();
    LockSupport.parkNanos(LAST_LINES);
    if (!commandEnded.getAsBoolean()) {
      try {
        close();
      } catch (IOException e) {
        Runtime.getRuntime().halt(Job.FAILED);
      }
      Runtime.getRuntime().halt(0);
    }
  }

  @Override
  public StationServices services() {
    return station.services();
  }

  @Override
  public boolean isOwn() {
    return true;
  }

  @Override
  public Optional<String> ending() {
    return Optional.ofNullable(server)
        .map(StationServer::ending)
        .filter(CompletableFuture::isDone)
        .map(
            ending ->
                ending.join() == StationServer.Ending.ASKED
                    ? "the station was stopped"
                    : "the station has stopped, since its workspace is gone");
  }

  @Override
  public void settle(Duration limit) throws IOException {
    station.settle(limit);
  }

  @Override
  public List<Transfer> conclude() throws IOException {
    close();
    return station.transfers();
  }

  /** The server goes last, so that clients see how the station has left things. */
  @Override
  public void close() throws IOException {
    StationServer open = server;
    try (open) {
      station.close();
    }
  }
}
