package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.FIN;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.service.Delivery;
import org.downrange.scps.service.LostBlock;
import org.downrange.scps.service.SendFlag;
import org.downrange.scps.service.State;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BestEffortTest {
  private final Script s = new Script(Pair.RATE);

  private static Consumer<ConnectionOptions.Draft> bets(int r2) {
    return options -> {
      options.capabilities =
          Set.of(
              Capability.BETS,
              Capability.LONG_SNACK,
              Capability.TIMESTAMPS,
              Capability.WINDOW_SCALE);
      options.r2 = r2;
      options.be2 = Duration.ofSeconds(2);
    };
  }

  @Test
  void theSenderGivesUpAtR2AndSaysWhatWasLostOnce() throws Exception {
    s.established(bets(2), Script.BETS).send(2000);
    assertThat(s.pass(60_000)).extracting(s::sequence).containsExactly(0, 1000, 0, 1000);
    assertThat(s.connection.state()).isEqualTo(State.ESTABLISHED);
    assertThat(s.counter("bestEffortSendInv")).isEqualTo(2);
    assertThat(s.connection.takeUnacknowledged()).containsExactly(new Range(0, 2000));
    assertThat(s.connection.takeUnacknowledged()).isEmpty();
    assertThat(s.sending().lostOctets()).isEqualTo(2000);
  }

  @Test
  void anR2OfOneNeedsNoAcknowledgements() throws Exception {
    s.window = 2000;
    s.established(bets(1), Script.BETS).send(10_000);
    assertThat(s.pass(60_000)).hasSize(10);
    assertThat(s.sending().queued()).isZero();
    assertThat(s.counter("bestEffortSendInv")).isZero();
  }

  @Test
  void aFullWindowPushesOldDataOut() throws Exception {
    s.established(bets(5), Script.BETS).window = 3000;
    s.ack(0);
    s.send(5000);
    assertThat(s.pass(100)).hasSize(5);
    assertThat(s.sending().lost()).containsExactly(new Range(0, 2000));
  }

  @Test
  void anR2OfZeroOrAnUnwillingPeerKeepsItReliable() throws Exception {
    for (Script script :
        List.of(
            s.established(bets(0), Script.BETS),
            new Script(Pair.RATE).established(bets(2), Script.SNACK))) {
      script.send(10);
      assertThat(script.pass(60_000)).hasSizeGreaterThan(10);
      assertThat(script.sending().lostOctets()).isZero();
    }
  }

  @Test
  void be2RunsForEachHoleOnceTheUserHasReadUpToIt() throws Exception {
    s.established(bets(3), Script.BETS).data(0, 100);
    s.data(300, 100);
    s.in(ACK | FIN, 900, 0, 0);
    s.pass(10_000);
    assertThat(s.receive()).isEqualTo(new Delivery.Data(100, false, false));
    assertThat(s.pass(1999)).isEmpty();
    assertThat(s.pass(1)).extracting(s::acknowledgement).containsExactly(400);
    assertThat(s.receive()).isEqualTo(new Delivery.Hole(100, 200));
    assertThat(s.receive()).isEqualTo(new Delivery.Data(100, false, false));
    assertThat(s.pass(2000)).extracting(s::acknowledgement).containsExactly(901);
    assertThat(s.receive()).isEqualTo(new Delivery.Hole(400, 500));
    assertThat(s.receive()).isEqualTo(new Delivery.End());
    assertThat(s.counter("bestEffortReceiveInv")).isEqualTo(2);
  }

  @Test
  void aFilledHoleCancelsBe2() throws Exception {
    s.established(bets(3), Script.BETS).data(100, 100);
    s.data(300, 100);
    s.pass(1500);
    s.data(0, 100);
    s.receive();
    s.pass(1999);
    assertThat(s.receive()).isEqualTo(new Delivery.Nothing());
  }

  @Test
  void be1SkipsWhenTheQueueIsLarge() throws Exception {
    s.established(
            bets(3)
                .andThen(
                    options -> {
                      options.receiveBuffer = 10_000;
                      options.be1 = 20;
                    }),
            Script.BETS)
        .data(1000, 1000);
    assertThat(s.receive()).isEqualTo(new Delivery.Nothing());
    s.data(2000, 1000);
    assertThat(s.receive()).isEqualTo(new Delivery.Hole(0, 1000));
    assertThat(s.connection.status().receiving().lost()).containsExactly(new Range(0, 1000));
  }

  @Test
  void theReceiverFollowsASenderThatRanPastItsWindow() throws Exception {
    s.established(bets(3).andThen(options -> options.receiveBuffer = 10_000), Script.BETS)
        .data(500_000, 1000);
    Flow flow = new Flow(501_000);
    flow.drain(s.connection);
    assertThat(flow.holes).containsExactly(new Range(0, 500_000));
    assertThat(flow.read).isEqualTo(501_000);
  }

  @Property(tries = 60, seed = "714")
  void theStreamEndsWithEveryOctetDeliveredOrReported(
      @ForAll long seed,
      @ForAll CongestionControl control,
      @ForAll boolean small,
      @ForAll boolean sack)
      throws Exception {
    Pair pair = new Pair(seed, Pair.RATE).lossy(0.15);
    Flow flow = transfer(pair, 1 + Math.floorMod(seed, 3), control, small, sack);
    assertThat(pair.server.status().receiving().lostOctets())
        .isEqualTo(flow.holes.stream().mapToLong(Range::length).sum());
    RangeSet holes = new RangeSet();
    flow.holes.forEach(hole -> holes.add(hole.start(), hole.end()));
    assertThat(pair.client.takeUnacknowledged())
        .flatMap(range -> holes.gaps(range.start(), range.end()))
        .as("what arrived and is reported lost, which only a probe's octet may be")
        .allMatch(arrived -> arrived.length() == 1);
  }

  /** Where the receiver skips before the sender hears of the hole, its ACK passes for delivery. */
  @Property(tries = 30, seed = "714")
  void anR2OfOneReportsExactlyTheHolesThatItHearsOf(
      @ForAll long seed, @ForAll CongestionControl control, @ForAll boolean sack) throws Exception {
    Pair pair = new Pair(seed, Pair.RATE);
    pair.forward.loss = 0.15;
    Flow flow = transfer(pair, 1, control, false, sack);
    assertThat(pair.client.takeUnacknowledged()).isEqualTo(flow.holes);
  }

  private static Flow transfer(
      Pair pair, int r2, CongestionControl control, boolean small, boolean sack) throws Exception {
    Flow flow = new Flow(150_000);
    pair.open(
        bets(r2)
            .andThen(
                options -> {
                  options.control = control;
                  options.receiveBuffer = small ? 20_000 : 1 << 20;
                  options.capabilities =
                      sack ? Set.of(Capability.BETS, Capability.SACK) : options.capabilities;
                }),
        connection -> connection.onChange(() -> flow.drain(connection)));
    flow.feed(pair.client);
    pair.runUntil(() -> flow.ended && pair.client.state() == State.FIN_WAIT_2, 3000);
    assertThat(flow.read).isEqualTo(flow.length);
    return flow;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void aSmallWindowOnALongCleanLinkLosesNothing(int r2) throws Exception {
    Pair pair = new Pair(1, Pair.RATE);
    pair.transfer(400_000, bets(r2).andThen(options -> options.receiveBuffer = 32_768));
    assertThat(pair.server.status().receiving().lostOctets()).isZero();
    assertThat(pair.client.status().sending().lostOctets()).isZero();
    assertThat(pair.client.takeUnacknowledged()).isEmpty();
  }

  @Test
  void aLateAcknowledgementTakesBackAllButWhatWasReportedMissing() throws Exception {
    s.established(bets(1), Script.scps(true, true, false, 0));
    for (int i = 0; i < 4; i++) {
      s.send(500, SendFlag.END_OF_RECORD);
      s.send(500, SendFlag.END_OF_RECORD);
    }
    s.pass(600);
    s.ack(500);
    assertThat(s.connection.unacknowledgedBlocks())
        .containsExactly(new LostBlock(new Range(500, 4000), 1, 7));
    s.ack(1000, Script.snack(0, 1));
    s.ack(4000);
    assertThat(s.connection.unacknowledgedBlocks())
        .containsExactly(new LostBlock(new Range(1000, 2000), 2, 3));
    assertThat(s.sending().lostOctets()).isEqualTo(1000);
  }

  /** Gives up the first of four segments, and returns what follows while the peer waits for it. */
  private List<Seen> waitAtAHole(int seconds) throws Exception {
    s.established(bets(2), Script.scps(true, true, false, 0)).send(4000);
    for (int reports = 0; reports < 2; reports++) {
      s.pass(520);
      s.ack(0, Script.snack(0, 1));
    }
    assertThat(s.sending().lost()).containsExactly(new Range(0, 1000));
    List<Seen> sent = new ArrayList<>();
    for (int tenths = 0; tenths < 10 * seconds && s.connection.ending() == null; tenths++) {
      List<Seen> packets = s.pass(100);
      sent.addAll(packets);
      if (!packets.isEmpty()) {
        s.pass(1);
        s.ack(0);
      }
    }
    return sent;
  }

  @Test
  void whatLiesBeyondAHoleIsNotSentAgainWhileTheReceiverWaits() throws Exception {
    assertThat(s.spans(waitAtAHole(30))).isNotEmpty().containsOnly("1000+1");
    s.ack(4000);
    assertThat(s.sending().lost()).containsExactly(new Range(0, 1000));
    assertThat(s.pass(600_000)).isEmpty();
    assertThat(s.connection.state()).isEqualTo(State.ESTABLISHED);
  }

  @Test
  void aReceiverThatNeverSkipsEndsTheConnectionWithTheCause() throws Exception {
    waitAtAHole(600);
    assertThat(s.connection.ending().reason()).contains("offset 0", "does not skip holes");
  }

  @Test
  void lostBlocksNameTheirRecords() throws Exception {
    s.established(bets(2), Script.BETS);
    for (int i = 0; i < 3; i++) {
      s.send(100, SendFlag.END_OF_RECORD);
    }
    s.pass(500);
    s.ack(100);
    s.pass(60_000);
    assertThat(s.connection.unacknowledgedBlocks())
        .containsExactly(new LostBlock(new Range(100, 300), 1, 2));
  }
}
