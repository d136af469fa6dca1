package org.downrange.station.internal.link;

import java.time.Clock;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.Entity;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;

/**
 * Whom the station can reach now, by its passes, its MIB and its connections. It signals each
 * change to the engines, and belongs to the driver's thread.
 */
public final class Contacts {
  public final PassGate gate = new PassGate();
  private final OpportunitySignals opportunities;
  private final LinkSet links;
  private final EventLog log;
  private final Clock clock;
  private final Runnable changed;
  private LinkPlan plan;
  private PassSchedule schedule;
  private Set<Long> disconnected = Set.of();
  private Map<String, Contact> announced = Map.of();

  public Contacts(
      Entity entity,
      LinkPlan plan,
      PassSchedule schedule,
      LinkSet links,
      EventLog log,
      Clock clock,
      Runnable changed) {
    this.changed = changed;
    this.plan = plan;
    this.schedule = schedule;
    this.links = links;
    this.log = log;
    this.clock = clock;
    opportunities = new OpportunitySignals(entity, gate);
  }

  /** Takes another MIB or schedule, which counts from the next {@link #advance}. */
  public void follow(LinkPlan next, PassSchedule passes) {
    plan = next;
    schedule = passes;
    gate.follow(passes, next.passPeers());
  }

  public PassSchedule schedule() {
    return schedule;
  }

  /** Signals a window that has opened or closed. */
  public void advance() {
    if (!gate.advance(clock.millis())) {
      return;
    }
    signal();
    Set<String> silent = new HashSet<>();
    for (PassPeer peer : plan.passPeers()) {
      Contact now = gate.contact(peer.key());
      if (!now.transmit().open()) {
        silent.add(plan.host(peer.key()));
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
    links.follow(gate, silent, gate.hasEdges() ? this::advance : () -> {});
    changed.run();
  }

  public boolean connectionsChanged() {
    return !links.cfdp().disconnected().equals(disconnected);
  }

  /** A connection that is down is an outage that we know of, so transfers freeze (4.1.12). */
  public void signal() {
    disconnected = links.cfdp().disconnected();
    opportunities.signal(
        peer -> isOurs(peer) && !plan.cannotTransmit().contains(peer),
        peer -> isOurs(peer) && !plan.cannotReceive().contains(peer));
  }

  private boolean isOurs(long peer) {
    return isConnected(peer) && !isLent(peer);
  }

  /** Whether a client has borrowed the peer, which to the entity is an outage too. */
  public boolean isLent(long peer) {
    return links.cfdp().lent(peer) != null;
  }

  public boolean isConnected(long peer) {
    return !disconnected.contains(peer);
  }

  /** Whether there are opportunities both ways. */
  public boolean isInContact(long peer) {
    return canTransmit(peer) && canReceive(peer);
  }

  public boolean canTransmit(long peer) {
    return isConnected(peer)
        && gate.contact(peer).transmit().open()
        && !plan.cannotTransmit().contains(peer);
  }

  public boolean canReceive(long peer) {
    return isConnected(peer)
        && gate.contact(peer).receive().open()
        && !plan.cannotReceive().contains(peer);
  }
}
