package org.downrange.pics.exchange.table;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.Position;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.downrange.model.table.Sheet;
import org.jspecify.annotations.Nullable;

/** Answer tables as Excel workbooks. */
public final class XlsxFile {
  private static final int MAX_CELL = 32_767;
  private static final double LINE_POINTS = 14.5;

  /** ECMA-376 writes a character that XML lacks as {@code _xHHHH_}. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private XlsxFile() {}

  /** Every cell is a string in the Text format, so none is ever run, even once it is edited. */
  public static byte[] write(AnswerTable table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Downrange", null)) {
      fill(book.newWorksheet("Items"), List.of(Column.values()), table.items());
      fill(
          book.newWorksheet("Identification"),
          List.of(Column.SECTION, Column.ITEM, Column.FEATURE, Column.VALUE),
          table.identification());
    }
    return out.toByteArray();
  }

  private static void fill(Worksheet sheet, List<Column> columns, List<Map<Column, String>> rows) {
    // With few columns, each has room to spare.
    ToIntFunction<Column> width =
        column -> columns.size() < 5 && column == Column.VALUE ? 70 : column.width;
    for (int x = 0; x < columns.size(); x++) {
      Column column = columns.get(x);
      sheet.value(0, x, column.title);
      sheet.width(x, width.applyAsInt(column));
      sheet.style(0, x).bold().fillColor("E1E6EC").wrapText(true).verticalAlignment("top").set();
      for (int y = 0; y < rows.size(); y++) {
        Map<Column, String> row = rows.get(y);
        String text = row.getOrDefault(column, "");
        if (text.length() > MAX_CELL) {
          throw new IllegalArgumentException(
              "the %s of %s is longer than the 32,767 characters of a cell; export to CSV"
                  .formatted(column.title, row.getOrDefault(Column.ITEM, "an exception")));
        }
        if (!text.isEmpty()) {
          sheet.value(y + 1, x, text.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
        }
        sheet
            .style(y + 1, x)
            .format("@")
            .wrapText(true)
            .verticalAlignment("top")
            .borderStyle(BorderSide.BOTTOM, BorderStyle.THIN)
            .borderColor(BorderSide.BOTTOM, "C8CED6")
            .set();
      }
    }
    sheet.rowHeight(0, 2 * LINE_POINTS + 2);
    for (int y = 0; y < rows.size(); y++) {
      sheet.rowHeight(y + 1, height(columns, rows.get(y), width));
    }
    setUpPrinting(sheet);
    sheet.freezePane(0, 1);
    sheet.setAutoFilter(0, 0, rows.size(), columns.size() - 1);
  }

  /** One page wide, so that an item and its answer are never on different pages. */
  private static void setUpPrinting(Worksheet sheet) {
    sheet.pageOrientation("landscape");
    sheet.paperSize(PaperSize.A4_PAPER);
    sheet.setFitToPage(true);
    sheet.fitToWidth((short) 1);
    sheet.fitToHeight((short) 0);
    sheet.repeatRows(0);
    sheet.leftMargin(0.4f);
    sheet.rightMargin(0.4f);
    sheet.topMargin(0.5f);
    sheet.footer("page 1 of ?", Position.CENTER);
  }

  /** Stored, because not every program works out the height of a wrapped row. */
  private static double height(
      List<Column> columns, Map<Column, String> row, ToIntFunction<Column> width) {
    int lines =
        columns.stream()
            .mapToInt(
                column -> Wrapping.lines(row.getOrDefault(column, ""), width.applyAsInt(column)))
            .max()
            .orElse(1);
    return Math.min(Worksheet.MAX_ROW_HEIGHT, Math.max(1, lines) * LINE_POINTS + 2);
  }

  /** The sheets that are not hidden. A formula counts as the value that it last had. */
  static List<Sheet> read(byte[] octets, String file, Consumer<String> warnings)
      throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(octets), new ReadingOptions(true, true))) {
      List<Sheet> sheets = new ArrayList<>();
      for (var sheet : book.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          try (var rows = sheet.openStream()) {
            List<Sheet.Line> lines =
                rows.map(
                        row ->
                            new Sheet.Line(
                                row.getRowNum(), row.stream().map(XlsxFile::text).toList()))
                    .toList();
            sheets.add(new Sheet(file + ", sheet " + sheet.getName(), lines));
          }
        } else {
          warnings.accept(file + ": the hidden sheet " + sheet.getName() + " is not read");
        }
      }
      return sheets;
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          file + ": this cannot be read as an XLSX workbook (" + e.getMessage() + ")", e);
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String format =
        requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\\[[^]]*]|\"[^\"]*\"", "");
    if (cell.getType() == CellType.NUMBER && format.toLowerCase(Locale.ROOT).contains("yy")) {
      // C1.4.1 asks for dates in this form.
      return cell.asDate().format(DateTimeFormatter.ofPattern("dd/MM/yyyy", Locale.ROOT));
    }
    return ESCAPE
        .matcher(cell.getText())
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
