package org.downrange.station.pass;

import java.time.Instant;
import java.time.ZoneOffset;
import org.downrange.model.table.Cells;
import org.downrange.schedule.Moments;
import org.downrange.wire.Quantities;

/**
 * Reads and writes moments as operators and their spreadsheets do. They are UTC unless they say.
 */
public final class Times {
  /** What comes first in a date such as 01/02/2027. */
  public enum DateOrder {
    UNKNOWN,
    DAY_FIRST,
    MONTH_FIRST
  }

  private Times() {}

  /** The moment to the second, in UTC. */
  public static String words(Instant time) {
    return Moments.words(time);
  }

  /** As {@link #words}, but with no date if that is the other moment's. */
  public static String near(Instant time, Instant other) {
    String words = words(time);
    return words.regionMatches(0, words(other), 0, 10) ? words.substring(11) : words;
  }

  /**
   * Reads a moment that was typed. It may also be {@code now}, a time after the base such as {@code
   * +10min}, or the next time of day after the base such as {@code 14:30}.
   */
  public static Instant typed(String typed, Instant now, Instant base) {
    String text = Cells.trimmed(typed);
    if (text.equalsIgnoreCase("now")) {
      return now;
    } else if (text.startsWith("+")) {
      return base.plus(Quantities.duration(text.substring(1)));
    }
    return Moments.isTimeOfDay(text)
        ? Moments.nextTimeOfDay(text, base, ZoneOffset.UTC)
        : Moments.parse(text, () -> ZoneOffset.UTC, org.downrange.schedule.DateOrder.UNKNOWN)
            .toInstant();
  }
}
