package org.downrange.remote;

import java.io.Closeable;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.downrange.remote.internal.client.Mirror;
import org.downrange.station.service.StationServices;

/** An attachment to the station of another process. Closing it stops nothing there. */
public final class StationClient implements Closeable {
  private final StationAddress address;
  private final Mirror mirror;
  private final StationServices services;

  /**
   * The end of an attachment.
   *
   * @param onPurpose whether the station was stopped, as against killed or cut off
   * @param words what the station does, such as "has stopped"
   * @param heard when its last snapshot came
   */
  public record Loss(boolean onPurpose, String words, Instant heard) {}

  StationClient(StationAddress address, Mirror mirror, StationServices services) {
    this.address = address;
    this.mirror = mirror;
    this.services = services;
  }

  public StationAddress address() {
    return address;
  }

  /** Once the station is lost, its snapshots stay as they were, and calls fail. */
  public StationServices services() {
    return services;
  }

  /** Completes when the station is lost, after its last news has been told. */
  public CompletableFuture<Loss> lost() {
    return mirror.lost();
  }

  /** Sets what to do, quickly and on another thread, when any client has changed something. */
  public void onChange(Runnable action) {
    mirror.onChange(action);
  }

  @Override
  public void close() {
    mirror.close();
  }
}
