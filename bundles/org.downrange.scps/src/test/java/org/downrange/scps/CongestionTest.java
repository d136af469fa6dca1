package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.CWR;
import static org.downrange.scps.segment.Control.ECE;
import static org.downrange.scps.segment.Control.SYN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.mib.LossSource;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.TransportAddress;
import org.junit.jupiter.api.Test;

class CongestionTest {
  private static final TcpOption CORRUPTION = new TcpOption.CorruptionExperienced();
  private Script s = new Script();

  /** Leaves 4000 to 12000 in flight, in a window of 8000. */
  private void openWindow(Consumer<ConnectionOptions.Draft> options, int synBits) throws Exception {
    s.connect(options);
    s.pass(500);
    s.syn(ACK | synBits);
    s.send(60_000);
    assertThat(s.pass(500)).hasSize(4);
    s.ack(4000);
    assertThat(s.pass(500)).hasSize(8);
  }

  private void threeDuplicates() {
    s.ack(4000);
    s.ack(4000);
    s.ack(4000);
  }

  @Test
  void aLossHalvesTheWindowWhichThenGrowsBySegments() throws Exception {
    openWindow(options -> {}, 0);
    threeDuplicates();
    assertThat(s.pass(500)).extracting(s::sequence).containsExactly(4000);
    assertThat(s.sending().congestionWindow()).isEqualTo(4000);
    s.ack(12_000);
    s.pass(500);
    long window = s.sending().congestionWindow();
    s.ack(12_000 + window);
    assertThat(s.sending().congestionWindow()).isEqualTo(window + 1000).isLessThanOrEqualTo(6000);
  }

  @Test
  void aTimeoutStartsSlowlyAgain() throws Exception {
    openWindow(options -> {}, 0);
    assertThat(s.pass(1000)).extracting(s::sequence).containsExactly(4000);
    s.ack(5000);
    assertThat(s.out()).extracting(s::sequence).containsExactly(5000, 6000);
  }

  @Test
  void vegasCutsByAQuarter() throws Exception {
    s.established(options -> options.control = CongestionControl.VEGAS).send(60_000);
    s.pass(500);
    s.ack(4000);
    s.pass(500);
    long window = s.sending().congestionWindow();
    threeDuplicates();
    assertThat(s.sending().congestionWindow()).isEqualTo(window * 3 / 4);
  }

  /** A sender with no end of data, before a queue that never overflows. */
  private static Pair vegasOver2Mbit() throws Exception {
    Pair pair = new Pair(1, route -> route.control = CongestionControl.VEGAS);
    pair.forward.bitsPerSecond = 2_000_000;
    pair.forward.queueOctets = 10_000_000;
    Flow flow = new Flow(Long.MAX_VALUE);
    pair.open(options -> {}, connection -> connection.onChange(() -> flow.drain(connection)));
    pair.client.onChange(() -> flow.feed(pair.client));
    return pair;
  }

  private static long windowAfter(Pair pair, double seconds) {
    pair.runFor(seconds);
    assertThat(pair.client.status().sending().retransmittedSegments()).isZero();
    return pair.client.status().sending().congestionWindow();
  }

  @Test
  void vegasDoublesEveryOtherRoundTripUntilAQueueForms() throws Exception {
    Pair pair = vegasOver2Mbit();
    long early = windowAfter(pair, 1.6);
    assertThat(windowAfter(pair, 4 * 0.53))
        .as("four round trips on")
        .isBetween(3 * early, 5 * early);
    assertThat(windowAfter(pair, 10))
        .as("within one doubling of the 130,000 that the path holds")
        .isBetween(130_000L, 260_000L);
  }

  @Test
  void vegasFollowsTheLinksRateWithoutALoss() throws Exception {
    Pair pair = vegasOver2Mbit();
    windowAfter(pair, 40);
    pair.forward.bitsPerSecond = 1_000_000;
    assertThat(windowAfter(pair, 50)).as("the path holds 65,000").isBetween(65_000L, 80_000L);
    pair.forward.bitsPerSecond = 1_500_000;
    assertThat(windowAfter(pair, 30)).as("the path holds 97,500").isBetween(97_500L, 112_500L);
  }

  @Test
  void vegasFillsTheLinkAndNotTheQueue() throws Exception {
    for (CongestionControl control :
        List.of(CongestionControl.VEGAS, CongestionControl.VAN_JACOBSON)) {
      Pair pair = new Pair(1, route -> route.control = control);
      pair.forward.bitsPerSecond = 2_000_000;
      pair.forward.queueOctets = 150_000;
      assertThat(pair.transfer(20_000_000, options -> {})).as(control.name()).isGreaterThan(1.65);
      assertThat(pair.forward.overflows == 0)
          .as(control.name())
          .isEqualTo(control == CongestionControl.VEGAS);
    }
  }

  @Test
  void theCorruptionOptionUndoesACutAndPreventsTheNext() throws Exception {
    openWindow(options -> {}, 0);
    threeDuplicates();
    s.pass(100);
    s.ack(4000, CORRUPTION);
    assertThat(s.sending().congestionWindow()).isEqualTo(11_000);
    assertThat(s.pass(450)).noneMatch(seen -> seen.segment().options().contains(CORRUPTION));
    s.ack(12_000, CORRUPTION);
    long window = s.sending().congestionWindow();
    s.ack(12_000);
    s.ack(12_000);
    s.ack(12_000);
    assertThat(s.pass(500)).extracting(s::sequence).contains(12_000);
    assertThat(s.sending().congestionWindow()).isGreaterThanOrEqualTo(window);
  }

