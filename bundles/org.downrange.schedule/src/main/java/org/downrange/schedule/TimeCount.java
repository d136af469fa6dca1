package org.downrange.schedule;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** A way of writing a moment as one number. */
public enum TimeCount {
  SPREADSHEET("a spreadsheet's count of days", "1899-12-30T00:00", 86_400),
  MJD("Modified Julian Dates", "1858-11-17T00:00", 86_400),
  /** The Julian date less 2,430,000. */
  GMAT_MJD("GMAT's Modified Julian Dates", "1941-01-05T12:00", 86_400),
  JULIAN("Julian dates", "-4713-11-24T12:00", 86_400),
  UNIX("seconds since 1970", "1970-01-01T00:00", 1),
  UNIX_MILLIS("milliseconds since 1970", "1970-01-01T00:00", 0.001);

  private final String words;
  private final LocalDateTime zero;
  private final BigDecimal millis;

  TimeCount(String words, String zero, double seconds) {
    this.words = words;
    this.zero = LocalDateTime.parse(zero);
    millis = BigDecimal.valueOf(Math.round(seconds * 1000));
  }

  public String words() {
    return words;
  }

  public boolean isUnix() {
    return this == UNIX || this == UNIX_MILLIS;
  }

  /**
   * The number in a cell, with a decimal point or comma. A spreadsheet's 1.8E+09 has lost digits.
   */
  public static Optional<BigDecimal> number(String text) {
    return text.matches(
            "\\d{5,13}([.,]\\d{1,20})?|\\d\\.\\d{1,18}[eE]9|\\d[.,]\\d{9,18}[eE]\\+0?[49]")
        ? Optional.of(new BigDecimal(text.replace(',', '.')))
        : Optional.empty();
  }

  /** The count that puts a bare number in this century; the earlier year, where two would. */
  public static Optional<TimeCount> likely(BigDecimal number) {
    double value = number.doubleValue();
    if (value >= 36_526 && value < 88_069) {
      return Optional.of(value < 51_544 ? SPREADSHEET : MJD);
    } else if (value >= 2_451_544 && value < 2_488_070) {
      return Optional.of(JULIAN);
    }
    // From 2033 on, such a number might be a date without its marks.
    return value >= 1e9 && value < 2e9
        ? Optional.of(UNIX)
        : value >= 1e12 && value < 2e12 ? Optional.of(UNIX_MILLIS) : Optional.empty();
  }

  /** A count of days with fewer than nine decimals cannot give milliseconds. */
  public LocalDateTime moment(BigDecimal number) {
    int places = isUnix() || (number.scale() >= 9 && this != SPREADSHEET) ? 0 : -3;
    return zero.plus(
        number.multiply(millis).setScale(places, RoundingMode.HALF_UP).longValueExact(),
        ChronoUnit.MILLIS);
  }
}
