package org.downrange.pics.exchange.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.downrange.model.table.Sheet;

/** A table whose columns are two or more spaces apart, as a PDF viewer or a terminal gives it. */
final class AlignedText {
  private static final Pattern CELL = Pattern.compile("\\S++(?: \\S++)*+");
  private static final Pattern RULE = Pattern.compile("[\\s=_-]*+");

  private AlignedText() {}

  /** With no header, each line is a row of one cell. */
  static Sheet read(String text, String file, Predicate<List<String>> isHeader) {
    List<Sheet.Line> lines = new ArrayList<>();
    List<MatchResult> titles = List.of();
    List<String> open = List.of();
    long number = 0;
    for (String line : text.lines().toList()) {
      number++;
      List<MatchResult> found = CELL.matcher(line.replace('\u00A0', ' ')).results().toList();
      List<String> cells = found.stream().map(MatchResult::group).toList();
      if (RULE.matcher(line).matches()) {
        open = List.of();
      } else if (isHeader.test(cells)) {
        titles = found;
        open = List.of();
        lines.add(new Sheet.Line(number, cells));
      } else if (!open.isEmpty() && isWrapped(found, titles)) {
        place(found, titles, open);
      } else if (titles.isEmpty() || cells.size() < 2) {
        open = List.of();
        lines.add(new Sheet.Line(number, List.of(String.join(" ", cells))));
      } else {
        open = new ArrayList<>(Collections.nCopies(titles.size(), ""));
        place(found, titles, open);
        lines.add(new Sheet.Line(number, open));
      }
    }
    return new Sheet(file, lines);
  }

  /** A line goes on with the row above if it has nothing under the titles up to Item. */
  private static boolean isWrapped(List<MatchResult> cells, List<MatchResult> titles) {
    int item =
        IntStream.range(0, titles.size())
            .filter(i -> TableFile.letters(titles.get(i).group()).startsWith("item"))
            .findFirst()
            .orElse(0);
    return !cells.isEmpty() && column(cells.get(0), titles) > item;
  }

  private static void place(List<MatchResult> cells, List<MatchResult> titles, List<String> row) {
    // A full row needs no ruler, which matters when the spaces were typed by eye.
    boolean full = cells.size() == titles.size();
    int last = -1;
    for (int i = 0; i < cells.size(); i++) {
      last =
          full ? i : Math.min(titles.size() - 1, Math.max(last + 1, column(cells.get(i), titles)));
      row.set(last, (row.get(last) + " " + cells.get(i).group()).strip());
    }
  }

  /** The first title that the cell stands under, or else the nearest. */
  private static int column(MatchResult cell, List<MatchResult> titles) {
    return IntStream.range(0, titles.size())
        .boxed()
        .min(
            Comparator.comparingInt(
                i ->
                    Math.max(
                        0,
                        Math.max(
                            titles.get(i).start() - cell.end() + 1,
                            cell.start() - titles.get(i).end() + 1))))
        .orElse(0);
  }
}