  @Test
  void aCutIsCommittedAfterOneTimeout() throws Exception {
    openWindow(options -> {}, 0);
    threeDuplicates();
    s.pass(500);
    s.ack(12_000);
    s.pass(900);
    s.ack(12_000, CORRUPTION);
    assertThat(s.sending().congestionWindow()).isLessThan(8000);
  }

  @Test
  void corruptionIsToldOnceARoundTripForTwo() throws Exception {
    s.established().endpoint.signal(0, LinkSignal.CORRUPTION);
    List<Seen> told = new ArrayList<>(s.out());
    s.endpoint.signal(0, LinkSignal.CORRUPTION);
    assertThat(s.endpoint.routes().get(0).corrupted()).isTrue();
    told.addAll(s.pass(10_000));
    assertThat(told).allMatch(seen -> seen.segment().options().contains(CORRUPTION));
    assertThat(Script.gaps(told)).containsExactly(500L);
    assertThat(s.endpoint.routes().get(0).corrupted()).isFalse();
  }

  @Test
  void whereLossMeansCorruptionOnlyASignalCuts() throws Exception {
    s =
        new Script(
            route -> {
              route.lossSource = LossSource.CORRUPTION;
              route.sendSpeed = 100_000_000;
            });
    openWindow(options -> {}, 0);
    List<Seen> again = s.pass(6000).stream().filter(seen -> s.sequence(seen) == 4000).toList();
    assertThat(Set.copyOf(Script.gaps(again))).as("no back-off").hasSize(1);
    assertThat(s.sending().congestionWindow()).isEqualTo(8000);
    s.icmp(4, 0, again.get(0));
    assertThat(s.sending().congestionWindow()).isEqualTo(1000);
    assertThat(s.endpoint.routes().get(0).congested()).isTrue();
  }

  @Test
  void anEcnEchoCutsOnceAWindowEvenOnACorruptedPath() throws Exception {
    openWindow(Script.offering(Capability.ECN), ECE);
    s.ack(4000, CORRUPTION);
    s.in(ACK | ECE, 0, 4000, 0);
    s.in(ACK | ECE, 0, 12_000, 0);
    assertThat(s.sending().congestionWindow()).isBetween(4000L, 5000L);
    List<Seen> next = s.out();
    assertThat(next)
        .allMatch(seen -> (seen.service() & 3) == 2)
        .extracting(seen -> seen.has(CWR))
        .startsWith(true, false);
    assertThat(s.pass(2000).get(0).service()).as("a retransmission").isZero();
  }

  @Test
  void aMarkIsEchoedUntilTheWindowIsReduced() throws Exception {
    s.endpoint.listen(Script.PORT, Script.offering(Capability.ECN));
    s.syn(ECE | CWR);
    assertThat(s.only().segment().control()).isEqualTo(new Control(SYN | ACK | ECE));
    s.service = 3;
    s.data(0, 10);
    assertThat(s.only().has(ECE)).isTrue();
    s.service = 2;
    s.data(10, 10);
    assertThat(s.pass(100).get(0).has(ECE)).isTrue();
    s.in(ACK | CWR, 20, 0, 10);
    assertThat(s.pass(100).get(0).has(ECE)).isFalse();
  }

  @Test
  void rateControlHeedsEcn() throws Exception {
    s = new Script(Pair.RATE);
    assertThat(s.connect(Script.offering(Capability.ECN)).has(ECE | CWR)).isTrue();
    s.syn(ACK | ECE);
    s.send(20_000);
    s.pass(100);
    assertThat(s.sending().congestionWindow()).isZero();
    s.in(ACK | ECE, 0, 0, 0);
    assertThat(s.sending().congestionWindow()).isEqualTo(10_000);
  }

  @Test
  void theRouteSpeedCountsOverheadAndMakesUpLittleIdleTime() throws Exception {
    s =
        new Script(
            Pair.RATE.andThen(
                route -> {
                  route.sendSpeed = 1_000_000;
                  route.packetOverhead = 210;
                }));
    s.established().pass(5000);
    s.send(50_000);
    assertThat(Script.gaps(s.pass(400)))
        .hasSize(40)
        .startsWith(0L)
        .filteredOn(gap -> gap > 0)
        .containsOnly(10L)
        .hasSize(39);
  }

  @Test
  void theHighestPrecedenceGoesFirstAndEqualsShare() throws Exception {
    Pair pair = new Pair(1, Pair.RATE);
    pair.b.listen(Pair.SERVER.port());
    List<Connection> connections = new ArrayList<>();
    for (int precedence : new int[] {0, 9, 9}) {
      connections.add(pair.a.connect(Pair.SERVER, options -> options.precedence = precedence));
    }
    pair.runFor(1);
    for (Connection connection : connections) {
      connection.send(ByteBuffer.allocate(2_000_000));
    }
    pair.runFor(2);
    assertThat(connections.get(0).status().sending().sent()).isZero();
    assertThat(connections.get(1).status().sending().sent()).isBetween(1_200_000L, 1_220_000L);
    assertThat(connections.get(2).status().sending().rate()).isBetween(4_750_000L, 4_900_000L);
    pair.runFor(4);
    assertThat(connections.get(0).status().sending().acknowledged()).isGreaterThan(1_990_000);
  }

  @Test
  void aBusyRouteStillAcknowledgesLowPrecedence() throws Exception {
    Pair pair = new Pair(1, Pair.RATE);
    pair.a.listen(9);
    pair.b
        .connect(new TransportAddress(Pair.A, 9), options -> options.precedence = 15)
        .send(ByteBuffer.allocate(16 << 20));
    pair.runFor(1);
    assertThat(pair.transfer(5_000_000, options -> {})).isGreaterThan(7);
  }
}
