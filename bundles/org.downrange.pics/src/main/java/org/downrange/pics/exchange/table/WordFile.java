package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;

/** The tables of a Word document (ECMA-376, part 1, 17.4), with tracked changes accepted. */
final class WordFile {
  private static final List<String> BODIES = List.of("word/document.xml", "word/document2.xml");
  private static final Set<String> BLOCKS = Set.of("p", "tbl");
  private static final int MAX_COLUMNS = 64;

  private final String file;
  private final WordText text = new WordText();
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<Sheet.Line> lines = new ArrayList<>();

  private WordFile(String file) {
    this.file = file;
  }

  static boolean isIn(OfficePackage parts) {
    return BODIES.stream().anyMatch(parts::has);
  }

  static List<Sheet> read(OfficePackage parts, String file, Consumer<String> warnings)
      throws IOException {
    WordFile word = new WordFile(file);
    for (String notes : List.of("footnotes", "endnotes")) {
      word.walk(parts, "word/" + notes + ".xml", notes, word.text::addNote);
    }
    String body = BODIES.stream().filter(parts::has).findFirst().orElseThrow();
    word.walk(parts, body, "body", element -> element.find(BLOCKS).forEach(word::block));
    word.sheets.add(new Sheet(file, List.copyOf(word.lines)));
    if (word.text.metStruckOut()) {
      warnings.accept(file + ": text that is struck out or hidden is not read");
    }
    List<OfficeElement> comments = new ArrayList<>();
    word.walk(parts, "word/comments.xml", "comments", comments::add);
    if (!comments.isEmpty()) {
      warnings.accept(file + ": the comments in the margin are not read");
    }
    return word.sheets;
  }

  private void walk(OfficePackage parts, String part, String parent, Consumer<OfficeElement> each)
      throws IOException {
    try {
      parts.walk(part, parent, each);
    } catch (XMLStreamException e) {
      throw new IOException(
          file
              + ": this cannot be read as a Word document ("
              + String.valueOf(e.getMessage()).replace('\n', ' ')
              + ")",
          e);
    }
  }

  private void block(OfficeElement block) {
    if (block.name().equals("p")) {
      text.of(block).lines().forEach(line -> lines.add(new Sheet.Line(0, List.of(line))));
      return;
    }
    List<OfficeElement> rows =
        block.find(Set.of("tr")).filter(row -> row.at("trPr", "del").isEmpty()).toList();
    // A table of one column that holds another is only its frame.
    if (rows.stream().allMatch(row -> row.find(Set.of("tc")).count() == 1)
        && rows.stream().anyMatch(row -> row.find(Set.of("tbl")).findAny().isPresent())) {
      rows.forEach(row -> row.find(BLOCKS).forEach(this::block));
      return;
    }
    List<String> above = List.of();
    for (int i = 0; i < rows.size(); i++) {
      above = cells(rows.get(i), above);
      lines.add(new Sheet.Line(i + 1, above));
    }
    sheets.add(new Sheet(file + ", table " + (sheets.size() + 1), List.copyOf(lines)));
    lines.clear();
  }

  /** A cell that spans columns counts for the first, and one that spans rows for each. */
  private List<String> cells(OfficeElement row, List<String> above) {
    List<String> cells =
        new ArrayList<>(
            Collections.nCopies(Math.min(row.number("trPr", "gridBefore"), MAX_COLUMNS), ""));
    for (OfficeElement cell : row.find(Set.of("tc")).toList()) {
      boolean continues =
          cell.at("tcPr", "vMerge").isPresent() && !cell.value("tcPr", "vMerge").equals("restart");
      cells.add(
          continues && cells.size() < above.size()
              ? above.get(cells.size())
              : Cells.trimmed(text.of(cell)));
      for (int span = 1;
          span < cell.number("tcPr", "gridSpan") && cells.size() < MAX_COLUMNS;
          span++) {
        cells.add("");
      }
    }
    return cells;
  }
}
