package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.RST;
import static org.downrange.scps.segment.Control.SYN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What went wrong in runs against MITRE's code, with the peer played as it was captured. */
class ReferencePeerTest {
  private static final TcpOption NOP = new TcpOption.NoOperation();
  private static final int ID = 24;
  private static final Consumer<ConnectionOptions.Draft> ALL =
      options -> {
        options.capabilities =
            Set.of(
                Capability.SNACK,
                Capability.LONG_SNACK,
                Capability.COMPRESSION,
                Capability.BETS,
                Capability.TIMESTAMPS,
                Capability.WINDOW_SCALE);
        options.r2 = 3;
      };

  private Script s = new Script(Pair.RATE);

  private void syn(int control, int mss, boolean bets, int id) {
    List<TcpOption> options = new ArrayList<>();
    Collections.addAll(
        options,
        Script.scps(bets, true, false, id),
        new TcpOption.MaximumSegmentSize(mss),
        NOP,
        new TcpOption.WindowScale(0),
        NOP,
        NOP,
        Script.STAMPS);
    s.in(SYN | control, -1, 0, 0, options.toArray(TcpOption[]::new));
  }

  /** The peer connects, and gets the SYN-ACK that is returned. */
  private Seen accept(int id) throws Exception {
    s.listener = s.endpoint.listen(Script.PORT, ALL);
    syn(0, 1460, false, id);
    return s.only();
  }

  private void connect(int mss, boolean bets, int id) throws Exception {
    s.connect(ALL);
    s.pass(500);
    syn(ACK, mss, bets, id);
    s.out();
  }

  private CompressedSegment compressed(long offset, int length) {
    return new CompressedSegment(
        ID,
        new Control(0),
        false,
        null,
        new CompressedSegment.Acknowledgement(32_767, s.ours(0)),
        s.theirs(offset),
        null,
        100L,
        0L,
        List.of(),
        Flow.slice(offset, length));
  }

  private static List<TcpOption.Snack> snacks(List<Seen> packets) {
    return packets.stream().flatMap(seen -> seen.options(TcpOption.Snack.class).stream()).toList();
  }

