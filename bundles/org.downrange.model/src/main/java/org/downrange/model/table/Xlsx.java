package org.downrange.model.table;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads Excel workbooks. */
public final class Xlsx {
  private static final long MAX_UNPACKED = 128 << 20;

  /** ECMA-376 writes a character that XML lacks as {@code _xHHHH_}. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Writes the numbers that a workbook shows as dates or times. */
  public interface Numbers {
    /**
     * The cell's text, or null for the bare number.
     *
     * @param format the cell's, in lower case, such as {@code yyyy-mm-dd h:mm}
     */
    @Nullable String text(LocalDateTime moment, double days, String format);
  }

  private Xlsx() {}

  /** Goes by the content, since names lie. */
  public static boolean isWorkbook(byte[] octets, String file) throws IOException {
    String head = HexFormat.of().formatHex(octets, 0, Math.min(octets.length, 4));
    if (head.equals("d0cf11e0")) {
      throw new IOException(
          file
              + ": this workbook is in the old XLS format, or has a password; save it as plain XLSX");
    }
    return head.equals("504b0304");
  }

  /** The sheets that are not hidden. A formula counts as the value that it last had. */
  public static List<Sheet> read(byte[] octets, String file, Numbers numbers) throws IOException {
    return read(octets, file, numbers, name -> {});
  }

  /** The same, and tells {@code hidden} the name of each sheet that is left out. */
  public static List<Sheet> read(
      byte[] octets, String file, Numbers numbers, Consumer<String> hidden) throws IOException {
    try {
      checkUnpackedSize(octets);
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
                                  row.getRowNum(),
                                  row.stream().map(cell -> text(cell, numbers)).toList()))
                      .toList();
              sheets.add(new Sheet(file + ", sheet " + sheet.getName(), lines));
            }
          } else {
            hidden.accept(sheet.getName());
          }
        }
        return sheets;
      }
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          file + ": this cannot be read as an XLSX workbook (" + e.getMessage() + ")", e);
    }
  }

  /** Refuses a zip file that would unpack to more than a workbook may. */
  public static void checkUnpackedSize(byte[] octets) throws IOException {
    long left = MAX_UNPACKED;
    try (var zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(octets)).get()) {
      byte[] buffer = new byte[1 << 16];
      for (var entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = in.read(buffer)) {
            left -= read;
            if (left < 0) {
              throw new IOException("it unpacks to more than 128 MiB");
            }
          }
        }
      }
    }
  }

  private static String text(@Nullable Cell cell, Numbers numbers) {
    if (cell == null) {
      return "";
    }
    String format =
        requireNonNullElse(cell.getDataFormatString(), "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\[(?![hms]+])[^]]*]|\"[^\"]*\"|\\\\.|general", "");
    if (cell.getValue() instanceof BigDecimal days && format.matches(".*[ydhms].*")) {
      String text = numbers.text(cell.asDate(), days.doubleValue(), format);
      if (text != null) {
        return text;
      }
    }
    if (cell.getValue() instanceof BigDecimal share && format.contains("%")) {
      return BigDecimal.valueOf(share.doubleValue())
              .scaleByPowerOfTen(2)
              .stripTrailingZeros()
              .toPlainString()
          + "%";
    }
    return ESCAPE
        .matcher(cell.getText())
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
