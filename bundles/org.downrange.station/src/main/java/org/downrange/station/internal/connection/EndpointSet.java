package org.downrange.station.internal.connection;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.downrange.link.Address;
import org.downrange.link.Framing;
import org.downrange.link.PeerAddresses;
import org.downrange.link.RealTimeDriver;
import org.downrange.link.SocketCarrier;
import org.downrange.model.mib.Gateway;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.internal.link.Draining;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.link.LinkSpec;
import org.downrange.station.internal.link.SocketPool;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.Protocols;
import org.downrange.station.transport.EndpointPeer;
import org.downrange.station.transport.Protocol;
import org.downrange.station.transport.Wiring;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** The transport endpoints of one MIB, with their built-in peers. It is the book's engine. */
public final class EndpointSet implements Engine, Closeable {
  /** How often snapshots are published. */
  private static final long TICK = 200_000_000;

  private static final Duration LONGEST_FAREWELL = Duration.ofSeconds(1);

  private final RealTimeDriver driver;
  private final EventLog log;
  private final ExecutorService background =
      Executors.newFixedThreadPool(4, Daemons.named("Downrange connection files"));
  private final ConnectionBook book;
  private final LinkSet links;
  private final Map<String, EndpointNode> nodes = new LinkedHashMap<>();
  private long publishedAt;
  private volatile List<EndpointStatus> published = List.of();

  /** Endpoints that stand alone, with no station's links beside theirs. */
  public EndpointSet(RealTimeDriver driver, EventLog log) {
    this(driver, log, new LinkSet(log.listener()));
  }

  public EndpointSet(RealTimeDriver driver, EventLog log, LinkSet links) {
    this.links = links;
    this.driver = driver;
    this.log = log;
    book = new ConnectionBook(driver, background, log);
  }

  public ConnectionBook book() {
    return book;
  }

  /** As {@link LinkSet.ConnectionCarriers#open}. */
  public SocketCarrier carrier(String link, LinkSettings.OverConnection settings, Framing framing) {
    return new ConnectionCarrier(this, link, settings, framing);
  }

  /** The endpoints as last published. Any thread may ask. */
  public List<EndpointStatus> published() {
    return published;
  }

  /** Does the slow and fallible part of a change of MIB, on the caller's thread. */
  public List<EndpointPlan> prepare(List<TransportEndpoint> models, Path mibFile)
      throws IOException {
    List<EndpointPlan> plans = new ArrayList<>();
    for (TransportEndpoint model : models) {
      prepare(EcoreUtil.copy(model), null, mibFile, plans);
    }
    return plans;
  }

  /**
   * A built-in peer is given its own key, since it keeps to the passes that the station has with
   * it.
   */
  private EndpointPlan prepare(
      TransportEndpoint model, @Nullable String builtInKey, Path mibFile, List<EndpointPlan> plans)
      throws IOException {
    Protocol protocol = Protocols.of(model);
    boolean shown = builtInKey == null;
    String owner = shown + "/" + model.getName();
    Map<Long, String> keys =
        protocol.peers(model).stream()
            .collect(Collectors.toMap(EndpointPeer::number, EndpointPeer::key));
    LongFunction<String> passKey =
        number -> Objects.requireNonNullElse(builtInKey, keys.getOrDefault(number, ""));
    List<EndpointPlan.PlannedLink> planned = new ArrayList<>();
    for (Wiring wiring : protocol.wiring(model)) {
      SocketCarrier socket = links.socket(owner, wiring);
      Map<Long, InetSocketAddress> peers = new LinkedHashMap<>();
      for (Map.Entry<Long, Optional<Address>> peer : wiring.peers().entrySet()) {
        Optional<Address> address = peer.getValue();
        if (wiring.kind() == Wiring.Kind.SIMULATED) {
          TransportEndpoint far = protocol.farEnd(model, wiring, socket.localAddress());
          far.setName(model.getName() + "/" + wiring.name());
          EndpointPlan builtIn = prepare(far, passKey.apply(peer.getKey()), mibFile, plans);
          address = Optional.of(builtIn.links().get(0).spec().socket().localAddress());
        }
        if (address.isPresent()) {
          peers.put(peer.getKey(), address.get().resolve());
        }
      }
      planned.add(
          new EndpointPlan.PlannedLink(
              LinkSpec.of(protocol.name(), wiring, socket, new PeerAddresses(peers), passKey),
              wiring.anyPeer()));
    }
    Map<Service, Use> services = new LinkedHashMap<>();
    for (Service service : model.getServices()) {
      services.put(service, ConnectionUsers.of(service, mibFile));
    }
    Map<Gateway, GatewayPort> gateways = new LinkedHashMap<>();
    for (Gateway gateway : model.getGateways()) {
      Address bind = Address.parse(gateway.getListen());
      SocketPool.Claim claim =
          new SocketPool.Claim(GatewayPort.class, owner + "/" + gateway.getTo(), bind);
      gateways.put(
          gateway, links.sockets().claim(claim, GatewayPort.class, () -> new GatewayPort(bind)));
    }
    EndpointPlan plan = new EndpointPlan(protocol, model, shown, planned, services, gateways);
    plans.add(plan);
    return plan;
  }

