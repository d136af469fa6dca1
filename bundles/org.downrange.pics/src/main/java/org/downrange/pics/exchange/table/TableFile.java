package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Csv;
import org.downrange.model.table.Sheet;
import org.downrange.model.table.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads the tables of a file. It goes by the content, since names lie. */
public final class TableFile {
  private TableFile() {}

  /**
   * A sheet for each table. Text that stands before a table comes as its first rows, of one cell.
   *
   * @param isHeader tells the row of titles, by which the layout of a text file is found
   */
  public static List<Sheet> read(
      Path file,
      @Nullable Charset codePage,
      Predicate<List<String>> isHeader,
      Consumer<String> warnings)
      throws IOException {
    byte[] octets = TextFile.octets(file);
    String name = file.toString();
    if (!isPackage(octets, name)) {
      return parse(TextFile.decode(octets, codePage, name, warnings), name, isHeader, warnings);
    }
    OfficePackage parts = OfficePackage.open(octets, name);
    if (parts.has("content.xml")) {
      throw new IOException(name + ": this is an OpenDocument file; save it as XLSX or DOCX");
    }
    return WordFile.isIn(parts)
        ? WordFile.read(parts, name, warnings)
        : WorkbookMarks.apply(XlsxFile.read(octets, name, warnings), parts, name, warnings);
  }

  /** The tables of a text: Markdown, delimited, or aligned with spaces. */
  public static List<Sheet> parse(
      String text, String name, Predicate<List<String>> isHeader, Consumer<String> warnings)
      throws IOException {
    List<Sheet> tables = MarkdownFile.read(text, name, warnings);
    if (tables.stream()
        .flatMap(table -> table.lines().stream())
        .anyMatch(line -> isHeader.test(line.cells()))) {
      return tables;
    }
    Sheet delimited = Csv.read(text, name, isHeader);
    return List.of(
        delimited.lines().isEmpty() ? AlignedText.read(text, name, isHeader) : delimited);
  }

  /** The cells of a row that hold anything. */
  public static List<String> filled(Sheet.Line line) {
    return line.cells().stream().map(Cells::trimmed).filter(cell -> !cell.isEmpty()).toList();
  }

  /** A column's title for matching: "Support (Y/N):" gives "support". */
  public static String letters(String title) {
    return Cells.folded(title).replace("#", "no").replaceAll("\\([^()]*\\)|[^\\p{L}\\p{N}]", "");
  }

  /** An id as a proforma has it, without the special hyphens and the spaces of a typeset table. */
  public static String id(String cell) {
    return Cells.trimmed(cell).replaceAll("\\p{Cf}", "").replaceAll("[\\s\\h\\p{Pd}\\u2212]+", "-");
  }

  private static boolean isPackage(byte[] octets, String name) throws IOException {
    return switch (HexFormat.of().formatHex(octets, 0, Math.min(octets.length, 4))) {
      case "504b0304" -> true;
      case "d0cf11e0" ->
          throw new IOException(
              name
                  + ": this file is in the old XLS format or Word's old DOC format, or has a password; save it as plain XLSX or DOCX");
      case "25504446" ->
          throw new IOException(
              name + ": this is a PDF; copy its table into a text file or a spreadsheet");
      case "7b5c7274" -> throw new IOException(name + ": this is RTF; save it from Word as DOCX");
      default -> false;
    };
  }
}
