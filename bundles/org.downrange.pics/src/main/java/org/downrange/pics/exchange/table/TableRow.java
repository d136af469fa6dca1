package org.downrange.pics.exchange.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A row below a table's header. */
final class TableRow {
  private final String sheet;
  private final long number;
  private final Map<Column, String> cells;
  private final List<Unread> unread;
  private final String spill;
  private final List<String> captions;

  /**
   * A cell that a statement has no place for.
   *
   * @param name its column, in words
   * @param column the part of the proforma that it should repeat, if any
   */
  record Unread(String name, Optional<Column> column, String text) {}

  TableRow(
      String sheet,
      long number,
      Map<Column, String> cells,
      List<Unread> unread,
      String spill,
      List<String> captions) {
    this.sheet = sheet;
    this.number = number;
    this.cells = cells;
    this.unread = unread;
    this.spill = spill;
    this.captions = captions;
  }

  List<Unread> unread() {
    return unread;
  }

  /** The words that run on from the Support cell into cells with no title. */
  String spill() {
    return spill;
  }

  /** The titles above the row, with the nearest last. */
  List<String> captions() {
    return captions;
  }

  String get(Column column) {
    return cells.getOrDefault(column, "");
  }

  /** Whether the row holds anything that a statement would keep. */
  boolean saysSomething() {
    return Stream.of(Column.SUPPORT, Column.VALUE, Column.EXCEPTION, Column.RATIONALE, Column.NOTE)
        .anyMatch(column -> !get(column).isEmpty());
  }

  String place() {
    return sheet + ": row " + number;
  }

  /** This row's place, for a message about another. */
  String placeFrom(TableRow other) {
    return sheet.equals(other.sheet) ? "row " + number : place();
  }
}
