package org.downrange.station.internal.connection;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.link.Framing;
import org.downrange.link.PeerAddresses;
import org.downrange.link.SocketCarrier;
import org.downrange.link.Tap;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * CFDP's PDUs on a transport endpoint's connections: one to a message, or end to end on a stream. A
 * client connects to each peer, and again when that ends. A server keeps each peer's newest.
 */
final class ConnectionCarrier implements SocketCarrier {
  private static final long REDIAL = 1_000_000_000;

  /** How long the next attempt is put off at most, when attempts keep failing. */
  private static final long LONGEST_REDIAL = 16 * REDIAL;

  private final EndpointSet endpoints;
  private final LinkSettings.OverConnection settings;
  private final String purpose;
  private final Framing framing;
  private final Map<Long, PduConnection> connections = new HashMap<>();
  private final Map<Long, String> failures = new HashMap<>();
  private PeerAddresses peers = new PeerAddresses(Map.of());
  private @Nullable ListeningPort listening;
  private long dialAt;
  private long redial = REDIAL;

  ConnectionCarrier(
      EndpointSet endpoints, String link, LinkSettings.OverConnection settings, Framing framing) {
    this.endpoints = endpoints;
    this.settings = settings;
    this.framing = framing;
    purpose = "Carries CFDP for " + link;
  }

  private boolean isServer() {
    return settings.listenPort() != 0;
  }

  @Override
  public Address localAddress() {
    return new Address(settings.endpoint(), settings.listenPort());
  }

  @Override
  public void setPeers(PeerAddresses next) {
    connections.forEach(
        (peer, connection) -> {
          if (!Objects.equals(peers.byPeer().get(peer), next.byPeer().get(peer))) {
            connection.abort("its peer has changed in the MIB");
          }
        });
    peers = next;
  }

  /** The endpoint's own packets are what a capture shows. */
  @Override
  public void setTap(Tap tap) {}

  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    boolean more = false;
    for (Map.Entry<Long, PduConnection> each : Map.copyOf(connections).entrySet()) {
      PduConnection connection = each.getValue();
      Origin origin = new Origin(connection.remote(), Set.of(each.getKey()));
      more |= connection.receive(packet -> sink.accept(origin, packet));
      if (connection.isOpen()) {
        redial = REDIAL;
      } else if (connection.hasEnded()) {
        failures.put(each.getKey(), connection.reason());
        connections.remove(each.getKey());
      }
    }
    if (now >= dialAt && isWanting()) {
      dialAt = now + redial;
      redial = Math.min(2 * redial, LONGEST_REDIAL);
      peers.byPeer().forEach(this::reach);
    }
    return more;
  }

  private boolean isWanting() {
    return isServer()
        ? !peers.byPeer().isEmpty() && (listening == null || listening.hasEnded())
        : connections.size() < peers.byPeer().size();
  }

  private void reach(long peer, InetSocketAddress at) {
    try {
      EndpointNode node = endpoints.node(settings.endpoint());
      if (isServer() && isWanting()) {
        listening =
            node.listen(
                settings.listenPort(),
                settings.options(),
                purpose,
                (port, channel) -> accept(node, channel));
      } else if (!isServer() && !connections.containsKey(peer)) {
        PduConnection user = new PduConnection(purpose, framing);
        connections.put(
            peer, user.on(node.open(at.getHostString(), at.getPort(), settings.options(), user)));
      }
    } catch (IllegalArgumentException e) {
      failures.put(peer, Words.cause(e));
    }
  }

  private void accept(EndpointNode node, Channel channel) {
    PduConnection user = new PduConnection(purpose, framing);
    user.on(node.adopt(channel, user));
    String host = channel.status().host();
    peers.byPeer().entrySet().stream()
        .filter(peer -> peer.getValue().getHostString().equals(host))
        .findFirst()
        .ifPresentOrElse(
            peer ->
                Stream.ofNullable(connections.put(peer.getKey(), user))
                    .forEach(old -> old.abort("the peer has connected again")),
            () -> user.abort("the MIB has no remote entity at " + host));
  }

  @Override
  public boolean isConnected(long peer) {
    PduConnection connection = connections.get(peer);
    return connection != null && connection.isOpen();
  }

  @Override
  public boolean isReady(long now, long peer) {
    PduConnection connection = connections.get(peer);
    return connection != null && connection.hasRoom();
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    Stream.ofNullable(connections.get(peer)).forEach(connection -> connection.send(packet));
  }

  @Override
  public long nextDeadline(long now) {
    return isWanting() ? dialAt : Engine.NEVER;
  }

  @Override
  public boolean isDrained() {
    return connections.values().stream().allMatch(PduConnection::isDrained);
  }

  @Override
  public @Nullable String problem() {
    return peers.firstProblem(this);
  }

  @Override
  public @Nullable String problemWith(long peer) {
    InetSocketAddress at = peers.byPeer().get(peer);
    return at == null || isConnected(peer)
        ? null
        : Address.of(at).notConnected(isServer(), failures.getOrDefault(peer, ""));
  }

  @Override
  public void close() {
    connections.values().forEach(connection -> connection.abort("its link has left the MIB"));
    connections.clear();
    Stream.ofNullable(listening).forEach(ListeningPort::stop);
  }
}
