package org.downrange.remote.internal.server;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.downrange.remote.internal.api.Call;
import org.downrange.station.service.Background;

/**
 * Keeps eager clients from taking the processor, or the station's own thread, away from the links.
 */
final class Pace {
  private static final long LEAST_REST = 5_000_000;

  private final Object listing = new Object();
  private final Object forecasting = new Object();
  private long listedAt = System.nanoTime();
  private long rest;

  /** Makes a call, in its turn if it is one of the costly ones. */
  <T> T call(Call call, Background.Call<T> step) throws IOException {
    if (call.method().getName().equals("forecast")) {
      synchronized (forecasting) {
        return step.make();
      }
    }
    return call.method().getName().equals("now") ? list(step) : step.make();
  }

  /**
   * The station's thread makes the list of transfers, and spends at most a tenth of its time so.
   */
  <T> T list(Background.Call<T> step) throws IOException {
    synchronized (listing) {
      LockSupport.parkNanos(listedAt + rest - System.nanoTime());
      long start = System.nanoTime();
      try {
        return step.make();
      } finally {
        listedAt = System.nanoTime();
        rest = Math.min(1_000_000_000, Math.max(LEAST_REST, 9 * (listedAt - start)));
      }
    }
  }
}
