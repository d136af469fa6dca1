package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Outcome;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sender that restarts, and uses a transaction's number again. */
class NumberReuseTest extends ScriptedSender {
  private static final Body CANCEL = new Body.Eof(Condition.CANCEL_REQUEST_RECEIVED, 0, 0, null);

  private void assertFiles(Map<String, byte[]> expected) {
    assertThat(receiver.store.files.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (name, content) -> assertThat(receiver.store.files.get(name)).as(name).isEqualTo(content));
  }

  @ParameterizedTest
  @EnumSource
  void otherMetadataEndsAnOpenTransactionAndBeginsAnother(TransmissionMode which) {
    mode = which;
    send(metadata("old.bin", first), data(first, 100));
    sendFile("new.bin", second);
    assertFiles(Map.of("new.bin", second));
    assertThat(successes()).containsExactly(false, true);
    assertThat(warnings()).anyMatch(text -> text.contains("under the same number"));
    assertThat(receiver.outcomes().get(0).kept())
        .isEqualTo(
            new Outcome.Kept(
                "aside/old.bin", false, List.of(new Range(0, 100), new Range(200, 300))));
    assertThat(network.sent(Body.Finished.class))
        .allMatch(Body.Finished::complete)
        .hasSizeLessThan(2);
  }

  @ParameterizedTest
  @EnumSource
  void otherDataUnderTheSameMetadataIsAnotherFileEvenIfItBeginsAlike(TransmissionMode which) {
    mode = which;
    checksum = ChecksumType.NULL;
    System.arraycopy(first, 0, second, 0, 100);
    send(metadata("log", first), data(first, 0), data(first, 100));
    sendFile("log", second);
    assertFiles(Map.of("log", second));
  }

  @ParameterizedTest
  @CsvSource({"log, MODULAR", "log, NULL", "other, MODULAR"})
  void aFileIsNotTakenForTheOneWhoseAckOfFinishedWasLost(String name, ChecksumType type) {
    checksum = type;
    sendFile("log", first);
    network.trace.clear();
    sendFile(name, second);
    assertThat(receiver.store.files.get(name)).isEqualTo(second);
    assertThat(successes()).containsExactly(true, true);
    assertThat(network.sent(Body.Finished.class)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "ACKNOWLEDGED, MODULAR, 0",
    "UNACKNOWLEDGED, MODULAR, 0",
    "ACKNOWLEDGED, NULL, 0",
    "UNACKNOWLEDGED, NULL, 0",
    "UNACKNOWLEDGED, MODULAR, 20000"
  })
  void theSameNameSizeAndChecksumWithOtherContentsIsDelivered(
      TransmissionMode which, ChecksumType type, int pause) {
    mode = which;
    checksum = type;
    byte[] swapped = first.clone();
    System.arraycopy(first, 204, swapped, 200, 4);
    System.arraycopy(first, 200, swapped, 204, 4);
    assertThat(eof(swapped)).isEqualTo(eof(first));
    sendFile("log", first);
    acknowledgeFinished();
    network.runFor(pause);
    sendFile("log", swapped);
    assertFiles(Map.of("log", swapped));
  }

  @ParameterizedTest
  @CsvSource({
    "ACKNOWLEDGED, 0",
    "UNACKNOWLEDGED, 0",
    "ACKNOWLEDGED, 10000",
    "UNACKNOWLEDGED, 10000"
  })
  void theSameFileIsDeliveredAfterACancelAndAgainAfterItsRemoval(
      TransmissionMode which, int pause) {
    mode = which;
    send(metadata("log", first), data(first, 0), CANCEL);
    network.runFor(pause);
    sendFile("log", first);
    acknowledgeFinished();
    assertFiles(Map.of("log", first));
    receiver.store.files.clear();
    network.runFor(pause);
    sendFile("log", first);
    assertFiles(Map.of("log", first));
    assertThat(successes()).containsExactly(false, true, true);
  }

  @ParameterizedTest
  @CsvSource({
    "ACKNOWLEDGED, MODULAR, 0",
    "UNACKNOWLEDGED, MODULAR, 0",
    "ACKNOWLEDGED, NULL, 10000",
    "UNACKNOWLEDGED, CRC32, 10000"
  })
  void aTrueDuplicateGivesOneResult(TransmissionMode which, ChecksumType type, int pause) {
    mode = which;
    checksum = type;
    sendFile("log", first);
    acknowledgeFinished();
    network.runFor(pause);
    sendFile("log", first);
    send(data(first, 100), eof(first), metadata("log", first));
    network.settle();
    assertThat(successes()).containsExactly(true);
    assertThat(receiver.store.aside).isEmpty();
    assertThat(receiver.entity().discards()).containsOnlyKeys(Discard.NO_TRANSACTION);
  }

