package org.downrange.schedule.table;

import java.text.Normalizer;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.wire.Quantities;

/**
 * Reads rates and durations from cells.
 *
 * @param amongCommas whether any row of the table has a decimal comma
 */
record Amounts(boolean amongCommas) {
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d))?(\\.\\d{1,9})?");

  /** The unit is the title's. */
  long rate(String text, String unit) {
    return Quantities.rate(quantity(text, unit));
  }

  Duration duration(String text, String unit) {
    String lower = unit.toLowerCase(Locale.ROOT);
    Matcher clock = CLOCK.matcher(text.replace(',', '.'));
    if (clock.matches()) {
      boolean minutesFirst = lower.matches("m(m|in)?:s.*");
      String part = Objects.requireNonNullElse(clock.group(4), "");
      if (clock.group(3) == null && minutesFirst) {
        return Duration.parse("PT" + clock.group(1) + "M" + clock.group(2) + part + "S");
      } else if (clock.group(3) == null && !(lower.matches("hh?:m(m|in)") && part.isEmpty())) {
        throw new IllegalArgumentException(
            Cells.quoted(text) + " could be hours or minutes; add (mm:ss) or (hh:mm) to the title");
      } else if (minutesFirst && !clock.group(1).matches("0+")) {
        throw new IllegalArgumentException(
            Cells.quoted(text) + " has hours, and the title says minutes and seconds");
      }
      return Duration.parse(
          "PT"
              + clock.group(1)
              + "H"
              + clock.group(2)
              + "M"
              + Objects.requireNonNullElse(clock.group(3), "0")
              + part
              + "S");
    } else if (text.matches("(?i)P(\\d+D)?(T[\\d.HMS]+)?")) {
      return Duration.parse(text);
    } else if (text.matches("(?i)(?=.*[a-z] ?\\d)(\\d+ ?h ?)?(\\d+ ?m(in)? ?)?([\\d.]+ ?s)?")) {
      return Duration.parse("PT" + text.replaceAll("(?i) |in", ""));
    }
    return Quantities.duration(
        quantity(text, unit)
            .toLowerCase(Locale.ROOT)
            .replaceFirst("(secs?|seconds?)$", "s")
            .replaceFirst("(mins|minutes?)$", "min")
            .replaceFirst("(hours?|hrs?)$", "h"));
  }

  /** The cell with a plain number, and the title's unit if it has none of its own. */
  private String quantity(String text, String unit) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replaceAll("(?<=\\d)[ '\\u2019](?=\\d{3})", "");
    // The first is one point two or twelve hundred, by country. A point is taken as in the MIB.
    if (plain.matches("[1-9]\\d{0,2},\\d{3}(?![\\d,.]).*")) {
      throw new IllegalArgumentException(
          Cells.quoted(text)
              + " could have a decimal comma or a thousands separator; write it with a point, or with neither");
    } else if (plain.matches("[1-9]\\d{0,2}\\.\\d{3}(?![\\d,.]).*") && amongCommas) {
      throw new IllegalArgumentException(
          Cells.quoted(text)
              + " is in a table with decimal commas, so its point may separate thousands; write it with none");
    } else if (plain.matches("\\d{1,3}(,\\d{3})+(\\.\\d+|,\\d{3}).*")) {
      plain = plain.replace(",", "");
    } else if (plain.matches("\\d{1,3}(\\.\\d{3})+(,\\d+|\\.\\d{3}).*")) {
      plain = plain.replace(".", "");
    }
    plain = plain.replace(',', '.');
    return plain.matches("[\\d.]+([eE][-+]?\\d+)?") ? plain + unit : plain;
  }
}
