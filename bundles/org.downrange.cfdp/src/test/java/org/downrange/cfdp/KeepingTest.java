package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that has arrived is destroyed. */
class KeepingTest extends ScriptedSender {
  private void assertSetAsideWhole() {
    assertThat(receiver.store.files).isEmpty();
    assertThat(receiver.store.aside).hasSize(1);
    assertThat(receiver.store.aside.get(0).content()).isEqualTo(first);
    assertThat(receiver.store.aside.get(0).remains().verified()).isTrue();
    assertThat(receiver.outcome().kept().holes()).isEmpty();
    assertThat(receiver.outcome().isSuccess()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPartIsKeptWithItsHoles(boolean retain) {
    receiver.retain = retain;
    mode = TransmissionMode.UNACKNOWLEDGED;
    send(metadata("log", first), data(first, 0), data(first, 200), eof(first));
    network.settle();
    assertThat(receiver.outcome().kept())
        .isEqualTo(
            new Outcome.Kept(
                retain ? "log.incomplete" : "aside/log", retain, List.of(new Range(100, 200))));
    assertThat(receiver.store.files).hasSize(retain ? 1 : 0);
  }

  @Test
  void class1DataThatComesAfterWeGaveUpIsKeptToo() {
    mode = TransmissionMode.UNACKNOWLEDGED;
    send(metadata("log", first), data(first, 0));
    network.runUntil(() -> !receiver.outcomes().isEmpty());
    send(data(first, 100), data(first, 200), eof(first));
    network.settle();
    assertThat(receiver.outcomes())
        .extracting(each -> each.kept().holes())
        .containsExactly(List.of(new Range(100, 300)), List.of(new Range(0, 100)));
  }

  @Test
  void aSenderThatLosesPatienceDoesNotStopADelivery() {
    mode = TransmissionMode.UNACKNOWLEDGED;
    closure = true;
    Runnable goOn = slowDisk();
    sendFile("log", first);
    send(new Body.Eof(Condition.CHECK_LIMIT_REACHED, 0, 300, null));
    goOn.run();
    assertThat(receiver.store.files.get("log")).isEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWholeFileThatAUserCancelsIsSetAside(boolean here) {
    Runnable goOn = slowDisk();
    sendFile("log", first);
    if (here) {
      receiver.entity().cancel(ID);
    } else {
      send(new Body.Eof(Condition.CANCEL_REQUEST_RECEIVED, 0, 300, null));
    }
    goOn.run();
    assertSetAsideWhole();
  }

  @Test
  void aWholeFileWhoseNameCannotBeTakenIsSetAsideOnceThatIsRecorded() {
    List<Phase> recorded = new ArrayList<>();
    receiver.recorder =
        (id, then) -> {
          if (receiver.store.aside.isEmpty()) {
            recorded.add(receiver.phase(id));
          }
          then.run();
        };
    receiver.store.namingFails = true;
    sendFile("log", first);
    assertSetAsideWhole();
    assertThat(recorded).endsWith(Phase.DELIVERING, Phase.VERIFYING);
    assertThat(network.sent(Body.Finished.class).get(0).condition())
        .isEqualTo(Condition.FILESTORE_REJECTION);
  }

  @Test
  void aClass1FileWhoseNameIsRefusedIsStillTaken() {
    mode = TransmissionMode.UNACKNOWLEDGED;
    sendFile("../log", first);
    assertSetAsideWhole();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void aPduThatHasLostItsCrcFlagIsDroppedAndAskedForAgain(int which) {
    crc = true;
    checksum = ChecksumType.NULL;
    List<Body> all =
        List.of(
            metadata("log", first), data(first, 0), data(first, 100), data(first, 200), eof(first));
    for (Body body : all) {
      ByteBuffer pdu = ByteBuffer.allocate(200).put(octets(body).buffer()).flip();
      pdu.put(0, (byte) (pdu.get(0) ^ (body == all.get(which) ? 2 : 0)));
      network.inject(1, 2, Octets.copyOf(pdu));
    }
    network.runFor(50);
    assertThat(receiver.outcomes()).isEmpty();
    assertThat(network.sent(Body.Nak.class)).hasSize(which == 4 ? 0 : 1);
    send(all.get(which));
    assertThat(receiver.store.files.get("log")).isEqualTo(first);
  }

  @Test
  void withCrcsRequiredEveryAnswerHasOne() {
    receiver.crc = true;
    send(metadata("log", first), data(first, 200), eof(first));
    sendData(first);
    acknowledgeFinished();
    send(eof(first));
    assertThat(network.trace).hasSizeGreaterThan(4).allMatch(sent -> sent.pdu().header().crc());
    assertThat(successes()).containsExactly(true);
  }
}