  @ParameterizedTest
  @EnumSource
  void theSameFileIsDeliveredWhenItStartsOverJustAfterOurCancel(TransmissionMode which) {
    mode = which;
    send(metadata("log", first));
    network.runFor(10_000);
    receiver.entity().cancel(ID);
    sendFile("log", first);
    assertThat(successes()).containsExactly(false, true);
  }

  @Test
  void whatIsStillOnItsWayDoesNotReviveACancelledTransaction() {
    send(metadata("log", first));
    receiver.entity().cancel(ID);
    sendFile("log", first);
    acknowledgeFinished();
    network.settle();
    assertThat(successes()).containsExactly(false);
  }

  @Test
  void aFileThatIsGoneIsAskedForAndNotCalledDelivered() {
    sendFile("log", first);
    network.runFor(20_000);
    receiver.store.files.clear();
    network.trace.clear();
    send(eof(first));
    assertThat(network.sent(Body.Finished.class)).isEmpty();
    assertThat(network.sent(Body.Nak.class).get(0).requests())
        .containsExactly(Body.Nak.METADATA, new Range(0, 300));
  }

  @ParameterizedTest
  @CsvSource({"300, 5000", "200, 0"})
  void dataWhoseMetadataWasLostDoesNotTakeTheEarlierName(int size, int pause) {
    byte[] later = Arrays.copyOf(second, size);
    send(metadata("old.bin", first));
    network.runFor(pause);
    sendData(later);
    send(eof(later));
    assertThat(receiver.store.files).isEmpty();
    assertThat(network.sent(Body.Nak.class).get(0).requests()).containsExactly(Body.Nak.METADATA);
    send(metadata("new.bin", later));
    sendData(later);
    assertFiles(Map.of("new.bin", later));
  }

  @Test
  void anEofThatWaitsForItsMetadataIsNotGivenToALaterClass1File() {
    send(metadata("old.bin", first));
    network.runFor(5000);
    sendData(first);
    send(eof(first));
    mode = TransmissionMode.UNACKNOWLEDGED;
    sendFile("new.bin", second);
    assertFiles(Map.of("new.bin", second));
  }

  @Test
  void aSenderThatOnlyPausedConfirmsItsMetadata() {
    send(metadata("log", first));
    network.runFor(5000);
    sendData(first);
    send(eof(first), metadata("log", first));
    assertThat(successes()).containsExactly(true);
  }

  @Test
  void class1DataOfAnotherSizeIsSetAsideWhole() {
    mode = TransmissionMode.UNACKNOWLEDGED;
    byte[] later = Arrays.copyOf(second, 200);
    send(metadata("old.bin", first));
    sendData(later);
    send(eof(later));
    assertThat(receiver.store.files).isEmpty();
    assertThat(receiver.store.aside)
        .singleElement()
        .matches(each -> Arrays.equals(each.content(), later));
  }

