package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;

/**
 * What a workbook shows its reader besides its cells' values: struck-out text, comments, hidden
 * rows and merged cells (ECMA-376, part 1, 18.3).
 */
final class WorkbookMarks {
  private static final Pattern CELL = Pattern.compile("([A-Z]{1,3})(\\d{1,7})");

  private final OfficePackage parts;
  private final Consumer<String> warnings;
  private final List<Boolean> struckStyles = new ArrayList<>();

  /** By their index, the shared strings that have runs with a look of their own. */
  private final Map<Integer, OfficeElement> richStrings = new HashMap<>();

  private int strings;

  private WorkbookMarks(OfficePackage parts, Consumer<String> warnings) {
    this.parts = parts;
    this.warnings = warnings;
  }

  /** The sheets as their reader sees them, with a warning of each mark that is left. */
  static List<Sheet> apply(
      List<Sheet> sheets, OfficePackage parts, String file, Consumer<String> warnings)
      throws IOException {
    try {
      return new WorkbookMarks(parts, warnings).apply(sheets, file);
    } catch (XMLStreamException e) {
      throw new IOException(
          file
              + ": this cannot be read as an XLSX workbook ("
              + String.valueOf(e.getMessage()).replace('\n', ' ')
              + ")",
          e);
    }
  }

  private List<Sheet> apply(List<Sheet> sheets, String file)
      throws IOException, XMLStreamException {
    String book =
        related("", "officeDocument").values().stream().findFirst().orElse("xl/workbook.xml");
    for (String part : related(book, "styles").values()) {
      readStyles(part);
    }
    for (String part : related(book, "sharedStrings").values()) {
      parts.walk(
          part,
          "sst",
          string -> {
            if (string.at("r").isPresent()) {
              richStrings.put(strings, string);
            }
            strings++;
          });
    }
    Map<String, String> byId = related(book, "worksheet");
    Map<String, String> byName = new HashMap<>();
    parts.walk(
        book,
        "workbook",
        element ->
            element
                .find(Set.of("sheet"))
                .forEach(
                    sheet ->
                        byName.put(
                            file + ", sheet " + sheet.attribute("name"),
                            byId.getOrDefault(sheet.attribute("id"), ""))));
    List<Sheet> marked = new ArrayList<>();
    for (Sheet sheet : sheets) {
      marked.add(apply(sheet, byName.getOrDefault(sheet.name(), "")));
    }
    return marked;
  }

