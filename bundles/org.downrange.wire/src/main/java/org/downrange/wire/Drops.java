package org.downrange.wire;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts dropped packets by reason, so that silence can explain itself. One thread uses it. */
public final class Drops {
  /** Reasons name addresses and IDs, of which damaged packets bring any number. */
  private static final int MOST_REASONS = 64;

  private static final String PACKET = "packet";
  private static final String OTHER = "could not be used, for yet other reasons";

  private final Map<String, Drop> byReason = new LinkedHashMap<>();

  /**
   * The packets that were dropped for one reason.
   *
   * @param reason what follows "3 packets" in a sentence, whatever the number
   * @param example what was wrong with the first; may be empty
   * @param last when the latest came, on the driver's clock
   * @param unit what is counted, in the singular: "packet", "frame" or "octet"
   */
  public record Drop(String reason, String example, long count, long last, String unit) {
    public Drop(String reason, String example, long count, long last) {
      this(reason, example, count, last, PACKET);
    }

    public String sentence() {
      return Words.count(count, unit)
          + " "
          + reason
          + (example.isEmpty()
              ? ""
              : (count == 1 || reason.equals(OTHER) ? " (" : " (the first: ") + example + ")");
    }

    /** Whether it is worth saying again: the first packet is, then the tenth, the hundredth. */
    public boolean isNewsAfter(long earlierCount) {
      return earlierCount == 0
          || Long.toString(count).length() > Long.toString(earlierCount).length();
    }
  }

  /** Counts one packet, and returns the tally that it joined. */
  public Drop add(long now, String reason, String example) {
    return add(now, 1, PACKET, reason, example);
  }

  /** Counts so many of some unit. A reason always goes with the same unit. */
  public Drop add(long now, long count, String unit, String reason, String example) {
    boolean room = byReason.size() < MOST_REASONS || byReason.containsKey(reason);
    String key = room ? reason : OTHER;
    Drop before = byReason.get(key);
    Drop after =
        before == null
            ? new Drop(key, room ? example : "one " + reason, count, now, unit)
            : new Drop(key, before.example(), before.count() + count, now, before.unit());
    byReason.put(key, after);
    return after;
  }

  public List<Drop> all() {
    return List.copyOf(byReason.values());
  }

  public long total() {
    return byReason.values().stream().mapToLong(Drop::count).sum();
  }
}
