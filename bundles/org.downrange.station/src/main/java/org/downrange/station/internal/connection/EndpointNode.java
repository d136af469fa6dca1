package org.downrange.station.internal.connection;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.link.Carrier;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.mib.Gateway;
import org.downrange.model.mib.Service;
import org.downrange.station.Fact;
import org.downrange.station.StationEvent;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.Destination;
import org.downrange.station.transport.Endpoint;
import org.downrange.station.transport.Protocol;
import org.downrange.station.transport.Wiring;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** One endpoint as the driver runs it. It admits packets only from the peers of its wirings. */
public final class EndpointNode implements Engine, Endpoint.Peers {
  private final RealTimeDriver driver;
  private final ConnectionBook book;
  private final EventLog log;
  private final Endpoint endpoint;
  private final Engine engine;
  private final Map<Service, ListeningPort> services = new HashMap<>();
  private final Set<Connection> backedUp = new HashSet<>();
  private EndpointPlan plan;
  private List<Wire> wires = List.of();
  private List<Destination> destinations = List.of();
  private Runnable checkPasses = () -> {};
  private long strangers;
  private boolean anyPeer;

  EndpointNode(EndpointPlan plan, RealTimeDriver driver, ConnectionBook book, EventLog log) {
    this.plan = plan;
    this.driver = driver;
    this.book = book;
    this.log = log;
    endpoint = plan.protocol().create(plan.model(), new SecureRandom());
    engine = endpoint.engine();
  }

  String name() {
    return plan.model().getName();
  }

  Protocol protocol() {
    return plan.protocol();
  }

  boolean isSimulated(String host) {
    return destinations.stream().anyMatch(each -> each.simulated() && each.host().equals(host));
  }

  boolean isShown() {
    return plan.shown();
  }

  void configure(EndpointPlan next) throws IOException {
    EndpointPlan before = plan;
    plan = next;
    List<Wire> earlier = wires;
    wires = next.wires().stream().map(each -> rewire(each, earlier)).toList();
    driver.drive(this, wires.stream().map(wire -> wire.link).toList());
    endpoint.configure(next.model(), this);
    anyPeer = wires.stream().anyMatch(wire -> wire.wiring().anyPeer());
    destinations = protocol().destinations(next.model());
    Map<Service, ListeningPort> kept = new HashMap<>();
    services.forEach(
        (old, port) ->
            next.services().keySet().stream()
                .filter(
                    service ->
                        !port.hasEnded()
                            && EcoreUtil.equals(old, service)
                            && Objects.equals(
                                before.services().get(old), next.services().get(service)))
                .findFirst()
                .ifPresentOrElse(service -> kept.put(service, port), port::stop));
    services.clear();
    services.putAll(kept);
    for (Map.Entry<Service, Use> each : next.services().entrySet()) {
      Service service = each.getKey();
      if (!services.containsKey(service)) {
        services.put(
            service,
            listen(
                (int) Unsigned.parse(service.getPort()),
                service.getScpsOptions(),
                each.getValue(),
                Users.of(each.getValue(), driver, book)));
      }
    }
    for (Map.Entry<Gateway, GatewayPort> each : next.gateways().entrySet()) {
      each.getValue().serve(each.getKey(), this, driver, log);
    }
  }

  private Wire rewire(EndpointPlan.Wire next, List<Wire> earlier) {
    Wire old =
        earlier.stream().filter(each -> each.socket.equals(next.socket())).findFirst().orElse(null);
    Wire wire =
        old != null && old.suits(next) ? old : new Wire(next, isShown() ? log.listener() : null);
    wire.configure(next, old);
    return wire;
  }

  /** The sockets and gateway ports that it uses. */
  Stream<Closeable> resources() {
    return Stream.concat(
        wires.stream().map(wire -> wire.socket), plan.gateways().values().stream());
  }

  public Connection open(String host, int port, @Nullable EObject options, User user) {
    if (port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException("a port is from 1 to 65535, not " + port);
    }
    return adopt(endpoint.connect(host.strip(), port, options), user);
  }

  Connection adopt(Channel channel, User user) {
    return book.add(new Connection(book, this, book.nextNumber(this), channel, user));
  }

  public ListeningPort listen(int port, @Nullable EObject options, Use use, Users.Maker users) {
    return listen(
        port,
        options,
        Users.words(use),
        (listening, channel) -> {
          if (use instanceof Use.SaveAs) {
            listening.stop();
          }
          try {
            adopt(channel, users.get());
          } catch (IOException e) {
            adopt(channel, new Exchange(Users.words(use), Sink.NONE)).abort(Words.cause(e));
          }
        });
  }

