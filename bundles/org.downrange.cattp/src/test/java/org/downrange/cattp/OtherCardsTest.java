package org.downrange.cattp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.cattp.service.ConnectionState.CLOSED;
import static org.downrange.cattp.service.ConnectionState.CLOSE_WAIT;
import static org.downrange.cattp.service.ConnectionState.OPEN;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What went wrong in runs against pySim, with the peer played as it was captured. */
class OtherCardsTest {
  private static final String SYN_ACK = "SYN,ACK seq=200 ack=100";

  @ParameterizedTest
  @ValueSource(ints = {1400, 2999})
  void theSynAckIsNotRepeatedWithinALongRoundTrip(int millis) throws Exception {
    Host host = Host.synReceived(Host.ADAPTIVE).after(millis).emits();
    host.take("ACK seq=101 ack=200").isIn(OPEN).send("x").emits("ACK seq=201 ack=100 data=x");
    host.after(millis).emits();
  }

  @Test
  void aLostSynAckOrAckIsStillMadeUpFor() throws Exception {
    Host host = Host.synReceived(Host.ADAPTIVE).after(1000).take("SYN seq=100").emits(SYN_ACK);
    host.after(2999).emits().after(1).emits(SYN_ACK);
  }

  @ParameterizedTest
  @ValueSource(ints = {201, 202, 203})
  void aRestartedCardsResetEndsTheConnectionAndIsNoReceipt(int acknowledged) throws Exception {
    Host host = Host.open(Host.ADAPTIVE).send("x", "y");
    host.emits("ACK seq=201 ack=100 data=x", "ACK seq=202 ack=100 data=y");
    host.take("ACK,RST seq=0 ack=" + acknowledged + " win=0 rc=4").emits().isIn(CLOSE_WAIT);
    assertThat(host.connection.ending().words())
        .isEqualTo(
            "reset by the peer, which no longer has the connection (unexpected PDU); 2 octets not acknowledged");
  }

  @Test
  void itIsNoReceiptEvenWhenZeroLiesInTheWindow() throws Exception {
    Host host = Host.listening(Host.ADAPTIVE).take("SYN seq=65534");
    host.emits("SYN,ACK seq=200 ack=65534").take("ACK seq=65535 ack=200");
    host.connection = host.listener.accept();
    host.send("x").emits("ACK seq=201 ack=65534 data=x").take("ACK,RST seq=0 ack=201 win=0 rc=3");
    assertThat(host.connection.ending().words()).endsWith("1 octet not acknowledged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ACK,RST seq=0 ack=200", "ACK,RST seq=0 ack=202", "RST seq=0 ack=201"})
  void anyOtherResetOutsideTheWindowGetsAnAckThatARestartedCardThenResets(String reset)
      throws Exception {
    Host host = Host.open(Host.ADAPTIVE).take(reset + " win=0 rc=4");
    host.emits("ACK seq=201 ack=100").isIn(OPEN);
    host.take("ACK,RST seq=0 ack=201 win=0 rc=3").isIn(CLOSE_WAIT);
  }

  @Test
  void aCardThatRestartsDuringTheHandshakeEndsIt() throws Exception {
    Host.synReceived(Host.ADAPTIVE).take("ACK,RST seq=0 ack=200 win=0 rc=3").emits().isIn(CLOSED);
  }

  @Test
  void theRestOfAnAnswerIsExpectedEvenIfOnlyAnAckShowsItsLoss() throws Exception {
    Host host = Host.open(Host.ADAPTIVE);
    assertThat(host.connection.isExpecting()).isFalse();
    assertThat(host.take("ACK,SEG seq=101 ack=200 data=a").connection.isExpecting()).isTrue();
    assertThat(host.take("ACK seq=102 ack=200 data=b").connection.isExpecting()).isFalse();
    assertThat(host.take("ACK seq=103 ack=200").connection.isExpecting()).isFalse();
    assertThat(host.take("ACK seq=104 ack=200").connection.isExpecting()).isTrue();
    assertThat(host.take("ACK seq=103 ack=200 data=c").connection.isExpecting()).isFalse();
  }
}
