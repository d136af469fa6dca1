package org.downrange.capture.frame;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The time in a line of a log. One that names no offset is taken for UTC. */
record LogTime(long nanoseconds, int start, int end) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?<![\\w:.])(?:(?:(\\d{4})[-/](?:(\\d\\d)[-/](\\d\\d)|(\\d{3}))[T _/-])?(\\d\\d):(\\d\\d):(\\d\\d)(?!:\\p{XDigit}{2})(?:[.,](\\d{1,9})(?!\\p{XDigit}))?(Z|[+-]\\d\\d:?\\d\\d)?|([12]\\d{9})(?:\\.(\\d{1,9}))?(?=[\\s,;:|\\])]))");
  private static final int SEARCHED = 100;

  /** The first time near the line's start, if there is one. */
  static @Nullable LogTime in(String line) {
    Matcher found =
        TIME.matcher(line).region(0, Math.min(line.length(), SEARCHED)).useTransparentBounds(true);
    if (!found.find()) {
      return null;
    }
    try {
      boolean unix = found.group(10) != null;
      String fraction = Objects.requireNonNullElse(found.group(unix ? 11 : 8), "");
      long seconds =
          unix
              ? Long.parseLong(found.group(10))
              : date(found)
                  .atTime(number(found, 5), number(found, 6), Math.min(59, number(found, 7)))
                  .toEpochSecond(ZoneOffset.of(Objects.requireNonNullElse(found.group(9), "Z")));
      return new LogTime(
          Math.multiplyExact(seconds, 1_000_000_000)
              + Long.parseLong((fraction + "000000000").substring(0, 9)),
          found.start(),
          found.end());
    } catch (DateTimeException | ArithmeticException e) {
      return null;
    }
  }

  private static LocalDate date(Matcher found) {
    return found.group(1) == null
        ? LocalDate.EPOCH
        : found.group(4) == null
            ? LocalDate.of(number(found, 1), number(found, 2), number(found, 3))
            : LocalDate.ofYearDay(number(found, 1), number(found, 4));
  }

  private static int number(Matcher found, int group) {
    return Integer.parseInt(found.group(group));
  }
}
