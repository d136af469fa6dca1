package org.downrange.station.internal.link;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.downrange.link.stack.StackCarrier;
import org.downrange.spacelink.cop1.Alert;
import org.downrange.spacelink.cop1.FopStatus;
import org.downrange.station.StationEvent;
import org.downrange.station.StationStatus;
import org.downrange.station.internal.events.EventLog;

/** Tells the operator when a link has a new problem, and when COP-1 has stopped. */
public final class LinkAlarms {
  private final LinkSet links;
  private final EventLog log;
  private Map<String, String> problems = Map.of();
  private Map<StackCarrier, Long> alerts = Map.of();

  public LinkAlarms(LinkSet links, EventLog log) {
    this.links = links;
    this.log = log;
  }

  public void announce(List<StationStatus.LinkStatus> all) {
    Set<String> alerted = announceAlerts();
    Map<String, String> next = new HashMap<>();
    for (StationStatus.LinkStatus link : all) {
      String problem = Objects.toString(link.problem(), "");
      next.put(link.name(), problem);
      if (!problem.isEmpty()
          && !problem.equals(problems.getOrDefault(link.name(), problem))
          && !alerted.contains(link.name())) {
        log.add(StationEvent.Severity.WARNING, "", "Link", link.name() + ": " + problem);
      }
    }
    problems = next;
  }

  /** Returns the names of the links that have had one. */
  private Set<String> announceAlerts() {
    Set<String> alerted = new HashSet<>();
    Map<StackCarrier, Long> next = new HashMap<>();
    for (OpenLink link : links.cfdp().links()) {
      StackCarrier stack = link.stack();
      FopStatus fop = stack == null ? null : stack.cop1();
      if (stack != null && fop != null) {
        next.put(stack, fop.alerts());
        Alert alert = fop.alert();
        if (fop.alerts() > alerts.getOrDefault(stack, 0L) && alert != null && alert != Alert.TERM) {
          String name = link.spec().name();
          alerted.add(name);
          log.add(
              StationEvent.Severity.FAULT,
              "",
              "COP-1 alert",
              name
                  + ": "
                  + fop.problem()
                  + ". Transfers wait until you "
                  + (alert == Alert.LOCKOUT ? "send one." : "start it again."));
        }
      }
    }
    alerts = next;
    return alerted;
  }
}
