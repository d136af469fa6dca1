package org.downrange.schedule.table;

import java.time.DateTimeException;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.schedule.Moments;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One row of a table. */
record Row(String place, Header header, List<String> cells) {
  private static final Pattern TIME =
      Pattern.compile("(?is)[\\d+].*|\\p{L}{3,9}[.,]? .*\\d:\\d\\d.*|.*\\d:\\d\\d:\\d\\d.*");
  private static final Pattern NOTHING = Pattern.compile("(?i)[-\\u2013\\u2014]|#?n/?a|null|none");

  String cell(Column column) {
    String cell = header.cell(cells, column);
    return NOTHING.matcher(cell).matches() ? "" : cell;
  }

  boolean hasDecimalComma() {
    return cells.stream().anyMatch(cell -> cell.matches("\\s*\\d+,\\d+\\D*"));
  }

  /** Whether it is meant as a pass or a sample, and is no blank line, comment, title or total. */
  boolean hasTimes() {
    List<Column> times =
        header.namesSamples() ? List.of(Column.TIME) : List.of(Column.START, Column.END);
    List<String> texts =
        times.stream().map(this::cell).map(Moments::plain).filter(text -> !text.isEmpty()).toList();
    boolean alone = cells.stream().filter(cell -> !cell.isBlank()).count() == 1;
    return !cells.isEmpty()
        && !cells.get(0).matches("(?s)#\\s.*|#\\d{4}[-/].*")
        && texts.stream()
            .anyMatch(
                text ->
                    text.length() < 200
                        && TIME.matcher(text).matches()
                        && !(alone && text.matches("(\\p{L}{4}|\\d+ \\p{L}{4}).*")));
  }

  /** Reads a cell. What is wrong raises an exception that names the column. */
  <T> T read(Column column, Function<String, T> reader) {
    try {
      return reader.apply(cell(column));
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      throw new IllegalArgumentException(column.words() + ": " + Words.cause(e), e);
    }
  }

  /** The degrees in a cell, or null if it has no number. */
  @Nullable Double degrees(Column column) {
    String text =
        Cells.folded(cell(column)).replace(',', '.').replaceFirst(" ?(\\u00B0|deg.*)$", "");
    if (!text.matches("[-+]?\\d{1,2}(\\.\\d*)?")) {
      return null;
    }
    double value = Double.parseDouble(text);
    return header.remark(column).matches("(?i)rad.*") ? Math.toDegrees(value) : value;
  }
}