  @ParameterizedTest
  @CsvSource({"true, 130000", "false, 65535"})
  void whatMitreSendsPastTheWindowOfOurSynIsKept(boolean mitre, int kept) throws Exception {
    s = new Script(route -> route.referenceImplementation = mitre);
    s.listener = s.endpoint.listen(Script.PORT, ALL);
    s.in(SYN, -1, 0, 0, new TcpOption.MaximumSegmentSize(1000), new TcpOption.WindowScale(0));
    s.out();
    for (int offset = 0; offset < 130_000; offset += 1000) {
      s.data(offset, 1000);
    }
    assertThat(s.listener.accept().status().receiving().received()).isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource({"6, true", "6, false", "106, true", "106, false"})
  void aSynIsAnsweredInItsOwnNumberAndCompressionWorks(int protocol, boolean configured)
      throws Exception {
    s = new Script(route -> route.referenceImplementation = configured);
    s.protocol = protocol;
    Seen answer = accept(ID);
    assertThat(answer.protocol()).isEqualTo(protocol);
    assertThat(s.pseudo(protocol).verifies(answer.payload())).isTrue();
    s.in(compressed(0, 1464), protocol);
    s.connection = s.listener.accept();
    assertThat(s.connection.status().receiving().received()).isEqualTo(1464);
    s.out();
    s.connection.abort();
    assertThat(s.only()).matches(seen -> seen.has(RST) && seen.protocol() == protocol);
  }

  @ParameterizedTest
  @CsvSource({"0, false, 6", "0, true, 106", "6, true, 6", "106, false, 106"})
  void theNumberOfOurSynIsSetApartFromTheHabits(int protocol, boolean habits, int expected)
      throws Exception {
    s =
        new Script(
            route -> {
              route.protocol = protocol;
              route.referenceImplementation = habits;
            });
    assertThat(s.connect(ALL).protocol()).isEqualTo(expected);
  }

  @Test
  void theChecksumHabitOfAnUnknownPeerTakesARunToShow() throws Exception {
    s.established(ALL, Script.scps(false, true, false, ID));
    s.in(compressed(0, 100), 6);
    s.in(compressed(0, 100), 6);
    assertThat(s.connection.status().receiving().received()).isZero();
    s.in(compressed(0, 100), 6);
    assertThat(s.connection.status().receiving().received()).isEqualTo(100);
  }

  @Test
  void aRecognisedPeerGetsOnlyOneCompressedConnection() throws Exception {
    connect(1460, false, ID);
    s.peerPort++;
    assertThat(s.connect(ALL).options(TcpOption.Capabilities.class).get(0).compression()).isFalse();
  }

  /** It sends 948 octets a segment, and counts in 1448 from the next segment boundary. */
  @ParameterizedTest
  @CsvSource({"2, 1, 1", "3, 1, 2", "7, 4, 1", "20, 13, 1"})
  void ourSnacksAreInItsUnitWhenOurMssIsSmaller(int lost, int offset, int size) throws Exception {
    s = new Script(route -> route.mtu = 1000);
    accept(0);
    s.pass(500);
    s.ack(0, Script.STAMPS);
    // The first segment is lost too, so that the offsets count from it.
    for (int segment = 1; segment < 25; segment++) {
      if (segment != lost) {
        s.data(948L * segment, 948, Script.STAMPS);
      }
    }
    List<TcpOption.Snack> snacks = snacks(s.pass(200));
    assertThat(snacks).hasSize(2);
    assertThat(snacks.get(1)).isEqualTo(Script.snack(offset, size));
  }

  /** It gives up its SNACKs after four, and never skips the hole. */
  @Test
  void whileItWaitsAtAHoleWhatItHasIsNotSentAgain() throws Exception {
    s = new Script(Pair.RATE.andThen(route -> route.referenceImplementation = true));
    connect(1460, true, 0);
    s.send(20_000);
    int segments = s.pass(100).size();
    assertThat(segments).isGreaterThan(10);
    s.ack(0, Script.STAMPS);
    assertThat(s.pass(20_000).stream().map(s::sequence).distinct()).hasSize(2).contains(0);
  }

  /** Its unit is 1464 and our segments are 1448, and it drops the offset's remainder. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2, 11, 30})
  void withCompressionEachLossIsSentAgainOnce(int lost) throws Exception {
    connect(1460, false, ID);
    s.send(40 * 1448);
    assertThat(s.pass(550)).hasSize(40);
    s.ack(0, Script.STAMPS, Script.snack(lost * 1448 / 1464, 1));
    assertThat(s.pass(50))
        .extracting(seen -> seen.compressed().sequence())
        .containsExactly(s.ours(lost * 1448L));
  }

  @Test
  void bestEffortKeepsToItsWindow() throws Exception {
    s.window = 32_767;
    connect(1460, true, 0);
    s.ack(0, Script.STAMPS);
    s.send(60_000);
    assertThat(s.pass(500)).hasSize(22);
    assertThat(s.sending().lostOctets()).isZero();
  }

  @Test
  void bestEffortGoesOnFillingAHoleThatItNeverSkips() throws Exception {
    connect(1460, true, 0);
    s.send(4 * 1448);
    s.pass(520);
    for (int lostAgain = 0; lostAgain < 6; lostAgain++) {
      s.ack(0, Script.STAMPS, Script.snack(0, 1));
      assertThat(s.spans(s.pass(520))).containsExactly("0+1448");
    }
    s.ack(4 * 1448, Script.STAMPS);
    assertThat(s.sending().lostOctets()).isZero();
    assertThat(s.sending().queued()).isZero();
  }

  @Test
  void bestEffortStillFailsWhenItFallsSilent() throws Exception {
    connect(1460, true, 0);
    s.send(100);
    s.pass(600_000);
    assertThat(s.connection.ending().reason()).contains("has not acknowledged");
  }
}
