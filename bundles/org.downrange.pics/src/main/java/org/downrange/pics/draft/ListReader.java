package org.downrange.pics.draft;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.Entry;
import org.downrange.model.pics.Paragraph;
import org.downrange.model.pics.PicsFactory;
import org.downrange.model.pics.Section;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;
import org.downrange.pics.condition.ConditionWording;
import org.downrange.pics.draft.ListHeader.Part;
import org.downrange.pics.exchange.table.TableFile;
import org.jspecify.annotations.Nullable;

/** Tells the captions, headers, rows, headings and notes of a requirements list apart. */
final class ListReader {
  private static final int MAX_LINES = 30_000;

  private final ListBuilder list;
  private final Consumer<String> warnings;

  /** The lines since the last row, whose meaning depends on what comes next. */
  private final List<LooseLine> pending = new ArrayList<>();

  private final List<LooseLine> dropped = new ArrayList<>();
  private final Set<String> unread = new HashSet<>();
  private final Map<String, Set<Section>> groupNotes = new HashMap<>();
  private @Nullable ListHeader header;
  private boolean captioned;
  private boolean fresh;

  private ListReader(Consumer<String> warnings) {
    this.warnings = warnings;
    list = new ListBuilder(warnings);
  }

  static ListBuilder read(List<Sheet> sheets, Consumer<String> warnings) throws IOException {
    if (sheets.stream()
            .flatMap(sheet -> sheet.lines().stream())
            .filter(line -> !TableFile.filled(line).isEmpty())
            .count()
        > MAX_LINES) {
      throw new IOException(
          sheets.get(sheets.size() - 1).name()
              + ": there are more than 30,000 rows and paragraphs; keep just the requirements list");
    }
    ListReader reader = new ListReader(warnings);
    for (Sheet sheet : sheets) {
      reader.read(FlowedText.intoColumns(sheet, warnings));
    }
    reader.dropped.addAll(reader.sort());
    if (!reader.dropped.isEmpty()) {
      LooseLine first = reader.dropped.get(0);
      warnings.accept(
          first.place()
              + ": text outside the tables is left out: "
              + Cells.quoted(first.text())
              + (reader.dropped.size() > 1
                  ? " (and " + (reader.dropped.size() - 1) + " more)"
                  : ""));
    }
    // Where each table explains an O.1 of its own, the groups are not one.
    reader.groupNotes.values().stream()
        .filter(tables -> tables.size() > 1)
        .flatMap(Set::stream)
        .forEach(table -> table.setOwnGroups(true));
    return reader.list;
  }

  private void read(Sheet sheet) throws IOException {
    int named = sheet.name().lastIndexOf(", sheet ");
    if (named >= 0) {
      dropped.addAll(sort());
    }
    boolean headed =
        sheet.lines().stream().anyMatch(line -> ListHeader.of(line.cells()).isPresent());
    boolean inTable = false;
    for (Sheet.Line line : sheet.lines()) {
      String place = sheet.name() + (line.number() > 0 ? ": row " + line.number() : "");
      List<String> filled = TableFile.filled(line);
      Optional<ListHeader> next = ListHeader.of(line.cells());
      if (filled.isEmpty() || new LooseLine(place, String.join(" ", filled)).isFurniture()) {
        continue;
      }
      if (next.isPresent()) {
        startTable(
            next.get(),
            inTable,
            named < 0 || inTable ? "" : sheet.name().substring(named + ", sheet ".length()),
            place);
        inTable = true;
      } else if (header != null
          && filled.size() > 1
          && (hasStatus(header, line) || (inTable && !loose(place, filled).get(0).isMarked()))) {
        addRow(header, line, place);
        inTable = true;
      } else if (filled.size() == 1 || headed || loose(place, filled).get(0).isMarked()) {
        // A cell that stands apart, such as a remark, is no part of a caption or a condition.
        int joined =
            (int)
                line.cells().stream()
                    .map(Cells::trimmed)
                    .dropWhile(String::isEmpty)
                    .takeWhile(cell -> !cell.isEmpty())
                    .count();
        int end = filled.get(0).matches("(?i)(table )?\\S+") ? filled.size() : joined;
        pending.addAll(loose(place, filled.subList(0, end)));
        filled.subList(end, filled.size()).forEach(cell -> dropped.add(new LooseLine(place, cell)));
      } else if (unread.add(sheet.name())) {
        warnings.accept(
            place
                + ": the table that starts with "
                + Cells.quoted(String.join(", ", filled))
                + " is not read, since no row above it names Item and Status");
      }
    }
  }

