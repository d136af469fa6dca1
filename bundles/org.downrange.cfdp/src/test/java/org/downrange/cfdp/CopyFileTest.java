package org.downrange.cfdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CopyFileTest extends TwoEntities {
  @ParameterizedTest
  @EnumSource(Version.class)
  void class2ExchangesThePdusOfItsEventDiagram(Version version) {
    sender.version = version;
    source.content = random(150, 1);
    put();
    assertDelivered();
    assertThat(network.trace)
        .extracting(sent -> sent.from() + " " + sent.body().getClass().getSimpleName())
        .containsExactly(
            "1 Metadata", "1 FileData", "1 FileData", "1 Eof", "2 Ack", "2 Finished", "1 Ack");
    assertThat(sender.indications)
        .extracting(each -> each.getClass().getSimpleName())
        .containsSubsequence("Transaction", "EofSent", "TransactionFinished");
    assertThat(receiver.indications)
        .extracting(each -> each.getClass().getSimpleName())
        .containsSubsequence(
            "MetadataRecv", "FileSegmentRecv", "FileSegmentRecv", "EofRecv", "TransactionFinished");
  }

  @Test
  void optionalIndicationsCanBeTurnedOff() {
    sender.required.clear();
    receiver.required.clear();
    put();
    assertDelivered();
    assertThat(sender.heard(Indication.EofSent.class)).isEmpty();
    assertThat(sender.heard(Indication.TransactionFinished.class)).hasSize(1);
    assertThat(receiver.indications)
        .extracting(each -> each.getClass().getSimpleName())
        .containsExactly("Opened", "MetadataRecv", "Concluded", "Closed");
  }

  @Test
  void theReceiverAnswersInTheFormThatCameIn() {
    sender.version = Version.ISSUE_4;
    sender.idLength = 3;
    sender.sequenceLength = 7;
    sender.crc = true;
    network.dropFirst(dataAt(300));
    put();
    assertDelivered();
    assertThat(network.trace)
        .extracting(sent -> sent.pdu().header())
        .containsOnly(
            new Header(
                Version.ISSUE_4,
                TransmissionMode.ACKNOWLEDGED,
                true,
                false,
                3,
                7,
                new TransactionId(1, 1),
                2));
  }

  @Test
  void anAnswerInAnotherVersionAndWidthIsTakenAndShown() {
    sender.version = Version.ISSUE_4;
    network.drop(sent -> sent.from() == 2);
    TransactionId id = put();
    network.runFor(100);
    Header other =
        new Header(Version.ISSUE_5, TransmissionMode.ACKNOWLEDGED, false, false, 8, 1, id, 2);
    network.inject(
        2,
        1,
        PduEncoder.encode(
            new Pdu(
                other,
                new Finished(
                    Condition.NO_ERROR, true, true, FileStatus.DISCARDED, List.of(), null))));
    assertThat(sender.outcome().isSuccess()).isTrue();
    assertThat(sender.heard(Indication.Logged.class))
        .singleElement()
        .extracting(Indication.Logged::text)
        .asString()
        .contains("uses issue 5");
  }

  @Test
  void idsAreWidenedToAWidthThatPeersTake() {
    Node far = network.node(0x80_0000_0000L, -1);
    Node farthest = network.node(-1, far.id);
    far.entity()
        .put(new PutRequest(-1, new PutRequest.File(source, "in", "out"), null, null, List.of()));
    network.settle();
    assertThat(farthest.store.files.get("out")).isEqualTo(source.content);
    assertThat(network.trace.get(0).pdu().header().idLength()).isEqualTo(8);
  }

  @Test
  void class1SendsNothingBack() {
    put(TransmissionMode.UNACKNOWLEDGED, false);
    assertDelivered();
    assertThat(network.trace).allMatch(sent -> sent.from() == 1);
  }

  @Test
  void class1WaitsForLateDataUnderTheCheckTimer() {
    network.fate = sent -> List.of(dataAt(500).test(sent.body()) ? 2500 : 0);
    put(TransmissionMode.UNACKNOWLEDGED, false);
    assertDelivered();
  }

  @Test
  void class1WithAGapReachesTheCheckLimit() {
    network.dropFirst(dataAt(500));
    put(TransmissionMode.UNACKNOWLEDGED, false);
    network.settle();
    assertThat(receiver.outcome().condition()).isEqualTo(Condition.CHECK_LIMIT_REACHED);
    assertThat(receiver.outcome().detail())
        .isEqualTo("100 B in 1 gap never came; kept as aside/out");
    assertThat(receiver.store.files).isEmpty();
  }

  @Test
  void closureBringsOneFinishedThatIsNotAcknowledged() {
    put(TransmissionMode.UNACKNOWLEDGED, true);
    assertDelivered();
    assertThat(network.sent(Finished.class)).hasSize(1);
    assertThat(network.sent(Ack.class)).isEmpty();
  }

  @Test
  void closureThatNeverComesIsCondition10() {
    network.drop(sent -> sent.from() == 2);
    put(TransmissionMode.UNACKNOWLEDGED, true);
    network.settle();
    assertThat(sender.outcome().condition().code()).isEqualTo(10);
  }

  @Test
  void anEmptyFileIsDelivered() {
    source.content = new byte[0];
    put();
    assertDelivered();
  }

  @ParameterizedTest
  @EnumSource(ChecksumType.class)
  void eachChecksumSurvivesUnalignedRepeatedAndLateSegments(ChecksumType type) {
    sender.checksum = type;
    sender.segment = 93;
    network.fate = sent -> List.of(0, 3);
    network.dropFirst(dataAt(93));
    network.dropFirst(Metadata.class::isInstance);
    put();
    assertDelivered();
    assertThat(network.sent(Metadata.class).get(0).checksumType()).isEqualTo(type.code());
  }

  @Test
  void aTransactionWithNoFileCarriesMessagesAndRequestsInOrder() {
    receiver.store.files.put("a", new byte[1]);
    receiver.store.files.put("c", new byte[1]);
    Tlv message = new Tlv.MessageToUser(Octets.ofText("hello"));
    put((PutRequest.File) null, message, delete("a"), delete("b"), delete("c"));
    network.settle();
    assertThat(receiver.heard(Indication.MetadataRecv.class).get(0).metadata().options())
        .contains(message);
    assertThat(sender.outcome().isSuccess()).isTrue();
    assertThat(sender.outcome().responses())
        .extracting(Tlv.FilestoreResponse::status)
        .containsExactly(0, 1, 15);
    assertThat(receiver.store.files).containsOnlyKeys("c");
  }

  @Test
  void requestsAreNotExecutedAfterAFault() {
    put(new PutRequest.File(source, "in", "../out"), delete("a"));
    assertBothEndWith(Condition.FILESTORE_REJECTION);
    assertThat(receiver.store.executed).isEmpty();
  }

  private static Tlv delete(String name) {
    return new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, name, "");
  }

  @Test
  void moreTransactionsThanRunAtOnceAllArrive() {
    int count = Limits.SENDING_PER_PEER + 50;
    source.content = random(150, 2);
    TransactionId last = null;
    for (int i = 0; i < count; i++) {
      last = put(new PutRequest.File(source, "in", "out" + i));
    }
    assertThat(sender.phase(last)).isEqualTo(Phase.QUEUED);
    network.settle();
    assertThat(sender.outcomes()).hasSize(count).allMatch(Outcome::isSuccess);
    assertThat(receiver.store.files).hasSize(count);
  }

  @Test
  void aHigherFlowLabelGoesFirstWithoutStarvingTheRest() {
    source.content = random(10_000, 2);
    TransactionId low = put(new PutRequest.File(source, "in", "low"));
    TransactionId high =
        put(new PutRequest.File(source, "in", "high"), new Tlv.FlowLabel(Octets.ofHex("09")));
    network.runUntil(() -> sender.phase(high) == Phase.AWAITING_EOF_ACK);
    assertThat(sender.entity().status(low).progress()).isBetween(100L, 500L);
  }

  @Test
  void pdusKeepToThePeersLimit() {
    sender.maxPdu = 64;
    put();
    assertDelivered();
    assertThat(network.trace).allMatch(sent -> sent.octets().length() <= 64);
    assertThatThrownBy(() -> put(new PutRequest.File(source, "in", "x".repeat(60))))
        .hasMessageContaining("Metadata PDU of 82 octets");
  }

  @Test
  void aFileOf4GibIsLargeInIssue5AndRefusedInIssue4() {
    source.claimedSize = 1L << 32;
    put();
    network.runFor(2);
    assertThat(network.trace.get(0).pdu().header().large()).isTrue();
    assertThat(network.sent(Metadata.class).get(0).fileSize()).isEqualTo(1L << 32);
    sender.version = Version.ISSUE_4;
    sender.entity().configure(sender.settings());
    assertThatThrownBy(this::put)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("under 4 GiB");
    assertThat(sender.open()).isOne();
  }

  @Test
  void segmentsHoldWholeRecordsEvenWhenAskedForFromInsideOne() {
    source.content = ("x".repeat(39) + "\n").repeat(10).concat("end").getBytes(UTF_8);
    TransactionId id = put(new PutRequest.File(source, "in", "out", true, null));
    network.runFor(7);
    network.inject(
        2,
        1,
        PduEncoder.encode(
            new Pdu(
                sender.entity().status(id).header(),
                new Nak(new Range(0, 403), List.of(new Range(50, 60))))));
    assertDelivered();
    assertThat(network.sent(FileData.class))
        .allMatch(FileData::recordBoundaries)
        .extracting(data -> data.offset() + "-" + data.end())
        .containsExactly("0-80", "80-160", "160-240", "240-320", "320-403", "40-80");
  }

  @Test
  void aRecordLongerThanASegmentIsAnInvalidFileStructure() {
    source.content = new byte[300];
    put(new PutRequest.File(source, "in", "out", true, null));
    assertBothEndWith(Condition.INVALID_FILE_STRUCTURE);
  }

  @Test
  void anUnboundedFileIsFollowedUntilItStopsGrowing() {
    byte[] whole = source.content;
    source.content = Arrays.copyOf(whole, 250);
    TransactionId id = put(new PutRequest.File(source, "in", "out", false, Duration.ofSeconds(5)));
    network.runFor(4000);
    assertThat(receiver.entity().status(id))
        .extracting(StatusReport::octets, StatusReport::size)
        .containsExactly(250L, null);
    source.content = whole;
    network.runFor(4000);
    assertThat(network.sent(Eof.class)).isEmpty();
    assertDelivered();
    assertThat(network.sent(Metadata.class).get(0).fileSize()).isZero();
  }

  @Test
  void reportsComeOnRequestAndAtTheirInterval() {
    sender.reportInterval = Duration.ofMillis(4);
    TransactionId id = put();
    network.runFor(5);
    sender.entity().report(id);
    assertThat(sender.heard(Indication.Report.class))
        .extracting(each -> each.report().progress())
        .containsExactly(300L, 500L);
  }
}
