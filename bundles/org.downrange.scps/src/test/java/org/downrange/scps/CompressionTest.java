package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.Delivery;
import org.downrange.scps.service.Ending;
import org.downrange.scps.service.SendFlag;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private static final Consumer<ConnectionOptions.Draft> COMPRESS =
      Script.offering(Capability.COMPRESSION, Capability.SNACK);
  private static final TcpOption PEER = Script.scps(false, true, false, 9);
  private Script s = new Script();

  private CompressedSegment data(int id, long offset) {
    return new CompressedSegment(
        id,
        new Control(0),
        true,
        null,
        null,
        s.theirs(offset),
        null,
        null,
        null,
        List.of(),
        Flow.slice(offset, 1000));
  }

  @Test
  void dataLeavesOutAnAcknowledgementThatHasNotChanged() throws Exception {
    s.established(COMPRESS, PEER).send(2, SendFlag.END_OF_RECORD);
    assertThat(Octets.copyOf(s.only().payload()).toString())
        .matches("0116" + "%08x".formatted(s.ours(0)) + ".{8}");
    s.in(data(9, 0), 105);
    assertThat(s.receive()).isEqualTo(new Delivery.Data(1000, true, false));
    CompressedSegment ack = s.pass(100).get(0).compressed();
    assertThat(ack.acknowledgement().number()).isEqualTo(s.theirs(1000));
    assertThat(ack.sequence()).isNull();
    assertThat(s.endpoint.counters())
        .containsEntry("comprHeaderSendInv", 3L)
        .containsEntry("comprHeaderRecvInv", 1L);
  }

  @Test
  void theFirstShortSnackHasAFieldOfItsOwn() throws Exception {
    s.established(COMPRESS, PEER).in(data(9, 1000), 105);
    s.in(data(9, 4000), 105);
    CompressedSegment ack = s.pass(100).get(0).compressed();
    assertThat(ack.snack()).isEqualTo(Script.snack(0, 1));
    assertThat(ack.options()).containsExactly(Script.snack(2, 2));
  }

  @Test
  void anUnknownIdentifierOrChecksumIsCounted() throws Exception {
    s.established(COMPRESS, PEER).in(data(8, 0), 105);
    s.in(data(9, 0), 106);
    assertThat(s.receive()).isEqualTo(new Delivery.Nothing());
    assertThat(s.counter("comprHeaderRecvFails")).isEqualTo(2);
  }

  @Test
  void eachDirectionIsSettledApart() throws Exception {
    s.established(COMPRESS, new TcpOption.Capabilities(false, false, false, true, false, 0))
        .send(1);
    assertThat(s.only().protocol()).isEqualTo(105);
    s =
        new Script()
            .established(
                COMPRESS, new TcpOption.Capabilities(false, false, false, false, false, 9));
    s.in(data(9, 0), 105);
    assertThat(s.pass(100)).extracting(Seen::protocol).containsExactly(6);
    assertThat(s.receive()).isInstanceOf(Delivery.Data.class);
  }

  @Test
  void compressedDataCompletesAHandshakeWhoseAckWasLost() throws Exception {
    var listener = s.endpoint.listen(Script.PORT, COMPRESS);
    s.syn(0, PEER);
    s.out();
    s.in(data(9, 0), 105);
    s.connection = listener.accept();
    assertThat(s.receive()).isInstanceOf(Delivery.Data.class);
    s.peerPort++;
    s.syn(0, PEER);
    assertThat(s.out())
        .filteredOn(seen -> seen.protocol() == 6)
        .flatMap(seen -> seen.options(TcpOption.Capabilities.class))
        .as("the identifier is taken")
        .containsExactly((TcpOption.Capabilities) Script.SNACK);
  }

  @Test
  void theWindowOfACompressedHeaderIsObeyedAndItsStampEchoed() throws Exception {
    s.established(
        Script.offering(Capability.COMPRESSION, Capability.TIMESTAMPS), PEER, Script.STAMPS);
    s.in(
        new CompressedSegment(
            9,
            new Control(0),
            false,
            null,
            new CompressedSegment.Acknowledgement(988, s.ours(0)),
            s.theirs(0),
            null,
            777L,
            0L,
            List.of(),
            Flow.slice(0, 10)),
        105);
    s.send(3000);
    List<Seen> sent = s.pass(150);
    assertThat(sent.stream().mapToInt(Seen::dataLength).sum()).isEqualTo(988);
    CompressedSegment first = sent.get(0).compressed();
    assertThat(first.timestampEcho()).isEqualTo(777);
    assertThat(s.pass(2000).get(0).compressed().timestamp() - first.timestamp())
        .as("milliseconds")
        .isBetween(500L, 2150L);
  }

  @ParameterizedTest
  @ValueSource(ints = {Control.RST, Control.RST | Control.ACK})
  void aResetIsJudgedByItsSequenceNumberAlone(int control) throws Exception {
    s.established(COMPRESS, PEER);
    for (Long sequence : new Long[] {null, s.theirs(5), s.theirs(0)}) {
      assertThat(s.connection.ending()).isNull();
      s.in(
          new CompressedSegment(
              9,
              new Control(control),
              false,
              null,
              null,
              sequence,
              null,
              null,
              null,
              List.of(),
              Flow.slice(0, 0)),
          105);
    }
    assertThat(s.connection.ending().cause()).isEqualTo(Ending.Cause.RESET);
  }

  @Test
  void aPeerThatLostTheConnectionIsFoundOut() throws Exception {
    Pair pair = new Pair(1, Pair.RATE);
    pair.establish(COMPRESS);
    pair.lossy(1).server.abort();
    pair.runFor(1);
    pair.lossy(0).client.send(Flow.slice(0, 10));
    pair.runFor(10);
    assertThat(pair.client.ending().cause()).isEqualTo(Ending.Cause.RESET);
  }

  @Test
  void theReferenceImplementationsHabitsAreFollowed() throws Exception {
    s = new Script(route -> route.referenceImplementation = true);
    s.protocol = 106;
    s.established(COMPRESS, PEER).in(data(9, 1012), 106);
    CompressedSegment ack =
        s.pass(100).stream()
            .map(Seen::compressed)
            .filter(each -> !each.options().isEmpty())
            .findFirst()
            .orElseThrow();
    assertThat(ack.snack()).isNull();
    assertThat(ack.options()).containsExactly(Script.snack(0, 1));
    s.peerPort++;
    assertThat(s.connect(COMPRESS).options(TcpOption.Capabilities.class).get(0).compression())
        .as("a second connection")
        .isFalse();
  }

  @Test
  void theReferenceImplementationsChecksumLetsNoFlippedBitThrough() throws Exception {
    s = new Script(route -> route.referenceImplementation = true);
    s.established(COMPRESS, PEER).in(data(9, 0), 106);
    s.in(data(9, 1000), 105);
    assertThat(s.connection.status().receiving().received()).isEqualTo(1000);
  }
}