  /** Puts the plans into service, on the driver's thread. */
  public void switchTo(List<EndpointPlan> plans) throws IOException {
    driver.drive(this, List.of());
    Set<String> wanted = plans.stream().map(EndpointPlan::key).collect(Collectors.toSet());
    for (String key : List.copyOf(nodes.keySet())) {
      if (!wanted.contains(key)) {
        EndpointNode gone = requireNonNull(nodes.remove(key));
        book.abort(gone, "its endpoint has left the MIB");
        driver.drop(gone);
        links.remove(gone.links());
      }
    }
    for (EndpointPlan plan : plans) {
      nodes
          .computeIfAbsent(plan.key(), key -> new EndpointNode(plan, driver, links, book, log))
          .configure(plan);
    }
    publish();
  }

  /** The endpoint of that name. */
  public EndpointNode node(String name) {
    return nodes.values().stream()
        .filter(node -> node.isShown() && node.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("the MIB has no endpoint named \"" + name + "\""));
  }

  private void publish() {
    publishedAt = book.now();
    nodes.values().forEach(EndpointNode::tick);
    book.publish();
    published =
        nodes.values().stream().filter(EndpointNode::isShown).map(EndpointNode::status).toList();
  }

  @Override
  public void handleTime(long now) {
    // Users start timers, so the engines must know the time before any of them has its turn.
    for (EndpointNode node : nodes.values()) {
      node.handleTime(now);
    }
    book.turn(now);
    if (now >= nextTick()) {
      publish();
    }
  }

  private long nextTick() {
    return nodes.isEmpty() && !book.hasChanged()
        ? NEVER
        : publishedAt + (book.hasChanged() ? TICK / 10 : TICK);
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    throw new IllegalStateException("the book has no link");
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    return false;
  }

  @Override
  public long nextDeadline() {
    return book.hasWork() ? book.now() : nextTick();
  }

  /** Resets every connection, and gives the resets a moment to leave. Call it off the driver. */
  public void abortAll() {
    try {
      driver.run(() -> nodes.values().forEach(node -> book.abort(node, "Downrange is stopping")));
      Draining.await(
          driver,
          () ->
              nodes.values().stream()
                  .filter(EndpointNode::isShown)
                  .allMatch(EndpointNode::isDrained),
          LONGEST_FAREWELL);
    } catch (IOException e) {
      // The driver has stopped already, so there is nothing left to say goodbye with.
      return;
    }
  }

  /** Lets go of sockets and threads, after the driver has stopped. */
  @Override
  public void close() throws IOException {
    links.close();
    Daemons.finish(background);
  }
}
