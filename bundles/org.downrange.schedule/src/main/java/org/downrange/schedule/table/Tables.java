package org.downrange.schedule.table;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.table.Csv;
import org.downrange.model.table.Sheet;
import org.downrange.model.table.Xlsx;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.Moments;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.Spacecraft;
import org.downrange.wire.Words;

/**
 * A file's tables of passes.
 *
 * @param kind how they are laid out, in words
 */
public record Tables(String kind, List<Sheet> sheets) {
  private static final int MOST_LINES = 100_000;
  private static final int HEADER_WITHIN = 2000;

  /** The sheets, if any has a header. */
  public static Optional<Tables> of(InputFile file) throws IOException {
    long lines = file.text().lines().count();
    if (lines > MOST_LINES) {
      throw file.fault("it has more than " + Words.grouped(MOST_LINES) + " lines");
    } else if (lines > HEADER_WITHIN && !beginsWithHeader(file)) {
      return Optional.empty();
    }
    Tables all;
    if (file.isWorkbook()) {
      all = new Tables("XLSX workbook", Xlsx.read(file.octets(), file.name(), Tables::shown));
    } else {
      Sheet delimited = Csv.read(file.text(), file.name(), Tables::isHeader);
      all =
          delimited.lines().isEmpty() || isTabbedIntoLine(file, delimited)
              ? new Tables("aligned table", List.of(Aligned.read(file)))
              : new Tables("CSV table", List.of(delimited));
    }
    return Optional.of(all).filter(tables -> tables.sheets.stream().anyMatch(Tables::hasHeader));
  }

  /** A table of records, such as JSON's objects, under titles that a table of passes may have. */
  public static Tables of(InputFile file, List<String> titles, List<List<String>> records) {
    return of(file, titles, Map.of("", records));
  }

  /**
   * Several such tables.
   *
   * @param records by the heading of each table
   */
  public static Tables of(
      InputFile file, List<String> titles, Map<String, List<List<String>>> records) {
    List<Sheet> sheets = new ArrayList<>();
    records.forEach(
        (heading, rows) -> {
          List<Sheet.Line> lines = new ArrayList<>(List.of(new Sheet.Line(0, titles)));
          rows.forEach(cells -> lines.add(new Sheet.Line(lines.size(), cells)));
          sheets.add(
              new Sheet(file.name() + (records.size() == 1 ? "" : ", sheet " + heading), lines));
        });
    return new Tables("records", sheets);
  }

  /** "peer", "site", "direction" or "status", if the title is of such a column. */
  public static Optional<String> label(String title) {
    return Optional.ofNullable(Title.of(0, title).column())
        .filter(EnumSet.of(Column.PEER, Column.SITE, Column.DIRECTION, Column.STATUS)::contains)
        .map(Column::words);
  }

  /** Looking for a header is slow, so a long file must have one near its start. */
  private static boolean beginsWithHeader(InputFile file) {
    String head = file.text().lines().limit(HEADER_WITHIN).collect(Collectors.joining("\n"));
    try {
      return of(new InputFile(file.name(), file.octets(), head, false)).isPresent();
    } catch (IOException cutWithinACell) {
      return true;
    }
  }

  private static boolean hasHeader(Sheet sheet) {
    return sheet.lines().stream().anyMatch(line -> isHeader(line.cells()));
  }

  public static boolean isHeader(List<String> cells) {
    return Header.of(cells).isPresent();
  }

  /** Whether short titles have several tabs after them, to stand over long cells. */
  private static boolean isTabbedIntoLine(InputFile file, Sheet sheet) {
    int titles =
        sheet.lines().stream()
            .map(Sheet.Line::cells)
            .filter(Tables::isHeader)
            .findFirst()
            .orElseThrow()
            .size();
    return file.hasLine("\\p{L}[^\\n\\d]*\\t\\t\\p{L}")
        && sheet.lines().stream()
            .anyMatch(line -> line.cells().size() > 1 && line.cells().size() < titles);
  }

  /** A cell with a date's or a time's format, in a form that is read one way only. */
  private static String shown(LocalDateTime moment, double days, String format) {
    Duration length = Duration.ofMillis(Math.round(days * 86_400_000));
    if (format.contains("[") || (days < 1 && !format.contains("h"))) {
      return length.toString();
    }
    LocalDateTime time =
        days < 1
            ? LocalDate.EPOCH.atStartOfDay().plus(length)
            : moment.plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
    String clock =
        format.contains("s") || time.getSecond() != 0
            ? DateTimeFormatter.ISO_LOCAL_TIME.format(time)
            : time.toLocalTime().toString();
    return days < 2
        ? clock
        : time.toLocalDate() + (format.contains("h") || days % 1 != 0 ? " " + clock : "");
  }

