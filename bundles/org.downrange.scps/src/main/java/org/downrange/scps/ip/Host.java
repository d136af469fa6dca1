package org.downrange.scps.ip;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.scps.mib.EndpointSettings;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.mib.RouteSettings;
import org.downrange.scps.service.RefusedException;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/**
 * What the protocols of one endpoint share: its settings, addresses, routes, clock and counters.
 */
public final class Host {
  /** A time before any other, from which a subtraction does not overflow. */
  public static final long LONG_AGO = Long.MIN_VALUE / 2;

  public final Timers timers = new Timers();
  private final long[] counts = new long[Counter.values().length];
  private final Deque<Callback> callbacks = new ArrayDeque<>();
  private EndpointSettings settings;
  private List<Route> routes = List.of();
  private List<Ipv4Address> addresses = List.of();
  private Set<Ipv4Address> inUse = Set.of();
  private int identification;

  public Host(EndpointSettings settings) {
    this.settings = settings;
    configure(settings, Set.of());
  }

  /** Takes new settings, and goes on answering at the addresses that connections still use. */
  public void configure(EndpointSettings next, Set<Ipv4Address> stillUsed) {
    settings = next;
    inUse = stillUsed;
    addresses = Stream.concat(Stream.of(next.address()), next.otherAddresses().stream()).toList();
    List<Route> table = new ArrayList<>();
    for (RouteSettings each : next.routes()) {
      Route known = route(each.number());
      Route route = known == null ? new Route(this, each) : known;
      route.configure(each);
      table.add(route);
    }
    routes = List.copyOf(table);
  }

  public EndpointSettings settings() {
    return settings;
  }

  public long now() {
    return timers.now();
  }

  public List<Route> routes() {
    return routes;
  }

  public @Nullable Route route(long number) {
    for (Route route : routes) {
      if (route.settings().number() == number) {
        return route;
      }
    }
    return null;
  }

  /** The route with the longest matching prefix. One that is down or testing is the last resort. */
  public @Nullable Route routeTo(Ipv4Address destination) {
    Route best = null;
    for (Route route : routes) {
      if (route.settings().prefix().contains(destination)
          && (best == null || rank(route) > rank(best))) {
        best = route;
      }
    }
    return best;
  }

  private static int rank(Route route) {
    return route.settings().prefix().length() + (route.isInService() ? Integer.SIZE + 1 : 0);
  }

  /** Refuses a new request that could only wait for a route to be put into service. */
  public void requireInService(Route route, Ipv4Address destination) throws RefusedException {
    if (!route.isInService()) {
      count(Counter.IP_OUT_NO_ROUTES);
      throw new RefusedException(
          "the route to " + destination + " is " + route.settings().availability().label());
    }
  }

  /** The route for a request. Groups that no route names are reached by the first. */
  public Route requireRoute(Ipv4Address destination) throws RefusedException {
    Route route = routeTo(destination);
    if (route != null) {
      return route;
    }
    if (isGroup(destination) && !routes.isEmpty()) {
      return routes.get(0);
    }
    count(Counter.IP_OUT_NO_ROUTES);
    throw new RefusedException("there is no route to " + destination);
  }

  /** The address that was asked for, or else the one on the route's network, or else the first. */
  public Ipv4Address source(Ipv4Address wanted, Route route) throws RefusedException {
    if (wanted.equals(Ipv4Address.ANY)) {
      return addresses.stream()
          .filter(route.settings().prefix()::contains)
          .findFirst()
          .orElse(settings.address());
    }
    if (!isLocal(wanted)) {
      throw new RefusedException(wanted + " is not an address of this endpoint");
    }
    return wanted;
  }

  public boolean isLocal(Ipv4Address address) {
    return addresses.contains(address);
  }

  /** Whether it is a multicast address, or the broadcast address of a network that we are on. */
  public boolean isGroup(Ipv4Address address) {
    for (Route route : routes) {
      Prefix prefix = route.settings().prefix();
      if (prefix.isBroadcast(address)
          && addresses.stream().anyMatch(prefix::contains)
          && !isLocal(address)) {
        return true;
      }
    }
    return address.isMulticast() || address.equals(Ipv4Address.BROADCAST);
  }

  /** Whether it can be one other host (RFC 1122 3.2.1.3, 4.2.3.10). */
  public boolean isPeer(Ipv4Address address) {
    return address.isUnicast()
        && !isLocal(address)
        && !isGroup(address)
        && (!address.isLoopback() || settings.address().isLoopback());
  }

  public boolean accepts(Ipv4Header header) {
    Ipv4Address to = header.destination();
    return isPeer(header.source()) && (isLocal(to) || inUse.contains(to) || isGroup(to));
  }

  int nextIdentification() {
    return ++identification & 0xFFFF;
  }

  public void count(Counter counter) {
    counts[counter.ordinal()]++;
  }

  /** The MIB's values, given the one gauge. */
  public Map<String, Long> counters(long established) {
    Map<String, Long> values = new LinkedHashMap<>();
    values.put("tcpRtoAlgorithm", 4L); // vanj
    values.put("tcpRtoMin", settings.rtoMin().toMillis());
    values.put("tcpRtoMax", settings.rtoMax().toMillis());
    values.put("tcpMaxConn", (long) settings.maxConnections());
    values.put("endpointCongControlAlgo", 5L); // per-connection
    for (Counter counter : Counter.values()) {
      values.put(
          counter.label(),
          counter == Counter.TCP_CURR_ESTAB ? established : counts[counter.ordinal()]);
    }
    return Collections.unmodifiableMap(values);
  }

  void schedule(Callback callback) {
    callbacks.add(callback);
  }

  /** Runs those that are waiting now. Any that they cause wait for the next turn. */
  public void runCallbacks() {
    for (int waiting = callbacks.size(); waiting > 0 && !callbacks.isEmpty(); waiting--) {
      callbacks.remove().run();
    }
  }

  public long nextDeadline() {
    long deadline = callbacks.isEmpty() ? timers.nextDeadline() : now();
    for (Route route : routes) {
      deadline = Math.min(deadline, route.nextDeadline());
    }
    return deadline;
  }
}