  /** A comma that was not quoted may have cut the line into cells. */
  private static List<LooseLine> loose(String place, List<String> cells) {
    boolean label = cells.size() > 1 && cells.get(0).matches("(?i)(table )?\\S+");
    return LooseLine.of(
        place,
        label
            ? cells.get(0).replaceFirst(":?$", ": ")
                + String.join(", ", cells.subList(1, cells.size()))
            : String.join(", ", cells));
  }

  private static boolean hasStatus(ListHeader columns, Sheet.Line line) {
    String status = columns.get(Part.STATUS, line.cells());
    return !columns.get(Part.ID, line.cells()).contains(":")
        && (ConditionWording.NAME.matcher(status).matches()
            || ConditionWording.parse(status).isPresent());
  }

  private void startTable(ListHeader next, boolean repeated, String sheetName, String place)
      throws IOException {
    if (next.hasTwoStatuses()) {
      throw new IOException(
          place + ": two columns are called Status; rename the one that does not count");
    }
    boolean same = header != null && header.titles().equals(next.titles());
    header = next;
    List<LooseLine> plain = sort();
    if (fresh || next.has(Part.SECTION)) {
      dropped.addAll(plain);
    } else if (repeated && same && captioned) {
      // The header has come again after a page break, perhaps just under a heading.
      pending.addAll(plain);
    } else if (!plain.isEmpty()) {
      // A sentence may stand between a numbered title and its table.
      int title =
          IntStream.range(0, plain.size())
              .filter(i -> !plain.get(i).asCaption().id().isEmpty())
              .max()
              .orElse(plain.size() - 1);
      open(plain.remove(title).asCaption(), false);
      dropped.addAll(plain);
    } else if (!same || !sheetName.isEmpty()) {
      LooseLine name = new LooseLine(place, sheetName);
      open(name.caption().orElseGet(name::asCaption), false);
    }
    fresh = false;
  }

  private void addRow(ListHeader columns, Sheet.Line line, String place) throws IOException {
    List<LooseLine> headings = sort();
    LooseLine section = new LooseLine(place, columns.get(Part.SECTION, line.cells()));
    if (!section.text().isEmpty()) {
      LooseLine.Caption caption = section.caption().orElseGet(section::asCaption);
      list.open(
          caption.id().isEmpty() ? new LooseLine.Caption(section.text(), section.text()) : caption);
    } else if (list.isEmpty()) {
      list.open(new LooseLine.Caption("", ""));
    }
    for (LooseLine heading : headings) {
      if (list.isBareId(heading.text())) {
        warnings.accept(
            heading.place() + ": " + heading.text() + " has nothing but its id, and is left out");
      } else {
        list.addHeading(heading.text());
      }
    }
    list.addRow(part -> columns.get(part, line.cells()), place);
    columns.unread(line.cells()).stream()
        .filter(unread::add)
        .forEach(column -> warnings.accept(place + ": " + column + " is not read, and holds text"));
    fresh = false;
  }

  /** Files the pending captions, conditions and notes, and returns the lines that are none. */
  private List<LooseLine> sort() {
    List<LooseLine> plain = new ArrayList<>();
    Entry open = null;
    for (LooseLine line : pending) {
      Optional<Condition> condition = line.condition();
      if (line.caption().isPresent()) {
        dropped.addAll(plain);
        plain.clear();
        open(line.caption().get(), true);
        open = null;
      } else if (condition.isPresent() || line.isNote()) {
        open = condition.isPresent() ? condition.get() : note(line);
        list.addBelow(open, line.place());
      } else if (open instanceof Condition above && line.continues(above.getText())) {
        above.setText(above.getText() + " " + line.text());
      } else if (open instanceof Paragraph above && line.continues(above.getText())) {
        above.setText(above.getText() + " " + line.text());
      } else {
        plain.add(line);
        open = null;
      }
    }
    pending.clear();
    return plain;
  }

  private Paragraph note(LooseLine line) {
    if (!list.isEmpty()) {
      line.group()
          .ifPresent(
              group ->
                  groupNotes.computeIfAbsent(group, key -> new HashSet<>()).add(list.section()));
    }
    Paragraph note = PicsFactory.eINSTANCE.createParagraph();
    note.setText(line.text());
    return note;
  }

  private void open(LooseLine.Caption caption, boolean saysTable) {
    list.open(caption);
    captioned = saysTable;
    fresh = true;
  }
}