  @Test
  void earlierDataDoesNotTakeTheLaterName() {
    receiver.limit = 20;
    sendData(first);
    send(eof(first));
    network.runFor(5000);
    sendFile("new.bin", second);
    assertFiles(Map.of("new.bin", second));
    assertThat(successes()).containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource({"ACKNOWLEDGED, 200", "UNACKNOWLEDGED, 300"})
  void dataThatNeverHadMetadataIsNotTakenIntoALaterFile(TransmissionMode which, int size) {
    mode = which;
    checksum = ChecksumType.NULL;
    byte[] later = Arrays.copyOf(second, size);
    send(data(first, 200));
    network.runFor(5000);
    send(metadata("new.bin", later));
    assertThat(successes()).containsExactly(false);
    sendData(later);
    send(eof(later));
    assertFiles(Map.of("new.bin", later));
  }

  @Test
  void nothingIsStoredUnderANumberUntilTheEarlierEndIsRecorded() {
    List<Runnable> commits = new ArrayList<>();
    send(metadata("old.bin", first), data(first, 0));
    receiver.recorder = (id, then) -> commits.add(then);
    sendFile("new.bin", second);
    assertThat(receiver.store.unnamed).isEmpty();
    receiver.recorder = Recorder.NONE;
    commits.forEach(Runnable::run);
    assertFiles(Map.of("new.bin", second));
  }

  @Test
  void aClass1FileThatFillsTheEarlierOnesGapsOutOfOrderIsStillDelivered() {
    mode = TransmissionMode.UNACKNOWLEDGED;
    System.arraycopy(first, 0, second, 0, 100);
    send(metadata("log", first), data(first, 0), data(first, 100));
    send(
        metadata("log", second),
        data(second, 0),
        data(second, 200),
        eof(second),
        data(second, 100));
    assertFiles(Map.of("log", second));
  }

  @Test
  void class1DataThatStartsOverIsNotTheRestOfACancelledFile() {
    mode = TransmissionMode.UNACKNOWLEDGED;
    send(metadata("old.bin", first), data(first, 0));
    receiver.entity().cancel(ID);
    network.runFor(10_000);
    send(data(first, 100));
    assertThat(receiver.open()).isZero();
    send(
        data(second, 0),
        metadata("new.bin", second),
        data(second, 100),
        data(second, 200),
        eof(second));
    assertFiles(Map.of("new.bin", second));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void class1DataAfterAPauseWaitsAMomentForOtherMetadata(boolean comes) {
    mode = TransmissionMode.UNACKNOWLEDGED;
    receiver.limit = 1;
    send(metadata("old.bin", first));
    network.runFor(5000);
    sendData(second);
    send(eof(second), metadata(comes ? "new.bin" : "old.bin", second));
    network.settle();
    assertFiles(comes ? Map.of() : Map.of("old.bin", second));
    assertThat(receiver.store.aside).hasSize(comes ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withNoChecksumWhatWasNotSeenAgainIsAskedFor(boolean acknowledged) {
    checksum = ChecksumType.NULL;
    sendFile("log", first);
    if (acknowledged) {
      acknowledgeFinished();
    }
    System.arraycopy(first, 0, second, 0, 200);
    network.trace.clear();
    send(metadata("log", second), data(second, 0), data(second, 100), eof(second));
    assertThat(network.sent(Body.Finished.class)).isEmpty();
    assertThat(network.sent(Body.Nak.class).get(0).requests()).containsExactly(new Range(200, 300));
    send(data(second, 200));
    assertFiles(Map.of("log", second));
  }

  @Test
  void dataBeyondAnEofFromBeforeAPauseIsAnotherFiles() {
    receiver.limit = 20;
    mode = TransmissionMode.UNACKNOWLEDGED;
    send(eof(new byte[0]));
    network.runFor(5000);
    sendData(second);
    send(eof(second), metadata("new.bin", second));
    assertFiles(Map.of("new.bin", second));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void dataThatGoesOnAfterAPauseHasItsMetadataAskedForButNotForEver(boolean answered) {
    System.arraycopy(first, 0, second, 0, 100);
    send(metadata("old.bin", first), data(first, 0));
    network.runFor(5000);
    send(data(second, 100), data(second, 200), eof(second));
    assertThat(receiver.store.files).isEmpty();
    assertThat(network.sent(Body.Nak.class).get(0).requests()).containsExactly(Body.Nak.METADATA);
    if (answered) {
      send(metadata("new.bin", second));
      sendData(second);
    }
    network.runFor(3000);
    assertFiles(Map.of(answered ? "new.bin" : "old.bin", second));
  }

  @Test
  void anEqualFileUnderAnotherNameIsToldByItsMetadata() {
    byte[] empty = {};
    sendFile("a", empty);
    acknowledgeFinished();
    network.runFor(10_000);
    network.trace.clear();
    send(eof(empty));
    assertThat(network.sent(Body.Finished.class)).isEmpty();
    send(metadata("b", empty));
    assertFiles(Map.of("a", empty, "b", empty));
  }

  @Test
  void aFileThatComesWhileTheEarlierOneIsVerifiedIsDeliveredAfterIt() {
    mode = TransmissionMode.UNACKNOWLEDGED;
    Runnable goOn = slowDisk();
    sendFile("old.bin", first);
    sendFile("new.bin", second);
    goOn.run();
    assertFiles(Map.of("old.bin", first, "new.bin", second));
  }

  @Test
  void answersThatWaitForTheUplinkDoNotReachTheNextSender() {
    receiver.entity().setOpportunities(1, false, true);
    sendFile("log", first);
    send(metadata("log", second), data(second, 0));
    receiver.entity().setOpportunities(1, true, false);
    network.runFor(100);
    assertThat(network.trace).isEmpty();
  }

  @Test
  void aRepeatedRequestRunsOnceButTheSameOneLaterRunsAgain() {
    Body request =
        new Body.Metadata(
            false,
            false,
            0,
            0,
            "",
            "",
            List.of(new Tlv.FilestoreRequest(FilestoreAction.APPEND_FILE, "a", "b")));
    send(request, eof(new byte[0]));
    acknowledgeFinished();
    send(request, eof(new byte[0]));
    assertThat(receiver.store.executed).hasSize(1);
    network.runFor(10_000);
    send(request, eof(new byte[0]));
    assertThat(receiver.store.executed).hasSize(2);
  }

  @Test
  void aTransactionThatThePeerIsKnownToHaveDroppedEndsInSilence() {
    send(metadata("log", first), data(first, 0));
    receiver.entity().abandon(ID, Condition.INACTIVITY_DETECTED, "it rebooted");
    receiver.entity().forget(1);
    network.settle();
    assertThat(network.trace).isEmpty();
    assertThat(receiver.outcome().detail()).isEqualTo("it rebooted; kept as aside/log");
    assertThat(receiver.entity().transactionStatus(ID)).isEqualTo(TransactionStatus.UNRECOGNIZED);
  }
}
