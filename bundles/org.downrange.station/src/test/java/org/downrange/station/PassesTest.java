package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.downrange.station.Transfer.State;
import org.downrange.station.connection.Use;
import org.downrange.station.history.PassReport;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.EmulatedLink;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;
import org.downrange.station.transport.Channel;
import org.junit.jupiter.api.Test;

class PassesTest extends Mission {
  private final List<Instant> sent = new CopyOnWriteArrayList<>();
  private volatile Duration packetTime = Duration.ZERO;

  @Override
  public void packet(
      Wire wire,
      boolean outbound,
      InetSocketAddress local,
      InetSocketAddress remote,
      ByteBuffer payload) {
    if (outbound) {
      sent.add(clock.instant());
      clock.advance(packetTime);
    }
  }

  private boolean isOutOfContact() throws IOException {
    station.transfersNow();
    return !station.status().contact("99").transmit().open();
  }

  /** Each PDU takes a second of the clock, so the first two passes end in the middle of files. */
  @Test
  void aQueueCrossesThreePassesAndARestartWithNoFaultAndNothingSentOutsideAWindow()
      throws Exception {
    String peer = "oneWayLightTime='2s' ackTimer='300ms' nakTimer='300ms'";
    List<Pass> passes = List.of(pass(100, 500, 0), pass(6000, 6400, 0), pass(12_000, 20_000, 0));
    packetTime = Duration.ofSeconds(1);
    start(peer, "");
    station.passes().add(passes);
    for (int i = 0; i < 60; i++) {
      file("batch/" + i + ".bin", 20_000 + i);
    }
    Map<Path, String> files = RemoteNames.of(List.of(folder.resolve("batch")), "");
    station.queue().add(CRAFT, files, SendOptions.DEFAULT, SendQueue.When.IN_TURN);
    assertThat(count(State.QUEUED)).isEqualTo(60);

    clock.set(at(98));
    await(() -> !sent.isEmpty() && isOutOfContact());
    assertThat(count(State.FROZEN)).isPositive();
    start(peer, "");
    assertThat(count(State.FROZEN)).isPositive();
    assertThat(count(State.QUEUED)).isPositive();
    clock.set(at(5998));
    await(() -> sent.size() > 400 && isOutOfContact());
    // How many are confirmed by now depends on the disk, since this clock follows the packets.
    assertThat(count(State.QUEUED)).isBetween(1L, 59L);
    await(() -> files.values().stream().anyMatch(name -> Files.exists(onCraft(name))));
    clock.set(at(11_998));
    await(() -> count(State.COMPLETE) == 60);

    assertThat(faults).isEmpty();
    files.forEach((file, name) -> assertThat(onCraft(name)).hasSameBinaryContentAs(file));
    List<Long> perPass =
        passes.stream()
            .map(
                pass ->
                    sent.stream()
                        .filter(
                            time ->
                                !time.isBefore(pass.start().minusSeconds(2))
                                    && time.isBefore(pass.end().minusSeconds(2)))
                        .count())
            .toList();
    assertThat(perPass).startsWith(400L, 400L);
    assertThat(800 + perPass.get(2)).isEqualTo(sent.size());
    PassReport first = station.outlook().report(passes.get(0));
    assertThat(first.total(PassReport.Traffic::sent)).isBetween(400_000L, 400 * 1412L);
    assertThat(first.files()).hasSizeGreaterThan(first.completed().size());
    assertThat(
            first.completed().size()
                + station.outlook().report(passes.get(1)).completed().size()
                + station.outlook().report(passes.get(2)).completed().size())
        .isGreaterThan(50);
  }

  @Test
  void aLinkThatIsPutUpOrDownOverridesThePassesEvenAfterARestart() throws Exception {
    start("", "");
    station.passes().add(List.of(pass(-10, 10, 0)));
    forceLink(false);
    long number = queue("a", 1000);
    start("", "");
    assertThat(transfer(number).reason()).isEqualTo("The link is down, by hand");
    clock.set(at(1000));
    forceLink(null);
    assertThat(transfer(number).reason()).isEqualTo("No uplink pass is left");
    assertThat(sent).isEmpty();
    // As a command does it, from outside.
    new PassBook(workspace.root()).force(station.status().passPeers().get(0), true);
    await(() -> transfer(number).state() == State.COMPLETE);
  }

