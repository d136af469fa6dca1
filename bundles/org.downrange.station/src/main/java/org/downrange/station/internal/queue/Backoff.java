package org.downrange.station.internal.queue;

import java.util.HashMap;
import java.util.Map;

/** Keeps a file that goes on failing from taking the link, until the next pass at the latest. */
final class Backoff {
  static final long LONGEST = 3_600_000;
  private static final long FIRST = 60_000;

  private record Wait(long until, long next) {}

  private final Map<String, Wait> waits = new HashMap<>();

  /** After one failure it is tried at the next listing, and then after twice as long each time. */
  void failed(String name, long wall) {
    Wait last = waits.get(name);
    waits.put(
        name,
        last == null
            ? new Wait(wall, FIRST)
            : new Wait(wall + last.next(), Math.min(LONGEST, 2 * last.next())));
  }

  void putOff(String name, long wall) {
    waits.put(name, new Wait(wall + LONGEST, LONGEST));
  }

  boolean allows(String name, long wall) {
    Wait wait = waits.get(name);
    if (wait != null && wall > wait.until() + 2 * LONGEST) {
      waits.remove(name);
    }
    return wait == null || wall >= wait.until();
  }

  void clear() {
    waits.clear();
  }
}
