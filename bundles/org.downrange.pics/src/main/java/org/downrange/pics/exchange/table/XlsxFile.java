package org.downrange.pics.exchange.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.Position;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.downrange.model.table.Sheet;
import org.downrange.model.table.Xlsx;

/** Answer tables as Excel workbooks. */
public final class XlsxFile {
  private static final int MAX_CELL = 32_767;
  private static final double LINE_POINTS = 14.5;

  /** The widths on a sheet with few columns. */
  private static final Map<Column, Integer> ROOMY = Map.of(Column.FEATURE, 55, Column.VALUE, 70);

  private XlsxFile() {}

  /** Every cell is a string in the Text format, so none is ever run, even once it is edited. */
  public static byte[] write(AnswerTable table, Consumer<String> warnings) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Downrange", null)) {
      fill(book.newWorksheet("Items"), List.of(Column.values()), table.items(), warnings);
      fill(
          book.newWorksheet("Identification"),
          List.of(Column.SECTION, Column.ITEM, Column.FEATURE, Column.VALUE),
          table.identification(),
          warnings);
    }
    return out.toByteArray();
  }

  private static void fill(
      Worksheet sheet,
      List<Column> columns,
      List<Map<Column, String>> rows,
      Consumer<String> warnings) {
    Map<Column, Integer> widths = new EnumMap<>(Column.class);
    columns.forEach(
        column ->
            widths.put(
                column,
                columns.size() < 5
                    ? ROOMY.getOrDefault(column, column.width)
                    : width(column, rows)));
    ToIntFunction<Column> width = column -> widths.getOrDefault(column, 0);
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
          // ECMA-376 writes a character that XML lacks as _xHHHH_.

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
      double height = height(columns, rows.get(y), width);
      sheet.rowHeight(y + 1, Math.min(height, Worksheet.MAX_ROW_HEIGHT));
      if (height > Worksheet.MAX_ROW_HEIGHT) {
        warnings.accept(
            "Row "
                + (y + 2)
                + " of the sheet "
                + sheet.getName()
                + " has all its text, but may be too tall to print whole.");
      }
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

  /** No wider than its text, since each character of width makes the print smaller. */
  private static int width(Column column, List<Map<Column, String>> rows) {
    int longest =
        rows.stream().mapToInt(row -> row.getOrDefault(column, "").length()).max().orElse(0);
    return Math.min(
        column.width, Math.max(Math.max(longest, column.title.length()) + 3, column.width / 2));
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
    return Math.max(1, lines) * LINE_POINTS + 2;
  }

  static List<Sheet> read(byte[] octets, String file, Consumer<String> warnings)
      throws IOException {

    return Xlsx.read(
        octets,
        file,
        XlsxFile::shown,
        sheet -> warnings.accept(file + ": the hidden sheet " + sheet + " is not read"));
  }

  /** A date or a time, whose count of days would pass for an item's value. */
  private static String shown(LocalDateTime moment, double days, String format) {
    if (format.matches(".*[yd].*|[^hs]*")) {
      // C1.4.1 asks for dates in this form.
      return moment.format(DateTimeFormatter.ofPattern("dd/MM/yyyy", Locale.ROOT));
    }
    Duration time = Duration.ofMillis(Math.round(days * Duration.ofDays(1).toMillis()));
    return String.format(
            Locale.ROOT,
            "%d:%02d:%02d.%03d",
            time.toHours(),
            time.toMinutesPart(),
            time.toSecondsPart(),
            time.toMillisPart())
        .replace(".000", "");
  }
}
