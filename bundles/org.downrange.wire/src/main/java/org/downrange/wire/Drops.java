package org.downrange.wire;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts dropped packets by reason, so that silence can explain itself. One thread uses it. */
public final class Drops {
  /** Reasons name addresses and IDs, of which damaged packets bring any number. */
  private static final int MOST_REASONS = 64;

  private static final String OTHER = "could not be used, for yet other reasons";

  private final Map<String, Drop> byReason = new LinkedHashMap<>();

  /**
   * The packets that were dropped for one reason.
   *
   * @param reason what follows "3 packets" in a sentence, whatever the number
   * @param example what was wrong with the first; may be empty
   * @param last when the latest came, on the driver's clock
   */
  public record Drop(String reason, String example, long count, long last) {
    public String sentence() {
      return Words.count(count, "packet")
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
    boolean room = byReason.size() < MOST_REASONS || byReason.containsKey(reason);
    String key = room ? reason : OTHER;
    Drop before = byReason.get(key);
    Drop after =
        before == null
            ? new Drop(key, room ? example : "one " + reason, 1, now)
            : new Drop(key, before.example(), before.count() + 1, now);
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
