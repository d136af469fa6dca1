package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Phase;
import org.junit.jupiter.api.Test;

/** Our own transaction numbers, when they come round. */
class ShortNumbersTest extends TwoEntities {
  ShortNumbersTest() {
    sender.sequenceLength = 1;
  }

  private void finishedFor(TransactionId id) {
    Header header =
        new Header(Version.ISSUE_5, TransmissionMode.ACKNOWLEDGED, false, false, 2, 1, id, 2);
    network.inject(
        2,
        1,
        PduEncoder.encode(
            new Pdu(
                header,
                new Body.Finished(
                    Condition.NO_ERROR, true, true, FileStatus.RETAINED, List.of(), null))));
  }

  @Test
  void aNumberRestsForAsLongAsThePeerMayRepeatFinishedAndOnlyInContact() {
    source.content = new byte[0];
    IntStream.range(0, 256).forEach(i -> put());
    network.runUntil(() -> sender.open() == 0);
    assertThatThrownBy(this::put).hasMessageContaining("every sequence number is in use");
    sender.entity().setOpportunities(2, false, false);
    network.runFor(60_000);
    assertThat(sender.entity().freeNumbers(2)).isZero();
    sender.entity().setOpportunities(2, true, true);
    network.runFor(4001);
    assertThat(sender.entity().freeNumbers(2)).isEqualTo(256);
  }

  @Test
  void aReservedNumberIsPassedOver() {
    sender.entity().setReserved(new TransactionId(1, 1), true);
    assertThat(put().sequence()).isEqualTo(2);
  }

  @Test
  void finishedBeforeEofIsOfAnEarlierFile() {
    finishedFor(put());
    assertThat(sender.outcomes()).isEmpty();
    assertDelivered();
  }

  @Test
  void underAUsedNumberFinishedCountsOnlyAfterTheAckOfEof() {
    put();
    network.settle();
    network.runFor(5000);
    sender.sequence = 0;
    network.drop(sent -> true);
    TransactionId again = put();
    network.runUntil(() -> sender.phase(again) == Phase.AWAITING_EOF_ACK);
    finishedFor(again);
    assertThat(sender.outcomes()).hasSize(1);
  }
}
