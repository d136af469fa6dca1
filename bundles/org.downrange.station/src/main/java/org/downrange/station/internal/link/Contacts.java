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
  private long driverTime;
  private LinkGroup.Outages outages = LinkGroup.Outages.NONE;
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
  public void advance(long time) {
    driverTime = time;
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
    links.follow(time, gate, silent, gate.hasEdges() ? () -> advance(driverTime) : () -> {});
    changed.run();
  }

  public boolean connectionsChanged() {
    return !links.cfdp().outages().equals(outages);
  }

  /**
   * A connection that is down, or COP-1 stopped, is an outage that we know of, so transfers freeze
   * (4.1.12).
   */
  public void signal() {
    outages = links.cfdp().outages();
    opportunities.signal(
        peer -> linkSends(peer) && !isLent(peer), peer -> linkReceives(peer) && !isLent(peer));
  }

  /** Whether a client has borrowed the peer, which to the entity is an outage too. */
  public boolean isLent(long peer) {
    return links.cfdp().lent(peer) != null;
  }

  private boolean linkSends(long peer) {
    return !outages.disconnected().contains(peer)
        && !outages.stopped().contains(peer)
        && !plan.cannotTransmit().contains(peer)
        && !plan.receiveOnly().contains(peer);
  }

  private boolean linkReceives(long peer) {
    return !outages.unheard().contains(peer) && !plan.cannotReceive().contains(peer);
  }

  /** Whether its link works. Between passes COP-1 cannot be expected to. */
  public boolean isConnected(long peer) {
    return plan.receiveOnly().contains(peer)
        ? !outages.unheard().contains(peer)
        : !outages.disconnected().contains(peer)
            && !(outages.stopped().contains(peer) && gate.contact(peer).transmit().open());
  }

  /** Whether there are opportunities both ways. */
  public boolean isInContact(long peer) {
    return canTransmit(peer) && canReceive(peer);
  }

  public boolean canTransmit(long peer) {
    return linkSends(peer) && gate.contact(peer).transmit().open();
  }

  public boolean canReceive(long peer) {
    return linkReceives(peer) && gate.contact(peer).receive().open();
  }
}
