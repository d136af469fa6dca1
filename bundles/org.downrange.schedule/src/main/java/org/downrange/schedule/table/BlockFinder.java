package org.downrange.schedule.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;
import org.downrange.schedule.ScheduleBuilder;
import org.jspecify.annotations.Nullable;

/** Sorts a sheet's lines into headers, rows, and what stands around them. */
final class BlockFinder {
  private static final Pattern RULE = Pattern.compile("[-=_+|:*~# \\u2500-\\u257F]*");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)(min|max|mean|total|average)(imum)? (duration|elevation|range|azimuth)\\b.*\\d.*");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((global|section) )?statistics|sep=.?|no access found.*");
  private static final Pattern COUNT = Pattern.compile("(?i)number of events ?: ?(\\d{1,9})");
  private static final Pattern SPACECRAFT =
      Pattern.compile("(?i)(?:# ?)?(?:target|satellite|spacecraft)(?: name)? ?[:=] ?(.+)");
  private static final Pattern SITE =
      Pattern.compile(
          "(?i)(?:# ?)?(?:observer|site|(?:ground )?station|facility)(?: name)? ?[:=] ?([^,]+).*");
  private static final int LONGEST_NOTE = 300;

  private final ScheduleBuilder schedule;
  private final Dialect dialect;
  private final List<Block> blocks = new ArrayList<>();
  private ZoneNotes notes = new ZoneNotes();
  private ZoneNotes lastNotes = notes;
  private @Nullable Header header;
  private @Nullable Block block;
  private String heading;
  private String spacecraft = "";
  private String site = "";
  private boolean underHeader;
  private int counted;

  /** Lines after a row that have no times. Those that a header follows are its titles. */
  private final List<String> strays = new ArrayList<>();

  BlockFinder(ScheduleBuilder schedule, Dialect dialect, String sheetName) {
    this.schedule = schedule;
    this.dialect = dialect;
    heading = sheetName;
    notes.hear(sheetName);
  }

  List<Block> read(Sheet sheet) throws IOException {
    for (Sheet.Line line : sheet.lines()) {
      String text =
          line.cells().stream()
              .map(Cells::trimmed)
              .filter(cell -> !cell.isEmpty())
              .collect(Collectors.joining(" "));
      text = text.substring(0, Math.min(text.length(), LONGEST_NOTE)).replaceAll("\\s+", " ");
      if (!RULE.matcher(text).matches()) {
        take(sheet.name() + ": row " + line.number(), line.cells(), text);
      }
    }
    tellOfStrays();
    // A footnote speaks for every table.
    if (!notes.isEmpty()) {
      blocks.stream().map(Block::notes).distinct().forEach(each -> each.addAll(notes));
    }
    return blocks;
  }

  private void take(String place, List<String> cells, String text) throws IOException {
    boolean first = underHeader;
    underHeader = false;
    if (isKnown(place, text)) {
      return;
    }
    if (header != null) {
      Optional<Header> fuller = first ? header.withRemarks(cells) : Optional.empty();
      Row row = new Row(place, header, cells);
      if (fuller.isPresent()) {
        header = fuller.get();
        return;
      } else if (row.hasTimes()) {
        add(row);
        return;
      }
    }
    Optional<Header> next = Header.of(cells);
    if (next.isPresent()) {
      begin(place, next.get());
    } else if (!isLabel(text)) {
      notes.hear(text);
      heading = text;
      if (header != null) {
        strays.add(place);
      }
    }
  }

  private boolean isKnown(String place, String text) throws IOException {
    Matcher count = COUNT.matcher(text);
    Optional<Dialect.Heading> named = dialect.heading(text);
    if (count.matches()) {
      if (Integer.parseInt(count.group(1)) != counted) {
        throw new IOException(
            place + " counts " + count.group(1) + " events, and the table above it has " + counted);
      }
    } else if (STATISTIC.matcher(text).matches()) {
      schedule.leaveOut("of statistics");
    } else if (named.isPresent()) {
      spacecraft = named.get().spacecraft();
      site = named.get().site();
      heading = text;
      block = null;
    } else {
      return SUMMARY.matcher(text).matches() || dialect.isFurniture(text);
    }
    return true;
  }

  private boolean isLabel(String text) {
    Matcher ofSpacecraft = SPACECRAFT.matcher(text);
    Matcher ofSite = SITE.matcher(text);
    if (ofSpacecraft.matches()) {
      spacecraft = ofSpacecraft.group(1);
    } else if (ofSite.matches()) {
      site = ofSite.group(1).strip();
    } else {
      return false;
    }
    // A bare name, such as GPS or EST, is no zone.
    if (text.matches("(?i).*(\\btimes?\\b|zone|utc|gmt).*")) {
      notes.hear(text);
    }
    block = null;
    counted = 0;
    return true;
  }

  private void begin(String place, Header next) throws IOException {
    if (next.repeated().isPresent()) {
      throw new IOException(
          place + ": two columns give the " + next.repeated().get().words() + "; rename one");
    } else if (next.has(Column.NO_PASSES)) {
      throw new IOException(
          place
              + ": the column "
              + next.title(Column.NO_PASSES)
              + " shows a report of eclipses or other events, and not of passes");
    } else if (!next.others().isEmpty() && !next.namesSamples()) {
      schedule.warn("these columns are not read: " + String.join(", ", next.others()));
    }
    // The line just above a header is its title.
    if (!strays.isEmpty()) {
      strays.remove(strays.size() - 1);
    }
    tellOfStrays();
    header = next;
    block = null;
    underHeader = true;
    counted = 0;
  }

  private void add(Row row) {
    // A line among the rows may name a zone for those below it.
    if (block == null || !notes.isEmpty()) {
      if (!notes.isEmpty() || blocks.isEmpty()) {
        lastNotes = notes;
        notes = new ZoneNotes();
      }
      block = new Block(row.header(), heading, spacecraft, site, lastNotes, new ArrayList<>());
      blocks.add(block);
    }
    tellOfStrays();
    block.rows().add(row);
    counted++;
  }

  private void tellOfStrays() {
    for (String place : strays) {
      schedule.leaveOut("with no times");
      schedule.warnAt(place, "it has no times, and is left out");
    }
    strays.clear();
  }
}
