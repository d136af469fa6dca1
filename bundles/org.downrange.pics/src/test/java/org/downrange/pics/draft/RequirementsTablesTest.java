package org.downrange.pics.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.pics.exchange.WordFiles.document;
import static org.downrange.pics.exchange.WordFiles.paragraph;
import static org.downrange.pics.exchange.WordFiles.run;
import static org.downrange.pics.exchange.WordFiles.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Node;
import org.downrange.model.pics.PicsFactory;
import org.downrange.model.pics.Proforma;
import org.downrange.pics.OwnStatements;
import org.downrange.pics.Pics;
import org.downrange.pics.Statements;
import org.downrange.pics.exchange.Export;
import org.downrange.pics.exchange.Import;
import org.downrange.pics.proforma.Proformas;
import org.downrange.pics.proforma.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequirementsTablesTest {
  private static final String LIST =
      """
      Table A-1: Service Data Units
      Item,Description,Reference,Status,Support
      SLP-1,Packet SDU,3.2.2,M,
      SLP-2,Security option,6.1,O,
      Table A-2: Service Parameters
      Item,Description,Reference,Status,Values Allowed,Support
      Packet Service Parameters
      SLP-3,Verification code,3.3.2.9,C1,,
      SLP-4,Channel identifier,3.10,O.1,0 to 62,
      SLP-5,Port identifier,3.11,O.1,,
      SLP-6,[Requirement Deleted],,,,
      SLP-7,Frame length,Table 5-1,M,Integer,
      SLP-8,Old trailer,4.1.7,N/A,,
      C1: M if SLP-2 else N/A.
      """;

  private static final List<String> ROWS =
      List.of(
          "A-1|Service Data Units|||",
          "A-1/SLP-1|Packet SDU|3.2.2|M|",
          "A-1/SLP-2|Security option|6.1|O|",
          "A-2|Service Parameters|||",
          "A-2/|Packet Service Parameters|||",
          "A-2/SLP-3|Verification code|3.3.2.9|C1|",
          "A-2/SLP-4|Channel identifier|3.10|O.1|Value (0 to 62)",
          "A-2/SLP-5|Port identifier|3.11|O.1|",
          "A-2/SLP-7|Frame length|Table 5-1|M|Value (Integer)",
          "A-2/SLP-8|Old trailer|4.1.7|N/A|");

  @TempDir Path folder;

  private static ProformaDraft draft(String text, Map<String, String> answers) throws IOException {
    return RequirementsTables.pasted(text).draft(answers, null);
  }

  private Pics statement(ProformaDraft draft) throws IOException {
    assertThat(draft.open()).allMatch(OpenStatus::isSettled);
    Path file = folder.resolve("link.proforma");
    draft.write("Link", "", file);
    return Statements.blank(file.toString());
  }

  private void assertIsTheList(RequirementsTables tables) throws IOException {
    Pics pics = statement(tables.draft(Map.of(), null));
    assertThat(pics.list().rows())
        .map(
            row ->
                String.join(
                    "|", row.key(), row.title(), row.reference(), row.status(), row.parameter()))
        .isEqualTo(ROWS);
    Statements.answered(pics, "A-1/SLP-1=Y A-1/SLP-2=N A-2/SLP-4=N A-2/SLP-5=N A-2/SLP-7=Y");
    assertThat(Statements.findings(pics)).containsExactly("A-2/SLP-4 group");
    assertThat(
            Statements.findings(Statements.answered(pics, "A-1/SLP-2=Y A-2/SLP-3=N A-2/SLP-5=Y")))
        .containsExactly("A-2/SLP-3 mandatory");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", " "})
  void readsTheListHoweverItsCellsAreParted(String delimiter) throws IOException {
    assertIsTheList(RequirementsTables.pasted(LIST.replace(",", delimiter).replaceAll(" +", " ")));
  }

  @Test
  void readsAlignedAndWrappedText() throws IOException {
    assertIsTheList(
        RequirementsTables.pasted(
            """
                 Table A-1: Service Data Units
        Item    Description     Reference   Status   Support
        SLP-1   Packet SDU      3.2.2         M
        SLP-2   Security        6.1           O      Yes [ ] No [ ]
                option
        Table A-2: Service Parameters
        Item    Description          Reference   Status   Values Allowed   Support
        Packet Service Parameters
        SLP-3   Verification code    3.3.2.9     C1
        SLP-4   Channel identifier   3.10        O.1      0 to 62
        CCSDS 999.0-B-1              Page A-4             May 2027
        Table A-2: Service Parameters (continued)
        Item   Description       Reference   Status   Values Allowed   Support
        SLP-5  Port identifier   3.11        O.1
        SLP-6  [Requirement Deleted]
        SLP-7  Frame length      Table 5-1   M        Integer
        SLP-8  Old trailer       4.1.7       N/A
        C1:  M if SLP-2
             else N/A.
        """));
    assertIsTheList(
        RequirementsTables.pasted(
            LIST.replace(",", " ")
                .replaceAll(" +", " ")
                .replace("Verification code ", "Verification\ncode\n")));
  }

  @Test
  void readsWordAndWorkbooks() throws IOException {
    List<String> lines = LIST.replace(",", "|").lines().toList();
    byte[] word =
        document(
            paragraph("ANNEX A"),
            table("Date of Statement|today"),
            paragraph(lines.get(0)),
            table(
                lines.get(1),
                run("SLP") + "<w:r><w:noBreakHyphen/></w:r>" + run("1") + "|Packet SDU|3.2.2|M|",
                lines.get(3)),
            paragraph(lines.get(4)),
            table(lines.subList(5, 9).toArray(String[]::new)),
            paragraph(""),
            table(lines.subList(9, 13).toArray(String[]::new)),
            paragraph(lines.get(13)));
    assertIsTheList(RequirementsTables.read(Files.write(folder.resolve("a.docx"), word), null));

    Path file = folder.resolve("a.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", null)) {
      Worksheet first = book.newWorksheet("A-1 Service Data Units");
      Worksheet second = book.newWorksheet("Sheet2");
      for (int y = 1; y < lines.size(); y++) {
        String[] cells = lines.get(y).split("\\|", -1);
        for (int x = 0; x < cells.length; x++) {
          (y < 4 ? first : second).value(y, x, cells[x]);
        }
      }
    }
    assertIsTheList(RequirementsTables.read(file, null));
  }

  @Test
  void exportsShowTheConditionAsTheStandardDoesAndComeBackWhole() throws IOException {
    Pics pics = Statements.answered(statement(draft(LIST, Map.of())), "A-1/SLP-2=Y");
    Export.write(pics, folder.resolve("a.html"));
    assertThat(Files.readString(folder.resolve("a.html")))
        .containsSubsequence("C1 \u2192\u00A0M", "N/A", "</table>", "C1: M if SLP-2 else N/A.")
        .doesNotContain("SLP-2:M");
    Export.write(pics, folder.resolve("a.csv"));
    assertThat(Files.readString(folder.resolve("a.csv")))
        .contains("3.3.2.9,C1,M,", "4.1.7,N/A,N/A", "C1: M if SLP-2 else N/A.");
    Pics again = Statements.blank(folder.resolve("link.proforma").toString());
    assertThat(Import.into(again, folder.resolve("a.csv"), null))
        .isEqualTo(new Import(List.of(), List.of()));
    assertThat(Statements.text(again)).isEqualTo(Statements.text(pics));
  }

  private static String status(ProformaDraft draft) {
    return Proformas.FORMAT
        .toText(draft.proforma())
        .replaceAll("(?s).*<condition .*?status=\"(.*?)\".*", "$1")
        .replace("&amp;", "&");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "IF SLP-1 AND NOT SLP-2 THEN M ELSE O#SLP-1&^SLP-2:M; O",
        "Mandatory if slp‑2 is supported, otherwise optional.#SLP-2:M; O",
        "M if SLP-2 is not supported; O otherwise#^SLP-2:M; O",
        "M if SLP-1, SLP-2 or SLP-4#SLP-1|SLP-2|SLP-4:M",
        "N/A if SLP-2 else O.1#SLP-2:N/A; O.1",
        "M if SLP-1 else X if SLP-2 else N/A#SLP-1:M; SLP-2:X",
        "O if not (SLP-1 or SLP-2) and SLP-4#^(SLP-1|SLP-2)&SLP-4:O",
        "SLP-2:M#SLP-2:M"
      })
  void readsAConditionThatOnlyNamesItems(String wording, String status) throws IOException {
    ProformaDraft draft = draft(LIST.replace("M if SLP-2 else N/A.", wording), Map.of());
    assertThat(draft.open()).isEmpty();
    assertThat(status(draft)).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M if security is used else N/A",
        "M if SLP-1 or SLP-2 and SLP-4",
        "M if SLP-1 or SLP-2 is not supported",
        "M if SLP-6",
        "M if SLP-2 exceeds 3",
        "M if SLP-2 else see 4.1",
        "Senders need this."
      })
  void asksRatherThanGuess(String wording) throws IOException {
    ProformaDraft draft = draft(LIST.replace("M if SLP-2 else N/A.", wording), Map.of());
    assertThat(draft.isFinished()).isFalse();
    assertThat(draft.open())
        .singleElement()
        .extracting(OpenStatus::name, OpenStatus::wording)
        .containsExactly("C1", wording);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "slp-2#SLP-2:M; O#''",
        "SLP-1 or SLP-2#SLP-1|SLP-2:M; O#''",
        "^SLP-2#^SLP-2:M; O#''",
        "SLP-1:X#SLP-1:X#''",
        "C#C#''",
        "ask#C1-if:M; O#''",
        "SLP-22#''#no item is called SLP-22",
        "heading#''#no item is called heading"
      })
  void takesTheUsersWordForProse(String answer, String status, String mistake) throws IOException {
    ProformaDraft draft =
        draft(
            LIST.replace("SLP-2 else N/A", "the security option is used, else O"),
            Map.of("C1", answer));
    OpenStatus open = draft.open().get(0);
    assertThat(open.suggestion()).isEqualTo("SLP-2");
    assertThat(open.status()).isEqualTo(status);
    assertThat(open.mistake()).startsWith(mistake);
    if (open.isSettled()) {
      assertThat(
              Statements.item(statement(draft), "A-2/SLP-3").namedCondition().orElseThrow().line())
          .isEqualTo("C1: M if the security option is used, else O. [Read as " + status + "]");
    }
  }

  @Test
  void eachTableMayHaveItsOwnConditionsAndGroups() throws IOException {
    String table =
        "Table B-%1$d\nItem Number,Item,Protocol Feature,Status\n%1$da,One,First,O.1\n%1$db,Two,Second,C1\nC1: M if %1$da else N/A\nO.1: Choose at least one.\n";
    Pics pics = statement(draft(table.formatted(1) + table.formatted(2), Map.of()));
    assertThat(Statements.item(pics, "B-1/1a").title()).isEqualTo("One: First");
    assertThat(Statements.findings(Statements.answered(pics, "B-1/1a=Y B-2/2a=N")))
        .containsExactly("B-1/1b unanswered", "B-2/2a group");
  }

  @Test
  void asksForAStatusThatIsMissingAndNamesWhatItLeaves() throws IOException {
    String text =
        "Item,Description,Reference,Status,Tester\na,First,1,C3,me\nb,Second,2,M (senders),\nc,Third,3,,\n";
    ProformaDraft open = draft(text, Map.of());
    assertThat(open.open()).map(OpenStatus::name).containsExactly("C3", "b", "c");
    assertThat(open.warnings())
        .singleElement()
        .asString()
        .contains("the column \"Tester\" is not read");
    Pics pics = statement(draft(text, Map.of("C3", "b:M", "b", "O", "c", "heading")));
    assertThat(pics.list().items())
        .map(item -> item.status() + item.remark())
        .containsExactly("C3", "OThe standard gives the status as: M (senders)");
    assertThatThrownBy(() -> draft(text + "a,Again,4,M", Map.of()))
        .hasMessageContaining("row 5: a is in this table twice");
    assertThatThrownBy(() -> draft("a,b,M", Map.of())).hasMessageContaining("Item and Status");
  }

  @Test
  void finishesAShippedTableWithoutTouchingItsRows() throws IOException {
    Proforma host =
        Proformas.FORMAT.read(new ByteArrayInputStream(Proformas.shipped("scps-tp")), "scps-tp");
    Item last =
        StatusSettler.all(host, Item.class).stream()
            .filter(item -> item.getId().equals("cf1"))
            .findFirst()
            .orElseThrow();
    ProformaDraft draft =
        RequirementsTables.pasted(
                """
        Item Protocol Feature Reference Status Support
        cf1 Typed again RFC 1122: 4.2.3.5 O
        cf2 Close on R2 RFC 793: 3.4 RFC 1122:
                4.2.3.5
                ^be
                ts:M
                bets:O
        Keep-alive:
                keep Send keep-alives
                RFC 1122: 4.2.3.6 cf1&cf2:O
        """)
            .draft(Map.of(), host);
    assertThat(new Merging(draft, host, (Node) last.eContainer()).known()).containsExactly("cf1");
    assertThat(
            OwnStatements.proformaOf(
                new Pics(Proformas.compile(host, "ours"), PicsFactory.eINSTANCE.createStatement())))
        .isEqualTo("scps-tp");
    List<Row> rows =
        Proformas.compile(host, "ours").rows().stream()
            .filter(row -> row.section().id().equals("C2.6"))
            .toList();
    assertThat(rows.subList(rows.size() - 4, rows.size()))
        .map(row -> row.parent().title() + "|" + row.label() + "|" + row.status())
        .containsExactly(
            "Connection Failures|cf1 Negative advice to network layer on R1 retransmissions|^bets:M; bets:O",
                "Connection Failures|cf2 Close on R2|^bets:M; bets:O",
            "SCPS-TP TCP Procedure|Keep-alive|", "Keep-alive|keep Send keep-alives|cf1&cf2:O");
  }

  @Test
  void aProformaThatIsWrittenByHandMayHaveConditions() throws IOException {
    String text =
        "<proforma version='1' title='t'><section id='S' title='s'><item id='a' feature='f' status='n/a'/><item id='b' feature='g' status='C1'/>%s</section></proforma>";
    Row item =
        Proformas.read(
                text.formatted("<condition id='C1' text='X if a else O'/>").getBytes(UTF_8), "p")
            .item("S/b")
            .orElseThrow();
    assertThat(item.clauses()).map(clause -> clause.status().toString()).containsExactly("X", "O");
    assertThatThrownBy(() -> Proformas.read(text.formatted("").getBytes(UTF_8), "p"))
        .hasMessageContaining("no condition is called C1");
    assertThatThrownBy(
            () ->
                Proformas.read(
                    text.formatted("<condition id='C1' text='M if it rains'/>").getBytes(UTF_8),
                    "p"))
        .hasMessageContaining("write what it comes to");
  }

  @Test
  void aRemarkBesideACaptionOrAConditionIsNoPartOfIt() throws IOException {
    String text =
        LIST.replace("Parameters\nItem", "Parameters,,,checked\nItem")
            .replace("else N/A.", "else N/A.,,,checked");
    assertIsTheList(RequirementsTables.pasted(text));
    assertThat(draft(text, Map.of()).warnings())
        .anyMatch(line -> line.endsWith("left out: \"checked\" (and 1 more)"));
  }

  @Test
  void aDamagedListIsRefusedOrAskedAboutOrMakesASoundProforma() throws IOException {
    Random random = new Random(1);
    List<String> pieces =
        List.of(
            ",",
            "\n",
            " ",
            "  ",
            ":",
            "::",
            "C1",
            "C2: O if ",
            " or ",
            "(",
            "\"",
            "Table ",
            "/",
            "|",
            "\u00A0",
            "-",
            "O.1: ",
            "^",
            "$1",
            "[footnote: ]");
    int sound = 0;
    for (int round = 0; round < 300; round++) {
      StringBuilder text =
          new StringBuilder(LIST.replace(",", List.of(",", " ", "   ").get(round % 3)));
      for (int edit = random.nextInt(5); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(8), pieces.get(random.nextInt(pieces.size())));
      }
      ProformaDraft draft;
      try {
        draft = draft(text.toString(), Map.of("C1", "ask", "C2", "O"));
      } catch (IOException refused) {
        assertThat(refused).hasMessageStartingWith("pasted text");
        continue;
      }
      if (draft.isFinished()) {
        draft.proforma().setTitle("t");
        assertThatCode(() -> Proformas.compile(draft.proforma(), "t"))
            .as(text.toString())
            .doesNotThrowAnyException();
        sound++;
      }
    }
    assertThat(sound).isGreaterThan(100);
  }

  @Test
  void refusesAListThatIsPastItsLimits() {
    IntFunction<String> rows =
        count ->
            IntStream.range(0, count)
                .mapToObj(i -> "i" + i + ",high\n")
                .collect(Collectors.joining("", "Item,Status\n", ""));
    assertThatThrownBy(() -> draft(rows.apply(5001), Map.of()))
        .hasMessageContaining("more than 5,000 items");
    assertThatThrownBy(() -> draft(rows.apply(30_000), Map.of()))
        .hasMessageContaining("more than 30,000 rows");
    assertThatThrownBy(() -> draft(rows.apply(201), Map.of()))
        .hasMessageContaining("more than 200 statuses");
  }
}