  @Test
  void theSpacecraftKeepsToThePassesToo() throws Exception {
    start("", "");
    station.passes().add(List.of(pass(100, 200, 0)));
    String name = station.sampleDownlink(CRAFT, 5000);
    station.settle(Duration.ofSeconds(1));
    assertThat(station.transfersNow()).isEmpty();
    clock.set(at(100));
    await(() -> count(State.COMPLETE) == 1);
    assertThat(station.files().path(name)).exists();
  }

  @Test
  void aPassOpensAndClosesAnScpsRoute() throws Exception {
    startWith(
        "",
        "",
        "",
        "<scpsEndpoint name='s' address='10.0.0.1'><simulatedInterface name='i'><route destination='10.0.0.2' rtt='10ms'/></simulatedInterface></scpsEndpoint>");
    station
        .passes()
        .add(
            List.of(
                new Pass("10.0.0.2", Pass.Direction.BOTH, at(100), at(200), 0, Duration.ZERO, ""),
                new Pass(
                    "10.0.0.2", Pass.Direction.BOTH, at(300), at(100_000), 0, Duration.ZERO, "")));
    packetTime = Duration.ofSeconds(1);
    station.connections().open("s", "10.0.0.2", 9, null, new Use.SendFile(file("a", 400_000)));
    station.settle(Duration.ofSeconds(1));
    assertThat(sent).isEmpty();
    clock.set(at(100));
    await(() -> !clock.instant().isBefore(at(200)));
    station.settle(Duration.ofSeconds(1));
    assertThat(sent).hasSize(100);
    clock.set(at(300));
    await(
        () ->
            station.connections().connections().stream().anyMatch(each -> each.phase().hasEnded()));
    assertThat(station.connections().connections().get(0).phase()).isEqualTo(Channel.Phase.CLOSED);
    assertThat(sent).noneMatch(time -> !time.isBefore(at(200)) && time.isBefore(at(300)));
  }

  @Test
  void aReportTellsOfFaultsAndKeepsNamesAsText() throws Exception {
    start("", "");
    Pass pass = new Pass("99", Pass.Direction.BOTH, at(0), at(10), 8_000_000, null, "<b>first</b>");
    station.passes().add(List.of(pass));
    station.send(CRAFT, file("<script>&.bin", 100_000), "good", SendOptions.DEFAULT);
    station.send(CRAFT, file("bad", 10), "../outside", SendOptions.DEFAULT);
    await(() -> count(State.COMPLETE) == 1 && count(State.FAILED) == 1);
    clock.set(at(20));
    start("", "");
    PassReport report = station.outlook().report(pass);
    assertThat(report.faults())
        .singleElement()
        .matches(fault -> fault.text().contains("Filestore rejection"));
    assertThat(report.uplinkUse().orElseThrow()).isBetween(0.0100, 0.0103);
    assertThat(report.html())
        .contains(
            "&lt;script&gt;&amp;.bin",
            "&lt;b&gt;first",
            "1.0% of 8.0 Mbit/s",
            ">12:00:10</text>",
            ">Time (UTC)</text>",
            ">2.0 Mbit/s</text>")
        .containsPattern(
            "Files complete</th>\\s*<td>1, of 97.7 KiB \\(100,000 octets\\)</td>\\s*<td>0</td>")
        .doesNotContain("<script>", "<b>");
  }

  @Test
  void aRuleDropsTheNextEofAndConditionsChangeUnderWay() throws Exception {
    start("ackTimer='100ms'", "");
    EmulatedLink link = station.emulatedLinks(station::edit).get(0);
    link.drop(PacketKind.rule("eof:2"));
    link.change(new Conditions(null, "1ms", null));
    assertThat(link.words())
        .isEqualTo("radio: no rate limit, delay 1ms, loss 0%; drops the next EOF (2 times)");
    long number = queue("a", 10);
    await(() -> transfer(number).state() == State.COMPLETE);
    assertThat(link.rules()).isEmpty();
    assertThat(transfer(number).elapsed()).isGreaterThanOrEqualTo(Duration.ofMillis(200));

    link.setOutage(true);
    long second = queue("b", 10);
    await(() -> transfer(second).reason().startsWith("No answer"));
    link.setOutage(false);
    await(() -> transfer(second).state() == State.COMPLETE);

    link.change(new Conditions(null, "2s", null));
    assertThat(station.outlook().timerAdvice())
        .singleElement()
        .matches(advice -> advice.problem().contains("ACK timer 100 ms"));
    link.change(LinkPreset.MARS);
    assertThat(station.outlook().timerAdvice()).isEmpty();
    assertThat(station.status().peers().get(0).ackTimer()).isEqualTo(Duration.ofSeconds(1501));
  }
}
