package org.downrange.station.internal.profile;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A peer's places for incoming files. The live queue and the forecast both count them so.
 *
 * @param hold how long a place stays taken after its transaction has ended
 */
public record ReceiveSlots(int count, Duration hold) {
  /** When each place whose transaction has ended will be free again, in nanoseconds. */
  public static final class Held {
    private final Deque<Long> until = new ArrayDeque<>();

    public void add(ReceiveSlots slots, long now) {
      until.add(now + slots.hold().toNanos());
    }

    /** Whether a place is free, besides those of the open transactions. */
    public boolean hasRoom(ReceiveSlots slots, int open, long now) {
      while (!until.isEmpty() && until.element() <= now) {
        until.remove();
      }
      return open + until.size() < slots.count();
    }

    public void clear() {
      until.clear();
    }
  }
}
