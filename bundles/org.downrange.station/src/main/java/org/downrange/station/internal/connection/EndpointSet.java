package org.downrange.station.internal.connection;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.downrange.link.Address;
import org.downrange.link.Carrier;
import org.downrange.link.RealTimeDriver;
import org.downrange.link.SocketCarrier;
import org.downrange.model.mib.Gateway;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.internal.mib.Protocols;
import org.downrange.station.transport.Protocol;
import org.downrange.station.transport.Wiring;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The transport endpoints of one MIB, with their built-in peers. It is the book's engine. */
public final class EndpointSet implements Engine, Closeable {
  /** How often snapshots are published. */
  private static final long TICK = 200_000_000;

  private static final long LONGEST_FAREWELL = 1_000_000_000;

  private final RealTimeDriver driver;
  private final EventLog log;
  private final ExecutorService background =
      Executors.newFixedThreadPool(4, Daemons.named("Downrange connection files"));
  private final ConnectionBook book;
  private final EndpointSockets sockets = new EndpointSockets();
  private final Map<String, EndpointNode> nodes = new LinkedHashMap<>();
  private long publishedAt;
  private volatile List<EndpointStatus> published = List.of();

  public EndpointSet(RealTimeDriver driver, EventLog log) {
    this.driver = driver;
    this.log = log;
    book = new ConnectionBook(driver, background, log);
  }

  public ConnectionBook book() {
    return book;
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
      prepare(EcoreUtil.copy(model), true, mibFile, plans);
    }
    return plans;
  }

  private EndpointPlan prepare(
      TransportEndpoint model, boolean shown, Path mibFile, List<EndpointPlan> plans)
      throws IOException {
    Protocol protocol = Protocols.of(model);
    String owner = shown + "/" + model.getName();
    List<EndpointPlan.Wire> wires = new ArrayList<>();
    for (Wiring wiring : protocol.wiring(model)) {
      SocketCarrier socket = sockets.socket(owner, wiring);
      Map<Long, InetSocketAddress> peers = new LinkedHashMap<>();
      for (Map.Entry<Long, Optional<Address>> peer : wiring.peers().entrySet()) {
        Optional<Address> address = peer.getValue();
        if (wiring.kind() == Wiring.Kind.SIMULATED) {
          TransportEndpoint far = protocol.farEnd(model, wiring, socket.localAddress());
          far.setName(model.getName() + "/" + wiring.name());
          address =
              Optional.of(
                  prepare(far, false, mibFile, plans).wires().get(0).socket().localAddress());
        }
        if (address.isPresent()) {
          peers.put(peer.getKey(), address.get().resolve());
        }
      }
      wires.add(new EndpointPlan.Wire(wiring, socket, peers));
    }
    Map<Service, Use> services = new LinkedHashMap<>();
    for (Service service : model.getServices()) {
      services.put(service, Users.of(service, mibFile));
    }
    Map<Gateway, GatewayPort> gateways = new LinkedHashMap<>();
    for (Gateway gateway : model.getGateways()) {
      gateways.put(gateway, sockets.gateway(owner, gateway));
    }
    EndpointPlan plan = new EndpointPlan(protocol, model, shown, wires, services, gateways);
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
      }
    }
    for (EndpointPlan plan : plans) {
      nodes
          .computeIfAbsent(plan.key(), key -> new EndpointNode(plan, driver, book, log))
          .configure(plan);
    }
    publish();
  }

  /**
   * Names the hosts that are between passes, on the driver's thread.
   *
   * @param recheck runs before each packet, since a window may close within a turn
   */
  public void setOutOfContact(Set<String> hosts, Runnable recheck) {
    nodes.values().forEach(node -> node.setOutOfContact(hosts, recheck));
  }

  /** The carrier of each wiring that users see, by name, on the driver's thread. */
  public Map<String, Carrier> carriers() {
    Map<String, Carrier> all = new HashMap<>();
    nodes.values().stream()
        .filter(EndpointNode::isShown)
        .forEach(node -> all.putAll(node.carriers()));
    return all;
  }

  /** Closes the sockets that no endpoint in service uses. */
  public void closeUnused() {
    sockets.keepOnly(
        nodes.values().stream().flatMap(EndpointNode::resources).collect(Collectors.toSet()));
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
    long deadline = System.nanoTime() + LONGEST_FAREWELL;
    try {
      driver.run(() -> nodes.values().forEach(node -> book.abort(node, "Downrange is stopping")));
      // Twice running, since a packet is pulled one turn after it is queued.
      for (int calm = 0;
          calm < 2 && System.nanoTime() < deadline;
          LockSupport.parkNanos(1_000_000)) {
        calm =
            driver.call(
                    () ->
                        nodes.values().stream()
                            .filter(EndpointNode::isShown)
                            .allMatch(EndpointNode::isDrained))
                ? calm + 1
                : 0;
      }
    } catch (IOException e) {
      // The driver has stopped already, so there is nothing left to say goodbye with.
      return;
    }
  }

  /** Lets go of sockets and threads, after the driver has stopped. */
  @Override
  public void close() throws IOException {
    sockets.close();
    Daemons.finish(background);
  }
}
