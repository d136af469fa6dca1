package org.downrange.stress.soak;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.downrange.wire.Engine;

/** Virtual time, and what is to happen in it. */
final class Agenda {
  static final long MILLISECOND = 1_000_000;

  private final Queue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::serial));
  private long now;
  private long serial;

  private record Event(long time, long serial, Runnable action) {}

  long now() {
    return now;
  }

  void after(long milliseconds, Runnable action) {
    events.add(new Event(now + milliseconds * MILLISECOND, serial++, action));
  }

  /**
   * Goes to the next event or to the engines' deadline, and says whether there was either.
   *
   * @param setClocks tells the engines the time, before any event
   */
  boolean advance(long deadline, Runnable setClocks) {
    long next = events.isEmpty() ? deadline : Math.min(deadline, events.element().time());
    if (next == Engine.NEVER) {
      return false;
    }
    now = Math.max(now, next);
    setClocks.run();
    if (!events.isEmpty() && events.element().time() <= now) {
      events.remove().action().run();
    }
    return true;
  }
}
