package org.downrange.schedule.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.TimeCount;
import org.jspecify.annotations.Nullable;

/**
 * What a title's remark says of its column's times.
 *
 * @param zone what is left when the format is taken away; it may be no zone that is understood
 */
record TimeStyle(String zone, @Nullable TimeCount count, DateOrder order) {
  private static final Pattern FORMAT =
      Pattern.compile(
          "(?<![a-z/])(?:(?:yy|mm|dd|hh|ss|doy|mon|[dmyhs](?=[-/:.]))[ymdhsfot0:/.-]*n?[ymdhsft0:/.-]*|iso[ -]?(?:8601|ymd|yd)?|rfc ?3339"
              + "|gregorian|24 ?h(?:ours?|r)?|12 ?h|am/pm|date|time|format|in|excel)(?![a-y_])");
  private static final Pattern MJD = Pattern.compile("-?(mjd|mod(ified)? ?j(ulian)?( ?date)?)");
  private static final Pattern JULIAN = Pattern.compile("\\b(jd|jdate|julian date)\\b");
  private static final Pattern UNIX =
      Pattern.compile("\\b(unix|posix|epoch|timestamp|since 1970|s|secs?|seconds|ms)\\b");

  static TimeStyle of(String remark) {
    String text = remark.toLowerCase(Locale.ROOT).replaceAll("utc(gregorian|jfour|j)\\b", "utc");
    DateOrder order =
        text.matches("(.*[ (])?dd?[-/.]mm?[-/.]yy.*")
            ? DateOrder.DAY_FIRST
            : text.matches("(.*[ (])?mm?[-/.]dd?[-/.]yy.*")
                ? DateOrder.MONTH_FIRST
                : DateOrder.UNKNOWN;
    TimeCount count =
        MJD.matcher(text).find()
            ? TimeCount.MJD
            : JULIAN.matcher(text).find()
                ? TimeCount.JULIAN
                : text.matches("s|secs?|seconds|ms|unix.*") ? TimeCount.UNIX : null;
    for (Pattern known : List.of(MJD, JULIAN, FORMAT, UNIX)) {
      // An offset's minus sign and digits are no part of a format.
      text = known.matcher(text.replaceAll("(?<=[ms])(?=-\\d)", " ")).replaceAll(" ");
    }
    return new TimeStyle(text.replaceAll("[,;]", " ").strip(), count, order);
  }
}
