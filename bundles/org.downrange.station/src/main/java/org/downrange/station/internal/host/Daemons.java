package org.downrange.station.internal.host;

import java.io.InterruptedIOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** The station's background threads, none of which keeps the process alive. */
public final class Daemons {
  /** How many threads wait on the disk at once. A file system commits their syncs together. */
  public static final int SYNCS = 48;

  private Daemons() {}

  public static ThreadFactory named(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Lets the work in hand end. What outlasts the wait is what a crash would have left. */
  public static void finish(ExecutorService threads) throws InterruptedIOException {
    threads.shutdown();
    try {
      threads.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
