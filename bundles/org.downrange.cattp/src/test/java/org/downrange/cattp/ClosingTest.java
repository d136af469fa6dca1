package org.downrange.cattp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.cattp.service.ConnectionState.CLOSED;
import static org.downrange.cattp.service.ConnectionState.CLOSE_WAIT;
import static org.downrange.cattp.service.ConnectionState.OPEN;

import java.time.Duration;
import org.downrange.cattp.mib.LifetimeSettings;
import org.downrange.cattp.service.Ending;
import org.downrange.cattp.service.Probe;
import org.downrange.wire.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closing, CLOSE-WAIT and half-open detection. */
class ClosingTest {
  private static Host open(int idleSeconds, int inactiveSeconds, int copies) throws Exception {
    return Host.open(
        Host.PLAIN.withLifetime(
            new LifetimeSettings(
                Duration.ofSeconds(idleSeconds),
                Duration.ofSeconds(inactiveSeconds),
                Duration.ofSeconds(1),
                copies)));
  }

  @Test
  void closeDrainsFirst() throws Exception {
    Host host = Host.open(Host.PLAIN).send("a");
    assertThat(host.connection.close()).isTrue();
    assertThatThrownBy(() -> host.send("b")).hasMessageContaining("closing");
    host.emits("ACK seq=201 ack=100 data=a")
        .after(1000)
        .emits("ACK seq=201 ack=100 data=a")
        .isIn(OPEN);
    host.take("ACK seq=101 ack=201").emits("ACK,RST seq=202 ack=100 rc=0").isIn(CLOSE_WAIT);
    assertThat(host.connection.ending().isNormal()).isTrue();
  }

  @Test
  void theCopiesOfARstLeaveBeforeCloseWaitIsTimedAndThenItIsSilent() throws Exception {
    Host host = open(0, 0, 3);
    host.connection.close();
    String reset = "ACK,RST seq=201 ack=100 rc=0";
    host.after(5000).emits(reset, reset, reset);
    host.take("ACK seq=101 ack=200 data=x")
        .take("SYN seq=9")
        .take("RST seq=101 rc=0")
        .emits()
        .reads();
    assertThat(host.connection.close()).isFalse();
    host.after(999).isIn(CLOSE_WAIT).after(1).isIn(CLOSED);
    assertThat(host.connection.close()).isFalse();
    assertThat(host.entity.usesPeer(Host.PEER)).isFalse();
    assertThat(host.entity.nextDeadline()).isEqualTo(Engine.NEVER);
  }

  @Test
  void closingAnUnusedConnectionFirstMakesSureThatThePeerOpened() throws Exception {
    Host host = Host.synSent(Host.PLAIN).take("SYN,ACK seq=200 ack=100");
    host.connection.close();
    host.emits("ACK,NUL seq=101 ack=200")
        .take("ACK seq=201 ack=101")
        .emits("ACK,RST seq=102 ack=200 rc=0");
  }

  @Test
  void closeBeforeOpenResetsAndIsClosed() throws Exception {
    Host client = Host.synSent(Host.PLAIN);
    client.connection.close();
    client.emits("RST seq=101 rc=0").isIn(CLOSED);
    Host server = Host.synReceived(Host.PLAIN);
    server.connection.close();
    server.emits("RST seq=201 rc=0").isIn(CLOSED);
    Host unsent = new Host(100, Host.PLAIN).connect();
    unsent.connection.close();
    unsent.emits().isIn(CLOSED);
  }

  @Test
  void abortDropsWhatIsUnsentAndIsNoNormalEnding() throws Exception {
    Host host = Host.open(Host.PLAIN).send("abc");
    host.connection.abort();
    host.emits("ACK,RST seq=201 ack=100 rc=2");
    assertThat(host.connection.ending().words()).contains("3 octets not acknowledged");
  }

  @Test
  void aResetDropsWhatIsUnacknowledgedOrUnsent() throws Exception {
    Host host =
        Host.open(Host.PLAIN).send("a").emits("ACK seq=201 ack=100 data=a").after(500).send("bc");
    host.take("ACK,RST seq=101 ack=200 rc=4").emits().after(500).emits().after(60_000).emits();
    assertThat(host.connection.ending().words()).contains("3 octets not acknowledged");
  }

  @Test
  void aResetStopsAllSendingAndLeavesSdusReadable() throws Exception {
    Host host = Host.open(Host.PLAIN).send("a").emits("ACK seq=201 ack=100 data=a");
    host.take("ACK seq=101 ack=200 data=x").take("ACK,RST seq=102 ack=201 rc=0").emits();
    host.after(1000).emits().isIn(CLOSED).reads("x");
    assertThat(host.connection.ending())
        .isEqualTo(new Ending(true, 0, true, "closed by the peer (normal ending)"));
    assertThatThrownBy(() -> host.send("b")).hasMessageContaining("closed by the peer");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ACK seq=101 ack=200", "ACK,SEG seq=101 ack=200 data=x"})
  void reasonZeroWithDataMissingIsNotNormal(String before) throws Exception {
    Ending ending = Host.open(Host.PLAIN).take(before).take("RST seq=102 rc=0").connection.ending();
    assertThat(ending.isNormal()).isFalse();
    assertThat(ending.words()).contains("missing");
  }

  @Test
  void aProbeIsAnsweredOrFails() throws Exception {
    Host host = Host.open(Host.PLAIN);
    host.connection.probe();
    host.emits("ACK,NUL seq=201 ack=100").take("ACK seq=101 ack=200");
    assertThat(host.connection.status().probe()).isEqualTo(Probe.PENDING);
    assertThat(host.take("ACK seq=101 ack=201").connection.status().probe())
        .isEqualTo(Probe.ANSWERED);
    host.connection.probe();
    host.emits("ACK,NUL seq=202 ack=100").take("RST seq=101 rc=4");
    assertThat(host.connection.status().probe()).isEqualTo(Probe.FAILED);
  }

  @Test
  void silenceIsProbedAndAHalfOpenConnectionIsReset() throws Exception {
    Host host = open(30, 0, 1).after(29_999).emits().after(1).emits("ACK,NUL seq=201 ack=100");
    String nul = "ACK,NUL seq=202 ack=100";
    host.take("ACK seq=101 ack=201")
        .after(30_000)
        .emits(nul)
        .after(1000)
        .emits(nul)
        .after(1000)
        .emits(nul);
    host.after(1000).emits("ACK,RST seq=203 ack=100 rc=5");
  }

  @Test
  void anInactiveConnectionIsResetOnceNothingIsLeftToProcess() throws Exception {
    Host host = open(0, 60, 1).take("ACK seq=101 ack=200 data=x").emits("ACK seq=201 ack=101");
    host.after(60_000).emits().reads("x").after(60_000).emits("ACK,RST seq=201 ack=101 rc=2");
    assertThat(host.connection.ending().words()).startsWith("inactive for");
  }
}
