package org.downrange.cli.conform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.downrange.capture.frame.Route;
import org.downrange.cli.job.Report;
import org.downrange.conformance.Operator;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.TestRun;
import org.downrange.conformance.Verdict;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ConformOptionsTest {
  private static final TestCase TEST =
      TestCase.of("proxy", "6.2.4", "A proxy put is answered", "pxrsp");

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final Report report =
      new Report(new PrintWriter(out), new PrintWriter(new StringWriter()), true);
  private int runs;

  private boolean run(Verdict verdict, List<String> absent, String... arguments) throws Exception {
    InetSocketAddress place = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
    Plan plan =
        new Plan(
            "cfdp",
            "Craft",
            new Route("l", "cfdp", false, true, place, place),
            List.of(TEST),
            List.of("It asks."));
    return CommandLine.populateCommand(new ConformOptions(), arguments)
        .run(
            new TestRun() {
              @Override
              public Plan plan() {
                return plan;
              }

              @Override
              public RunRecord run(RunListener listener) {
                runs++;
                Result result =
                    new Result(
                        TEST,
                        verdict,
                        "an answer",
                        "none",
                        List.of(1),
                        absent,
                        Map.of(),
                        List.of(),
                        Duration.ZERO);
                listener.finished(result);
                return new RunRecord(
                    plan,
                    Instant.EPOCH,
                    Duration.ZERO,
                    List.of(result),
                    List.of(new Packet(1, Duration.ZERO, true, Octets.ofHex("20"), "Metadata")),
                    List.of(),
                    false);
              }

              @Override
              public void cancel() {}
            },
            report);
  }

  private List<String> events() {
    return out.toString()
        .lines()
        .map(line -> JsonParser.parseString(line).getAsJsonObject().get("event").getAsString())
        .toList();
  }

  private String claims(String proforma, String answers) throws IOException {
    return Files.writeString(
            folder.resolve("theirs.pics"),
            "<statement version='1' proforma='" + proforma + "'>" + answers + "</statement>")
        .toString();
  }

  @Test
  void thePlanComesFirstAndAFailureStillWritesItsResults() throws Exception {
    assertThat(
            run(
                Verdict.FAIL,
                List.of(),
                "--pics",
                folder + "/a.pics",
                "--junit",
                folder + "/b.xml"))
        .isFalse();
    assertThat(events()).containsExactly("plan", "verdict", "result");
    assertThat(out.toString())
        .contains(
            "{\"event\":\"verdict\",\"test\":\"proxy\",\"clause\":\"6.2.4\",\"verdict\":\"fail\"");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.pics", "a.pcapng", "b.xml");
  }

  @Test
  void aClaimThatIsAbsentFailsTheRun() throws Exception {
    assertThat(run(Verdict.SKIPPED, List.of("pxrsp"))).isTrue();
    assertThat(
            run(
                Verdict.SKIPPED,
                List.of("pxrsp"),
                "--claims",
                claims("cfdp", "<answer item='D4/pxrsp' support='Y'/>")))
        .isFalse();
    assertThat(events()).endsWith("verdict", "contradiction", "result");
  }

  @Test
  void nothingIsSentForAPlanOrWhereTheResultsWouldBeLost() throws Exception {
    assertThat(run(Verdict.FAIL, List.of(), "--plan")).isTrue();
    assertThatThrownBy(() -> run(Verdict.PASS, List.of(), "--report", folder + "/absent/a.html"))
        .hasMessageContaining("there is no folder");
    assertThatThrownBy(() -> run(Verdict.PASS, List.of(), "--claims", claims("cat-tp", "")))
        .hasMessageContaining("not of CFDP");
    String theirs = claims("cfdp", "");
    assertThatThrownBy(() -> run(Verdict.PASS, List.of(), "--claims", theirs, "--pics", theirs))
        .hasMessageContaining("is named twice");
    assertThat(runs).isZero();
  }

  @ParameterizedTest
  @CsvSource({"'',true", "s,false"})
  void theOperatorAnswersWithALine(String typed, boolean done) {
    Operator operator =
        new TerminalOperator(
            report, new ByteArrayInputStream((typed + "\n").getBytes(StandardCharsets.UTF_8)));
    assertThat(operator.ask("Send a.bin").join()).isEqualTo(done);
    assertThat(events()).containsExactly("ask");
  }
}
