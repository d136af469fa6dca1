package org.downrange.cattp;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.downrange.cattp.mib.CatTpSettings;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.ResetReason;
import org.downrange.cattp.service.ActiveOpen;
import org.downrange.cattp.service.PassiveOpen;
import org.downrange.cattp.service.RefusedRequestException;
import org.downrange.wire.Engine;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A CAT_TP entity: any number of connections, one PDU to a packet. A peer number stands for a
 * remote network address. The thread that drives it also makes every call on its connections and
 * listeners.
 */
public final class CatTpEntity implements Engine {
  private final Context context;
  private final ConnectionTable table;
  private final Ports ports;

  /** The generator chooses initial sequence numbers and allocated ports. */
  public CatTpEntity(CatTpSettings settings, RandomGenerator random) {
    context = new Context(settings, random);
    table = new ConnectionTable(context);
    ports = new Ports(table, random);
  }

  public CatTpSettings settings() {
    return context.settings;
  }

  /**
   * Changes the settings, and ends no connection. Those that follow the defaults take the new
   * window and timers, and keep the sizes that they announced.
   */
  public void configure(CatTpSettings next) {
    context.settings = next;
    table.all().forEach(record -> record.halfOpen.watch());
  }

  /**
   * Names the peers that nothing can be sent to for now. The timers of their connections stand, so
   * that a gap between passes uses up no retries.
   */
  public void setOutOfContact(Set<Long> peers) {
    context.outOfContact = Set.copyOf(peers);
    table.all().forEach(record -> record.timers.setStanding(peers.contains(record.id.peer())));
  }

  /** ACTIVE OPEN (B.1). The connection is in SYN-SENT, and signals when that changes. */
  public Connection open(ActiveOpen request) throws RefusedRequestException {
    ConnectionId id = ports.identify(request);
    String limit = table.limitReached(id.peer());
    if (limit != null) {
      throw new RefusedRequestException(limit);
    }
    ConnectionRecord record = new ConnectionRecord(context, table, id, request.settings(), null);
    table.add(record);
    return record.connection;
  }

  /** PASSIVE OPEN (B.1). */
  public Listener listen(PassiveOpen request) throws RefusedRequestException {
    Listener listener = new Listener(context, table, ports, request);
    ports.bind(listener);
    return listener;
  }

  /** The connections that are not CLOSED, oldest first. */
  public List<Connection> connections() {
    return table.all().stream().map(record -> record.connection).toList();
  }

  /** The listeners that are not CLOSED, by port. */
  public List<Listener> listeners() {
    return ports.listeners();
  }

  /** Whether the peer has a connection or a PDU waiting. If not, its number may be used again. */
  public boolean usesPeer(long peer) {
    return table.peers().contains(peer);
  }

  public Set<Long> peersInUse() {
    return Set.copyOf(table.peers());
  }

  /** A snapshot of the counters by name, always in the same order. */
  public Map<String, Long> counters() {
    return context.counters();
  }

  /** The data octets that its connections have sent again, ended ones included. */
  public long retransmittedOctets() {
    return context.retransmittedOctets;
  }

  @Override
  public void handleTime(long now) {
    context.timers.advance(now);
    context.signals.deliver();
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    Long peer = origin.exact();
    if (peer == null) {
      context.count(Counter.STRANGERS);
      return;
    }
    try {
      arrive(peer, CatTpCodec.decodeValid(packet), packet.remaining());
    } catch (MalformedPacketException e) {
      context.count(CatTpCodec.checksumHolds(packet) ? Counter.INVALID : Counter.BAD_CHECKSUMS);
    }
    context.signals.deliver();
  }

  private void arrive(long peer, CatTpPdu pdu, int size) {
    ConnectionId id = new ConnectionId(peer, pdu.destinationPort(), pdu.sourcePort());
    ConnectionRecord record = table.find(id);
    Listener listener = ports.listener(id.localPort());
    ConnectionSettings sizes =
        record != null
            ? record.announced
            : context.settingsOr(listener == null ? null : listener.request().settings());
    if (size > sizes.maxPduSize()) {
      context.count(Counter.OVERSIZED); // 5.4.2.0
      return;
    }
    boolean reset = pdu.flags().has(Flags.RST);
    context.count(Counter.PDUS_RECEIVED);
    context.count(Counter.RESETS_RECEIVED, reset ? 1 : 0);
    if (record != null) {
      record.arrive(pdu);
    } else if (!reset) {
      arriveUnconnected(id, pdu, listener);
    }
  }

  /** CLOSED and LISTEN differ only in what they do with a SYN (figures 24 and 29). */
  private void arriveUnconnected(ConnectionId id, CatTpPdu pdu, @Nullable Listener listener) {
    if (pdu.flags().has(Flags.ACK)) {
      table.reply(id.peer(), id.rejection(pdu, ResetReason.UNEXPECTED_PDU));
      return;
    }
    ResetReason refusal =
        listener == null ? ResetReason.PORT_NOT_AVAILABLE : listener.admit(id, pdu);
    if (refusal != null) {
      context.count(Counter.REFUSED);
      table.reply(id.peer(), id.rejection(pdu, refusal));
    }
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    CatTpPdu pdu = table.poll(peer);
    if (pdu == null) {
      return false;
    }
    CatTpCodec.encode(pdu, packet);
    context.count(Counter.PDUS_SENT);
    context.count(Counter.RESETS_SENT, pdu.flags().has(Flags.RST) ? 1 : 0);
    return true;
  }

  @Override
  public long nextDeadline() {
    return context.timers.nextDeadline();
  }
}
