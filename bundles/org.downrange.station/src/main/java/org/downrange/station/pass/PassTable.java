package org.downrange.station.pass;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Csv;
import org.downrange.model.table.Sheet;
import org.downrange.model.table.TextFile;
import org.downrange.station.pass.PassHeader.Column;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * The passes in a CSV file. A row that is wrong refuses the whole file, since a schedule with a
 * pass missing looks complete.
 *
 * @param warnings what was read on an assumption, or passed over
 */
public record PassTable(List<Pass> passes, List<String> warnings) {
  /**
   * What a file may leave unsaid.
   *
   * @param peer whom the rows that name no peer are for
   * @param encoding that of a file that is not Unicode
   */
  public record Assumptions(
      @Nullable PassPeer peer, Times.DateOrder dates, @Nullable Charset encoding) {}

  public static PassTable read(Path file, List<PassPeer> peers, Assumptions assumed)
      throws IOException {
    byte[] octets = TextFile.octets(file);
    if (octets.length > 4 && octets[0] == 'P' && octets[1] == 'K' && octets[2] == 3) {
      throw new IOException(file + ": this is a workbook; save its sheet of passes as CSV");
    }
    List<String> warnings = new ArrayList<>();
    String text = TextFile.decode(octets, assumed.encoding(), file.toString(), warnings::add);
    List<PassRow> rows =
        rows(Csv.read(text, file.toString(), cells -> PassHeader.of(cells).isPresent()), warnings);
    Times.DateOrder order =
        assumed.dates() == Times.DateOrder.UNKNOWN ? order(rows) : assumed.dates();
    PassPeer usual = assumed.peer() == null ? PassPeer.only(peers) : assumed.peer();
    List<Pass> passes = new ArrayList<>();
    List<String> wrong = new ArrayList<>();
    for (PassRow row : rows) {
      try {
        passes.add(row.pass(peers, usual, order));
      } catch (IllegalArgumentException e) {
        wrong.add(file + ": row " + row.number() + ": " + Words.cause(e));
      }
    }
    if (!wrong.isEmpty()) {
      throw new IOException(
          wrong.get(0)
              + (wrong.size() > 1
                  ? " (and " + Words.count(wrong.size() - 1, "more row") + ")"
                  : ""));
    }
    List<Pass> distinct = PassSchedule.EMPTY.with(passes).passes();
    if (distinct.size() < passes.size()) {
      warnings.add(
          file
              + ": "
              + Words.count(passes.size() - distinct.size(), "row")
              + " had the peer, direction and start of a later one, which counts instead");
    }
    return new PassTable(distinct, warnings);
  }

  private static List<PassRow> rows(Sheet sheet, List<String> warnings) throws IOException {
    List<PassRow> rows = new ArrayList<>();
    PassHeader header = null;
    for (Sheet.Line line : sheet.lines()) {
      String place = sheet.name() + ": row " + line.number();
      PassRow row = header == null ? null : new PassRow(line.number(), header, line.cells(), false);
      if (row != null && !row.isAside()) {
        rows.add(row);
        continue;
      }
      Optional<PassHeader> next = PassHeader.of(line.cells());
      if (next.isPresent()) {
        header = next.get();
        if (header.repeated().isPresent()) {
          throw new IOException(
              place + ": two columns give the " + header.repeated().get().words() + "; rename one");
        } else if (!header.others().isEmpty()) {
          warnings.add(
              place + ": these columns are not read: " + String.join(", ", header.others()));
        }
      } else if (row != null && !Cells.trimmed(String.join("", line.cells())).isEmpty()) {
        warnings.add(place + " has no times, and is left out");
      }
    }
    if (rows.isEmpty()) {
      throw new IOException(
          sheet.name()
              + (header == null
                  ? ": no row names the columns Start and End"
                  : ": there is no pass under the header"));
    }
    boolean commas = rows.stream().anyMatch(PassRow::hasDecimalComma);
    return rows.stream()
        .map(row -> new PassRow(row.number(), row.header(), row.cells(), commas))
        .toList();
  }

  /** One date such as 31/01/2027 settles how the others are read. */
  private static Times.DateOrder order(List<PassRow> rows) {
    return rows.stream()
        .flatMap(row -> Stream.of(Column.DATE, Column.START, Column.END).map(row::cell))
        .map(Times::evidence)
        .filter(order -> order != Times.DateOrder.UNKNOWN)
        .findFirst()
        .orElse(Times.DateOrder.UNKNOWN);
  }

  /** The passes as a table that {@link #read} reads back. */
  public static byte[] write(List<Pass> passes) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Peer", "Direction", "Start", "End", "Rate", "Light time", "Name"));
    for (Pass pass : passes) {
      rows.add(
          List.of(
              pass.peer(),
              pass.direction().word(),
              pass.start().toString(),
              pass.end().toString(),
              pass.rate() == 0 ? "" : Exact.rate(pass.rate()),
              pass.lightTime() == null ? "" : Exact.duration(pass.lightTime()),
              pass.name()));
    }
    return Csv.write(rows);
  }
}
