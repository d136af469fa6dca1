package org.downrange.pics.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.pics.Statements.item;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.downrange.pics.Pics;
import org.downrange.pics.Statements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
  @TempDir Path folder;
  private final Pics pics = Statements.blank("scps-tp");

  private Import read(byte[] content, Charset named) throws IOException {
    return Import.into(pics, Files.write(folder.resolve("t.csv"), content), named);
  }

  private Import read(String rows) throws IOException {
    return read(("Section,Item,Support,Exception,Note\n" + rows).getBytes(UTF_8), null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "UTF-8#false#,",
        "UTF-8#true#;",
        "UTF-16LE#true#'\t'",
        "UTF-16BE#true#,",
        "UTF-16LE#false#;",
        "UTF-16BE#false#,",
        "windows-1252#false#;"
      })
  void readsWhatPeopleSave(String charset, boolean mark, String delimiter) throws IOException {
    String text =
        """
        Our answers, draft 2; see "notes"

        Owner~ NOTE ~Support (Y/N)~item~Section
        me~"café, 5 €; ""so""\"~ yes ~ TCP\u00A0~c1.6
        ~~~~
        ~~n/a~udp~C1.6 Basic requirements
        ~~No~snack
        """;
    String saved = (mark ? "\uFEFF" : "") + text.replace("~", delimiter).replace("\n", "\r\n");
    Import outcome = read(saved.getBytes(charset), null);
    assertThat(outcome.unclear()).isEmpty();
    assertThat(outcome.warnings())
        .hasSize(charset.startsWith("windows") ? 2 : 1)
        .last()
        .asString()
        .contains("the column \"Owner\" is not read");
    assertThat(pics.statement().getAnswers())
        .extracting(each -> each.getItem() + "=" + each.getSupport())
        .containsExactly("C1.6/tcp=Y", "C1.6/udp=N/A", "C2.3/snack=N");
    assertThat(pics.note(item(pics, "C1.6/tcp"))).isEqualTo("café, 5 €; \"so\"");
  }

  @Test
  void takesTheCodePageThatIsNamed() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    assertThat(read("Item;Support;Note\ntcp;Y;Да".getBytes(cyrillic), cyrillic).warnings())
        .isEmpty();
    assertThat(pics.note(item(pics, "C1.6/tcp"))).isEqualTo("Да");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "C2.3,snak,Y#no item is called \"snak\"; did you mean snack?",
        ",ece,Y#ece could be C2.5.1/ece or C2.5.2/ece; give its section",
        "C3.2,snack,Y#section \"C3.2\" has no snack; there is C2.3/snack",
        "C2.3,snack,maybe#\"maybe\" is not Y, N or N/A",
        "C2.3,snack,Y/N#\"Y/N\" is not Y, N or N/A",
        "C2.3,,Y#the Item cell is empty",
        "C1.6,tcp,N#tcp has another answer in row 2"
      })
  void reportsWhatIsUnclearWithItsRow(String row, String message) throws IOException {
    assertThat(read("C1.6,tcp,Y\n\n" + row).unclear())
        .singleElement()
        .asString()
        .endsWith("t.csv: row 4: " + message);
    assertThat(pics.statement().getAnswers()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"C2.3,nocc,Y\nC2.4,nocc,N", "C2.4,nocc,N\nC2.3,nocc,Y", ",nocc,Y\n,nocc,N"})
  void aRepeatThatDiffersIsAConflictUntilItIsAnsweredAgain(String rows) throws IOException {
    assertThat(read("C1.6,tcp,Y\nC2.3,mfx,Y\n" + rows).unclear()).isEmpty();
    assertThat(Statements.findings(pics))
        .contains("C2.4/nocc conflict")
        .doesNotContain("C2.3/mfx excluded");
    assertThat(Statements.findings(Statements.answered(pics, "C2.4/nocc=Y")))
        .doesNotContain("C2.4/nocc conflict");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Привет", "GBK,通信协议", "ISO-8859-1,MÃ¤sÃ¶ Foë"})
  void asksForAnEncodingRatherThanGarbleText(String charset, String note) {
    assertThatThrownBy(() -> read(("Item,Support,Note\ntcp,Y," + note).getBytes(charset), null))
        .hasMessageContaining("line 2 is not UTF-8; name the file's encoding");
  }

  @Test
  void oneZeroOctetDoesNotMakeAFileUtf16() throws IOException {
    assertThat(read("C1.6,tcp,Y,,a\0b").unclear()).isEmpty();
    assertThat(pics.isYes("C1.6/tcp")).isTrue();
  }

  @Test
  void readsExceptionsHoweverTheyAreWritten() throws IOException {
    read("C2.2,dt,N,Too slow\nC2.2,padr,N,x1: One port\nC2.2,frg,N X1\nC2.2,ras,X7");
    assertThat(
            Stream.of("dt", "padr", "frg", "ras")
                .map(id -> pics.supportColumn(item(pics, "C2.2/" + id))))
        .containsExactly("N X2", "N X1", "N X1", "N X7");
    assertThat(pics.rationale("X1")).isEqualTo("One port");
    assertThat(pics.rationale("X2")).isEqualTo("Too slow");
  }

  @Test
  void readsEveryVisibleSheetOfAWorkbook() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", null)) {
      book.newWorksheet("Cover").value(0, 0, "PICS");
      Worksheet sheet = book.newWorksheet("Answers");
      List<String> header = List.of("Item", "Section", "Support", "Value");
      IntStream.range(0, 4).forEach(x -> sheet.value(2, x + 1, header.get(x)));
      sheet.value(4, 1, "tcp");
      sheet.value(4, 3, true);
      sheet.value(5, 1, "date");
      sheet.value(5, 2, "C1.4.1");
      sheet.value(5, 4, LocalDate.of(2026, 3, 1));
      sheet.style(5, 4).format("yyyy-mm-dd").set();
      sheet.value(6, 1, "dt");
      sheet.value(6, 3, "Y");
    }
    assertThat(read(out.toByteArray(), null).unclear())
        .singleElement()
        .asString()
        .contains("sheet Answers: row 7: dt could be");
    assertThat(Statements.text(pics))
        .contains("text=\"01/03/2026\"", "item=\"C1.6/tcp\" support=\"Y\"");
  }

  @Test
  void refusesWhatIsNoTable() {
    assertThatThrownBy(() -> read(new byte[0], null))
        .hasMessageContaining("no row names the columns");
    assertThatThrownBy(() -> read("C1.6,tcp,\"Y\nC1.6,udp,Y"))
        .hasMessageContaining("row 2: a quotation mark");
    assertThatThrownBy(() -> read("Item,Support,Support".getBytes(UTF_8), null))
        .hasMessageContaining("two columns");
    assertThatThrownBy(() -> read("PK\3\4cut short".getBytes(UTF_8), null))
        .hasMessageContaining("cannot be read as an XLSX");
  }

  @Test
  void refusesAWorkbookThatUnpacksTooFar() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      for (int i = 0; i < 129; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThatThrownBy(() -> read(out.toByteArray(), null))
        .hasMessageContaining("more than 128 MiB");
  }
}
