package org.downrange.conformance.report;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.downrange.wire.Words;

/** Makes words of a run fit for any of its outputs. The peer chooses some of them. */
public final class Plain {
  private static final int LONGEST = 2000;
  private static final int MOST_PACKETS = 8;

  private Plain() {}

  /** One line of bounded length, with nothing that XML refuses or that steers a terminal. */
  public static String text(String words) {
    String cut = words.length() > LONGEST ? words.substring(0, LONGEST) + "…" : words;
    StringBuilder kept = new StringBuilder();
    Words.printable(cut)
        .codePoints()
        .map(
            each ->
                Character.getType(each) == Character.SURROGATE || each == 0xFFFE || each == 0xFFFF
                    ? 0xFFFD
                    : each)
        .forEach(kept::appendCodePoint);
    return kept.toString();
  }

  static String sentence(String words) {
    return words.endsWith(".") ? words : words + ".";
  }

  /** Such as "packets 4, 9", or nothing if there are none. */
  public static String packets(List<Integer> numbers) {
    int more = numbers.size() - MOST_PACKETS;
    return numbers.isEmpty()
        ? ""
        : (numbers.size() == 1 ? "packet " : "packets ")
            + numbers.stream()
                .limit(MOST_PACKETS)
                .map(String::valueOf)
                .collect(Collectors.joining(", "))
            + (more > 0 ? " and " + more + " more" : "");
  }

  /** Seconds to the millisecond, without the unit. */
  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
  }
}
