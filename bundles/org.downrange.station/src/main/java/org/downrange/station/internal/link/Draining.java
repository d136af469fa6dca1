package org.downrange.station.internal.link;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.downrange.link.RealTimeDriver;

/** Waits for an engine's last packets to leave. */
public final class Draining {
  private Draining() {}

  /** Asks on the driver's thread until all has left, or the limit is up. Call it off the driver. */
  public static void await(RealTimeDriver driver, Callable<Boolean> hasLeft, Duration limit)
      throws IOException {
    long deadline = System.nanoTime() + limit.toNanos();
    // Twice running, since a packet is queued or pulled one turn after its cause.
    for (int calm = 0; calm < 2 && System.nanoTime() < deadline; ) {
      calm = driver.call(hasLeft) ? calm + 1 : 0;
      LockSupport.parkNanos(2_000_000);
    }
  }
}
