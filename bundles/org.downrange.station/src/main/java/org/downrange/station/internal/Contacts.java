package org.downrange.station.internal;

import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.Entity;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.queue.PassGate;
import org.downrange.station.internal.queue.QueuePolicy;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.Times;
import org.jspecify.annotations.Nullable;

/**
 * Whom the station can reach now, by its passes, its MIB and its connections. It signals each
 * change to the engines, and belongs to the driver's thread.
 */
final class Contacts implements Backlog.Ways {
  final PassGate gate;
  private final Entity entity;
  private final LinkSet links;
  private final EventLog log;
  private final Clock clock;
  private final Runnable changed;
  private Configuration configuration;
  private PassSchedule schedule;
  private Set<Long> disconnected = Set.of();
  private Map<String, Contact> announced = Map.of();

  Contacts(
      Entity entity,
      Configuration configuration,
      PassSchedule schedule,
      LinkSet links,
      EventLog log,
      Clock clock,
      Runnable changed) {
    this.changed = changed;
    this.entity = entity;
    this.configuration = configuration;
    this.schedule = schedule;
    this.links = links;
    this.log = log;
    this.clock = clock;
    gate = new PassGate(entity);
  }

  /** Takes another MIB or schedule, which counts from the next {@link #advance}. */
  void follow(Configuration next, PassSchedule passes) {
    configuration = next;
    schedule = passes;
    gate.follow(passes, next.passPeers());
  }

  PassSchedule schedule() {
    return schedule;
  }

  /** Signals a window that has opened or closed. */
  void advance() {
    if (!gate.advance(clock.millis())) {
      return;
    }
    signal();
    Set<String> silent = new HashSet<>();
    for (PassPeer peer : configuration.passPeers()) {
      Contact now = gate.contacts().getOrDefault(peer.key(), Contact.ALWAYS);
      if (!now.transmit().open()) {
        silent.add(configuration.host(peer.key()));
      }
      if (!now.state().equals(announced.getOrDefault(peer.key(), Contact.ALWAYS).state())) {
        log.add(
            StationEvent.Severity.INFO,
            "",
            "Pass",
            peer.name() + ": " + now.words(clock.instant()));
      }
    }
    announced = gate.contacts();
    links.setOutOfContact(silent, gate.hasEdges() ? this::advance : () -> {});
    changed.run();
  }

  boolean connectionsChanged() {
    return !links.disconnected().equals(disconnected);
  }

  /** A connection that is down is an outage that we know of, so transfers freeze (4.1.12). */
  void signal() {
    disconnected = links.disconnected();
    gate.signal(
        peer -> isConnected(peer) && !configuration.cannotTransmit().contains(peer),
        peer -> isConnected(peer) && !configuration.cannotReceive().contains(peer));
  }

  boolean isConnected(long peer) {
    return !disconnected.contains(peer);
  }

  /** Whether there are opportunities both ways. */
  boolean isInContact(long peer) {
    return canTransmit(peer) && canReceive(peer);
  }

  boolean canTransmit(long peer) {
    return isConnected(peer)
        && gate.contact(peer).transmit().open()
        && !configuration.cannotTransmit().contains(peer);
  }

  boolean canReceive(long peer) {
    return isConnected(peer)
        && gate.contact(peer).receive().open()
        && !configuration.cannotReceive().contains(peer);
  }

  @Override
  public @Nullable QueuePolicy policy(long destination) {
    Long hop = entity.routing().nextHop(destination);
    return hop == null ? null : configuration.policies().get(hop);
  }

  @Override
  public boolean isOpen(long destination) {
    Long hop = entity.routing().nextHop(destination);
    return hop != null && gate.contact(hop).transmit().open();
  }

  @Override
  public boolean hasNumber(long destination) {
    return entity.freeNumbers(destination) > QueuePolicy.SPARE_NUMBERS;
  }

  /** What a file for the entity waits for. */
  String queueReason(long destination) {
    Long hop = entity.routing().nextHop(destination);
    if (hop == null) {
      return "the MIB has no way to this entity";
    }
    Contact contact = gate.contact(hop);
    Instant opens = contact.transmit().until();
    return contact.transmit().open()
        ? hasNumber(hop) ? "waiting its turn" : "waiting for a free sequence number"
        : contact.rule() == Contact.Rule.FORCED_DOWN
            ? "the link is down, by hand"
            : opens == null
                ? "no uplink pass is left"
                : "for the pass at " + Times.near(opens, clock.instant());
  }
}
