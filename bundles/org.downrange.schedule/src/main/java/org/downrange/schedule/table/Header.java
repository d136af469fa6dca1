package org.downrange.schedule.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.schedule.Moments;

/** The row that names the columns of a table of passes, or of look angles. */
final class Header {
  private static final Pattern NEEDED =
      Pattern.compile("(?i)start|begin|aos|rise|from|bot|time|acquisition|[^\\x00-\\x7F]");
  private static final Pattern REMARK =
      Pattern.compile("(?i)[(\\[].*[)\\]]|(yy|dd|mm|hh).*|km|" + Title.REMARK);
  private static final int MOST_COLUMNS = 500;

  private final List<String> cells;
  private final Map<Column, Title> titles = new EnumMap<>(Column.class);
  private final Map<Column, TimeStyle> styles = new EnumMap<>(Column.class);
  private final List<Title> all = new ArrayList<>();

  private Header(List<String> cells) {
    this.cells = cells;
    for (int i = 0; i < Math.min(cells.size(), MOST_COLUMNS); i++) {
      Title title = Title.of(i, cells.get(i));
      all.add(title);
      if (title.column() != null) {
        titles.merge(
            title.column(), title, (first, later) -> later.rank() < first.rank() ? later : first);
      }
    }
    // With no column for the time of day, Start Date and End Date hold the whole moment.
    if (!has(Column.START) && !has(Column.END) && has(Column.DATE) && has(Column.END_DATE)) {
      titles.put(Column.START, titles.remove(Column.DATE));
      titles.put(Column.END, titles.remove(Column.END_DATE));
    }
  }

  static Optional<Header> of(List<String> cells) {
    return cells.size() < 2 || cells.stream().noneMatch(cell -> NEEDED.matcher(cell).find())
        ? Optional.empty()
        : Optional.of(new Header(cells))
            .filter(header -> header.namesPasses() || header.namesSamples());
  }

  private boolean namesPasses() {
    return has(Column.START) && (has(Column.END) || has(Column.DURATION));
  }

  boolean namesSamples() {
    return !namesPasses() && has(Column.TIME) && has(Column.ELEVATION) && has(Column.AZIMUTH);
  }

  /** The header with the units and zones that the row beneath it gives, if that is such a row. */
  Optional<Header> withRemarks(List<String> beneath) {
    if (!beneath.stream()
        .map(Moments::plain)
        .allMatch(
            cell -> cell.isEmpty() || (cell.length() < 60 && REMARK.matcher(cell).matches()))) {
      return Optional.empty();
    }
    List<String> joined = new ArrayList<>(cells);
    for (int i = 0; i < Math.min(cells.size(), beneath.size()); i++) {
      if (!beneath.get(i).isBlank()) {
        joined.set(i, cells.get(i) + " (" + beneath.get(i).replaceAll("[()\\[\\]]", "") + ")");
      }
    }
    return of(joined);
  }

  boolean has(Column column) {
    return titles.containsKey(column);
  }

  boolean namesPeers() {
    Title title = titles.get(Column.PEER);
    return title != null && title.usual();
  }

  String cell(List<String> row, Column column) {
    Title title = titles.get(column);
    return title == null ? "" : at(row, title);
  }

  /** The cells of every column of a kind. */
  List<String> cells(List<String> row, Column column) {
    return all.stream()
        .filter(title -> title.column() == column)
        .map(title -> at(row, title))
        .toList();
  }

  private static String at(List<String> row, Title title) {
    return title.place() < row.size() ? Cells.trimmed(row.get(title.place())) : "";
  }

  String title(Column column) {
    return Cells.quoted(cell(cells, column));
  }

  /** What the title says in brackets, or nothing. */
  String remark(Column column) {
    Title title = titles.get(column);
    return title == null ? "" : title.remark();
  }

  TimeStyle style(Column column) {
    return styles.computeIfAbsent(column, any -> TimeStyle.of(remark(column)));
  }

  /** The titles of the columns that are not read, and might matter. */
  List<String> others() {
    return all.stream()
        .filter(
            title ->
                !titles.containsValue(title)
                    && title.column() != Column.UNNEEDED
                    && title.column() != Column.STATUS)
        .map(title -> at(cells, title))
        .filter(cell -> !cell.isEmpty() && !cell.equals("#"))
        .map(Cells::quoted)
        .toList();
  }

  /** A column that two titles name equally well. */
  Optional<Column> repeated() {
    return titles.entrySet().stream()
        .filter(
            each ->
                each.getKey().isSingle()
                    && (each.getKey() != Column.PEER || each.getValue().usual()))
        .filter(
            each ->
                all.stream()
                        .filter(
                            title ->
                                title.column() == each.getKey()
                                    && title.rank() == each.getValue().rank())
                        .count()
                    > 1)
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
