package org.downrange.remote.internal.server;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.downrange.station.service.Background;
import org.downrange.wire.Words;

/**
 * Frees the threads that wait too long on a client. The JDK's server has no such limit that lets an
 * upload take its time. An interrupt closes the socket, and would close a file too, so one is sent
 * only to a thread that is in the socket's code.
 */
final class Deadlines {
  private final Map<Thread, Long> due = new HashMap<>();

  /** This thread is about to wait on its client. */
  synchronized void begin(Duration limit) {
    due.put(Thread.currentThread(), System.nanoTime() + limit.toNanos());
  }

  synchronized void end() {
    due.remove(Thread.currentThread());
    Thread.interrupted();
  }

  synchronized void enforce(long now) {
    due.forEach(
        (thread, deadline) -> {
          if (now - deadline > 0) {
            thread.interrupt();
          }
        });
  }

  <T> T within(Duration limit, Background.Call<T> step) throws IOException {
    begin(limit);
    try {
      return step.make();
    } catch (ClosedByInterruptException e) {
      throw new IOException("the client stalled for " + Words.duration(limit), e);
    } finally {
      end();
    }
  }
}
