package org.downrange.cattp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.downrange.cattp.service.ConnectionState;
import org.junit.jupiter.api.Test;

class RetransmissionTest {
  private static String data(int sequence) {
    return "ACK seq=" + sequence + " ack=100 data=x";
  }

  /** Open, with a measured round trip of 100 ms, and so a timeout of 300 ms. */
  private static Host measured() throws Exception {
    Host host = Host.synReceived(Host.ADAPTIVE).after(100).take("ACK seq=101 ack=200");
    assertThat(host.connection.status().roundTrip()).hasMillis(100);
    return host;
  }

  @Test
  void eachTimerStartsWhenItsPduIsPulled() throws Exception {
    Host host = Host.open(Host.PLAIN).send("x", "x").after(60_000);
    host.expect(data(201));
    host.after(400).emits(data(202)).after(599).emits().after(1).emits(data(201));
    host.after(399).emits().after(1).emits(data(202));
  }

  @Test
  void theRetryLimitResets() throws Exception {
    Host host = Host.open(Host.PLAIN).send("x").emits(data(201));
    host.after(1000).emits(data(201)).after(1000).emits(data(201));
    host.after(1000).emits("ACK,RST seq=202 ack=100 rc=5").isIn(ConnectionState.CLOSE_WAIT);
    assertThat(host.connection.ending().words())
        .contains("sent 3 times", "1 octet not acknowledged");
  }

  @Test
  void theTimeoutDoublesToItsBoundAndIgnoresAmbiguousAcks() throws Exception {
    Host host = measured().send("x").emits(data(201));
    for (int wait : new int[] {300, 600, 1200, 2400, 4800, 9600, 10_000}) {
      host.after(wait - 1).emits().after(1).emits(data(201));
    }
    assertThat(host.after(5).take("ACK seq=101 ack=201").connection.status().roundTrip())
        .hasMillis(100);
    host.send("x").emits(data(202)).after(100).take("ACK seq=101 ack=202");
    assertThat(host.connection.status().retransmissionTimeout()).hasMillis(250);
  }

  @Test
  void timersStandWhileThePeerIsOutOfContact() throws Exception {
    Host host = Host.open(Host.PLAIN).send("x").emits(data(201)).after(400);
    host.entity.setOutOfContact(Set.of(Host.PEER));
    host.after(86_400_000).emits().isIn(ConnectionState.OPEN);
    host.entity.setOutOfContact(Set.of(Host.PEER + 1));
    host.after(599).emits().after(1).emits(data(201));
    assertThat(host.entity.retransmittedOctets()).isEqualTo(1);
  }

  @Test
  void anAckThatComesOutOfContactIsTakenButNotTimed() throws Exception {
    Host host = measured().send("x").emits(data(201)).after(1);
    host.entity.setOutOfContact(Set.of(Host.PEER));
    host.after(99).take("ACK seq=101 ack=201");
    host.entity.setOutOfContact(Set.of());
    assertThat(host.after(60_000).emits().connection.status().roundTrip()).hasMillis(100);
  }

  @Test
  void theTimeoutHasAFloor() throws Exception {
    assertThat(Host.open(Host.ADAPTIVE).connection.status().retransmissionTimeout()).hasMillis(30);
  }

  @Test
  void aPduOvertakenByThreeIsResentAtOnceAndOnlyOnce() throws Exception {
    Host host =
        measured()
            .send("x", "x", "x", "x", "x")
            .emits(data(201), data(202), data(203), data(204), data(205));
    host.after(100).take("ACK,EACK seq=101 ack=200 ea=202,203").emits();
    host.take("ACK,EACK seq=101 ack=200 ea=202,203,204").emits(data(201));
    host.take("ACK,EACK seq=101 ack=200 ea=202,203,204,205")
        .emits()
        .counted("Early retransmissions", 1);
  }

  @Test
  void aPduOvertakenByOneGetsAQuarterOfARoundTripMore() throws Exception {
    Host host = measured().send("x", "x").emits(data(201), data(202));
    host.after(100)
        .take("ACK,EACK seq=101 ack=200 ea=202")
        .after(24)
        .emits()
        .after(1)
        .emits(data(201));
  }

  @Test
  void aPduQueuedBehindOthersIsNotResentWhileTheyAreAcknowledged() throws Exception {
    Host host = measured().send("x", "x").emits(data(201), data(202));
    host.after(250).take("ACK seq=101 ack=201").after(299).emits().after(1).emits(data(202));
  }

  @Test
  void aPduThatWasListedButIsNeverAcknowledgedInSequenceIsSentAgain() throws Exception {
    Host host = Host.open(Host.PLAIN).send("x", "x").emits(data(201), data(202));
    host.take("ACK,EACK seq=101 ack=200 ea=202").take("ACK seq=101 ack=201");
    host.after(999).emits().after(1).emits(data(202));
    host.take("ACK seq=101 ack=202").after(60_000).emits().isIn(ConnectionState.OPEN);
  }
}
