package org.downrange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PicsCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  /** Runs {@code pics}; each word with a dot in it is a file in the folder. */
  private int pics(String line) {
    out.getBuffer().setLength(0);
    List<String> words =
        Stream.of(("pics " + line).split(" "))
            .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
            .toList();
    return Downrange.execute(words, new PrintWriter(out), new PrintWriter(err));
  }

  private List<String> events(String kind, String key) {
    return out.toString()
        .lines()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .filter(event -> event.get("event").getAsString().equals(kind))
        .map(event -> event.get(key).getAsString())
        .toList();
  }

  private void table(String rows) throws IOException {
    Files.writeString(folder.resolve("t.csv"), "Section,Item,Support\n" + rows);
  }

  @Test
  void importSucceedsAndCheckJudges() throws IOException {
    table("C1.6,tcp,N\nC1.6,udp,N");
    assertThat(pics("import --proforma scps-tp t.csv a.pics")).isZero();
    assertThat(pics("check a.pics --json")).isZero();
    assertThat(events("result", "ok")).containsExactly("true");

    table("C1.6,tcp,Y\nC2.3,nocc,N\nC2.3,mfx,Y");
    assertThat(pics("import --proforma scps-tp t.csv b.pics")).isZero();
    assertThat(pics("check b.pics --json")).isEqualTo(1);
    assertThat(out.toString())
        .contains("{\"event\":\"finding\",\"item\":\"C2.3/mfx\",\"kind\":\"excluded\"");

    assertThat(pics("compare a.pics b.pics --json")).isEqualTo(1);
    assertThat(events("difference", "item")).contains("C1.6/tcp");
    assertThat(events("obstacle", "message"))
        .containsExactly("One implements neither TCP nor UDP.");
  }

  @Test
  void anUnclearRowStopsTheImportUnlessItIsSkipped() throws IOException {
    table("C1.6,tcp,Y\n,dt,Y");
    assertThat(pics("import --proforma scps-tp t.csv a.pics")).isEqualTo(2);
    assertThat(err.toString()).contains("row 3: dt could be").hasLineCount(2);
    assertThat(folder.resolve("a.pics")).doesNotExist();
    assertThat(pics("import --proforma scps-tp --skip-unclear t.csv a.pics")).isZero();
    assertThat(folder.resolve("a.pics")).content().contains("C1.6/tcp").doesNotContain("/dt");
  }

  @Test
  void aStatementIsNotReplacedUnasked() {
    assertThat(pics("new --proforma cfdp a.pics")).isZero();
    assertThat(pics("new --proforma cat-tp a.pics")).isEqualTo(2);
    assertThat(folder.resolve("a.pics")).content().contains("cfdp");
    assertThat(pics("new --proforma cat-tp --force a.pics")).isZero();
    assertThat(folder.resolve("a.pics")).content().contains("cat-tp");
  }

  @Test
  void aUserExtendsAProforma() throws IOException {
    assertThat(pics("proforma scps-tp own.proforma")).isZero();
    Path own = folder.resolve("own.proforma");
    String row = "<item id='cf2' status='cf1:M' feature='Added'/>";
    Files.writeString(
        own, Files.readString(own).replace("<item id=\"cf1\"", row + "<item id=\"cf1\""));
    table("C1.6,tcp,Y\nC2.6,cf1,Y");
    assertThat(pics("import --proforma own.proforma t.csv a.pics")).isZero();
    pics("check a.pics --json");
    assertThat(events("finding", "item")).contains("C2.6/cf2");

    Files.writeString(own, Files.readString(own).replace("cf1:M", "cf9:M"));
    assertThat(pics("check own.proforma --json")).isEqualTo(2);
    assertThat(events("problem", "message"))
        .singleElement()
        .asString()
        .contains("no item is called cf9");
  }

  @Test
  void makesAProformaOnceItsProseIsSettledAndMovesAStatementToAnother() throws IOException {
    String rows =
        "Item,Description,Status\nsec,Security,O\nkey,Keys,C1\n%sC1: M if security is used, else N/A";
    Files.writeString(folder.resolve("list.csv"), rows.formatted(""));
    assertThat(pics("proforma --from list.csv a.proforma --json")).isEqualTo(2);
    assertThat(events("question", "name")).containsExactly("C1");
    assertThat(pics("proforma --from list.csv a.proforma --condition C1=sex")).isEqualTo(2);
    assertThat(pics("proforma --from list.csv a.proforma --condition C2=sec")).isEqualTo(2);
    assertThat(err.toString())
        .contains("--condition C1=ITEM", "no item is called sex", "those to settle are C1");
    assertThat(folder.resolve("a.proforma")).doesNotExist();

    assertThat(pics("proforma --from list.csv a.proforma --condition C1=sec")).isZero();
    table("T1,sec,Y\nT1,key,N");
    assertThat(pics("import --proforma a.proforma t.csv a.pics")).isZero();
    Files.writeString(folder.resolve("list.csv"), rows.formatted("new,Added,M\n"));
    assertThat(pics("proforma --from list.csv b.proforma --condition C1=sec")).isZero();
    assertThat(pics("use --proforma b.proforma a.pics")).isZero();
    assertThat(pics("check a.pics --json")).isEqualTo(1);
    assertThat(events("finding", "kind")).containsExactly("mandatory", "unanswered");
  }
}
