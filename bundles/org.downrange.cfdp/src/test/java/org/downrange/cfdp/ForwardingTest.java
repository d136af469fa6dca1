package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Indication;
import org.downrange.wire.Octets;
import org.downrange.wire.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardingTest extends TwoEntities {
  private static Header header(long source, long sequence, long destination) {
    return new Header(
        Version.ISSUE_5,
        TransmissionMode.ACKNOWLEDGED,
        false,
        false,
        2,
        4,
        new TransactionId(source, sequence),
        destination);
  }

  private static Octets eof(long source, long sequence, long destination) {
    return PduEncoder.encode(
        new Pdu(header(source, sequence, destination), new Eof(Condition.NO_ERROR, 0, 9, null)));
  }

  @Test
  void strangersAndMalformedPdusAreCountedAndDropped() {
    receiver.entity().handlePacket(new Origin("elsewhere", Set.of()), eof(1, 1, 2).buffer());
    network.inject(1, 2, eof(9, 1, 2));
    network.inject(3, 2, eof(1, 1, 2));
    network.inject(1, 2, eof(1, 1, 7));
    network.inject(1, 2, Octets.ofHex("2000"));
    network.inject(1, 2, Octets.EMPTY);
    network.inject(1, 2, Octets.ofHex("22000400010902" + "09000000"));
    network.settle();
    assertThat(receiver.entity().discards())
        .isEqualTo(
            Map.of(
                Discard.UNKNOWN_HOST,
                1L,
                Discard.UNKNOWN_ENTITY,
                2L,
                Discard.WRONG_ADDRESSEE,
                1L,
                Discard.MALFORMED,
                2L,
                Discard.BAD_CRC,
                1L));
    assertThat(network.trace).isEmpty();
  }

  @Test
  void aFloodIsLoggedAtABoundedRate() {
    IntStream.range(0, 1000).forEach(i -> network.inject(1, 2, Octets.ofHex("ff")));
    network.settle();
    assertThat(receiver.heard(Indication.Logged.class))
        .hasSize(4)
        .last()
        .extracting(Indication.Logged::text)
        .isEqualTo(
            "Dropped: 1,000 packets from host 1 could not be read as CFDP (the first: version 7 is neither issue 4's nor issue 5's)");
  }

  @Test
  void aRepeatedEofOrFinishedIsAnsweredAfterTheEnd() {
    put();
    assertDelivered();
    List<Network.Sent> earlier = List.copyOf(network.trace);
    network.trace.clear();
    earlier.forEach(sent -> network.inject(sent.from(), sent.to(), sent.octets()));
    assertDelivered();
    assertThat(network.sent(Ack.class))
        .containsOnly(
            new Ack(false, 0, Condition.NO_ERROR, TransactionStatus.TERMINATED),
            new Ack(true, 1, Condition.NO_ERROR, TransactionStatus.TERMINATED));
  }

  @Test
  void anUnknownTransactionIsAcknowledgedAsUnrecognized() {
    inject(new Eof(Condition.CANCEL_REQUEST_RECEIVED, 0, 0, null));
    inject(new FileData(0, Octets.ofHex("01").buffer()));
    network.settle();
    assertThat(network.sent(Ack.class))
        .containsExactly(
            new Ack(false, 0, Condition.CANCEL_REQUEST_RECEIVED, TransactionStatus.UNRECOGNIZED));
    assertThat(receiver.outcomes()).isEmpty();
  }

  @Test
  void finishedMayBeAcknowledgedWithEitherSubtype() {
    network.drop(sent -> true);
    inject(new Metadata(false, false, 0, 0, "", "", List.of()));
    inject(new Eof(Condition.NO_ERROR, 0, 0, null));
    network.runFor(10);
    inject(new Ack(true, 0, Condition.NO_ERROR, TransactionStatus.ACTIVE));
    assertThat(receiver.open()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 999})
  void aPeerThatReusesASequenceNumberStillGetsItsFileThrough(int size) {
    put();
    network.settle();
    sender.sequence = 0;
    source.content = random(size, 99);
    put();
    network.settle();
    assertThat(receiver.store.files.get("out")).isEqualTo(source.content);
  }

  @Test
  void pastTheLimitANewTransactionIsRefusedAtOnce() {
    IntStream.range(0, Limits.INCOMING).forEach(i -> network.inject(1, 2, eof(1, 1000 + i, 2)));
    receiver.entity().handlePacket(new Origin("here", Set.of(1L)), eof(1, 1, 2).buffer());
    assertThat(receiver.open()).isEqualTo(Limits.INCOMING);
    network.runUntil(() -> !network.sent(Finished.class).isEmpty());
    assertThat(network.trace.get(network.trace.size() - 1).pdu())
        .matches(pdu -> pdu.header().id().sequence() == 1);
  }

  private void injectOptions(long sequence, Body... after) {
    List<Tlv> options = Collections.nCopies(30_000, new Tlv.MessageToUser(Octets.EMPTY));
    inject(sequence, new Metadata(false, false, 0, 0, "", "", options));
    Stream.of(after).forEach(body -> inject(sequence, body));
    network.runFor(1);
  }

  private void inject(long sequence, Body body) {
    network.inject(1, 2, PduEncoder.encode(new Pdu(header(1, sequence, 2), body)));
  }

  @Test
  void optionsPastTheLimitAreRefusedUntilOthersHaveGone() {
    network.drop(sent -> true);
    LongStream.of(1, 2, 3).forEach(this::injectOptions);
    assertThat(receiver.outcomes())
        .singleElement()
        .matches(outcome -> outcome.condition() == Condition.FILESTORE_REJECTION);

    inject(1, new Eof(Condition.CANCEL_REQUEST_RECEIVED, 0, 0, null));
    injectOptions(4, new Eof(Condition.NO_ERROR, 0, 0, null));
    assertThat(receiver.outcomes()).last().matches(outcome -> outcome.isSuccess());
  }

  @Test
  void endedTransactionsWithManyOptionsAreForgottenSooner() {
    network.drop(sent -> true);
    for (long sequence = 1; sequence <= 3; sequence++) {
      injectOptions(sequence, new Eof(Condition.CANCEL_REQUEST_RECEIVED, 0, 0, null));
    }
    assertThat(
            LongStream.of(1, 2, 3)
                .mapToObj(each -> receiver.entity().transactionStatus(new TransactionId(1, each))))
        .containsExactly(
            TransactionStatus.UNRECOGNIZED,
            TransactionStatus.TERMINATED,
            TransactionStatus.TERMINATED);
  }

  @Test
  void answersForUnknownTransactionsAreExplainedAndLateCopiesAreNot() {
    put();
    network.settle();
    Ack ack = Ack.of(new Eof(Condition.NO_ERROR, 0, 9, null), TransactionStatus.ACTIVE);
    for (int i = 0; i < 20; i++) {
      network.inject(2, 1, PduEncoder.encode(new Pdu(header(1, sender.sequence, 2), ack)));
    }
    network.settle();
    assertThat(sender.entity().drops()).isEmpty();
    for (int i = 0; i < 12; i++) {
      network.inject(2, 1, PduEncoder.encode(new Pdu(header(1, 700 + i, 2), ack)));
    }
    network.settle();
    assertThat(sender.entity().discards())
        .isEqualTo(Map.of(Discard.NO_TRANSACTION, 20L, Discard.UNKNOWN_TRANSACTION, 12L));
    assertThat(sender.heard(Indication.Logged.class))
        .extracting(Indication.Logged::text)
        .containsExactly(
            "Dropped: 10 packets came from entity 2 for a transaction that is not known here"
                + " (the first: 1:700)");
  }

  @Test
  void aPeerWithOpenTransactionsCannotBeRemoved() {
    put();
    sender.peers.clear();
    assertThatThrownBy(() -> sender.entity().configure(sender.settings()))
        .hasMessageContaining("has open transfers");
    sender.peers.add(2L);
    assertDelivered();
  }

  @Test
  void withNoChecksumAReusedSequenceNumberIsNotTakenForARepeat() {
    sender.checksum = ChecksumType.NULL;
    put();
    network.settle();
    network.runFor(5000);
    sender.sequence = 0;
    source.content = random(1000, 99);
    put();
    network.settle();
    assertThat(receiver.store.files.get("out")).isEqualTo(source.content);
  }
}
