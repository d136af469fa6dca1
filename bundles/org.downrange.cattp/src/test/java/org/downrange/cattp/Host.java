package org.downrange.cattp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.downrange.cattp.mib.CatTpSettings;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.mib.LifetimeSettings;
import org.downrange.cattp.mib.RetransmissionSettings;
import org.downrange.cattp.service.ActiveOpen;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.cattp.service.PassiveOpen;
import org.downrange.wire.Octets;
import org.downrange.wire.Origin;

/** One entity whose packets and clock a test moves by hand. */
final class Host {
  static final long PEER = 7;
  static final Origin ORIGIN = new Origin("peer", Set.of(PEER));

  /** A window of 5, and a fixed timeout of a second with two retries. */
  static final ConnectionSettings PLAIN =
      ConnectionSettings.CARD
          .withRetransmission(RetransmissionSettings.fixed(Duration.ofSeconds(1), 2))
          .withLifetime(
              new LifetimeSettings(Duration.ZERO, Duration.ZERO, Duration.ofSeconds(1), 1));

  static final ConnectionSettings ADAPTIVE =
      PLAIN.withRetransmission(RetransmissionSettings.DEFAULT);

  final CatTpEntity entity;
  Connection connection;
  Listener listener;
  private final ByteBuffer buffer = ByteBuffer.allocate(65_536);
  private int localPort = 1;
  private int remotePort = 1024;
  private long now;

  Host(int initialSequence, ConnectionSettings settings) {
    entity =
        new CatTpEntity(
            CatTpSettings.SERVER.withDefaults(settings),
            new RandomGenerator() {
              @Override
              public long nextLong() {
                throw new UnsupportedOperationException();
              }

              @Override
              public int nextInt(int bound) {
                return bound == 65_536 ? initialSequence : 0;
              }
            });
  }

  /** In LISTEN on port 1; its initial number is 200. */
  static Host listening(ConnectionSettings settings) throws Exception {
    Host host = new Host(200, settings);
    host.listener = host.entity.listen(PassiveOpen.many(1));
    return host;
  }

  /** In SYN-RCVD, having answered SYN 100. */
  static Host synReceived(ConnectionSettings settings) throws Exception {
    Host host = listening(settings);
    host.take("SYN seq=100").expect("SYN,ACK seq=200 ack=100");
    host.connection = host.entity.connections().get(0);
    return host;
  }

  /** In OPEN: it sends 201 next, and expects 101. */
  static Host open(ConnectionSettings settings) throws Exception {
    Host host = synReceived(settings).take("ACK seq=101 ack=200 win=9");
    assertThat(host.listener.accept()).isSameAs(host.connection);
    return host;
  }

  /** In SYN-SENT, having sent SYN 100. */
  static Host synSent(ConnectionSettings settings) throws Exception {
    Host host = new Host(100, settings).connect();
    host.expect("SYN seq=100");
    return host;
  }

  Host connect() throws Exception {
    connection = entity.open(new ActiveOpen(PEER, 1));
    localPort = 1024;
    remotePort = 1;
    return this;
  }

  Host take(String pdu) {
    return take(Notation.parse(pdu, remotePort, localPort));
  }

  Host take(Octets packet) {
    entity.handlePacket(ORIGIN, packet.buffer());
    return this;
  }

  Octets pull() {
    return entity.pollPacket(PEER, buffer.clear()) ? Octets.copyOf(buffer.flip()) : null;
  }

  /** Pulls a PDU and compares it. The window counts only if the text gives one. */
  Octets expect(String pdu) {
    Octets packet = pull();
    assertThat(packet).as(pdu).isNotNull();
    String seen = Notation.describe(packet);
    assertThat(pdu.contains("win=") ? seen : seen.replaceAll(" win=\\d+", "")).isEqualTo(pdu);
    return packet;
  }

  /** Exactly these PDUs leave, and no more. */
  Host emits(String... pdus) {
    for (String pdu : pdus) {
      expect(pdu);
    }
    Octets extra = pull();
    assertThat(extra == null ? null : Notation.describe(extra)).isNull();
    return this;
  }

  Host send(String... sdus) throws Exception {
    for (String sdu : sdus) {
      assertThat(connection.send(Octets.ofText(sdu))).isTrue();
    }
    return this;
  }

  Host reads(String... sdus) {
    assertThat(Stream.generate(connection::receive).takeWhile(Objects::nonNull).map(Octets::text))
        .containsExactly(sdus);
    return this;
  }

  Host after(long millis) {
    now += millis * 1_000_000;
    entity.handleTime(now);
    return this;
  }

  Host isIn(ConnectionState state) {
    assertThat(connection.state()).isEqualTo(state);
    return this;
  }

  Host counted(String counter, long value) {
    assertThat(entity.counters()).containsEntry(counter, value);
    return this;
  }
}
