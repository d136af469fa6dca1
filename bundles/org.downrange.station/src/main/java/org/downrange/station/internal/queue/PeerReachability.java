package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.Entity;
import org.downrange.station.internal.link.Contacts;
import org.downrange.station.internal.transfer.TransferQueue;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.Times;
import org.jspecify.annotations.Nullable;

/** What the queue must know of the way to each entity. It belongs to the driver's thread. */
public final class PeerReachability {
  private final Entity entity;
  private final Contacts contacts;
  private final Clock clock;
  private Map<Long, QueuePolicy> policies;
  private final Map<Long, PassCapacity> capacities = new HashMap<>();
  private List<PassPeer> peers = List.of();

  public PeerReachability(
      Entity entity, Contacts contacts, Map<Long, QueuePolicy> policies, Clock clock) {
    this.entity = entity;
    this.contacts = contacts;
    this.policies = policies;
    this.clock = clock;
  }

  public void configure(Map<Long, QueuePolicy> next) {
    policies = next;
  }

  /** Hears that the schedule or the MIB has changed. */
  public void follow(List<PassPeer> next) {
    peers = next;
    capacities.clear();
  }

  /** What the passes have room for, to or from an entity that has a policy. */
  PassBudget budget(long destination, boolean gets, long wall) {
    long hop = requireNonNull(entity.routing().nextHop(destination));
    return capacities
        .computeIfAbsent(
            hop,
            key ->
                new PassCapacity(
                    requireNonNull(policies.get(key)).way(),
                    contacts.schedule(),
                    PassPeer.withKey(peers, PassPeer.key(key))))
        .budget(gets, wall, contacts.gate.contact(hop).lightTime());
  }

  /** What the passes allow with the peer that leads there. */
  Contact contact(long destination) {
    return contacts.gate.contact(
        requireNonNullElse(entity.routing().nextHop(destination), destination));
  }

  /** The policy of the peer that leads there, or null if none does. */
  @Nullable QueuePolicy policy(long destination) {
    Long hop = entity.routing().nextHop(destination);
    return hop == null ? null : policies.get(hop);
  }

  /** Whether the passes let a transfer to it begin now. */
  boolean isOpen(long destination) {
    Long hop = entity.routing().nextHop(destination);
    return hop != null && !contacts.isLent(hop) && contacts.gate.contact(hop).transmit().open();
  }

  boolean hasNumber(long destination) {
    return entity.freeNumbers(destination) > TransferQueue.SPARE_NUMBERS;
  }

  /** What a file for the entity waits for. */
  public String reason(long destination) {
    Long hop = entity.routing().nextHop(destination);
    if (hop == null) {
      return "the MIB has no way to this entity";
    } else if (contacts.isLent(hop)) {
      return "the peer is under a conformance test";
    }
    Contact contact = contacts.gate.contact(hop);
    Instant opens = contact.transmit().until();
    return contact.transmit().open()
        ? hasNumber(hop) ? "waiting its turn" : "waiting for a free sequence number"
        : contact.rule() == Contact.Rule.FORCED_DOWN
            ? "the link is down, by hand"
            : opens == null
                ? "no uplink pass is left"
                : "for the pass at " + Times.near(opens, clock.instant());
  }

  /** How long an answer may take, in milliseconds, from an entity that has a policy. */
  long answerTime(long destination) {
    QueuePolicy.Way way = requireNonNull(policy(destination)).way();
    return 2 * Math.max(way.delay().toMillis(), contact(destination).lightTime().toMillis())
        + way.ackTimer().toMillis();
  }
}
