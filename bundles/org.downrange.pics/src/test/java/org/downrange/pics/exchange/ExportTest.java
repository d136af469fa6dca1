package org.downrange.pics.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.pics.Statements.item;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.downrange.model.pics.Support;
import org.downrange.pics.Answering;
import org.downrange.pics.Pics;
import org.downrange.pics.Statements;
import org.downrange.pics.proforma.Field;
import org.downrange.pics.proforma.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  private static final List<String> AWKWARD =
      List.of(
          "=1+1",
          "'=A1",
          "'quoted'",
          "-5",
          "@x",
          "+",
          "a,b;c\td",
          "say \"so\"",
          "two\nlines",
          "<b>&amp;</b>",
          "_x000D_",
          "007",
          "1e3",
          "X2: no",
          "Item",
          "通信 😀 שלום",
          "a  b");

  @TempDir Path folder;
  private final Pics pics = Statements.complete("C1.6/tcp=Y C2.3/nocc=Y C2.2/dt=N");
  private final Answering answering = new Answering(pics);

  private Path export(String extension) throws IOException {
    Path file = folder.resolve("out." + extension);
    Export.write(pics, file);
    return file;
  }

  private void note(String text) {
    answering.note(item(pics, "C1.6/tcp"), text);
  }

  private static String pdfText(Path file) throws IOException {
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      return new PDFTextStripper().getText(pdf).replaceAll("\\s+", " ");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "xlsx"})
  void exportThenImportLosesNothing(String format) throws IOException {
    List<Field> fields =
        pics.list().fields().stream().filter(field -> !field.isWorkedOut()).toList();
    for (int i = 0; i < AWKWARD.size(); i++) {
      Row item = pics.list().items().get(i);
      answering.note(item, AWKWARD.get(i));
      answering.value(item, AWKWARD.get(i));
      answering.respond(fields.get(i), AWKWARD.get(i));
      answering.rationale("X" + (i + 1), AWKWARD.get(i));
      answering.cite(item, "X" + (i / 2 + 1));
    }
    answering.record(item(pics, "C2.4/nocc"), Support.NO);
    Pics again = Statements.blank("scps-tp");
    assertThat(Import.into(again, export(format), null))
        .isEqualTo(new Import(List.of(), List.of()));
    assertThat(Statements.text(again)).isEqualTo(Statements.text(pics));
  }

  @Test
  void textStaysText() throws IOException {
    String text = "=SUM(1,2)<script>alert(\"x\")</script>";
    note(text);
    assertThat(Files.readString(export("html")))
        .doesNotContain("<script")
        .contains("&lt;script&gt;");
    try (Reader in = Files.newBufferedReader(export("csv"))) {
      assertThat(CSVFormat.RFC4180.parse(in).getRecords().get(1).toList()).endsWith("'" + text);
    }
    try (ReadableWorkbook book = new ReadableWorkbook(export("xlsx").toFile())) {
      var cell = book.getFirstSheet().read().get(1).getCell(10);
      assertThat(cell.getType()).isEqualTo(CellType.STRING);
      assertThat(cell.getText()).isEqualTo(text);
    }
    assertThat(pdfText(export("pdf"))).contains(text);
  }

  @Test
  void everyFormatSaysThatTheProformaBreaksOff() throws IOException {
    String notice = "breaks off after cf1";
    assertThat(Files.readString(export("html"))).contains(notice);
    assertThat(Files.readString(export("csv"))).contains(notice);
    assertThat(pdfText(export("pdf"))).contains(notice);
    try (ReadableWorkbook book = new ReadableWorkbook(export("xlsx").toFile())) {
      assertThat(book.getFirstSheet().read()).anyMatch(row -> row.getCellText(2).contains(notice));
    }
  }

  @Test
  void aLongRationaleRunsOverPagesWhole() throws IOException {
    List<String> words = IntStream.range(0, 3000).mapToObj(i -> "word" + i + ".").toList();
    answering.rationale("X1", String.join(" ", words));
    assertThat(pdfText(export("pdf"))).containsSubsequence(words);
  }

  @Test
  void thePdfSetsOtherScriptsOrNamesWhatItCannot() throws IOException {
    // No font has U+0378, which is unassigned. Hebrew needs Java's font libraries.
    note("Ωμέγα Привет \u0378 שלום");
    Path file = folder.resolve("out.pdf");
    String warning = String.join("", Export.write(pics, file));
    assertThat(warning).contains("U+0378").doesNotContain("U+03A9");
    assertThat(pdfText(file))
        .contains("Ωμέγα Привет", "[U+0378]", warning.contains("U+05E9") ? "[U+05E9]" : "שלום");
  }

  @Test
  void refusesAnUnknownFormat() {
    assertThatThrownBy(() -> export("docx")).hasMessageContaining(".pdf, .html, .xlsx or .csv");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theWorkbookPrintsOnOnePagesWidth() throws IOException {
    Pics pics = Statements.blank("scps-tp");
    new Answering(pics).note(Statements.item(pics, "C1.6/tcp"), "Tested at length. ".repeat(20));
    Path file = folder.resolve("print.xlsx");
    Export.write(pics, file);
    try (FileSystem parts = FileSystems.newFileSystem(file)) {
      String sheet = Files.readString(parts.getPath("xl/worksheets/sheet1.xml"));
      assertThat(sheet)
          .contains(
              "fitToPage=\"true\"",
              "orientation=\"landscape\"",
              "fitToWidth=\"1\"",
              "fitToHeight=\"0\"")
          .containsPattern("<row r=\"2\" ht=\"1\\d\\d\\.")
          .containsPattern("<row r=\"3\" ht=\"[34]\\d\\.");
      assertThat(Files.readString(parts.getPath("xl/workbook.xml")))
          .containsPattern("Print_Titles.*Items.*!\\$1:\\$1");
    }
  }
}
