package org.downrange.station.internal.link;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.wire.Engine;

/**
 * What the passes allow with each peer, as the time goes by. "Wall" times are milliseconds since
 * 1970; the others are the driver's.
 */
public final class PassGate {
  private static final long MILLISECOND = 1_000_000;

  private PassSchedule schedule = PassSchedule.EMPTY;
  private List<PassPeer> peers = List.of();
  private Map<String, Contact> contacts = Map.of();
  private long workedOutAt = Long.MAX_VALUE;
  private long nextEdge = Long.MAX_VALUE;

  /** Takes a schedule, which counts from the next {@link #advance}. */
  public void follow(PassSchedule next, List<PassPeer> known) {
    schedule = next;
    peers = known;
    workedOutAt = Long.MAX_VALUE;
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

  public Contact contact(long entity) {
    return contact(PassPeer.key(entity));
  }

  Contact contact(String key) {
    return contacts.getOrDefault(key, Contact.ALWAYS);
  }

  public long nextDeadline(long now, long wall) {
    return driverTime(nextEdge, now, wall);
  }

  /** A wall time as the driver's, but no more than a day ahead, so that nothing overflows. */
  public static long driverTime(long time, long now, long wall) {
    return time == Long.MAX_VALUE
        ? Engine.NEVER
        : now + Math.max(0, Math.min(time - wall, 86_400_000)) * MILLISECOND;
  }
}
