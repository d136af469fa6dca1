package org.downrange.station.internal.link.scps;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.Route;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.RouteStatus;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.UdpPort;
import org.downrange.station.Fact;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** A running SCPS-TP endpoint. */
final class RunningScpsEndpoint implements Endpoint {
  /** Where an IPv4 header has its source address (RFC 791, 3.1). */
  private static final int SOURCE = 12;

  private final org.downrange.scps.Endpoint engine;
  private final Set<Long> declaredOut = new HashSet<>();
  private final Set<Long> declaredCorrupt = new HashSet<>();
  private Map<Long, String> routeNames = Map.of();
  private final Set<Long> betweenPasses = new HashSet<>();
  private long[] routeNumbers = {};
  private ScpsEndpoint configured;

  RunningScpsEndpoint(ScpsEndpoint model, RandomGenerator random) {
    engine = new org.downrange.scps.Endpoint(ScpsSettings.of(model), random);
    configured = model;
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public void configure(TransportEndpoint endpoint, Peers peers) {
    ScpsEndpoint model = (ScpsEndpoint) endpoint;
    engine.configure(ScpsSettings.of(model));
    configured = model;
    routeNames = new HashMap<>();
    declaredCorrupt.clear();
    for (Route route : ScpsSettings.routes(model)) {
      long number = ScpsSettings.number(route);
      routeNames.put(number, "Route to " + route.getDestination());
      if (route.isAvailable() ? declaredOut.remove(number) : declaredOut.add(number)) {
        engine.signal(number, route.isAvailable() ? LinkSignal.RESTORED : LinkSignal.OUTAGE);
      }
      if (route.isCorrupted()) {
        declaredCorrupt.add(number);
      }
    }
    routeNumbers = routeNames.keySet().stream().mapToLong(Long::longValue).toArray();
    declaredOut.retainAll(routeNames.keySet());
    betweenPasses.retainAll(routeNames.keySet());
  }

  @Override
  public void setOutOfContact(Set<String> hosts) {
    for (Route route : ScpsSettings.routes(configured)) {
      long number = ScpsSettings.number(route);
      if (hosts.contains(route.getDestination())) {
        betweenPasses.add(number);
        engine.signal(number, LinkSignal.OUTAGE);
      } else if (betweenPasses.remove(number) && route.isAvailable()) {
        engine.signal(number, LinkSignal.RESTORED);
      }
    }
  }

  /** Several routes may share a next hop, so the packet's own source counts. */
  @Override
  public long senderOf(Origin origin, ByteBuffer packet) {
    return packet.remaining() < SOURCE + Integer.BYTES
        ? NO_PEER
        : ScpsSettings.routeTo(packet.getInt(packet.position() + SOURCE), routeNumbers);
  }

  @Override
  public long peerAt(String host) {
    return ScpsSettings.routeTo(Ipv4Address.parse(host).bits(), routeNumbers);
  }

  @Override
  public boolean isFrom(String host, ByteBuffer packet) {
    return packet.getInt(packet.position() + SOURCE) == Ipv4Address.parse(host).bits();
  }

  @Override
  public long resentOctets() {
    return engine.retransmittedOctets();
  }

  /** A report of corruption lapses (3.4.2.6), so a standing one is made again and again. */
  @Override
  public void tick() {
    declaredCorrupt.forEach(route -> engine.signal(route, LinkSignal.CORRUPTION));
    // An acknowledgement that was still on its way would have ended the outage.
    betweenPasses.forEach(route -> engine.signal(route, LinkSignal.OUTAGE));
  }

  private static ScpsOptions given(@Nullable EObject options) {
    return options instanceof ScpsOptions own
        ? EcoreUtil.copy(own)
        : MibFactory.eINSTANCE.createScpsOptions();
  }

  @Override
  public Channel connect(String host, int port, @Nullable EObject wanted) {
    ScpsOptions options = given(wanted);
    TransportAddress remote = new TransportAddress(Ipv4Address.parse(host), port);
    int own = ScpsSettings.localPort(options);
    try {
      return options.isUdp()
          ? DatagramFlows.connect(engine.bind(own), remote, options)
          : new ScpsChannel(
              engine.connect(
                  new TransportAddress(Ipv4Address.ANY, own),
                  remote,
                  ScpsSettings.changes(options)),
              options);
    } catch (RefusedException e) {
      throw new IllegalArgumentException(Words.cause(e), e);
    }
  }

  @Override
  public Runnable listen(int port, @Nullable EObject wanted, Consumer<Channel> accepted) {
    ScpsOptions options = given(wanted);
    List<Ipv4Address> groups = ScpsSettings.groups(options);
    try {
      if (options.isUdp()) {
        UdpPort bound = engine.bind(port);
        for (Ipv4Address group : groups) {
          bound.join(group);
        }
        return DatagramFlows.listen(bound, options, accepted);
      }
      Listener listener =
          engine.listen(
              port,
              MibValues.socket(options.getPeer()),
              Duration.ZERO,
              ScpsSettings.changes(options));
      listener.onChange(
          () -> {
            for (Connection next = listener.accept(); next != null; next = listener.accept()) {
              accepted.accept(new ScpsChannel(next, options));
            }
          });
      return listener::close;
    } catch (RefusedException e) {
      throw new IllegalArgumentException(Words.cause(e), e);
    }
  }

  @Override
  public boolean isUsing(long peer) {
    return true;
  }

  @Override
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    for (RouteStatus route : engine.routes()) {
      String heading = routeNames.getOrDefault(route.number(), "Route");
      facts.add(new Fact(heading, "routeAvail", route.availability().label()));
      facts.add(new Fact(heading, "routeCorrupted", Boolean.toString(route.corrupted())));
      facts.add(new Fact(heading, "routeCongested", Boolean.toString(route.congested())));
      facts.add(new Fact(heading, "routeRTT", Words.duration(route.rtt())));
    }
    engine
        .counters()
        .forEach(
            (name, value) ->
                facts.add(
                    new Fact(
                        name.startsWith("tcp")
                            ? "MIB-II TCP"
                            : name.startsWith("udp") ? "MIB-II UDP" : "SCPS",
                        name,
                        value.toString())));
    return facts;
  }

  @Override
  public Map<String, Long> drops() {
    Map<String, Long> counters = engine.counters();
    ToLongFunction<String> count = name -> requireNonNull(counters.get(name));
    long damaged = count.applyAsLong("tcpInCsumErrors");
    Map<String, Long> drops = new LinkedHashMap<>();
    drops.put(BAD_CHECKSUM, damaged + count.applyAsLong("udpInCsumErrors"));
    drops.put(
        "with a TCP header that is malformed or of no known connection",
        count.applyAsLong("tcpInErrs") - damaged);
    drops.put("with no valid IPv4 header", count.applyAsLong("ipInHdrErrors"));
    drops.put("with a wrong IP address", count.applyAsLong("ipInAddrErrors"));
    drops.put("of an unknown IP protocol", count.applyAsLong("ipInUnknownProtos"));
    return drops;
  }
}
