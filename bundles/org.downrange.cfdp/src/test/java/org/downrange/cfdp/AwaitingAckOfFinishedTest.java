package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.service.Indication;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A delivery whose sender has gone quiet. */
class AwaitingAckOfFinishedTest extends ScriptedSender {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSuspendedOneSaysFinishedWhenResumedOrWhenItsSenderReturns(boolean resumed) {
    receiver.handlers.put(Condition.POSITIVE_ACK_LIMIT_REACHED, FaultHandler.SUSPEND);
    sendFile("log", first);
    network.runFor(60_000);
    assertThat(receiver.entity().status(ID).suspensions()).hasSize(1);
    network.trace.clear();
    if (resumed) {
      receiver.entity().resume(ID, 2);
      network.runFor(5);
    } else {
      send(eof(first));
    }
    assertThat(network.sent(Body.Finished.class))
        .singleElement()
        .matches(said -> said.condition() == Condition.NO_ERROR && said.complete());
  }

  @Test
  void aSendersOverrideDoesNotKeepFinishedGoingForEver() {
    sendFile(
        "log",
        first,
        new Tlv.FaultHandlerOverride(Condition.POSITIVE_ACK_LIMIT_REACHED, FaultHandler.IGNORE));
    network.settle();
    assertThat(receiver.heard(Indication.Fault.class)).hasSize(1);
    assertThat(successes()).containsExactly(true);
  }

  @Test
  void aCancelledOneStillAnswersASenderThatReturns() {
    receiver.handlers.put(Condition.POSITIVE_ACK_LIMIT_REACHED, FaultHandler.IGNORE);
    sendFile("log", first);
    network.runFor(60_000);
    receiver.entity().cancel(ID);
    network.settle();
    network.runFor(86_400_000);
    network.trace.clear();
    send(eof(first));
    assertThat(network.sent(Body.Finished.class)).singleElement().matches(Body.Finished::complete);
    assertThat(successes()).containsExactly(true);
  }
}
