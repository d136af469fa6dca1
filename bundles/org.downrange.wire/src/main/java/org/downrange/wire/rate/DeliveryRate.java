package org.downrange.wire.rate;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Measures how fast octets arrive, over a span that is long enough to smooth out bunched reports.
 */
final class DeliveryRate {
  private static final int POINTS_IN_SPAN = 8;

  /** What had been delivered at a time, and when the last of it was sent. */
  private record Point(long time, long sentAt, long delivered) {}

  private final Deque<Point> later = new ArrayDeque<>();
  private Point base = new Point(0, 0, 0);
  private long delivered;

  /** Sending begins on an empty path, so the time before does not count. */
  void restart(long now) {
    later.clear();
    base = new Point(now, now, delivered);
  }

  /** When the oldest data of the latest measurement was sent. */
  long since() {
    return base.sentAt();
  }

  /** Takes a report, and returns octets a second, or 0 if too little time has passed to tell. */
  double measure(long now, long sentAt, long octets, long span) {
    delivered += octets;
    while (!later.isEmpty() && now - later.getFirst().time() >= span) {
      base = later.removeFirst();
    }
    if (now - (later.isEmpty() ? base : later.getLast()).time() >= span / POINTS_IN_SPAN) {
      later.add(new Point(now, sentAt, delivered));
    }
    // Data cannot arrive faster than it left, however the reports were bunched on the way back.
    long elapsed = Math.max(now - base.time(), sentAt - base.sentAt());
    return elapsed < span ? 0 : 1e9 * (delivered - base.delivered()) / elapsed;
  }
}
