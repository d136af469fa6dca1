package org.downrange.remote.internal.server;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.downrange.remote.internal.api.News;
import org.downrange.station.StationEvent;
import org.downrange.station.StationListener;
import org.downrange.station.Transfer;
import org.downrange.station.connection.ConnectionStatus;

/** The station's latest news, numbered, for streams to read each at its own pace. */
final class NewsLog implements StationListener {
  private final List<News> ring = new ArrayList<>();
  private long count;
  private long faults;
  private long changes;

  /**
   * Consecutive news.
   *
   * @param first the number of the first, counting from 0
   */
  record Batch(long first, List<News> news) {
    long end() {
      return first + news.size();
    }
  }

  @Override
  public synchronized void event(StationEvent event) {
    faults += event.severity() == StationEvent.Severity.FAULT ? 1 : 0;
    if (event.isNotable()) {
      add(new News.Event(event));
    }
  }

  @Override
  public void ended(Transfer transfer) {
    add(new News.Ended(transfer));
  }

  @Override
  public void retrying(long failed, long next) {
    add(new News.Retrying(failed, next));
  }

  @Override
  public void ended(ConnectionStatus connection) {
    add(new News.Disconnected(connection));
  }

  /** It wakes no stream, so that however many there are, the station's thread does no more. */
  private synchronized void add(News news) {
    if (ring.size() < Limits.NEWS) {
      ring.add(news);
    } else {
      ring.set((int) (count % Limits.NEWS), news);
    }
    count++;
  }

  synchronized long count() {
    return count;
  }

  synchronized long faults() {
    return faults;
  }

  /** Those from this number on, or from the oldest that is held. */
  synchronized Batch from(long number) {
    long first = Math.min(count, Math.max(number, count - ring.size()));
    return new Batch(
        first,
        LongStream.range(first, count)
            .mapToObj(each -> ring.get((int) (each % Limits.NEWS)))
            .toList());
  }

  /** Counts a request that has changed something, which streams are to show at once. */
  synchronized long changed() {
    notifyAll();
    return ++changes;
  }

  /** Waits a while unless there is a change beyond those known, and returns their count. */
  @SuppressWarnings("WaitNotInLoop") // To wake early costs only a look.
  synchronized long awaitChange(long known, Duration limit) throws InterruptedIOException {
    try {
      if (changes == known) {
        wait(limit.toMillis());
      }
      return changes;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
