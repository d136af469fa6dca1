package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.downrange.link.Address;
import org.downrange.station.StationStatus.LinkStatus;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Use;
import org.downrange.station.history.PassReport;
import org.downrange.station.history.PassReport.Traffic;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.transport.Channel.Phase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An endpoint's links are metered, gated and reported as CFDP's are. */
class EndpointLinksTest extends Mission {
  private static final String ENDPOINTS =
      """
      <scpsEndpoint name='scps' address='10.0.0.1'>
        <simulatedInterface name='dish'>%1$s<route destination='10.0.0.2' rtt='10ms'/></simulatedInterface>
      </scpsEndpoint>
      <catTpEndpoint name='cattp' %2$s>
        <simulatedCard name='card'>%1$s</simulatedCard><simulatedCard name='spare'/>
      </catTpEndpoint>
      """;

  /** A peer of each protocol. */
  enum Peer {
    SCPS("scps", "dish", "10.0.0.2"),
    CAT_TP("cattp", "card", "card");

    final String endpoint;
    final String link;
    final String host;

    Peer(String endpoint, String link, String host) {
      this.endpoint = endpoint;
      this.link = link;
      this.host = host;
    }

    Pass pass(long from, long to, long rate) {
      return new Pass(host, Pass.Direction.BOTH, at(from), at(to), rate, Duration.ZERO, "");
    }
  }

  private record Tapped(String link, boolean outbound, int octets, Instant time, long nanos) {}

  private final Queue<Tapped> tapped = new ConcurrentLinkedQueue<>();
  private volatile Duration packetTime = Duration.ZERO;

  @Override
  public void packet(
      Wire wire,
      boolean outbound,
      InetSocketAddress local,
      InetSocketAddress remote,
      ByteBuffer payload) {
    tapped.add(
        new Tapped(wire.link(), outbound, payload.remaining(), clock.instant(), System.nanoTime()));
    if (outbound && !wire.link().equals("spare")) {
      clock.advance(packetTime);
    }
  }

  private List<Tapped> tapped(Peer peer, boolean outbound) {
    return tapped.stream()
        .filter(each -> each.link.equals(peer.link) && each.outbound == outbound)
        .toList();
  }

  private long octets(Peer peer, boolean outbound) {
    return tapped(peer, outbound).stream().mapToLong(Tapped::octets).sum();
  }

  private void begin(String emulation, String cardTimers) throws IOException {
    startWith("", "", "", ENDPOINTS.formatted(emulation, cardTimers));
  }

  private long send(Peer peer, int port, int size) throws IOException {
    return station
        .connections()
        .open(peer.endpoint, peer.host, port, null, new Use.SendFile(file("a", size)));
  }

  private Optional<ConnectionStatus> ended(long number) {
    return station.connections().connections().stream()
        .filter(each -> each.number() == number && each.phase().hasEnded())
        .findFirst();
  }

  private Phase awaitEnd(long number) throws Exception {
    await(() -> ended(number).isPresent());
    return ended(number).orElseThrow().phase();
  }

