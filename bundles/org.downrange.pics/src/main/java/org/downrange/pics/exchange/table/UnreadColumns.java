package org.downrange.pics.exchange.table;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;

/** Warns once of each column whose text the statement does not keep. */
final class UnreadColumns {
  private static final Pattern STATUS =
      Pattern.compile("(?i)[mocix-]{1,2}\\.?\\d*|n/a|mandatory|optional|conditional");

  private final Set<String> reported = new HashSet<>();
  private final Consumer<String> warnings;

  UnreadColumns(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Looks at a row. What it repeats of the proforma, such as an item's feature, is no loss. */
  void check(TableRow row, Predicate<String> isInProforma) {
    for (TableRow.Unread cell : row.unread()) {
      boolean repeats =
          cell.column()
              .filter(
                  column ->
                      isInProforma.test(cell.text())
                          || (column.isStatus() && STATUS.matcher(cell.text()).matches()))
              .isPresent();
      if (!repeats && reported.add(cell.name())) {
        warnings.accept(
            row.place()
                + ": "
                + cell.name()
                + " is not read, and holds text such as "
                + Cells.quoted(cell.text())
                + (cell.column().isPresent()
                    ? ", which is not the proforma's"
                    : "; title it Note or Value to keep it"));
      }
    }
  }
}
