package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.RouteSettings;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.LinkSignal;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecoveryTest {
  private static final Consumer<RouteSettings.Draft> FAST =
      Pair.RATE.andThen(route -> route.sendSpeed = 100_000_000_000L);
  private final Script s = new Script(FAST);

  /** The queue of figure 3-7. */
  private List<TcpOption> reportOfTheStandardsExample(TcpOption capability) throws Exception {
    s.established(capability);
    for (int block : new int[] {3, 4, 5, 6, 8, 9, 12}) {
      s.data(1000 * block, 1000);
    }
    return s.pass(100).get(0).segment().options();
  }

  private void sendTwenty(TcpOption... peer) throws Exception {
    s.established(peer).send(20_000);
    assertThat(s.pass(500)).hasSize(20);
  }

  @Test
  void theLongSnackIsThatOfFigure38() throws Exception {
    assertThat(reportOfTheStandardsExample(Script.LONG_SNACK))
        .containsExactly(new TcpOption.Snack(0, 3, Octets.ofHex("f640")));
  }

  @Test
  void shortSnacksAreRepeatedOnlyAfterARoundTrip() throws Exception {
    assertThat(reportOfTheStandardsExample(Script.SNACK))
        .containsExactly(Script.snack(0, 3), Script.snack(7, 1), Script.snack(10, 2));
    s.data(7000, 1000);
    assertThat(s.pass(450)).allMatch(seen -> seen.segment().options().isEmpty());
    assertThat(s.pass(100).get(0).segment().options())
        .containsExactly(Script.snack(0, 3), Script.snack(10, 2));
    assertThat(s.pass(1_000_000)).as("a silent peer is left alone").hasSizeLessThan(10);
  }

  @Test
  void anUnalignedHoleIsRoundedOutwards() throws Exception {
    s.established(Script.SNACK).data(500, 1200);
    s.data(2700, 100);
    assertThat(s.pass(100).get(0).segment().options())
        .containsExactly(Script.snack(0, 1), Script.snack(1, 2));
  }

  @Test
  void aSnackBringsTheHolesInOrderAndOnlyOnceARoundTrip() throws Exception {
    sendTwenty(Script.LONG_SNACK);
    TcpOption snack = new TcpOption.Snack(0, 3, Octets.ofHex("f640"));
    s.ack(1000, snack);
    assertThat(s.pass(100))
        .extracting(s::sequence)
        .containsExactly(1000, 2000, 3000, 8000, 11_000, 12_000);
    assertThat(s.sending().holes()).isEqualTo(6);
    s.ack(1000, snack);
    assertThat(s.pass(400)).isEmpty();
    s.ack(1000, Script.snack(7, 1));
    assertThat(s.out()).extracting(s::sequence).containsExactly(8000);
    assertThat(s.counter("tcpRetransSegs")).isEqualTo(7);
  }

  @Test
  void aSnackThatWasNotAgreedIsIgnored() throws Exception {
    sendTwenty();
    s.ack(0, Script.snack(0, 3));
    assertThat(s.out()).isEmpty();
  }

  @Test
  void theReferenceImplementationCountsInTheSendersOwnMss() throws Exception {
    Script mitre = new Script(FAST.andThen(route -> route.referenceImplementation = true));
    mitre.protocol = PseudoHeader.REFERENCE_IMPLEMENTATION;
    mitre.established(Script.SNACK).send(20_000);
    assertThat(mitre.pass(500)).extracting(Seen::protocol).containsOnly(106);
    mitre.ack(0, Script.snack(2, 1));
    // Both start in the third unit of 1460, so it would report either in these words.
    assertThat(mitre.out()).extracting(mitre::sequence).containsExactly(3000, 4000);
  }

  @Test
  void sackBlocksComeNewestFirst() throws Exception {
    s.established(new TcpOption.SackPermitted());
    for (int block : new int[] {1, 5, 3, 6}) {
      s.out();
      s.data(1000 * block, 1000);
    }
    assertThat(s.only().options(TcpOption.Sack.class).get(0).blocks())
        .containsExactly(
            new Range(s.theirs(5000), s.theirs(7000)),
            new Range(s.theirs(3000), s.theirs(4000)),
            new Range(s.theirs(1000), s.theirs(2000)));
  }

  @Test
  void sackFindsLossesAndLostRetransmissionsWithoutATimeout() throws Exception {
    sendTwenty(new TcpOption.SackPermitted());
    s.ack(0, new TcpOption.Sack(List.of(s.block(6000, 20_000), s.block(1000, 5000))));
    assertThat(s.pass(50)).as("it may be reordering").isEmpty();
    assertThat(s.pass(515)).extracting(s::sequence).containsExactly(0, 5000);
    s.ack(0, new TcpOption.Sack(List.of(s.block(1000, 20_000))));
    assertThat(s.pass(100)).extracting(s::sequence).containsExactly(0);
    assertThat(s.sending().timeouts()).isZero();
  }

  @Test
  void whatWasSackedAndThenDroppedIsSentAgain() throws Exception {
    sendTwenty(new TcpOption.SackPermitted());
    s.ack(18_000, new TcpOption.Sack(List.of(s.block(19_000, 20_000))));
    s.ack(19_000);
    assertThat(s.pass(2000)).extracting(s::sequence).contains(19_000);
  }

  @Test
  void aLostTailIsProbedBeforeTheTimeout() throws Exception {
    sendTwenty(Script.SNACK);
    s.ack(15_000);
    assertThat(s.pass(700)).extracting(s::sequence).containsExactly(19_000);
    assertThat(s.sending().timeouts()).isZero();
  }

  @Test
  void threeDuplicatesAndThenPartialAcknowledgementsRetransmit() throws Exception {
    sendTwenty();
    s.ack(0);
    s.ack(0);
    assertThat(s.out()).isEmpty();
    s.ack(0);
    assertThat(s.pass(500)).extracting(s::sequence).containsExactly(0);
    s.ack(7000);
    assertThat(s.out()).extracting(s::sequence).containsExactly(7000);
  }

  @Test
  void jacobsonEstimatesAndKarnDiscards() throws Exception {
    Script vj = new Script().established();
    assertThat(vj.connection.status().rto()).isEqualTo(Duration.ofMillis(1500));
    vj.send(10);
    vj.pass(900);
    vj.ack(10);
    assertThat(vj.connection.status().rtt()).isEqualTo(Duration.ofMillis(550));
    assertThat(vj.connection.status().rto()).isEqualTo(Duration.ofMillis(1700));
    vj.send(10);
    assertThat(Script.gaps(vj.pass(6000))).containsExactly(1700L, 3400L);
    vj.ack(20);
    assertThat(vj.connection.status().rtt()).isEqualTo(Duration.ofMillis(550));
    assertThat(vj.connection.status().rto()).isEqualTo(Duration.ofMillis(6800));
    vj.connection.abort();
    assertThat(vj.endpoint.routes().get(0).rtt()).isEqualTo(Duration.ofMillis(550));
  }

  @Test
  void timestampsTimeARetransmission() throws Exception {
    Script vj = new Script().established(Script.STAMPS);
    vj.send(10);
    long stamp = vj.pass(1500).get(1).options(TcpOption.Timestamps.class).get(0).value();
    vj.pass(901);
    vj.ack(10, new TcpOption.Timestamps(101, stamp));
    assertThat(vj.connection.status().rtt()).isEqualTo(Duration.ofMillis(550));
  }

  @Test
  void rateControlDoesNotBackOff() throws Exception {
    s.established().send(10);
    assertThat(Script.gaps(s.pass(10_000))).hasSize(6).containsOnly(1500L);
  }

  @Test
  void mfxRepeatsOnlyWhatNeedsAcknowledgingAndCountsOnce() throws Exception {
    s.established(
        options -> {
          options.mfx = 3;
          options.r2 = 2;
          options.r2Time = Duration.ZERO;
        });
    assertThat(s.counter("tcpOutSegs")).as("three SYNs and an ACK").isEqualTo(4);
    s.send(10);
    s.connection.close();
    assertThat(s.spans(s.pass(10))).containsExactly("0+10", "0+10", "0+10", "10+0", "10+0", "10+0");
    assertThat(s.spans(s.pass(1500))).startsWith("0+10", "0+10", "0+10");
    assertThat(s.connection.ending()).isNull();
    s.pass(1500);
    assertThat(s.connection.ending().reason()).contains("2 transmissions");
    assertThatThrownBy(
            () ->
                s.endpoint.connect(
                    Pair.SERVER,
                    options -> {
                      options.mfx = 2;
                      options.control = CongestionControl.VEGAS;
                    }))
        .hasMessageContaining("6.2.2.14");
  }

  @Test
  void anOutageSuspendsAllButProbesUntilOneIsAnswered() throws Exception {
    Script vj =
        new Script()
            .established(
                options -> {
                  options.r2 = 2;
                  options.r2Time = Duration.ZERO;
                });
    vj.endpoint.signal(0, LinkSignal.OUTAGE);
    assertThat(vj.pass(3000)).isEmpty();
    vj.endpoint.signal(0, LinkSignal.RESTORED);
    vj.send(2000);
    vj.out();
    vj.endpoint.signal(0, LinkSignal.OUTAGE);
    vj.ack(0);
    vj.send(1000);
    List<Seen> probes = vj.pass(600_000);
    assertThat(vj.spans(probes)).containsOnly("0+1");
    assertThat(Script.gaps(probes)).containsOnly(3000L);
    assertThat(vj.connection.status().outage()).isTrue();
    vj.ack(1);
    assertThat(vj.spans(vj.out())).containsExactly("1+999", "1000+1000", "2000+1000");
    assertThat(vj.sending().congestionWindow()).isGreaterThanOrEqualTo(4000);
    assertThat(vj.endpoint.routes().get(0).available()).isTrue();
  }

  @Test
  void anOutageIsNotTakenForARoundTrip() throws Exception {
    Script vj = new Script().established();
    vj.send(2000);
    vj.out();
    vj.endpoint.signal(0, LinkSignal.OUTAGE);
    vj.pass(600_000);
    vj.ack(2000);
    assertThat(vj.connection.status().rtt()).isEqualTo(Duration.ofMillis(500));
  }

  @ParameterizedTest
  @EnumSource(CongestionControl.class)
  void aTransferOutlastsAnOutage(CongestionControl control) throws Exception {
    Pair pair = new Pair(1, Pair.RATE.andThen(route -> route.control = control));
    Flow flow = new Flow(3_000_000);
    pair.open(options -> {}, connection -> connection.onChange(() -> flow.drain(connection)));
    flow.feed(pair.client);
    pair.runFor(2);
    pair.lossy(1).a.signal(0, LinkSignal.OUTAGE);
    pair.runFor(3600);
    pair.lossy(0).runUntil(() -> flow.ended, 25);
    assertThat(pair.client.status().rtt()).isLessThan(Duration.ofSeconds(1));
  }
}
