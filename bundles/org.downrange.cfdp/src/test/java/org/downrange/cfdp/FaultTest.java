package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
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
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultTest extends TwoEntities {
  private void sendWithWrongChecksum(Tlv... options) {
    inject(new Metadata(false, false, 0, 4, "in", "out", List.of(options)));
    inject(new FileData(0, Octets.ofHex("01020304").buffer()));
    inject(new Eof(Condition.NO_ERROR, 5, 4, null));
  }

  @Test
  void aFailedChecksumIsCondition5AndLeavesTheEarlierFile() {
    receiver.store.files.put("out", new byte[] {9});
    sendWithWrongChecksum();
    network.settle();
    assertThat(network.sent(Finished.class))
        .containsExactly(
            new Finished(
                Condition.of(5),
                true,
                false,
                FileStatus.DISCARDED,
                List.of(),
                new Tlv.EntityId(2, 2)));
    assertThat(receiver.store.files).containsOnlyKeys("out");
    assertThat(receiver.store.files.get("out")).containsExactly(9);
  }

  @Test
  void anIgnoredChecksumFailureKeepsTheDataUnderAnotherName() {
    sendWithWrongChecksum(
        new Tlv.FaultHandlerOverride(Condition.FILE_CHECKSUM_FAILURE, FaultHandler.IGNORE));
    network.settle();
    assertThat(receiver.heard(Indication.Fault.class))
        .extracting(Indication.Fault::condition)
        .containsExactly(Condition.FILE_CHECKSUM_FAILURE);
    assertThat(receiver.store.files).containsOnlyKeys("out.unverified");
    assertThat(receiver.outcome().isSuccess()).isFalse();
  }

  @Test
  void anOverrideCountsBeforeTheDefaultHandler() {
    receiver.handlers.put(Condition.FILE_CHECKSUM_FAILURE, FaultHandler.SUSPEND);
    sendWithWrongChecksum(
        new Tlv.FaultHandlerOverride(Condition.FILE_CHECKSUM_FAILURE, FaultHandler.ABANDON));
    network.settle();
    assertThat(receiver.heard(Indication.Abandoned.class))
        .containsExactly(
            new Indication.Abandoned(new TransactionId(1, 77), Condition.FILE_CHECKSUM_FAILURE, 4));
    assertThat(network.sent(Finished.class)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void dataPastTheSizeInEofIsAFileSizeError(boolean eofFirst) {
    List<Body> pdus =
        List.of(
            new Eof(Condition.NO_ERROR, 0, 2, null),
            new FileData(0, Octets.ofHex("010203").buffer()));
    inject(pdus.get(eofFirst ? 0 : 1));
    inject(pdus.get(eofFirst ? 1 : 0));
    network.settle();
    assertThat(receiver.outcome().condition()).isEqualTo(Condition.FILE_SIZE_ERROR);
  }

  @Test
  void anUnknownChecksumTypeIsCondition11() {
    inject(new Metadata(false, false, 1, 4, "in", "out", List.of()));
    network.settle();
    assertThat(network.sent(Finished.class))
        .containsExactly(
            new Finished(Condition.of(11), true, false, FileStatus.DISCARDED, List.of(), null));
  }

  @Test
  void anOffsetPastEveryLimitIsRejected() {
    Header large =
        new Header(
            Version.ISSUE_5,
            TransmissionMode.ACKNOWLEDGED,
            false,
            true,
            2,
            4,
            new TransactionId(1, 77),
            2);
    network.inject(
        1, 2, PduEncoder.encode(new Pdu(large, new FileData(-2, Octets.ofHex("010203").buffer()))));
    network.settle();
    assertThat(receiver.outcome().detail()).isEqualTo("the file is larger than 16.0 TiB");
  }

  @Test
  void aFullDiskIsAFilestoreRejection() {
    receiver.store.full = true;
    put();
    assertBothEndWith(Condition.FILESTORE_REJECTION);
    assertThat(receiver.outcome().detail()).isEqualTo("the disk is full");
    assertThat(sender.outcome().fileStatus()).isEqualTo(FileStatus.REJECTED);
  }

  @Test
  void aFullDiskCanSuspendUntilThereIsRoom() {
    receiver.handlers.put(Condition.FILESTORE_REJECTION, FaultHandler.SUSPEND);
    receiver.store.full = true;
    TransactionId id = put();
    network.runFor(5000);
    assertThat(receiver.heard(Indication.Suspended.class))
        .containsExactly(new Indication.Suspended(id, Condition.FILESTORE_REJECTION));
    receiver.store.full = false;
    receiver.entity().resume(id, 2);
    assertDelivered();
  }

  @ParameterizedTest
  @EnumSource(names = {"CANCEL", "IGNORE"})
  void aSourceThatChangesEndsTheTransaction(FaultHandler handler) {
    sender.handlers.put(Condition.FILESTORE_REJECTION, handler);
    put();
    network.runFor(3);
    source.changed = true;
    assertBothEndWith(Condition.FILESTORE_REJECTION);
    assertThat(receiver.store.files).isEmpty();
  }

  @Test
  void eofIsRepeatedToTheLimitThenCancelledThenAbandoned() {
    network.drop(sent -> true);
    put();
    network.settle();
    assertThat(network.sent(Eof.class))
        .extracting(eof -> eof.condition().code())
        .containsExactly(0, 0, 0, 0, 1, 1, 1, 1);
    assertThat(sender.outcome().detail())
        .isEqualTo("entity 2 did not acknowledge EOF, sent 4 times");
    assertThat(sender.heard(Indication.Abandoned.class)).hasSize(1);
  }

  @Test
  void anIgnoredAckLimitKeepsTrying() {
    sender.handlers.put(Condition.POSITIVE_ACK_LIMIT_REACHED, FaultHandler.IGNORE);
    network.drop(sent -> network.now < 10_000 * Network.MS);
    put();
    assertDelivered();
    assertThat(sender.heard(Indication.Fault.class)).hasSize(2);
  }

  @Test
  void aDeliveredFileStaysDeliveredWhenFinishedIsNeverAcknowledged() {
    network.drop(sent -> sent.body() instanceof Ack ack && ack.ofFinished());
    put();
    assertDelivered();
    assertThat(network.sent(Finished.class))
        .allMatch(Finished::complete)
        .last()
        .extracting(Finished::condition)
        .isEqualTo(Condition.POSITIVE_ACK_LIMIT_REACHED);
  }

  @Test
  void aSilentSenderIsInactivityAndTheDataCanBeRetained() {
    receiver.retain = true;
    network.drop(sent -> network.now > 5 * Network.MS);
    put();
    network.settle();
    assertThat(receiver.outcome().condition()).isEqualTo(Condition.INACTIVITY_DETECTED);
    assertThat(receiver.store.files).containsOnlyKeys("out.incomplete");
    assertThat(receiver.store.files.get("out.incomplete"))
        .isEqualTo(Arrays.copyOf(source.content, 500));
  }

  @Test
  void aSilentReceiverIsInactivityOnlyAfterEof() {
    sender.inactivity = Duration.ofSeconds(2);
    source.content = random(500_000, 4);
    network.drop(sent -> sent.body() instanceof Finished);
    put();
    network.settle();
    assertThat(sender.outcome().condition()).isEqualTo(Condition.INACTIVITY_DETECTED);
    assertThat(receiver.store.files.get("out")).isEqualTo(source.content);
  }

  @Test
  void anUnknownChecksumTypeThatSuspendsDeliversNothing() {
    receiver.handlers.put(Condition.UNSUPPORTED_CHECKSUM_TYPE, FaultHandler.SUSPEND);
    inject(new Metadata(false, false, 1, 1, "in", "out", List.of()));
    inject(new FileData(0, Octets.ofHex("01").buffer()));
    inject(new Eof(Condition.NO_ERROR, 5, 1, null));
    network.runFor(1000);
    assertThat(receiver.store.files).isEmpty();
    assertThat(receiver.heard(Indication.Logged.class)).hasSize(1);
  }

  @Test
  void aRequestWhoseResponseCouldNotBeSentIsRejectedUnperformed() {
    inject(
        new Metadata(
            false,
            false,
            0,
            0,
            "",
            "",
            List.of(new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "x".repeat(253), ""))));
    inject(new Eof(Condition.NO_ERROR, 0, 0, null));
    network.settle();
    assertThat(receiver.outcome().condition()).isEqualTo(Condition.FILESTORE_REJECTION);
    assertThat(receiver.store.executed).isEmpty();
  }

  @Test
  void aLongVerificationIsNotTakenForInactivity() {
    List<Runnable> slow = new ArrayList<>();
    receiver.background = (work, then) -> slow.add(() -> Background.INLINE.run(work, then));
    put();
    network.runFor(600_000);
    receiver.background = Background.INLINE;
    slow.get(0).run();
    assertDelivered();
  }

  @Test
  void gapsAreLimitedInWhateverOrderTheyAreMade() throws IOException {
    receiver.store.keepsData = false;
    Reassembly file =
        new Reassembly(receiver.store.create(new TransactionId(1, 1), 1), new Reassembly.Tally());
    ByteBuffer octet = Octets.ofHex("01").buffer();
    for (int gap = Limits.GAPS; gap > 0; gap--) {
      file.add(new FileData(2L * gap + 2, octet));
    }
    assertThatThrownBy(() -> file.add(new FileData(0, octet)))
        .hasMessageContaining("1,000,000 gaps");
    assertThat(file.add(new FileData(5, octet))).isTrue();
  }

  @Test
  void theFilesOfOnePeerShareALimitOfGaps() throws IOException {
    Reassembly.Tally tally = new Reassembly.Tally();
    tally.extents = Limits.GAPS_PER_PEER - 3;
    Reassembly first = new Reassembly(receiver.store.create(new TransactionId(1, 1), 1), tally);
    Reassembly second = new Reassembly(receiver.store.create(new TransactionId(1, 2), 1), tally);
    ByteBuffer octet = Octets.ofHex("01").buffer();
    first.add(new FileData(0, octet));
    first.add(new FileData(2, octet));
    second.add(new FileData(0, octet));
    assertThatThrownBy(() -> second.add(new FileData(2, octet)))
        .hasMessageContaining("2,000,000 gaps");

    first.add(new FileData(1, octet));
    assertThat(second.add(new FileData(2, octet))).isTrue();
    first.leaveTally();
    assertThat(second.add(new FileData(4, octet))).isTrue();
    assertThat(tally.extents).isEqualTo(Limits.GAPS_PER_PEER);
  }

  @Test
  void aFileThatIsRefusedWholeIsNotSaidToBeThere() {
    TransactionId id = put();
    Header header = sender.entity().status(id).header();
    network.inject(
        2,
        1,
        PduEncoder.encode(
            new Pdu(
                header,
                new Body.Finished(
                    Condition.FILESTORE_REJECTION,
                    true,
                    true,
                    FileStatus.REJECTED,
                    List.of(),
                    null))));
    assertThat(sender.outcome().detail()).isEqualTo("reported by entity 2");
  }
}
