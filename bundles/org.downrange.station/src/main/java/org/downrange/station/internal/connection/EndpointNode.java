package org.downrange.station.internal.connection;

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
import java.util.stream.IntStream;
import org.downrange.link.Address;
import org.downrange.link.Link;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.mib.Gateway;
import org.downrange.model.mib.Service;
import org.downrange.station.Fact;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.link.LentPeer;
import org.downrange.station.internal.link.LinkGroup;
import org.downrange.station.internal.link.LinkPeer;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.link.LinkSpec;
import org.downrange.station.internal.link.Loans;
import org.downrange.station.internal.link.OpenLink;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.LoanService;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.Destination;
import org.downrange.station.transport.Endpoint;
import org.downrange.station.transport.EndpointPeer;
import org.downrange.station.transport.Protocol;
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
  private final LinkSet allLinks;
  private final LinkGroup links;
  private final ConnectionBook book;
  private final EventLog log;
  private final Endpoint endpoint;
  private final Engine engine;
  private final DroppedPackets dropped;
  private final Map<Service, ListeningPort> services = new HashMap<>();
  private final Set<Connection> backedUp = new HashSet<>();
  private EndpointPlan plan;
  private List<PeerAddressTable> addresses = List.of();
  private List<Destination> destinations = List.of();
  private long now;
  private long resent;

  private boolean anyPeer;

  EndpointNode(
      EndpointPlan plan,
      RealTimeDriver driver,
      LinkSet allLinks,
      ConnectionBook book,
      EventLog log) {
    this.plan = plan;
    this.driver = driver;
    this.book = book;
    this.log = log;
    endpoint = plan.protocol().create(plan.model(), new SecureRandom());
    engine = endpoint.engine();
    dropped = new DroppedPackets(endpoint, log);
    this.allLinks = allLinks;
    links =
        allLinks.addEndpoint(
            plan.model().getName(), plan.shown(), this::admit, this::setOutOfContact);
  }

  LinkGroup links() {
    return links;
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
    List<OpenLink> open =
        links.switchTo(
            next.links().stream().map(EndpointPlan.PlannedLink::spec).toList(),
            next.gateways().values());
    List<PeerAddressTable> earlier = addresses;
    addresses =
        IntStream.range(0, open.size())
            .mapToObj(
                i -> new PeerAddressTable(open.get(i), next.links().get(i).anyPeer(), earlier))
            .toList();
    driver.drive(this, open.stream().map(OpenLink::link).toList());
    endpoint.configure(next.model(), this);
    anyPeer = next.links().stream().anyMatch(EndpointPlan.PlannedLink::anyPeer);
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
                MibValues.options(service),
                each.getValue(),
                ConnectionUsers.of(each.getValue(), driver, book)));
      }
    }
    for (Map.Entry<Gateway, GatewayPort> each : next.gateways().entrySet()) {
      each.getValue().serve(each.getKey(), this, driver, log);
    }
  }

  public Connection open(String host, int port, @Nullable EObject options, ConnectionUser user) {
    if (port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException("a port is from 1 to 65535, not " + port);
    }
    LentPeer lent = links.lendsAny() ? links.lent(peerAt(host.strip())) : null;
    if (lent != null && lent.name().equals(host.strip())) {
      throw new IllegalArgumentException(lent.name() + " is under a conformance test");
    }
    return adopt(endpoint.connect(host.strip(), port, options), user);
  }

  /** Lends a host, unless that would rob a connection of its packets. */
  public LoanService.Loan lend(Loans loans, String host) throws ConflictException {
    long peer = peerAt(host);
    if (peer == Endpoint.NO_PEER) {
      throw new IllegalArgumentException(
          "the endpoint " + name() + " has no way to \"" + host + "\"");
    } else if (book.isConnected(this, host)) {
      throw new ConflictException("a connection with " + host + " is open; close it first");
    }
    long rate =
        protocol().peers(plan.model()).stream()
            .filter(each -> each.number() == peer)
            .mapToLong(EndpointPeer::rate)
            .findFirst()
            .orElse(0);
    return loans.lend(links, peer, host, false, rate);
  }

  private long peerAt(String host) {
    long named = endpoint.peerAt(host);
    return named == Endpoint.NO_PEER && host.contains(":") ? number(Address.parse(host)) : named;
  }

  Connection adopt(Channel channel, ConnectionUser user) {
    return book.add(new Connection(book, this, book.nextNumber(this), channel, user));
  }

  public ListeningPort listen(
      int port, @Nullable EObject options, Use use, ConnectionUsers.Maker users) {
    return listen(
        port,
        options,
        ConnectionUsers.words(use),
        (listening, channel) -> {
          if (use instanceof Use.SaveAs || use instanceof Use.Exchange) {
            listening.stop();
          }
          try {
            adopt(channel, users.get());
          } catch (IOException e) {
            adopt(channel, new SendReceiveUser(ConnectionUsers.words(use), DataSink.NONE))
                .abort(Words.cause(e));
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
    return links.isDrained(now);
  }

  private void setOutOfContact(Set<String> silent) {
    List<EndpointPeer> peers = protocol().peers(plan.model());
    // The gates decide, since a built-in peer's are under its own key and not its peer's.
    endpoint.setOutOfContact(
        peers.isEmpty()
            ? silent
            : peers.stream()
                .filter(peer -> !links.peer(peer.number()).isOpen())
                .map(EndpointPeer::key)
                .collect(Collectors.toSet()));
  }

  /** Has the reports of the host's passes tell of a connection that failed. */
  void connectionFailed(String host, String text) {
    allLinks.connectionFailed(links.peer(endpoint.peerAt(host)), text);
  }

  void tick() {
    endpoint.tick();
    if (isShown()) {
      dropped.tellOfChecksums(name());
    }
  }

  DroppedPackets dropped() {
    return dropped;
  }

  EndpointStatus status() {
    List<EndpointStatus.Socket> sockets = new ArrayList<>();
    List<Fact> facts = new ArrayList<>();
    for (PeerAddressTable each : addresses) {
      LinkSpec spec = each.link.spec();
      Link.Traffic traffic = each.link.link().traffic();
      String name = spec.name();
      String address = spec.localAddress();
      String problem = spec.socket().problem();
      sockets.add(new EndpointStatus.Socket(name, address, problem));
      facts.add(new Fact(name, "Local address", address + (problem == null ? "" : ": " + problem)));
      facts.add(
          new Fact(
              name, "Packets out, in", traffic.packetsSent() + ", " + traffic.packetsReceived()));
    }
    plan.gateways()
        .forEach(
            (gateway, port) -> {
              String name = "Gateway to " + gateway.getTo();
              sockets.add(new EndpointStatus.Socket(name, port.localAddress().toString(), null));
              facts.add(new Fact(name, "Local address", port.localAddress().toString()));
            });
    if (dropped.strangers() > 0) {
      facts.add(new Fact("Dropped", "Packets from strangers", Long.toString(dropped.strangers())));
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
    for (PeerAddressTable each : addresses) {
      Long number = each.known(address);
      if (number != null) {
        return number;
      }
    }
    return addresses.stream()
        .map(each -> each.admit(address, endpoint::isUsing))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  @Override
  public Optional<Address> address(long peer) {
    return addresses.stream().flatMap(each -> each.address(peer).stream()).findFirst();
  }

  @Override
  public void handleTime(long time) {
    now = time;
    engine.handleTime(time);
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    long sender = endpoint.senderOf(origin, packet);
    links.peer(sender).received(now, packet.remaining());
    dropped.heard();
    LentPeer lent = links.lent(sender);
    (lent != null && endpoint.isFrom(lent.name(), packet) ? lent : engine)
        .handlePacket(origin, packet);
  }

  private @Nullable Origin admit(Origin origin) {
    Origin admitted = identify(origin);
    if (admitted == null) {
      dropped.stranger(name(), origin);
    }
    return admitted;
  }

  private @Nullable Origin identify(Origin origin) {
    if (anyPeer) {
      // Two programs on one host are two peers, so the port counts.
      Long number = numberAt(origin.address());
      return number == null ? null : new Origin(origin.address(), Set.of(number));
    }
    return origin.peers().isEmpty() ? null : origin;
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    links.recheckPasses();
    LinkPeer to = links.peer(peer);
    LentPeer lent = links.lent(peer);
    if (lent != null && to.pollPacket(now, lent, peer, packet)) {
      return true;
    }
    if (!endpoint.canTransmit(peer) || !to.pollPacket(now, engine, peer, packet)) {
      return false;
    }
    // An engine repeats data only when it is polled, so what is new in its total was this peer's.
    long total = endpoint.resentOctets();
    to.resent(total - resent);
    resent = total;
    if (!backedUp.isEmpty()) {
      backedUp.forEach(Connection::wake);
      backedUp.clear();
    }
    return true;
  }

  @Override
  public long nextDeadline() {
    return Math.min(engine.nextDeadline(), links.pacedUntil(now));
  }
}