  public void read(Dialect dialect, ScheduleBuilder schedule) throws IOException {
    List<Block> found = new ArrayList<>();
    ZoneNotes elsewhere = new ZoneNotes();
    for (Sheet sheet : sheets) {
      int named = sheet.name().lastIndexOf(", sheet ");
      if (hasHeader(sheet)) {
        found.addAll(
            new BlockFinder(schedule, dialect, named < 0 ? "" : sheet.name().substring(named + 8))
                .read(sheet));
      } else {
        // A workbook's cover may say what zone its times are in.
        sheet.lines().stream()
            .map(line -> String.join(" ", line.cells()))
            .filter(text -> text.length() < 300 && text.toLowerCase(Locale.ROOT).contains("time"))
            .forEach(elsewhere::hear);
      }
    }
    found.stream()
        .map(Block::notes)
        .filter(ZoneNotes::isEmpty)
        .forEach(notes -> notes.addAll(elsewhere));
    // Look angles beside a table of passes are those passes' details.
    boolean angles = found.stream().allMatch(block -> block.header().namesSamples());
    List<Block> blocks =
        chosen(
            found.stream().filter(block -> angles || !block.header().namesSamples()).toList(),
            dialect,
            schedule);
    List<Row> rows = blocks.stream().flatMap(block -> block.rows().stream()).toList();
    DateOrder dates =
        schedule.assumed().dates() == DateOrder.UNKNOWN ? order(rows) : schedule.assumed().dates();
    PassRows passes =
        new PassRows(schedule, dates, new Amounts(rows.stream().anyMatch(Row::hasDecimalComma)));
    for (Block block : blocks) {
      if (block.header().namesPeers()) {
        schedule.namesPeers();
      }
      if (angles) {
        new LookAngles(schedule, dates).read(block);
      } else {
        for (Row row : block.rows()) {
          schedule.row(row.place(), () -> passes.read(block, row));
        }
      }
    }
    if (!rows.isEmpty()
        && isShort(rows.get(rows.size() - 1), rows.get(Math.max(0, rows.size() - 2)))) {
      schedule.lastRowIsShort();
    }
  }

  private static boolean isShort(Row last, Row before) {
    int end = last.cell(Column.END).length();
    return last.cells().size() < before.cells().size()
        || (end < last.cell(Column.START).length() - 1
            && end < before.cell(Column.END).length() - 1);
  }

  /**
   * Tables that name no spacecraft may still be of several, which their headings can tell apart.
   */
  private static List<Block> chosen(List<Block> blocks, Dialect dialect, ScheduleBuilder schedule) {
    if (blocks.size() < 2
        || blocks.stream()
            .anyMatch(
                block ->
                    !block.spacecraft().isEmpty()
                        || !block.site().isEmpty()
                        || block.header().has(Column.PEER))) {
      return blocks;
    }
    List<String> headings = blocks.stream().map(Block::heading).distinct().toList();
    String wanted = schedule.assumed().spacecraft();
    Map<Boolean, List<Block>> meant =
        blocks.stream()
            .collect(
                Collectors.partitioningBy(
                    block -> !wanted.isEmpty() && Spacecraft.isMentioned(block.heading(), wanted)));
    List<Block> taken = meant.getOrDefault(true, List.of());
    if (!taken.isEmpty()) {
      schedule.spacecraftIsChosen();
      meant
          .getOrDefault(false, List.of())
          .forEach(block -> block.rows().forEach(row -> schedule.leaveOut("of other spacecraft")));
      return taken;
    } else if (headings.size() > 1) {
      schedule.warn(
          "its tables, "
              + Spacecraft.listed(headings)
              + ", are all taken as one spacecraft's; if they are not, choose one with --spacecraft");
    } else if (dialect.repeatsHeaderForEachPair() && !blocks.get(0).header().namesSamples()) {
      schedule.warn(
          "its "
              + blocks.size()
              + " tables name neither spacecraft nor site, and are all taken as one spacecraft's");
    }
    return blocks;
  }

  /** One date such as 31/01/2027 settles how the others are read. */
  private static DateOrder order(List<Row> rows) {
    return rows.stream()
        .flatMap(
            row ->
                Stream.of(Column.DATE, Column.START, Column.END, Column.END_DATE, Column.TIME)
                    .map(row::cell))
        .map(Moments::evidence)
        .filter(order -> order != DateOrder.UNKNOWN)
        .findFirst()
        .orElse(DateOrder.UNKNOWN);
  }
}