  /** The parts of one type to which a part refers, by their relationship's id. */
  private Map<String, String> related(String part, String type)
      throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    Map<String, String> found = new HashMap<>();
    parts.walk(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        "Relationships",
        link -> {
          String target = link.attribute("Target");
          if (link.attribute("Type").endsWith("/" + type)) {
            found.put(
                link.attribute("Id"),
                target.startsWith("/")
                    ? target.substring(1)
                    : (folder + target).replaceFirst("[^/]+/\\.\\./", ""));
          }
        });
    return found;
  }

  private void readStyles(String part) throws IOException, XMLStreamException {
    List<Boolean> fonts = new ArrayList<>();
    parts.walk(
        part,
        "styleSheet",
        element -> {
          if (element.name().equals("fonts")) {
            element.children().forEach(font -> fonts.add(font.isOn("strike")));
          } else if (element.name().equals("cellXfs")) {
            element
                .children()
                .forEach(style -> struckStyles.add(isSet(fonts, style.attribute("fontId"))));
          }
        });
  }

  private Sheet apply(Sheet sheet, String part) throws IOException, XMLStreamException {
    NavigableMap<Long, List<String>> rows = new TreeMap<>();
    sheet.lines().forEach(line -> rows.put(line.number(), new ArrayList<>(line.cells())));
    List<String> hidden = new ArrayList<>();
    parts.walk(
        part,
        "sheetData",
        element -> {
          if (element.name().equals("row")) {
            element.children().forEach(cell -> mark(sheet.name(), cell, rows));
            if (element.attribute("hidden").matches("1|true")
                && element.find(Set.of("v", "is")).findAny().isPresent()) {
              hidden.add(element.attribute("r"));
            }
          }
          element
              .find(Set.of("mergeCell"))
              .forEach(merge -> fillDown(merge.attribute("ref"), rows));
        });
    if (!hidden.isEmpty()) {
      warnings.accept(
          sheet.name() + ": hidden rows are read like the rest; the first is row " + hidden.get(0));
    }
    for (String comments : related(part, "comments").values()) {
      parts.walk(
          comments,
          "commentList",
          element ->
              element
                  .find(Set.of("comment"))
                  .forEach(
                      comment ->
                          warnings.accept(
                              sheet.name()
                                  + ": the comment on cell "
                                  + comment.attribute("ref")
                                  + " is not read, and says "
                                  + Cells.quoted(text(comment)))));
    }
    return new Sheet(
        sheet.name(),
        rows.entrySet().stream()
            .map(row -> new Sheet.Line(row.getKey(), List.copyOf(row.getValue())))
            .toList());
  }

  private void mark(String sheet, OfficeElement cell, Map<Long, List<String>> rows) {
    Matcher place = CELL.matcher(cell.attribute("r"));
    if (!place.matches()) {
      return;
    }
    String value = cell.at("v").map(found -> found.text().toString()).orElse("");
    if (cell.at("f").isPresent() && value.isEmpty() && !cell.attribute("t").equals("str")) {
      warnings.accept(
          sheet
              + ": the formula in cell "
              + place.group()
              + " has no stored result; open the workbook in a spreadsheet program and save it");
    }
    List<String> row = rows.getOrDefault(Long.parseLong(place.group(2)), List.of());
    int column = column(place.group(1));
    if (column >= row.size() || row.get(column).isBlank()) {
      return;
    }
    boolean struck = isSet(struckStyles, cell.attribute("s"));
    OfficeElement string =
        cell.attribute("t").equals("s") ? richStrings.getOrDefault(index(value), cell) : cell;
    List<OfficeElement> runs = string.find(Set.of("r")).toList();
    // A run with no look of its own has the cell's.
    Predicate<OfficeElement> gone =
        run -> run.at("rPr").isPresent() ? run.isOn("rPr", "strike") : struck;
    if (runs.isEmpty() ? struck : runs.stream().anyMatch(gone)) {
      row.set(
          column,
          runs.stream()
              .filter(gone.negate())
              .map(WorkbookMarks::text)
              .collect(Collectors.joining()));
      warnings.accept(
          sheet + ": the text that is struck out in cell " + place.group() + " is not read");
    }
  }

  /** A cell that spans rows counts for each that has text of its own, as in a Word table. */
  private static void fillDown(String range, NavigableMap<Long, List<String>> rows) {
    List<MatchResult> ends = CELL.matcher(range).results().toList();
    if (ends.size() != 2) {
      return;
    }
    int column = column(ends.get(0).group(1));
    long top = Long.parseLong(ends.get(0).group(2));
    long bottom = Long.parseLong(ends.get(1).group(2));
    List<String> first = rows.getOrDefault(top, List.of());
    if (column >= first.size() || bottom <= top) {
      return;
    }
    for (List<String> row : rows.subMap(top, false, bottom, true).values()) {
      if (!row.stream().allMatch(String::isBlank)) {
        row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
        row.set(column, first.get(column));
      }
    }
  }

  private static String text(OfficeElement element) {
    return element.find(Set.of("t")).map(OfficeElement::text).collect(Collectors.joining());
  }

  private static int column(String letters) {
    return letters.chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1;
  }

  private static boolean isSet(List<Boolean> flags, String index) {
    return index(index) < flags.size() && flags.get(index(index));
  }

  private static int index(String digits) {
    return digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
  }
}
