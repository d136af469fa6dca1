package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.junit.jupiter.api.Test;

/** Contacts in which the link is up one way only, and the gaps between them. */
class OneWayContactTest extends TwoEntities {
  private static final long HOUR = 3_600_000;

  private void contact(boolean down, boolean up, long milliseconds) {
    sender.entity().setOpportunities(2, down, up);
    receiver.entity().setOpportunities(1, up, down);
    network.runFor(milliseconds);
  }

  private void round() {
    contact(true, false, 500);
    contact(false, false, HOUR);
    contact(false, true, 500);
    contact(false, false, HOUR);
  }

  @Test
  void whatIsOwedGoesOutInTheNextUplink() {
    network.dropFirst(dataAt(300));
    network.dropFirst(body -> body instanceof Body.Nak);
    network.dropFirst(body -> body instanceof Body.Finished);
    put();
    IntStream.range(0, 5).forEach(i -> round());
    assertDelivered();
    assertThat(network.sent(Body.Nak.class)).hasSize(2);
    assertThat(network.sent(Body.Finished.class)).hasSize(2);
  }

  @Test
  void aPeerThatStaysSilentForContactAfterContactIsAFault() {
    network.dropFirst(dataAt(300));
    put();
    contact(true, false, 500);
    network.drop(sent -> true);
    IntStream.range(0, 12).forEach(i -> round());
    assertThat(receiver.outcome().detail()).startsWith("nothing came from entity 1 in 4 contacts");
    assertThat(sender.outcome().condition()).isEqualTo(Condition.POSITIVE_ACK_LIMIT_REACHED);
    assertThat(receiver.open() + sender.open()).isZero();
  }

  @Test
  void aClass1FileSpansTwoPasses() {
    put(TransmissionMode.UNACKNOWLEDGED, false);
    contact(true, false, 5);
    sender.entity().setOpportunities(2, false, false);
    network.runFor(20);
    contact(false, false, HOUR);
    assertThat(receiver.open()).isOne();
    contact(true, false, 500);
    assertDelivered();
  }
}
