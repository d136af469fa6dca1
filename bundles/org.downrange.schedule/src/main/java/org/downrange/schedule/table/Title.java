package org.downrange.schedule.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.schedule.Moments;
import org.jspecify.annotations.Nullable;

/**
 * A column's title.
 *
 * @param remark what it adds to its name: a unit, a zone or a format
 * @param usual whether the name is one of the column's usual ones
 */
record Title(int place, @Nullable Column column, String remark, boolean usual) {
  static final String REMARK =
      "(?:utcg?|gmt) ?(?:[+-][\\d:]+)?|[+-]\\d\\d:?\\d\\d|z|local(?: time)?|lt|lclg|tai|gps|"
          + ZoneNotes.SHORT_NAMES
          + "|"
          + ZoneNotes.REGION
          + "|m?jd|unix|epoch|iso|[kmg]?bps|[kmg]?bit(?:/s)?|ms|s|secs?|seconds|mins?|minutes|h|hours"
          + "|deg(?:rees)?|(?:hh?:)?mm:ss|hh?:mm";
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]+");
  private static final Pattern AFTER =
      Pattern.compile("(?i)(.+?)(?:[ _,/](?:in )?|(?=utc$))(" + REMARK + ")[:*]?");
  private static final Pattern BEFORE = Pattern.compile("(?i)(utc|gmt|local)[ _](.+)");
  private static final Pattern UTC = Pattern.compile("(?i).*\\b(utcg?|gmt|z)\\b(?! ?[+-]\\d).*");

  static Title of(int place, String cell) {
    String text = cell.length() > 100 ? "" : Moments.plain(cell);
    Deque<String> remarks = new ArrayDeque<>();
    BRACKETS.matcher(text).results().forEach(each -> remarks.add(each.group(1).strip()));
    String name = BRACKETS.matcher(text).replaceAll(" ").strip();
    while (Column.called(plain(name)) == null) {
      Matcher after = AFTER.matcher(name);
      Matcher before = BEFORE.matcher(name);
      if (after.matches()) {
        remarks.addFirst(after.group(2));
        name = after.group(1);
      } else if (before.matches()) {
        remarks.addFirst(before.group(1));
        name = before.group(2);
      } else {
        break;
      }
    }
    Column column = Column.called(plain(name));
    return new Title(
        place, column, String.join(" ", remarks), column != null && column.isUsually(plain(name)));
  }

  private static String plain(String name) {
    return Cells.folded(name).replaceAll("[^\\p{L}\\d]", "");
  }

  /** Of two columns of one kind, the lower is read: a usual title, and then one in UTC. */
  int rank() {
    return (usual ? 0 : 2) + (UTC.matcher(remark).matches() ? 0 : 1);
  }
}
