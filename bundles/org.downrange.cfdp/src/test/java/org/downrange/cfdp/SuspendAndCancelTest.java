package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.SuspensionOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuspendAndCancelTest extends TwoEntities {
  private final Deque<Runnable> slowWork = new ArrayDeque<>();

  /** Starts a transfer that passes through every phase, and stops it in the given one. */
  private TransactionId reach(Node node, Phase phase) {
    receiver.background = (work, then) -> slowWork.add(() -> Background.INLINE.run(work, then));
    network.dropFirst(dataAt(900));
    TransactionId id = put();
    network.runFor(3);
    while (node.phase(id) != phase) {
      network.runUntil(() -> node.phase(id) == phase || !slowWork.isEmpty());
      if (node.phase(id) != phase) {
        slowWork.remove().run();
      }
    }
    return id;
  }

  private void finishSlowWork() {
    receiver.background = Background.INLINE;
    while (!slowWork.isEmpty()) {
      slowWork.remove().run();
    }
  }

  private Node end(Phase phase) {
    return phase.compareTo(Phase.RECEIVING) < 0 ? sender : receiver;
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"QUEUED", "CONSIGNED", "RELAYING", "CANCELLING", "CLOSED"})
  void aSuspendedEndSendsOnlyAcksAndThenGoesOn(Phase phase) {
    sender.limit = 20;
    receiver.limit = 20;
    Node node = end(phase);
    TransactionId id = reach(node, phase);
    node.entity().suspend(id, node.id);
    node.entity().suspend(id, node.id);
    finishSlowWork();
    network.trace.clear();
    network.runFor(10_000);
    assertThat(network.trace)
        .filteredOn(sent -> sent.from() == node.id)
        .allMatch(sent -> sent.body() instanceof Ack);
    assertThat(node.heard(Indication.Suspended.class)).hasSize(1);
    node.entity().resume(id, node.id);
    assertDelivered();
    assertThat(node.heard(Indication.Resumed.class)).hasSize(1);
  }

  static Stream<Arguments> cancellablePhases() {
    return EnumSet.range(Phase.SENDING, Phase.VERIFYING).stream()
        .filter(phase -> phase != Phase.CONSIGNED)
        .flatMap(phase -> Stream.of(Arguments.of(phase, false), Arguments.of(phase, true)));
  }

  @ParameterizedTest
  @MethodSource("cancellablePhases")
  void cancellingEndsBothEndsAndLeavesNoFile(Phase phase, boolean suspendedFirst) {
    Node node = end(phase);
    TransactionId id = reach(node, phase);
    if (suspendedFirst) {
      node.entity().suspend(id, node.id);
    }
    node.entity().cancel(id);
    finishSlowWork();
    assertBothEndWith(Condition.CANCEL_REQUEST_RECEIVED);
    assertThat(receiver.store.files).isEmpty();
  }

  @Test
  void aCancelAfterDeliveryEndsOnlyTheWait() {
    TransactionId id = reach(receiver, Phase.AWAITING_FINISHED_ACK);
    receiver.entity().cancel(id);
    assertThat(receiver.open()).isZero();
    finishSlowWork();
    assertDelivered();
  }

  @Test
  void aFileThatIsGettingItsNameCannotBeCancelled() {
    TransactionId id = reach(receiver, Phase.DELIVERING);
    assertThatThrownBy(() -> receiver.entity().cancel(id)).hasMessageContaining("finished already");
    finishSlowWork();
    assertDelivered();
  }

  @ParameterizedTest
  @EnumSource(names = {"SENDING", "RECEIVING"})
  void aCancellationCannotBeSuspendedOrRepeatedAndSurvivesLoss(Phase phase) {
    Node node = end(phase);
    TransactionId id = reach(node, phase);
    network.dropFirst(
        body ->
            body instanceof Finished || (body instanceof Eof eof && eof.faultLocation() != null));
    network.drop(sent -> dataAt(900).test(sent.body()));
    node.entity().cancel(id);
    assertThatThrownBy(() -> node.entity().suspend(id, node.id))
        .hasMessageContaining("being cancelled");
    assertThatThrownBy(() -> node.entity().cancel(id)).isInstanceOf(RefusedException.class);
    node.entity().resume(id, node.id);
    assertBothEndWith(Condition.CANCEL_REQUEST_RECEIVED);
    assertThat(node.heard(Indication.Resumed.class)).isEmpty();
  }

  @Test
  void aQueuedTransactionIsSuspendedAndCancelledWithoutAPdu() {
    source.content = new byte[1];
    IntStream.range(0, Limits.SENDING_PER_PEER).forEach(i -> put());
    TransactionId cancelled = put();
    TransactionId suspended = put();
    sender.entity().cancel(cancelled);
    sender.entity().suspend(suspended, 1);
    network.runFor(60_000);
    assertThat(network.trace)
        .extracting(sent -> sent.pdu().header().id())
        .doesNotContain(cancelled, suspended);
    sender.entity().resume(suspended, 1);
    network.settle();
    assertThat(receiver.outcomes()).hasSize(Limits.SENDING_PER_PEER + 1);
  }

  @Test
  void eofCancelCarriesTheProgressItsChecksumAndThePlace() {
    TransactionId id = put();
    network.runFor(3);
    sender.entity().cancel(id);
    network.settle();
    Checksum sum = ChecksumType.MODULAR.start();
    sum.update(source.content, 0, 300);
    assertThat(network.sent(Eof.class))
        .containsExactly(
            new Eof(
                Condition.CANCEL_REQUEST_RECEIVED, sum.getValue(), 300, new Tlv.EntityId(1, 2)));
  }

  @Test
  void aTransactionThatDoesNotExistIsAVisibleRefusal() {
    assertThatThrownBy(() -> sender.entity().cancel(new TransactionId(1, 5)))
        .hasMessage("transaction 1:5 does not exist");
  }

  @Test
  void onlyTheSenderSuspendsClass1() {
    TransactionId id = put(TransmissionMode.UNACKNOWLEDGED, false);
    network.runFor(3);
    sender.entity().suspend(id, 1);
    network.runFor(5000);
    assertThatThrownBy(() -> receiver.entity().suspend(id, 2))
        .hasMessageContaining("only the sender");
    assertThat(receiver.entity().status(id).octets()).isEqualTo(300);
    sender.entity().resume(id, 1);
    assertDelivered();
  }

  @Test
  void aLostTailIsAskedForOnResume() {
    TransactionId id = reach(receiver, Phase.RECEIVING);
    finishSlowWork();
    receiver.entity().suspend(id, 2);
    network.runFor(5000);
    assertThat(sender.phase(id)).isEqualTo(Phase.AWAITING_FINISHED);
    assertThat(network.sent(Nak.class)).isEmpty();
    receiver.entity().resume(id, 2);
    network.runFor(50);
    assertThat(receiver.store.files).containsKey("out");
    assertDelivered();
  }

  @Test
  void aReceiverSuspendedByInactivityGoesOnWhenTheSenderDoes() {
    receiver.handlers.put(Condition.INACTIVITY_DETECTED, FaultHandler.SUSPEND);
    TransactionId id = put();
    network.runFor(5);
    sender.entity().suspend(id, 1);
    network.runFor(600_000);
    assertThat(receiver.entity().status(id).suspensions())
        .containsExactly(new SuspensionOrder(2, Condition.INACTIVITY_DETECTED));
    assertThat(receiver.entity().status(id).octets()).isEqualTo(500);
    sender.entity().resume(id, 1);
    assertDelivered();
  }

  @Test
  void eachUsersOrderNeedsItsOwnResume() {
    TransactionId id = put();
    sender.entity().suspend(id, 1);
    sender.entity().suspend(id, 2);
    sender.entity().resume(id, 1);
    network.runFor(1000);
    assertThat(network.trace).isEmpty();
    sender.entity().resume(id, 2);
    assertDelivered();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 12, 20})
  void aKnownOutageLongerThanEveryTimerFreezesAndThaws(int start) {
    TransactionId id = put();
    network.runFor(start);
    network.drop(sent -> true);
    sender.entity().setOpportunities(2, false, false);
    receiver.entity().setOpportunities(1, false, false);
    network.runFor(86_400_000);
    assertThat(sender.entity().status(id).frozen()).isTrue();
    network.heal();
    sender.entity().setOpportunities(2, true, true);
    receiver.entity().setOpportunities(1, true, true);
    assertDelivered();
    assertThat(network.sent(FileData.class)).hasSize(10);
    assertThat(sender.heard(Indication.Suspended.class)).isEmpty();
  }

  @Test
  void thawingDoesNotResumeAndResumingDoesNotThaw() {
    TransactionId id = put();
    sender.entity().suspend(id, 1);
    sender.entity().setOpportunities(2, false, true);
    sender.entity().setOpportunities(2, true, true);
    network.runFor(100);
    sender.entity().setOpportunities(2, false, true);
    sender.entity().resume(id, 1);
    network.runFor(100);
    assertThat(network.trace).isEmpty();
    assertThat(sender.heard(Indication.Resumed.class)).hasSize(1);
  }
}
