package org.downrange.cli.job;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.downrange.station.pass.Times;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;

/** Reads options' values, naming the option when one is wrong. */
public final class Arguments {
  private Arguments() {}

  public static <T> T parse(String option, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + ": " + Words.cause(e), e);
    }
  }

  public static long entity(String option, String text) {
    return parse(option, () -> Unsigned.parse(text));
  }

  /** A moment, where {@code +10min} and {@code 14:30} count from the base. */
  public static Instant time(String option, String text, Instant base) {
    return parse(option, () -> Times.typed(text, Instant.now(), base));
  }

  /** What numbers and ranges such as {@code 3-40} pick. A range may have gaps, but not be empty. */
  public static <T> List<T> numbered(List<String> ranges, String noun, Map<Long, T> all) {
    NavigableMap<Long, T> sorted = new TreeMap<>(all);
    Map<Long, T> chosen = new LinkedHashMap<>();
    for (String range : String.join(",", ranges).split(",", -1)) {
      if (!range.matches("\\d{1,18}(-\\d{1,18})?")) {
        throw new IllegalArgumentException(
            "\"" + range + "\" is not a number, or a range such as 3-40");
      }
      long first = Long.parseLong(range.replaceFirst("-.*", ""));
      long last = Long.parseLong(range.replaceFirst(".*-", ""));
      if (first > last || sorted.subMap(first, true, last, true).isEmpty()) {
        throw new IllegalArgumentException("there is no " + noun + " " + range);
      }
      chosen.putAll(sorted.subMap(first, true, last, true));
    }
    return List.copyOf(chosen.values());
  }
}
