package org.downrange.station.internal.rehearsal;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.link.LinkPeer;
import org.downrange.station.internal.link.OpportunitySignals;
import org.downrange.station.internal.link.PassGate;
import org.downrange.station.internal.link.PeerTable;
import org.downrange.station.internal.transfer.PutRequests;
import org.downrange.station.pass.PassPeer;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.downrange.wire.Unsigned;

/** A CFDP entity in virtual time, held to its passes as a station's is. */
final class VirtualEntity implements Engine {
  final Entity entity;
  final PassGate gate = new PassGate();
  private final OpportunitySignals opportunities;
  private final PeerTable peers;
  private final long start;
  private final User user;
  private long sequence;
  private long now;
  private long usersTurn = Long.MAX_VALUE;

  /** Acts for the operator. */
  interface User {
    void hear(Indication indication);

    /** A window has opened or closed. */
    default void contactsChanged() {}

    /** Has its turn, and returns when it next wants one, in milliseconds since 1970. */
    default long turn(long wall) {
      return Long.MAX_VALUE;
    }

    default boolean canTransmit(long peer) {
      return true;
    }

    default boolean canReceive(long peer) {
      return true;
    }
  }

  VirtualEntity(EntitySettings settings, Instant start, User user) {
    this.start = start.toEpochMilli();
    this.user = user;
    entity =
        new Entity(
            settings,
            new ZeroFilestore(),
            Background.INLINE,
            Recorder.NONE,
            octets -> Unsigned.truncate(++sequence, octets));
    opportunities = new OpportunitySignals(entity, gate);
    peers =
        new PeerTable(
            settings.peers().keySet().stream()
                .map(id -> new LinkPeer(id, PassPeer.key(id)))
                .toList(),
            LinkPeer.unnamed());
  }

  /** The settings of a peer that treats this entity as it is treated. */
  static EntitySettings farEnd(EntitySettings near, PeerSettings peer) {
    return new EntitySettings(
        peer.id(),
        Set.of(),
        Map.of(),
        Map.of(),
        Map.of(
            near.id(),
            new PeerSettings(
                near.id(),
                "this station",
                peer.pdu(),
                peer.timers(),
                peer.feedback(),
                peer.mode(),
                peer.closureRequested(),
                false,
                Set.of())));
  }

  /** Sends so many zeros. The options' messages and filestore requests stay behind. */
  TransactionId put(long peer, long size, String name, SendOptions options) {
    return entity.put(
        PutRequests.of(
            peer,
            new PutRequest.File(ZeroFilestore.source(size), "file", name.isBlank() ? "file" : name),
            options.withMessages(List.of()).withRequests(List.of())));
  }

  Instant time() {
    return Instant.ofEpochMilli(wall());
  }

  private long wall() {
    return start + now / 1_000_000;
  }

  @Override
  public void handleTime(long time) {
    now = time;
    entity.handleTime(time);
    if (gate.advance(wall())) {
      peers.follow(gate, Set.of());
      opportunities.signal(user::canTransmit, user::canReceive);
      user.contactsChanged();
    }
    for (Indication next = entity.pollIndication(); next != null; next = entity.pollIndication()) {
      user.hear(next);
    }
    usersTurn = user.turn(wall());
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    entity.handlePacket(origin, packet);
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    return peers.get(peer).pollPacket(now, entity, peer, packet);
  }

  @Override
  public long nextDeadline() {
    return entity.hasIndication()
        ? now
        : Math.min(
            Math.min(entity.nextDeadline(), peers.pacedUntil(now)),
            Math.min(gate.nextDeadline(now, wall()), PassGate.driverTime(usersTurn, now, wall())));
  }
}
