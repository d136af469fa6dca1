package org.downrange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.LinkConsole;
import org.downrange.link.Address;
import org.downrange.link.emulation.UdpRelay;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.Relay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class PassCommandsTest {
  @TempDir Path folder;
  private String out;

  private int run(String line, Object... more) {
    StringWriter text = new StringWriter();
    List<String> arguments = new ArrayList<>(List.of(line.split(" ")));
    Stream.concat(Arrays.stream(more), Stream.of("--workspace", folder.resolve("w")))
        .forEach(each -> arguments.add(each.toString()));
    int status = Downrange.execute(arguments, new PrintWriter(text), new PrintWriter(text));
    out = text.toString();
    return status;
  }

  private String ok(String line, Object... more) {
    assertThat(run(line, more)).as(() -> out).isZero();
    return out;
  }

  @Test
  void aGetIsQueuedWithADeadlineAndAFolderIsMirrored() throws IOException {
    Path craft = Files.createDirectories(folder.resolve("w/simulated-spacecraft/data"));
    Files.writeString(craft.resolve("a.txt"), "mirrored");
    Files.writeString(craft.resolveSibling("b.txt"), "asked for");
    ok("pass add --peer 99 --start +1h --end +10min");
    assertThat(ok("queue get --from 99 b.txt --size 9 --deadline +10min"))
        .contains("Transfer 1: It misses its deadline");
    assertThat(run("forecast --json")).isEqualTo(1);
    assertThat(out).contains("\"verdict\":\"late\"");
    ok("queue set 1 --deadline none --fixed-order");
    ok("forecast");
    assertThat(run("queue get --from 99 x/b y/b")).isEqualTo(2);
    assertThat(run("queue get --from 99 b --as ../b")).isEqualTo(2);
    assertThat(run("mirror add --from 7 data")).isEqualTo(2);
    assertThat(run("mirror add --from 99 data --as ..")).isEqualTo(2);
    ok("mirror add --from 99 /data --as down --delete");
    ok("pass link up --peer 99");
    ok("queue run");
    assertThat(ok("mirror run")).contains("Up to date");
    assertThat(folder.resolve("w/files/b.txt")).hasContent("asked for");
    assertThat(folder.resolve("w/files/down/a.txt")).hasContent("mirrored");
    assertThat(craft).isEmptyDirectory();
    ok("mirror remove --from 99 data/");
    assertThat(ok("mirror list")).contains("0 mirrored folders");
  }

  @Test
  void aFolderIsQueuedForecastSentInAPassAndReportedOn() throws IOException {
    Path plans = Files.createDirectory(folder.resolve("plans"));
    for (String name : List.of("a", "b", "c")) {
      Files.write(plans.resolve(name), new byte[5000]);
    }
    ok("pass add --peer 99 --start 2020-001T00:00 --end +10min");
    assertThat(ok("queue add --to 99", plans)).contains("Queued 3 files, as transfers 1-3.");
    ok("queue move 3 --top");
    ok("queue hold 2");
    assertThat(
            ok("queue list")
                .lines()
                .map(line -> line.strip().replaceAll("\\s+", " "))
                .limit(3)
                .map(line -> line.substring(0, 6)))
        .containsExactly("3 Queu", "1 Queu", "2 Held");
    assertThat(run("forecast")).isEqualTo(1);
    assertThat(out).contains("2 files will not fit");
    assertThat(run("queue run")).isEqualTo(1);
    assertThat(out)
        .contains("no pass with Demo spacecraft (simulated) is left; 2 transfers unfinished");

    ok(
        "pass import",
        Files.writeString(
            folder.resolve("p.csv"), "Peer;AOS;Duration\n99;" + Instant.now() + ";1h"));
    assertThat(ok("forecast --json")).contains("\"fit\":2");
    ok("queue run --drop eof");
    assertThat(folder.resolve("w/simulated-spacecraft/plans").toFile().list())
        .containsExactlyInAnyOrder("a", "c");
    assertThat(ok("pass report 2", folder.resolve("r.html")))
        .contains("2 files complete, 0 faults");
    ok("history --show complete --csv", folder.resolve("h.csv"));
    assertThat(Files.readAllLines(folder.resolve("h.csv"))).hasSize(3);
    assertThat(ok("audit"))
        .containsSubsequence(
            "Add passes",
            "Queue",
            "Move: transfer 3 to the top",
            "Hold: transfer 2",
            "drop the next EOF");
    assertThat(run("queue hold 1-3")).isEqualTo(2);
    assertThat(out).contains("cannot hold transfer 1: it is complete");
  }

  @Test
  void timersThatAPassMakesTooShortAreOfferedAndApplied() throws IOException {
    assertThat(ok("pass add --peer 99 --start +1h --end +10min --light-time 5min"))
        .contains("takes 10 min, longer than its timers wait");
    assertThat(run("pass timers")).isEqualTo(1);
    ok("pass timers --apply");
    assertThat(Files.readString(folder.resolve("w/station.mib")))
        .contains("oneWayLightTime=\"5min\"");
    ok("pass timers");
    assertThat(ok("pass link down --peer 99")).contains("Link down, by hand");
    ok("pass link auto --peer 99");
    assertThat(ok("pass remove 1")).contains("always in contact");
  }

  @Test
  void simulateGivesVirtualSecondsAndRefusesWrongOptions() {
    // 1 MB and its headers take 8.09 s at 1 Mbit/s.
    assertThat(ok("simulate cfdp --size 1MB --rate 1Mbit --rtt 100s --json"))
        .startsWith("{\"event\":\"result\",\"ok\":true,\"bytes\":1000000,\"seconds\":108.0");
    assertThat(run("simulate cattp --size 1kB --loss 100%")).isEqualTo(1);
    assertThat(run("simulate scps --rtt 5")).isEqualTo(2);
    assertThat(out).startsWith("downrange: --rtt: ");
  }

  @Test
  void typedLinesSteerARelay() throws IOException {
    StringWriter text = new StringWriter();
    try (Relay relay =
        new Relay(
            UdpRelay.Addresses.of(Address.parse("0"), Address.parse("9"), null, null),
            LinkPreset.LEO.conditions().emulation(1),
            (action, details) -> {},
            defect -> {})) {
      new LinkConsole(
              List.of(relay), new Report(new PrintWriter(text), new PrintWriter(text), false))
          .read(
              new ByteArrayInputStream(
                  "preset moon\nloss 5\nloss 5%\nrate none\noutage on\ndrop nak 2\n"
                      .getBytes(StandardCharsets.UTF_8)));
    }
    assertThat(text.toString())
        .contains("downrange: \"5\" is not a share")
        .endsWith(
            "no rate limit, delay 1.28s, loss 5%; outage; drops the next NAK (2 times)"
                + System.lineSeparator());
  }
}
