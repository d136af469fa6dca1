package org.downrange.station;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.downrange.link.RealTimeDriver;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Daemons;
import org.downrange.wire.Words;

/** The thread that notices changes on disk: to the schedule, and in watched folders. */
final class DiskPoller implements Closeable {
  private static final long PERIOD_MILLIS = 500;

  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(3, Daemons.named("Downrange poller"));
  private final EventLog log;

  DiskPoller(EventLog log) {
    this.log = log;
  }

  /** Looks twice a second. A failure is a warning under the heading, and the looking goes on. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures.
  void every(String heading, RealTimeDriver.Task look) {
    threads.scheduleWithFixedDelay(
        () -> {
          try {
            look.run();
          } catch (IOException e) {
            log.add(StationEvent.Severity.WARNING, "", heading, Words.cause(e));
          } catch (RuntimeException e) {
            log.defect(e);
          }
        },
        PERIOD_MILLIS,
        PERIOD_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  boolean isClosed() {
    return threads.isShutdown();
  }

  @Override
  public void close() throws IOException {
    Daemons.finish(threads);
  }
}
