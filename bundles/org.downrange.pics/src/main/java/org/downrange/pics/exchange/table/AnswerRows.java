package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the answer tables in a file's sheets. Titles may stand above one, and its header may come
 * again.
 */
final class AnswerRows {
  private static final int MAX_CAPTIONS = 20;

  private final Lookup lookup;
  private final Consumer<String> warnings;
  private final List<TableRow> rows = new ArrayList<>();

  /** The lines of one cell since the last row of a table. */
  private final List<String> titles = new ArrayList<>();

  private List<String> captions = List.of();
  private @Nullable Header last;
  private boolean answers;

  private AnswerRows(Lookup lookup, Consumer<String> warnings) {
    this.lookup = lookup;
    this.warnings = warnings;
  }

  static List<TableRow> of(
      List<Sheet> sheets, String file, Lookup lookup, Consumer<String> warnings)
      throws IOException {
    AnswerRows found = new AnswerRows(lookup, warnings);
    for (Sheet sheet : sheets) {
      found.read(sheet);
    }
    if (!found.answers) {
      throw new IOException(file + ": no row names the columns Section, Item and Support");
    }
    return found.rows;
  }

  private void read(Sheet sheet) throws IOException {
    List<Sheet.Line> lines = sheet.lines();
    List<Integer> starts =
        IntStream.range(0, lines.size())
            .filter(i -> Header.isOne(lines.get(i).cells()))
            .boxed()
            .toList();
    readHeadless(
        sheet.name(),
        lines.subList(0, starts.isEmpty() ? lines.size() : starts.get(0)),
        starts.isEmpty());
    for (int i = 0; i < starts.size(); i++) {
      Sheet.Line top = lines.get(starts.get(i));
      List<Sheet.Line> body =
          lines.subList(
              starts.get(i) + 1, i + 1 < starts.size() ? starts.get(i + 1) : lines.size());
      Header header = Header.of(top.cells()).orElseThrow();
      Optional<Header> divided =
          body.isEmpty() ? Optional.empty() : header.dividedBy(body.get(0).cells());
      if (divided.isPresent()) {
        header = divided.get();
        body = body.subList(1, body.size());
      }
      header.checkDistinct(sheet.name() + ": row " + top.number());
      header.chooseItemColumn(body, lookup::knows);
      answers |= header.hasAnswers();
      last = header;
      if (!titles.isEmpty()) {
        captions = List.of();
      }
      add(sheet.name(), header, body);
    }
  }

  /**
   * What stands before a sheet's first header: titles, another kind of table, or the rest of the
   * last.
   */
  private void readHeadless(String sheet, List<Sheet.Line> lines, boolean whole) {
    int start = (int) lines.stream().takeWhile(line -> TableFile.filled(line).size() < 2).count();
    lines.subList(0, start).forEach(line -> titles.addAll(TableFile.filled(line)));
    if (start == lines.size()) {
      return;
    }
    List<Sheet.Line> table = lines.subList(start, lines.size());
    String place = sheet + ": row " + table.get(0).number();
    if (last != null && lookup.knows(last.item(table.get(0).cells()))) {
      warnings.accept(place + ": this table has no header, and is read with the one before");
      add(sheet, last, table);
    } else if (whole
        || table.stream()
            .map(TableFile::filled)
            .anyMatch(cells -> cells.size() > 1 && cells.stream().anyMatch(lookup::knows))) {
      warnings.accept(
          place
              + ": the table that starts with "
              + Cells.quoted(String.join(", ", TableFile.filled(table.get(0))))
              + " is not read, since no row above it names Item and Support");
    }
  }

  private void add(String sheet, Header header, List<Sheet.Line> lines) {
    for (Sheet.Line line : lines) {
      List<String> filled = TableFile.filled(line);
      if (filled.size() == 1 && !lookup.knows(filled.get(0))) {
        titles.add(filled.get(0));
      } else if (!filled.isEmpty() && !titles.isEmpty()) {
        List<String> all = Stream.concat(captions.stream(), titles.stream()).toList();
        captions = List.copyOf(all.subList(Math.max(0, all.size() - MAX_CAPTIONS), all.size()));
        titles.clear();
      }
      if (!filled.isEmpty()) {
        rows.add(header.row(sheet, line, captions));
      }
    }
  }
}
