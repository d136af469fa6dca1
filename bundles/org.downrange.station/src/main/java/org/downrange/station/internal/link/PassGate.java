package org.downrange.station.internal.link;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.downrange.cfdp.Entity;
import org.downrange.link.Pacer;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.wire.Engine;

/**
 * Holds an entity to its passes: it signals their opportunities (CFDP 4.1.12), and keeps to their
 * rates. "Wall" times are milliseconds since 1970; the others are the driver's.
 */
public final class PassGate {
  private static final long MILLISECOND = 1_000_000;

  /** How much lost time may be made up. A pass is short, and a busy machine wakes threads late. */
  private static final long CATCH_UP = 50 * MILLISECOND;

  private final Entity entity;
  private final Map<Long, Way> ways = new HashMap<>();
  private PassSchedule schedule = PassSchedule.EMPTY;
  private List<PassPeer> peers = List.of();
  private Map<String, Contact> contacts = Map.of();
  private long workedOutAt = Long.MAX_VALUE;
  private long nextEdge = Long.MAX_VALUE;

  /** What was last signalled for one peer. */
  private static final class Way {
    Contact contact = Contact.ALWAYS;
    List<Boolean> signalled = List.of();
    Pacer pacer = new Pacer(Pacer.UNLIMITED);
  }

  public PassGate(Entity entity) {
    this.entity = entity;
  }

  /** Takes a schedule, which counts from the next {@link #advance}. */
  public void follow(PassSchedule next, List<PassPeer> known) {
    schedule = next;
    peers = known;
    workedOutAt = Long.MAX_VALUE;
    ways.keySet().retainAll(entity.settings().peers().keySet());
  }

  /** Whether any window is still to open or close. */
  public boolean hasEdges() {
    return nextEdge != Long.MAX_VALUE;
  }

  /** Works the contacts out again if they may have changed, and says whether it did. */
  public boolean advance(long wall) {
    // The clock may have been set back.
    if (wall < nextEdge && wall >= workedOutAt) {
      return false;
    }
    Map<String, Contact> next = new HashMap<>();
    nextEdge = Long.MAX_VALUE;
    for (PassPeer peer : peers) {
      Contact contact = schedule.contact(peer, Instant.ofEpochMilli(wall));
      next.put(peer.key(), contact);
      if (contact.nextEdge() != null) {
        nextEdge = Math.min(nextEdge, contact.nextEdge().toEpochMilli());
      }
    }
    contacts = Map.copyOf(next);
    workedOutAt = wall;
    return true;
  }

  /** The contact with each peer, by key. */
  public Map<String, Contact> contacts() {
    return contacts;
  }

  public Contact contact(long peer) {
    return contacts.getOrDefault(PassPeer.key(peer), Contact.ALWAYS);
  }

  /** Signals the opportunities that the passes give, and that nothing else takes away. */
  public void signal(LongPredicate canTransmit, LongPredicate canReceive) {
    for (long peer : entity.settings().peers().keySet()) {
      Way way = ways.computeIfAbsent(peer, key -> new Way());
      Contact contact = contact(peer);
      boolean transmit = contact.transmit().open() && canTransmit.test(peer);
      boolean receive = contact.receive().open() && canReceive.test(peer);
      if (!way.signalled.equals(List.of(transmit, receive))) {
        way.signalled = List.of(transmit, receive);
        entity.setOpportunities(peer, transmit, receive);
      }
      if (contact.transmit().open() && !way.contact.transmit().open()) {
        entity.repeatUnacknowledged(peer);
      }
      if (contact.rate() != way.contact.rate()) {
        way.pacer = new Pacer(contact.rate(), CATCH_UP);
      }
      way.contact = contact;
    }
  }

  /** As {@link Engine#pollPacket}, at no more than the pass's rate. */
  public boolean pollPacket(long now, long peer, ByteBuffer packet) {
    Way way = ways.get(peer);
    int before = packet.position();
    if (way == null || way.pacer.freeAt() > now || !entity.pollPacket(peer, packet)) {
      return false;
    }
    way.pacer.send(now, packet.position() - before);
    return true;
  }

  /** When a pass's rate next lets a packet go, or {@link Engine#NEVER} if none is held back. */
  public long pacedUntil(long now) {
    long next = Engine.NEVER;
    for (Way way : ways.values()) {
      long freeAt = way.pacer.freeAt();
      next = freeAt > now ? Math.min(next, freeAt) : next;
    }
    return next;
  }

  public long nextDeadline(long now, long wall) {
    return Math.min(pacedUntil(now), driverTime(nextEdge, now, wall));
  }

  /** A wall time as the driver's, but no more than a day ahead, so that nothing overflows. */
  public static long driverTime(long time, long now, long wall) {
    return time == Long.MAX_VALUE
        ? Engine.NEVER
        : now + Math.max(0, Math.min(time - wall, 86_400_000)) * MILLISECOND;
  }
}