  ListeningPort listen(
      int port,
      @Nullable EObject options,
      String purpose,
      BiConsumer<ListeningPort, Channel> accepted) {
    if (port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException("a port is from 1 to 65535, not " + port);
    }
    ListeningPort listening = new ListeningPort(this, book.nextNumber(this), port, purpose);
    listening.stopsBy(
        endpoint.listen(port, options, channel -> accepted.accept(listening, channel)));
    return book.add(listening);
  }

  void wakeOnSend(Connection connection) {
    backedUp.add(connection);
  }

  boolean isDrained() {
    return wires.stream().allMatch(wire -> wire.link.isDrained());
  }

  void setOutOfContact(Set<String> hosts, Runnable recheck) {
    checkPasses = recheck;
    endpoint.setOutOfContact(hosts);
  }

  /** The carrier of each wiring, by name. */
  Map<String, Carrier> carriers() {
    return wires.stream()
        .collect(
            Collectors.toMap(
                wire -> wire.wiring().name(),
                wire -> wire.link.carrier(),
                (first, second) -> first));
  }

  void tick() {
    endpoint.tick();
  }

  EndpointStatus status() {
    List<EndpointStatus.Socket> sockets = new ArrayList<>();
    List<Fact> facts = new ArrayList<>();
    for (Wire wire : wires) {
      String name = wire.wiring().name();
      String address =
          wire.wiring().kind() == Wiring.Kind.TUN ? name : wire.socket.localAddress().toString();
      String problem = wire.socket.problem();
      sockets.add(new EndpointStatus.Socket(name, address, problem));
      facts.add(new Fact(name, "Local address", address + (problem == null ? "" : ": " + problem)));
      facts.add(
          new Fact(
              name,
              "Packets out, in",
              wire.link.traffic().packetsSent() + ", " + wire.link.traffic().packetsReceived()));
    }
    plan.gateways()
        .forEach(
            (gateway, port) -> {
              String name = "Gateway to " + gateway.getTo();
              sockets.add(new EndpointStatus.Socket(name, port.localAddress().toString(), null));
              facts.add(new Fact(name, "Local address", port.localAddress().toString()));
            });
    if (strangers > 0) {
      facts.add(new Fact("Dropped", "Packets from strangers", Long.toString(strangers)));
    }
    facts.addAll(endpoint.facts());
    return new EndpointStatus(
        name(),
        protocol().name(),
        protocol().keepsMessages(),
        protocol().optionsType(),
        destinations,
        sockets,
        facts);
  }

  @Override
  public long number(Address address) {
    Long number = address.isNumeric() ? numberAt(address.toString()) : null;
    if (number == null) {
      throw new IllegalArgumentException(
          address
              + " is not a peer of "
              + name()
              + "; add it to the MIB, or have the endpoint take any peer and give its numeric address");
    }
    return number;
  }

  private @Nullable Long numberAt(String address) {
    for (Wire wire : wires) {
      Long number = wire.known(address);
      if (number != null) {
        return number;
      }
    }
    return wires.stream()
        .map(wire -> wire.admit(address, endpoint::isUsing))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  @Override
  public Optional<Address> address(long peer) {
    return wires.stream().flatMap(wire -> wire.address(peer).stream()).findFirst();
  }

  @Override
  public void handleTime(long now) {
    engine.handleTime(now);
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    Origin admitted = admit(origin);
    if (admitted != null) {
      engine.handlePacket(admitted, packet);
    } else if (Long.bitCount(++strangers) == 1) {
      log.add(
          StationEvent.Severity.WARNING,
          "",
          "Stranger",
          name()
              + " has dropped "
              + Words.count(strangers, "packet")
              + " from strangers, the last from "
              + origin.address());
    }
  }

  private @Nullable Origin admit(Origin origin) {
    if (anyPeer) {
      // Two programs on one host are two peers, so the port counts.
      Long number = numberAt(origin.address());
      return number == null ? null : new Origin(origin.address(), Set.of(number));
    }
    return origin.peers().isEmpty() ? null : origin;
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    checkPasses.run();
    boolean sent = endpoint.canTransmit(peer) && engine.pollPacket(peer, packet);
    if (sent && !backedUp.isEmpty()) {
      backedUp.forEach(Connection::wake);
      backedUp.clear();
    }
    return sent;
  }

  @Override
  public long nextDeadline() {
    return engine.nextDeadline();
  }
}