  private LinkStatus link(String name) {
    return station.status().allLinks().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theStatusListsEveryLinkUnderANameOfItsOwn() throws Exception {
    startWith("", "", "", ENDPOINTS.formatted("", "").replace("'dish'", "'radio'"));
    StationStatus status = station.status();
    assertThat(status.links()).extracting(LinkStatus::name).containsExactly("radio");
    assertThat(status.allLinks())
        .extracting(LinkStatus::name)
        .containsExactly("radio", "radio (scps)", "card", "spare");
    assertThat(status.passPeers())
        .extracting(PassPeer::name)
        .containsExactly("Craft", "SCPS-TP 10.0.0.2", "CAT_TP card", "CAT_TP spare");
  }

  @ParameterizedTest
  @EnumSource(Peer.class)
  void aLinkHasRatesCountsAGraphAndATimeLastHeard(Peer peer) throws Exception {
    begin("", "");
    assertThat(link(peer.link).sinceHeard()).isNull();
    assertThat(awaitEnd(send(peer, 9, 50_000))).isEqualTo(Phase.CLOSED);
    await(
        () ->
            link(peer.link).traffic().octetsSent() == octets(peer, true)
                && link(peer.link).traffic().octetsReceived() == octets(peer, false));
    LinkStatus link = link(peer.link);
    assertThat(link.traffic().octetsSent()).isGreaterThan(50_000);
    assertThat(link.sendRate()).isGreaterThan(link.receiveRate());
    assertThat(link.receiveRate()).isPositive();
    assertThat(link.sinceHeard()).isNotNull();
    assertThat(station.status().reception().sinceHeardByKey()).containsOnlyKeys(peer.host);
    assertThat(link("spare").traffic().packetsSent()).isZero();
    assertThat(link("spare").sinceHeard()).isNull();
    await(
        () ->
            station.outlook().throughput(peer.link).stream()
                .anyMatch(each -> each.sent() > 0 && each.received() > 0));
    assertThat(station.outlook().throughput("spare"))
        .isNotEmpty()
        .allMatch(each -> each.sent() == 0);
  }

  /** Each packet takes a second of the clock, so the first pass ends in the middle of the file. */
  @ParameterizedTest
  @EnumSource(Peer.class)
  void passesGateAPeerAndTheirReportsCountItsTraffic(Peer peer) throws Exception {
    begin("", "");
    Pass first = peer.pass(100, 130, 0);
    Pass second = peer.pass(300, 100_000, 0);
    station.passes().add(List.of(first, second));
    packetTime = Duration.ofSeconds(1);
    long number = send(peer, 9, 100_000);
    long other =
        station.connections().open("cattp", "spare", 9, null, new Use.SendFile(file("b", 1000)));
    assertThat(awaitEnd(other)).isEqualTo(Phase.CLOSED);
    assertThat(tapped(peer, true)).isEmpty();

    clock.set(at(100));
    await(
        () ->
            !station.status().contact(peer.host).transmit().open()
                && !clock.instant().isBefore(at(130)));
    assertThat(tapped(peer, true)).hasSize(30);
    long inFirst = octets(peer, true);
    clock.set(at(300));
    assertThat(awaitEnd(number)).isEqualTo(Phase.CLOSED);

    // The reports are made from the journal.
    begin("", "");
    assertThat(station.outlook().report(first).total(Traffic::sent)).isEqualTo(inFirst);
    PassReport report = station.outlook().report(second);
    assertThat(report.total(Traffic::sent))
        .isBetween(100_000 - inFirst, octets(peer, true) - inFirst);
    assertThat(report.total(Traffic::received)).isBetween(1L, octets(peer, false));
    assertThat(report.html()).contains(peer.host, "Traffic, with headers").doesNotContain("Files");
    assertThat(station.outlook().report(pass(100, 100_000, 0)).traffic()).isEmpty();
  }

  @Test
  void aCardsConnectionOutlastsAGapThatIsLongerThanItsInactivityLimit() throws Exception {
    begin("", "inactivityLimit='1s'");
    station.passes().add(List.of(Peer.CAT_TP.pass(-1, 100, 0)));
    long number = station.connections().open("cattp", "card", 9, null, new Use.Show());
    await(
        () ->
            station.connections().connections().stream()
                .anyMatch(each -> each.phase() == Phase.OPEN));
    clock.set(at(100));
    // The spare card is in contact, so each of its connections takes the limit to end.
    for (int i = 0; i < 2; i++) {
      long other = station.connections().open("cattp", "spare", 9, null, new Use.Show());
      awaitEnd(other);
      assertThat(ended(other).orElseThrow().reason()).contains("inactive");
    }
    assertThat(ended(number)).isEmpty();
    station.passes().add(List.of(Peer.CAT_TP.pass(100, 200, 0)));
    awaitEnd(number);
    assertThat(ended(number).orElseThrow().reason()).contains("inactive");
  }

  @ParameterizedTest
  @EnumSource(Peer.class)
  void aPassesRateHoldsPacketsBack(Peer peer) throws Exception {
    begin("", "");
    Pass pass = peer.pass(-1, 100, 400_000);
    station.passes().add(List.of(pass));
    long before = System.nanoTime();
    assertThat(awaitEnd(send(peer, 9, 50_000))).isEqualTo(Phase.CLOSED);
    List<Tapped> sent = tapped(peer, true);
    // A second's worth, less what may be caught up. A slow machine only makes it longer.
    assertThat(Duration.ofNanos(sent.get(sent.size() - 1).nanos - before))
        .isGreaterThan(Duration.ofMillis(900));
    assertThat(station.outlook().report(pass).rate()).isEqualTo(400_000);
  }

  @ParameterizedTest
  @EnumSource(Peer.class)
  void aReportTellsOfRetransmissionsAndFailedConnections(Peer peer) throws Exception {
    begin("<emulation><outbound rate='8Mbit' loss='10%'/></emulation>", "");
    Pass pass = peer.pass(-1, 100, 0);
    station.passes().add(List.of(pass));
    assertThat(awaitEnd(send(peer, 9, peer == Peer.SCPS ? 150_000 : 30_000)))
        .isEqualTo(Phase.CLOSED);
    assertThat(awaitEnd(send(peer, 8, 10))).isEqualTo(Phase.FAILED);
    PassReport report = station.outlook().report(pass);
    assertThat(report.rate()).isEqualTo(8_000_000);
    assertThat(report.total(Traffic::resent)).isBetween(1L, report.total(Traffic::sent) / 2);
    assertThat(report.faults())
        .singleElement()
        .matches(fault -> fault.text().contains(" failed: "));
    assertThat(station.outlook().report(pass(-1, 100, 0)).faults()).isEmpty();
  }

  @Test
  void aStrangersPacketIsCountedAndExplained() throws Exception {
    try (DatagramChannel named =
            DatagramChannel.open().bind(new InetSocketAddress("127.0.0.1", 0));
        DatagramChannel stranger =
            DatagramChannel.open().bind(new InetSocketAddress("127.0.0.2", 0))) {
      startWith(
          "",
          "",
          "",
          "<catTpEndpoint name='cattp'><catTpPeer name='card' address='127.0.0.1:"
              + named.socket().getLocalPort()
              + "'/></catTpEndpoint>");
      stranger.send(ByteBuffer.allocate(20), Address.parse(link("cattp").address()).resolve());
      await(() -> link("cattp").ignored() == 1);
      assertThat(station.status().reception().linkDrops().get("cattp"))
          .singleElement()
          .asString()
          .contains("the MIB does not name", "127.0.0.2");
      assertThat(station.status().reception().sinceHeardByKey()).isEmpty();
    }
  }
}
