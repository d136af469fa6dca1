package org.downrange.cattp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.mib.RetransmissionSettings;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

/** The values that our statement gives beside its answers, as a peer sees them. */
class StatedValuesTest {
  @Test
  void aWindowOf16384IsAnnouncedAndFilled() throws Exception {
    Host host = Host.listening(Host.PLAIN.withWindow(16_384)).take("SYN seq=100");
    host.emits("SYN,ACK seq=200 ack=100 win=16384");
    host.take("ACK seq=101 ack=200 data=x").emits("ACK seq=201 ack=101 win=16383");
    for (int sequence = 102; sequence <= 100 + 16_384; sequence++) {
      host.take("ACK seq=" + sequence + " ack=200 data=x");
    }
    host.expect("ACK seq=201 ack=16484 win=0");
    assertThatThrownBy(() -> Host.PLAIN.withWindow(16_385)).hasMessageContaining("window");
  }

  @Test
  void aPduOf65507AndAnSduOf65535CrossInEachDirection() throws Exception {
    Host host = Host.listening(Host.PLAIN.withSizes(65_507, 65_535).withSendBuffer(65_535));
    assertThat(Notation.decode(host.take("SYN seq=100 pdu=65507 sdu=65535").pull()).variable())
        .isEqualTo(new VariableArea.Parameters(65_507, 65_535, Octets.EMPTY));
    String head = "x".repeat(65_507 - 18);
    String tail = "y".repeat(65_535 - head.length());
    host.take("ACK,SEG seq=101 ack=200 data=" + head).take("ACK seq=102 ack=200 data=" + tail);
    host.connection = host.listener.accept();
    host.reads(head + tail).send(head + tail);
    assertThat(host.expect("ACK,SEG seq=201 ack=102 data=" + head).length()).isEqualTo(65_507);
    host.emits("ACK seq=202 ack=102 data=" + tail);
    assertThatThrownBy(() -> Host.PLAIN.withSizes(65_508, 1)).hasMessageContaining("PDU size");
  }

  @Test
  void thereAreTenRetriesByDefaultAndUpTo255() throws Exception {
    assertThat(retries(RetransmissionSettings.DEFAULT)).isEqualTo(10);
    assertThat(retries(RetransmissionSettings.fixed(Duration.ofSeconds(1), 255))).isEqualTo(255);
    assertThatThrownBy(() -> RetransmissionSettings.fixed(Duration.ofSeconds(1), 256))
        .hasMessageContaining("retries");
  }

  private static int retries(RetransmissionSettings settings) throws Exception {
    Host host = Host.open(Host.PLAIN.withRetransmission(settings)).send("x");
    int copies = 0;
    while (Notation.describe(host.pull()).endsWith("data=x")) {
      copies++;
      host.after(10_000);
    }
    host.isIn(ConnectionState.CLOSE_WAIT);
    return copies - 1;
  }

  @Test
  void closeWaitLastsASecondByDefault() throws Exception {
    Host host = Host.open(ConnectionSettings.SERVER).take("ACK,RST seq=101 ack=200 rc=0");
    host.after(999).take("ACK,NUL seq=101 ack=200").emits().isIn(ConnectionState.CLOSE_WAIT);
    host.after(1).isIn(ConnectionState.CLOSED);
  }
}
