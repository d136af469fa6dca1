package org.downrange.schedule;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.downrange.model.table.Cells;
import org.downrange.wire.Words;

/** Reads and writes moments as operators, their spreadsheets and their programs do. */
public final class Moments {
  private static final DateTimeFormatter FULL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String CLOCK =
      "(?<hour>\\d{1,2})(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<part>\\d{1,9})\\d*)?)?) ?(?<half>[ap](?=\\.?m))?(?:\\.?m\\.?)? ?(?<zone>.*)";
  private static final Pattern MOMENT =
      Pattern.compile("(?<date>.{6,}?)[t _/:,-]+" + CLOCK, Pattern.CASE_INSENSITIVE);
  private static final Pattern BASIC =
      Pattern.compile(
          "(?i)(\\d{7,8}(?=\\D)|\\d{8}(?=\\d{6})|\\d{4}-\\d{3}(?=\\D)|\\d{4}-\\d\\d-\\d\\d(?=\\D))[t _-]?(\\d\\d)(\\d\\d)(\\d\\d)?(?!\\d)(.*)");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:[-/.](\\d{1,2})[-/.](\\d{1,2})|(\\d\\d)(\\d\\d))");
  private static final Pattern DAY_OF_YEAR = Pattern.compile("(\\d{4})[-/:. ]?(\\d{3})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)(?!\\d)");
  private static final Pattern MONTH_NAMED =
      Pattern.compile(
          "(?:(\\d{1,2})[ /-]?(\\p{Alpha}{3,9})\\.?|(\\p{Alpha}{3,9})\\.? (\\d{1,2})),?[ /-]?(\\d{4})");

  /** STK's UTCJ and UTCJFOUR. */
  private static final Pattern DAY_THEN_YEAR = Pattern.compile("(\\d{3})/(20\\d\\d|\\d\\d)");

  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[.,]? ");

  /** As C's asctime has it, with the year after the time. */
  private static final Pattern YEAR_AFTER =
      Pattern.compile("^(\\p{Alpha}{3} \\d{1,2}) (\\d\\d:.*) (\\d{4})$");

  private Moments() {}

  /** The moment to the second, in UTC. */
  public static String words(Instant time) {
    return FULL.format(time);
  }

  public static boolean isTimeOfDay(String text) {
    return text.matches("\\d{1,2}:\\d\\d(?!\\d).*");
  }

  /** The first moment with this time of day that is not before the base. */
  public static Instant nextTimeOfDay(String text, Instant base, ZoneId zone) {
    LocalDate today = base.atZone(zone).toLocalDate();
    // A time with an offset of its own may be on the day before.
    int first = text.matches("(?i)[\\d:., ]*([ap]\\.?m\\.?)?") ? 0 : -1;
    return IntStream.range(first, 3)
        .mapToObj(
            days ->
                parse(today.plusDays(days) + " " + text, () -> zone, DateOrder.UNKNOWN).toInstant())
        .filter(time -> !time.isBefore(base))
        .findFirst()
        .orElseThrow();
  }

  /** What the text shows of the order of day and month. */
  public static DateOrder evidence(String text) {
    Matcher date = YEAR_LAST.matcher(text);
    if (!date.lookingAt()) {
      return DateOrder.UNKNOWN;
    }
    return Integer.parseInt(date.group(1)) > 12 || date.group(2).equals(".")
        ? DateOrder.DAY_FIRST
        : Integer.parseInt(date.group(3)) > 12 ? DateOrder.MONTH_FIRST : DateOrder.UNKNOWN;
  }

  /** The text with plain digits, spaces and dashes. */
  public static String plain(String cell) {
    return Cells.trimmed(Normalizer.normalize(cell, Normalizer.Form.NFKC))
        .replaceAll("\\s+", " ")
        .replaceAll("[\\u2010-\\u2015\\u2212]", "-");
  }

  /**
   * Reads a date with a time of day, or a number that can be only one {@link TimeCount}.
   *
   * @param usual asked for the zone only if the text has none
   */
  public static ZonedDateTime parse(String cell, Supplier<ZoneId> usual, DateOrder order) {
    String text =
        YEAR_AFTER.matcher(WEEKDAY.matcher(plain(cell)).replaceFirst("")).replaceFirst("$1 $3 $2");
    try {
      Optional<BigDecimal> number = TimeCount.number(text);
      Optional<TimeCount> count = number.flatMap(TimeCount::likely);
      if (number.isPresent() && count.isPresent()) {
        return at(
            count.get().moment(number.get()), count.get().isUnix() ? ZoneOffset.UTC : usual.get());
      }
      Matcher basic = BASIC.matcher(text);
      Matcher moment =
          MOMENT.matcher(
              basic.matches()
                  ? basic.group(1)
                      + " "
                      + basic.group(2)
                      + ":"
                      + basic.group(3)
                      + ":"
                      + Objects.requireNonNullElse(basic.group(4), "00")
                      + basic.group(5)
                  : text);
      if (text.length() > 80 || !moment.matches()) {
        throw new IllegalArgumentException(
            Cells.quoted(cell)
                + " is not a date and a time of day, such as 2027-01-31 14:30:00 or 2027-031T14:30:00");
      }
      LocalDateTime time = date(moment.group("date"), order).atStartOfDay().plus(timeOfDay(moment));

      String zone = moment.group("zone");
      return at(time, zone.isEmpty() ? usual.get() : Zones.parse(zone));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          Cells.quoted(cell) + " is no moment: " + Words.cause(e), e);
    }
  }

  public static ZonedDateTime at(LocalDateTime time, ZoneId zone) {
    if (zone.getRules().getValidOffsets(time).size() != 1) {
      throw new DateTimeException(
          "the clocks of " + zone + " change then; give an offset such as +01:00");
    }
    return time.atZone(zone);
  }

  private static Duration timeOfDay(Matcher moment) {
    int hour = Integer.parseInt(moment.group("hour"));
    int minute = Integer.parseInt(moment.group("minute"));
    int second = Integer.parseInt(Objects.requireNonNullElse(moment.group("second"), "0"));
    String half = moment.group("half");
    // 24:00 is the day's end, and :60 a leap second.
    if (minute > 59
        || second > 60
        || hour * 3600 + minute * 60 + second > 86_400
        || (half != null && hour > 12)) {
      throw new DateTimeException("no day has that time");
    }
    return Duration.ofHours(half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0))
        .plusMinutes(minute)
        .plusSeconds(second)
        .plusNanos(
            Long.parseLong(
                (Objects.requireNonNullElse(moment.group("part"), "") + "000000000")
                    .substring(0, 9)));
  }

  private static LocalDate date(String text, DateOrder order) {
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      int month = date.group(2) == null ? 4 : 2;
      return LocalDate.of(number(date, 1), number(date, month), number(date, month + 1));
    } else if (date.usePattern(DAY_OF_YEAR).matches()) {
      return LocalDate.ofYearDay(number(date, 1), number(date, 2));
    } else if (date.usePattern(DAY_THEN_YEAR).matches()) {
      return LocalDate.ofYearDay(number(date, 2) % 2000 + 2000, number(date, 1));
    } else if (date.usePattern(MONTH_NAMED).matches()) {
      boolean dayFirst = date.group(1) != null;
      String name = date.group(dayFirst ? 2 : 3).toUpperCase(Locale.ROOT);
      Month month =
          Arrays.stream(Month.values())
              .filter(each -> each.name().startsWith(name))
              .findFirst()
              .orElseThrow(() -> new DateTimeException("it names no month"));
      return LocalDate.of(number(date, 5), month, number(date, dayFirst ? 1 : 4));
    } else if (!date.usePattern(YEAR_LAST).matches()) {
      throw new DateTimeException("write the date as 2027-01-31 or 2027-031");
    }
    DateOrder known = order == DateOrder.UNKNOWN ? evidence(text) : order;
    boolean shortYear = date.group(4).length() == 2;
    if (shortYear && known != DateOrder.MONTH_FIRST && !date.group(2).equals(".")) {
      throw new DateTimeException("write the year in four digits");
    } else if (known == DateOrder.UNKNOWN && number(date, 1) != number(date, 3)) {
      throw new DateTimeException(
          "either number could be the month; write the year first, or say which comes first with --dates");
    }
    int month = known == DateOrder.MONTH_FIRST ? 1 : 3;
    return LocalDate.of(
        number(date, 4) + (shortYear ? 2000 : 0), number(date, month), number(date, 4 - month));
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }
}
