package org.downrange.pics.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.pics.Statements.item;
import static org.downrange.pics.exchange.WordFiles.document;
import static org.downrange.pics.exchange.WordFiles.paragraph;
import static org.downrange.pics.exchange.WordFiles.run;
import static org.downrange.pics.exchange.WordFiles.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.downrange.pics.Pics;
import org.downrange.pics.Statements;
import org.downrange.pics.proforma.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which suppliers word their answers and lay out their tables. */
class AnswerFormsTest {
  @TempDir Path folder;
  private Pics pics = Statements.blank("cat-tp");

  private Import read(byte[] content) throws IOException {
    return Import.into(pics, Files.write(folder.resolve("t"), content), null);
  }

  private Import read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private List<String> answers() {
    return pics.statement().getAnswers().stream()
        .map(each -> each.getItem() + "=" + each.getSupport())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "N (planned for 2.0)#N#''#planned for 2.0",
        "Not implemented in v1#N#''#Not implemented in v1",
        "N/A (see note 3)#N/A#''#see note 3",
        "Y — since release two#Y#''#since release two",
        "Yes - 512 octets#Y#512 octets#''",
        "Y (1024)#Y#1024#''",
        "1024#Y#1024#''",
        "0x10#Y#0x10#''",
        "23 to 1024#Y#23 to 1024#''",
        "2¹⁶#Y#2^16#''",
        "No: 1024 in 2.0#N#''#1024 in 2.0",
        "Not supported#N#''#''",
        "Supported#Y#''#''",
        "n.a.#N/A#''#''",
        "✓#Y#''#''",
        "✔️ Yes#Y#''#''",
        "❌#N#''#''",
        "[x]#Y#''#''",
        "Yes [ ] No [X]#N#''#''",
        "[ ] Yes [X] No#N#''#''",
        "☒ Yes ☐ No#Y#''#''",
        "Yes ☐ No ☐ N/A ☒#N/A#''#''",
        "Yes [X] No [ ] Value: 64#Y#64#''",
        "Yes [ ] No [ ]#''#''#''",
        "☐#''#''#''"
      })
  void readsAWordedAnswer(String cell, String support, String value, String note)
      throws IOException {
    assertThat(read("Item,Support\nmaxpdu,\"" + cell + "\"").unclear()).isEmpty();
    Row item = item(pics, "D6/maxpdu");
    assertThat(List.of(pics.supportColumn(item), pics.value(item), pics.note(item)))
        .containsExactly(support, value, note);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Planned for 2.0",
        "v2",
        "2.0 only",
        "TBD 1024",
        "1024?",
        "0",
        "2027-03",
        "50%",
        "Partial",
        "No limit",
        "see note 3",
        "Y?",
        "Y*",
        "Y¹",
        "Y N",
        "YN",
        "Yes/No",
        "Yes, No",
        "Yes (partly)",
        "Y - planned for 2.0",
        "Yes, but only as sender",
        "Y (untested)",
        "Yes — to be confirmed",
        "Y: doesn't work",
        "Supported in 2.0",
        "Y X1",
        "Yes [X] No [X]",
        "Yes ☒ No",
        "☒ Yes No ☐",
        "Yes [?] No [ ]",
        "Yes [X] No [ ] partially",
        "✓ (partial)",
        "✓✗",
        "✗ Yes",
        "(✓) if enabled",
        "X",
        "☒",
        "-"
      })
  void aDoubtOrAQualifiedAnswerIsUnclear(String cell) throws IOException {
    assertThat(read("Item,Support\nmaxpdu,\"" + cell + "\"").unclear()).hasSize(1);
    assertThat(answers()).isEmpty();
  }

  @Test
  void aCommentAfterYesIsPointedOutAndOneBehindAStrayCommaStillQualifies() throws IOException {
    Import outcome = read("Item,Support\nmaxpdu,Y - as sender\nmaxsdu,Yes, but not yet");
    assertThat(outcome.warnings())
        .anyMatch(line -> line.contains("row 2: \"Y - as sender\" is read as Y"));
    assertThat(outcome.unclear()).singleElement().asString().contains("row 3", "qualified");
  }

  @Test
  void anExceptionInTheSupportCellKeepsItsRationale() throws IOException {
    read("Item,Support\nmaxpdu,No - X2: Fixed size");
    assertThat(pics.supportColumn(item(pics, "D6/maxpdu"))).isEqualTo("N X2");
    assertThat(pics.rationale("X2")).isEqualTo("Fixed size");
  }

  @Test
  void keepsValuesAndRemarksAndNamesEachColumnThatItLeaves() throws IOException {
    Import outcome =
        read(
            """
        Item Number,Item,Status,Support,Supported Values,Remarks,Comments,Owner,Blank,Support (planned)
        maxpdu,Size,M,N,1024,Test 4,Twice,me,,Y,stray
        maxsdu,,Dropped,N,,,,you,,Y
        """);
    assertThat(answers()).containsExactly("D6/maxpdu=N", "D6/maxsdu=N");
    assertThat(pics.value(item(pics, "D6/maxpdu"))).isEqualTo("1024");
    assertThat(pics.note(item(pics, "D6/maxpdu"))).isEqualTo("Test 4\nTwice");
    assertThat(outcome.warnings())
        .map(line -> line.replaceAll(".*: row (.*) is not read.*", "$1"))
        .containsExactly(
            "2: the column \"Item\"",
            "2: the column \"Owner\"",
            "2: the column \"Support (planned)\"",
            "2: column 11, which has no title,",
            "3: the column \"Status\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Item,No,Yes,N/A\nmaxpdu,,X,\nmaxsdu,✓,,\nsyn,,,",
        "Item,Support,\n,No,Yes\nmaxpdu,,✓\nmaxsdu,✓,",
        "Item,Support\nmaxpdu,Y\nmaxsdu,No",
        "Item     Note    Support\n-----    ----    ---\nmaxpdu           Y\nmaxsdu   Not     N\n         built",
        "# D6\n\n| **Item** | Support |\n|:--|:-:|\n| `maxpdu` | **Yes** |\n| maxsdu | ~~Yes~~ :x: |\n\nSigned, Y\n\n| Who | When |\n|-|-|\n| me | now |",
        "Item | Support\n--- | ---\nmaxpdu | [x]\nmaxsdu | No"
      })
  void readsEachLayout(String text) throws IOException {
    assertThat(read(text).unclear()).isEmpty();
    assertThat(answers()).containsExactly("D6/maxpdu=Y", "D6/maxsdu=N");
  }

  @Test
  void aCrossedBoxIsATickOnlyAmongEmptyBoxes() throws IOException {
    assertThat(read("Item,Support\nmaxpdu,☑\nmaxsdu,☒\nsyn,☐").unclear())
        .singleElement()
        .asString()
        .contains("row 3");
    assertThat(read("Item,Support\nmaxsdu,☒\nsyn,☐").unclear()).isEmpty();
    assertThat(answers()).containsExactly("D6/maxpdu=Y", "D6/maxsdu=Y");
  }

  @Test
  void aCaptionSettlesARepeatedId() throws IOException {
    pics = Statements.blank("scps-tp");
    String rows = "\n|Item|Support|\n|-|-|\n|ece|%s|\n\n";
    Import outcome =
        read(
            "## Table C2.5.2: Header"
                + rows.formatted("N")
                + "## C2.5.1"
                + rows.formatted("Y")
                + "## Others"
                + rows.formatted("Y"));
    assertThat(answers()).containsExactly("C2.5.1/ece=Y", "C2.5.2/ece=N");
    assertThat(outcome.unclear()).singleElement().asString().contains("ece could be");
  }

  private static String control(int checked) {
    return "<w:sdt><w:sdtPr><w14:checkbox><w14:checked w14:val='"
        + checked
        + "'/></w14:checkbox></w:sdtPr><w:sdtContent>"
        + run("?")
        + "</w:sdtContent></w:sdt>";
  }

  private static String formBox(String state) {
    return "<w:r><w:fldChar><w:ffData><w:checkBox>"
        + state
        + "</w:checkBox></w:ffData></w:fldChar></w:r><w:r><w:instrText>FORMCHECKBOX</w:instrText></w:r>";
  }

  @Test
  void readsWordTablesAsTheyAreSeen() throws IOException {
    Import outcome =
        read(
            document(
                table("Version|Date", "1|May"),
                paragraph("Answers"),
                table(
                    "Item|Support",
                    run("max")
                        + run("pdu")
                        + "|"
                        + control(1)
                        + run(" Yes ")
                        + control(0)
                        + run(" No"),
                    "maxsdu|"
                        + run("Yes")
                        + formBox("<w:default w:val='1'/><w:checked w:val='0'/>")
                        + run("No")
                        + formBox("<w:default w:val='0'/><w:checked/>"),
                    "syn|^",
                    "rto|<w:del><w:r><w:delText>Y</w:delText></w:r></w:del><w:ins>"
                        + run("N")
                        + "</w:ins>",
                    "retries|<w:r><w:rPr><w:strike/></w:rPr><w:t>Yes</w:t></w:r>" + run(" No"),
                    "valid|" + run("Y") + "<w:r><w:footnoteReference w:id='2'/></w:r>"),
                paragraph(""),
                table("window|<w:r><w:sym w:font='Wingdings' w:char='F0FC'/></w:r>"),
                paragraph("Signed")));
    assertThat(answers())
        .containsExactlyInAnyOrder(
            "D6/maxpdu=Y", "D6/maxsdu=N", "D6/syn=N", "D4/rto=N", "D4/retries=N", "D5/window=Y");
    assertThat(outcome.unclear()).singleElement().asString().contains("table 2: row 7");
    assertThat(String.join("\n", outcome.warnings()))
        .contains("\"Version, Date\" is not read", "struck out", "read with the one before");
  }

  @Test
  void namesWhatItCannotRead() {
    assertThatThrownBy(() -> read(document("<w:p>")))
        .hasMessageContaining("cannot be read as a Word document");
    assertThatThrownBy(() -> read(document("<w:p>".repeat(500))))
        .hasMessageContaining("nested too deeply");
    assertThatThrownBy(() -> read("%PDF-1.7")).hasMessageContaining("this is a PDF");
  }

  @Test
  void aRowThatIsNotInItsColumnsIsPointedOut() throws IOException {
    assertThat(
            read("Section,Item,Support,Description\nTable D6\nD6;maxpdu;Y\n,maxsdu N\n,,,Only on Sundays")
                .warnings())
        .map(line -> line.replaceAll(".*: row (\\d).*", "$1"))
        .containsExactlyInAnyOrder("3", "4", "5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "planned for 2.0",
        "Not yet",
        "not fully supported",
        "Isn't implemented",
        "No",
        "Will be in the next release",
        "partial",
        "TBD"
      })
  void pointsOutAYesThatAnotherCellDenies(String words) throws IOException {
    Import result =
        read(
            "Item,Support,Value,Remarks\nmaxpdu,Y,,%1$s\nmaxsdu,Y,%1$s,\nrto,N,,%1$s"
                .formatted(words));
    assertThat(result.warnings())
        .satisfiesExactly(
            first ->
                assertThat(first).contains("row 2: maxpdu is read as Y, but its Note says", words),
            second ->
                assertThat(second)
                    .contains("row 3: maxsdu is read as Y, but its Value says", words));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Checked in test 4", "No limit", "Fixed at build time", "Not more than 64"})
  void anOrdinaryRemarkOnAYesNeedsNoWarning(String words) throws IOException {
    assertThat(read("Item,Support,Remarks\nmaxpdu,Y," + words).warnings()).isEmpty();
  }

  @Test
  void markdownsCommentsAndExamplesAreNoAnswers() throws IOException {
    String table = "| Item | Support |\n|---|---|\n| %s | &#10003; |\n";
    Import result =
        read(
            table.formatted("rto")
                + "\n<!--\n"
                + table.formatted("probe")
                + "-->\n```md\n"
                + table.formatted("record")
                + "```\n");
    assertThat(answers()).containsExactly("D4/rto=Y");
    assertThat(result.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("comments"),
            second -> assertThat(second).contains("row 11: a table in a block of code"));
    read("```\n" + table.formatted("record") + "```\n");
    assertThat(answers()).contains("D3/record=Y");
  }

  @Test
  void aWorkbookIsReadAsItIsShown() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Test", null)) {
      Worksheet sheet = book.newWorksheet("Answers");
      List<String> rows =
          List.of(
              "Item,Support,Value",
              "active,Y",
              "passive,Y",
              "inseq,Y",
              "seg",
              "ident,N",
              "bip",
              "closewait,Y",
              "maxsdu,Y",
              "window");
      for (int y = 0; y < rows.size(); y++) {
        String[] cells = rows.get(y).split(",", -1);
        for (int x = 0; x < cells.length; x++) {
          sheet.value(y, x, cells[x]);
        }
      }
      sheet.style(1, 1).strikethrough().set();
      sheet.comment(2, 1, "Really N until 2.0");
      sheet.hideRow(3);
      sheet.formula(4, 1, "B2");
      sheet.range(5, 1, 6, 1).merge();
      sheet.value(7, 2, 30 / 86_400.0);
      sheet.style(7, 2).format("h:mm:ss").set();
      sheet.value(8, 2, 0.5);
      sheet.style(8, 2).format("0%").set();
      // What a spreadsheet makes of the range 1-12.
      sheet.value(9, 1, 46_399);
      sheet.style(9, 1).format("d-mmm").set();
    }
    Import result = read(out.toByteArray());
    assertThat(answers())
        .containsExactly(
            "D2/passive=Y",
            "D2/inseq=Y",
            "D2/ident=N",
            "D2/bip=N",
            "D3/closewait=Y",
            "D6/maxsdu=Y");
    assertThat(pics.value(item(pics, "D3/closewait"))).isEqualTo("0:00:30");
    assertThat(pics.value(item(pics, "D6/maxsdu"))).isEqualTo("50%");
    assertThat(result.unclear()).singleElement().asString().contains("12/01/2027");
    assertThat(result.warnings())
        .satisfiesExactly(
            each -> assertThat(each).contains("struck out in cell B2"),
            each -> assertThat(each).contains("formula in cell B5"),
            each -> assertThat(each).contains("hidden rows", "row 4"),
            each -> assertThat(each).contains("cell B3", "Really N until 2.0"));
  }
}
