package org.downrange.pics.exchange.table;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.model.pics.Support;
import org.downrange.model.table.Cells;
import org.downrange.pics.Supports;
import org.downrange.pics.proforma.Row;

/** What one row of a table says of an item. */
record Claim(
    TableRow row, Support support, String value, String exception, String rationale, String note) {

  private static final Pattern REFERENCE =
      Pattern.compile("([Xx]\\d{1,9})(?:\\s*[:.\u2013\u2014-]\\s+|\\s*:|$)(.*)", Pattern.DOTALL);

  /** Reads the row, or throws an {@link IllegalArgumentException} if its answer is unclear. */
  static Claim of(TableRow row, Row item, boolean crossIsTick) {
    SupportCell cell = SupportCell.read(row.get(Column.SUPPORT), item, crossIsTick);
    if (Supports.isYes(cell.support()) && SupportCell.qualifies(row.spill())) {
      throw new IllegalArgumentException(
          Cells.quoted(row.get(Column.SUPPORT) + ", " + row.spill())
              + " is a qualified answer; write Y or N, and the rest as a note");
    }
    Claim cited = exceptionOf(row);
    boolean explains = !cell.exception().isEmpty() && cited.rationale().isEmpty();
    return new Claim(
        row,
        cell.support(),
        either(cell.value(), row.get(Column.VALUE), "it has both the values "),
        either(cell.exception(), cited.exception(), "it cites both "),
        explains ? cell.comment() : cited.rationale(),
        explains ? cited.note() : (cell.comment() + "\n" + cited.note()).strip());
  }

  /** Whether the Support cell has words after a Yes, which no list of qualifiers can vouch for. */
  boolean isCommentedYes() {
    return Supports.isYes(support) && !note.equals(row.get(Column.NOTE));
  }

  /** The first cell of the row that speaks against its Yes. */
  Optional<Column> denial() {
    return Stream.of(Column.VALUE, Column.NOTE, Column.EXCEPTION, Column.RATIONALE)
        .filter(column -> Supports.isYes(support) && SupportCell.denies(row.get(column)))
        .findFirst();
  }

  private static String either(String one, String other, String complaint) {
    if (!one.isEmpty() && !other.isEmpty() && !one.equals(other)) {
      throw new IllegalArgumentException(complaint + one + " and " + other);
    }
    return one.isEmpty() ? other : one;
  }

  /** The Exception cell may hold a reference, a rationale, or both. */
  static Claim exceptionOf(TableRow row) {
    String cell = row.get(Column.EXCEPTION);
    String rationale = row.get(Column.RATIONALE);
    String exception = "";
    Matcher reference = REFERENCE.matcher(cell);
    if (reference.matches()) {
      exception = reference.group(1).toUpperCase(Locale.ROOT);
      cell = reference.group(2);
    }
    rationale = (cell + "\n" + rationale).strip();
    return new Claim(row, Support.UNANSWERED, "", exception, rationale, row.get(Column.NOTE));
  }
}
