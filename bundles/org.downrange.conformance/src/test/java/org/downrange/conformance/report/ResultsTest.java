package org.downrange.conformance.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.downrange.capture.frame.CaptureFile;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Step;
import org.downrange.conformance.Suite;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;
import org.downrange.model.pics.Support;
import org.downrange.pics.Answering;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.pics.proforma.Proformas;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ResultsTest {
  /** What a peer might put in a file name or a message. */
  private static final String HOSTILE = "<script>alert(1)</script>\"&]]>\0\033[2J\ud800\uffff";

  private static final Instant START = Instant.parse("2027-01-31T14:30:00Z");

  @TempDir Path folder;
  private final List<Packet> packets = new ArrayList<>();
  private final List<Result> results = new ArrayList<>();

  /** A test of so many packets, which cites the last. */
  private void test(String id, Verdict verdict, int count, List<String> absent, String... items) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Packet packet =
          new Packet(
              packets.size() + 1,
              Duration.ofMillis(packets.size()),
              i % 2 == 0,
              Octets.ofText(id + i),
              "PDU " + HOSTILE);
      packets.add(packet);
      steps.add(
          new Step(
              packet.time(),
              packet.outbound() ? Step.Kind.SENT : Step.Kind.RECEIVED,
              packet.number(),
              packet.summary()));
    }
    results.add(
        new Result(
            TestCase.of(id, "4.1", "About " + id, items),
            verdict,
            "an ACK",
            HOSTILE,
            List.of(packets.size()),
            absent,
            verdict == Verdict.PASS ? Map.of("maxseg", "512") : Map.of(),
            steps,
            Duration.ofMillis(count)));
  }

  private RunRecord record(Instant start) {
    InetAddress host = InetAddress.getLoopbackAddress();
    Route route =
        new Route(
            "link",
            "cfdp",
            true,
            true,
            new InetSocketAddress(host, 1),
            new InetSocketAddress(host, 2));
    return new RunRecord(
        new Plan(
            "cfdp", HOSTILE, route, results.stream().map(Result::test).toList(), List.of(HOSTILE)),
        start,
        Duration.ofSeconds(1),
        results,
        packets,
        List.of(HOSTILE),
        false);
  }

  private RunRecord mixed() {
    test("good", Verdict.PASS, 2, List.of(), "dst2", "D3.4/dst2-crc", "maxseg");
    test("bad", Verdict.FAIL, 200, List.of(), "dst2-crc");
    test("unclear", Verdict.INCONCLUSIVE, 2, List.of(), "dst2-inact");
    test("lacking", Verdict.SKIPPED, 2, List.of("pxrsp"), "pxrsp", "pxresult");
    return record(START);
  }

  private Pics claims(Map<String, Support> answers) throws IOException {
    Pics pics = StatementFile.blank("cfdp", folder.resolve("claims.pics"));
    answers.forEach(
        (key, answer) -> new Answering(pics).answer(pics.list().item(key).orElseThrow(), answer));
    return pics;
  }

  private ResultFiles written(RunRecord run, Pics claims) throws IOException {
    ResultFiles files = ResultFiles.named(folder, "out");
    files.check(List.of());
    files.write(RunResults.of(run, claims));
    return files;
  }

  private static List<String> payloads(Path capture) throws IOException {
    List<String> all = new ArrayList<>();
    try (FrameSource frames = CaptureFile.open(capture)) {
      for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
        all.add(frame.direction() + " " + Octets.copyOf(frame.data().position(28)).text());
      }
    }
    return all;
  }

  private static Element xml(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }

  @Test
  void aFailureThatIsInDoubtKeepsAPassFromAnsweringY() throws IOException {
    test("good", Verdict.PASS, 2, List.of(), "dst2-crc", "dst2-inact");
    test("doubted", Verdict.INCONCLUSIVE, 2, List.of(), "dst2-crc");
    results.add(
        new Result(
            TestCase.of("untold", "4.1", "About it", "dst2-inact"),
            Verdict.INCONCLUSIVE,
            "",
            "Nothing tells.",
            List.of(),
            List.of(),
            Map.of(),
            List.of(),
            Duration.ZERO));
    assertThat(
            StatementFile.read(written(record(START), null).statement()).statement().getAnswers())
        .extracting(each -> each.getSupport(), each -> each.getNote().split("[.:]", -1)[0])
        .containsExactly(
            tuple(Support.UNANSWERED, "Test doubted was inconclusive (packet 4)"),
            tuple(Support.YES, "Test good passed (packet 2)"));
  }

  @Test
  void aPassIsYAFailureOrAnAbsenceIsNAndTheRestStaysOpen() throws IOException {
    Pics pics = StatementFile.read(written(mixed(), null).statement());
    assertThat(pics.statement().getAnswers())
        .extracting(
            each -> each.getItem(),
            each -> each.getSupport(),
            each -> each.getNote().split("[.:]", -1)[0])
        .containsExactly(
            tuple("D2/dst2", Support.YES, "Test good passed (packet 2)"),
            tuple("D3.4/dst2-crc", Support.NO, "Test bad failed (packet 202)"),
            tuple(
                "D3.4/dst2-inact",
                Support.UNANSWERED,
                "Test unclear was inconclusive (packet 204)"),
            tuple("D4/pxrsp", Support.NO, "Test lacking found it absent (packet 206)"),
            tuple("D5.2/maxseg", Support.YES, "Test good passed (packet 2)"));
    assertThat(pics.value(pics.list().item("D5.2/maxseg").orElseThrow())).isEqualTo("512");
    assertThat(pics.statement().getResponses())
        .anyMatch(each -> each.getText().contains("numbered as in out.pcapng"))
        .anyMatch(each -> each.getText().equals("31/01/2027"));
  }

  @Test
  void theCaptureHasEachPacketUnderItsNumber() throws IOException {
    List<String> frames = payloads(written(mixed(), null).capture());
    assertThat(frames).hasSize(206).startsWith("OUTBOUND good0", "INBOUND good1");
    assertThat(frames.get(202 - 1)).isEqualTo("INBOUND bad199");
  }

  @Test
  void onlyWhatThePacketsBelieIsAContradiction() throws IOException {
    Pics claims =
        claims(
            Map.of(
                "D2/dst2",
                Support.NO,
                "D3.4/dst2-inact",
                Support.YES,
                "D4/pxrsp",
                Support.YES,
                "D5.2/maxseg",
                Support.YES,
                "D4/dirrsp",
                Support.YES));
    assertThat(RunResults.of(mixed(), claims).contradictions())
        .extracting(Contradiction::headline)
        .containsExactly(
            "D2/dst2 is claimed N, and the run shows Y",
            "D4/pxrsp is claimed Y, and the run shows N");
    assertThatThrownBy(() -> RunResults.requireClaimsOf("scps-tp", claims, Path.of("a.pics")))
        .hasMessageStartingWith("a.pics is a statement of CFDP, not of");
  }

  @Test
  void anAbsentOptionIsNoFailureUnlessItWasClaimed() throws IOException {
    test("good", Verdict.PASS, 2, List.of(), "dst2");
    test("lacking", Verdict.SKIPPED, 2, List.of("pxrsp"), "pxrsp");
    assertThat(RunResults.of(record(START), null).isSuccess()).isTrue();
    assertThat(RunResults.of(record(START), claims(Map.of("D4/pxrsp", Support.YES))).isSuccess())
        .isFalse();
  }

  @Test
  void aRunThatCouldTellNothingIsNotGreen() throws Exception {
    test("unclear", Verdict.INCONCLUSIVE, 1, List.of(), "dst2");
    assertThat(RunResults.of(record(START), null).isSuccess()).isFalse();
    assertThat(xml(written(record(START), null).junit()).getElementsByTagName("error").getLength())
        .isOne();
  }

  @Test
  void theJunitFileCountsWhatItHoldsWhateverThePeerSaid() throws Exception {
    Element suite = xml(written(mixed(), claims(Map.of("D4/pxrsp", Support.YES))).junit());
    assertThat(Stream.of("tests", "failures", "skipped", "errors").map(suite::getAttribute))
        .containsExactly("5", "2", "2", "0");
    assertThat(
            Stream.of("testcase", "failure", "skipped", "script")
                .map(tag -> suite.getElementsByTagName(tag).getLength()))
        .containsExactly(5, 2, 2, 0);
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
        .contains(
            "Expected: an ACK",
            "Seen: <script>alert(1)</script>\"&]]>\\u0000",
            "received packet 202");
  }

  @Test
  void theReportDrawsEachFailureAndKeepsThePeersTextAsText() throws Exception {
    String page = Files.readString(written(mixed(), null).report());
    assertThat(page)
        .doesNotContain("<script", "\0", "\033")
        .containsOnlyOnce("<svg")
        .contains(
            "<td>an ACK</td>\n<td>&lt;script&gt;",
            "176 steps are left out",
            "▶ 202",
            "62 61 64 31 39 39");
    Element ladder =
        xml(
            Files.writeString(
                folder.resolve("ladder.svg"),
                page.substring(page.indexOf("<svg"), page.indexOf("</svg>") + 6)));
    assertThat(ladder.getElementsByTagName("g").getLength()).isEqualTo(12 + 1 + 12);
  }

  @Test
  void aTestThatIsRunAgainCitesItsNewPackets() throws IOException {
    RunRecord first = mixed();
    packets.clear();
    results.clear();
    test("bad", Verdict.PASS, 3, List.of(), "dst2-crc");
    ResultFiles files = written(Reruns.join(first, record(START.plusSeconds(60))), null);
    Pics pics = StatementFile.read(files.statement());
    assertThat(pics.note(pics.list().item("D3.4/dst2-crc").orElseThrow()))
        .isEqualTo("Test good passed (packet 2).\nTest bad passed (packet 209).");
    assertThat(payloads(files.capture()).get(209 - 1)).isEqualTo("OUTBOUND bad2");
    assertThat(files.report())
        .content()
        .contains("bad was run again; its verdict before that was &quot;fail&quot;");
  }

  @Test
  void anEarlierStatementAndCaptureAreKeptAndAnInputIsNeverReplaced() throws IOException {
    Path mine = Files.writeString(folder.resolve("out.pics"), "my work");
    Files.writeString(folder.resolve("out.pcapng"), "my packets");
    assertThatThrownBy(() -> ResultFiles.named(folder, "out").check(List.of(mine)))
        .hasMessageContaining("is named twice");
    assertThatThrownBy(() -> ResultFiles.named(folder.resolve("absent"), "out").check(List.of()))
        .hasMessageContaining("there is no folder");
    written(mixed(), null);
    assertThat(folder.resolve("out.1.pics")).hasContent("my work");
    assertThat(folder.resolve("out.1.pcapng")).hasContent("my packets");
  }

  @Test
  void everyItemThatASuiteNamesIsInItsProforma() throws IOException {
    assertThat(Suite.all()).isNotEmpty();
    for (Suite suite : Suite.all()) {
      List<String> names =
          Proformas.load(suite.name(), folder).items().stream()
              .flatMap(row -> Stream.of(row.id(), row.key()))
              .toList();
      assertThat(
              suite.tests().stream()
                  .flatMap(test -> Stream.concat(test.items().stream(), test.needs().stream()))
                  .toList())
          .isSubsetOf(names);
    }
  }
}
