package org.downrange.station.internal.link;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.link.Carrier;
import org.downrange.link.Framing;
import org.downrange.link.Link;
import org.downrange.link.PeerAddresses;
import org.downrange.link.SocketCarrier;
import org.downrange.link.SpacePacketCarrier;
import org.downrange.link.TcpCarrier;
import org.downrange.link.UdpCarrier;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.station.StationListener;
import org.downrange.station.StationStatus;
import org.downrange.station.internal.connection.ConnectionCarrier;
import org.downrange.station.internal.connection.EndpointSet;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.wire.Drops;
import org.jspecify.annotations.Nullable;

/** The station's links. Sockets, and links that are unchanged, outlive a change of MIB. */
public final class LinkSet implements Closeable {
  private static final Framing BARE_PDUS =
      new Framing() {
        @Override
        public int prefix() {
          return PduDecoder.LENGTH_PREFIX;
        }

        @Override
        public int length(ByteBuffer stream) {
          return (stream.get(stream.position()) & 0xC0) == 0 ? PduDecoder.length(stream) : -1;
        }
      };

  private final Map<SocketCarrier, LinkSettings> sockets = new HashMap<>();
  private final StationListener listener;
  private final EndpointSet endpoints;
  private volatile List<Running> running = List.of();

  private record Running(
      LinkSettings settings,
      SocketCarrier socket,
      Link link,
      RateMeter sent,
      RateMeter received,
      Drops unused) {
    /** What its carrier has dropped, and what a peer's session could not use. */
    List<Drops.Drop> drops() {
      return Stream.concat(link.carrier().drops().stream(), unused.all().stream()).toList();
    }
  }

  public LinkSet(StationListener listener, EndpointSet endpoints) {
    this.endpoints = endpoints;
    this.listener = listener;
  }

  /** The link's socket, opened if need be. Opening one changes nothing that runs. */
  public synchronized SocketCarrier socket(LinkSettings settings) throws IOException {
    SocketCarrier socket =
        sockets.entrySet().stream()
            .filter(open -> settings.canUseSocketOf(open.getValue(), open.getKey().localAddress()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    if (socket == null) {
      Framing framing = settings.spacePackets() == null ? BARE_PDUS : SpacePacketCarrier.FRAMING;
      socket =
          switch (settings.kind()) {
            case UDP, SIMULATED -> new UdpCarrier(settings.bind());
            case TCP_CLIENT -> new TcpCarrier(settings.bind(), false, framing);
            case TCP_SERVER -> new TcpCarrier(settings.bind(), true, framing);
            case CONNECTION ->
                new ConnectionCarrier(
                    endpoints, settings.name(), requireNonNull(settings.connection()), framing);
          };
    }
    sockets.put(socket, settings);
    return socket;
  }

  /** Puts the links into service, on the station's thread. */
  public synchronized List<Link> switchTo(Map<LinkSettings, PeerAddresses> links)
      throws IOException {
    List<Running> next = new ArrayList<>();
    for (Map.Entry<LinkSettings, PeerAddresses> each : links.entrySet()) {
      LinkSettings settings = each.getKey();
      SocketCarrier socket = socket(settings);
      socket.setPeers(each.getValue());
      StationListener.Wire wire =
          new StationListener.Wire(
              settings.name(),
              socket instanceof TcpCarrier,
              settings.spacePackets() == null ? "cfdp" : "ccsds");
      socket.setTap(
          (outbound, local, remote, payload) ->
              listener.packet(wire, outbound, local, remote, payload));
      next.add(
          running.stream()
              .filter(
                  old -> old.settings().equals(settings) || settings.isRetuningOf(old.settings()))
              .findFirst()
              .map(old -> retuned(old, settings))
              .orElseGet(
                  () ->
                      new Running(
                          settings,
                          socket,
                          new Link(
                              carrier(settings, socket),
                              settings.peers().keySet(),
                              settings.rate()),
                          new RateMeter(),
                          new RateMeter(),
                          new Drops())));
    }
    running = List.copyOf(next);
    return next.stream().map(Running::link).toList();
  }

  /** Keeps what is in flight on an emulated link whose conditions have changed. */
  private static Running retuned(Running old, LinkSettings settings) {
    LinkSettings.Emulated emulation = settings.emulation();
    if (emulation != null && old.link().carrier() instanceof EmulatedCarrier emulated) {
      emulated.change(
          emulation.outbound(), settings.simulated() ? Impairments.NONE : emulation.inbound());
    }
    return new Running(
        settings, old.socket(), old.link(), old.sent(), old.received(), old.unused());
  }

  /** The carrier of each link, interface and card, by name, on the station's thread. */
  public Map<String, Carrier> carriers() {
    Map<String, Carrier> all = new HashMap<>(endpoints.carriers());
    running.forEach(each -> all.put(each.settings().name(), each.link().carrier()));
    return all;
  }

  void setOutOfContact(Set<String> hosts, Runnable recheck) {
    endpoints.setOutOfContact(hosts, recheck);
  }

  private static Carrier carrier(LinkSettings settings, Carrier bare) {
    Carrier socket =
        settings.spacePackets() == null || settings.whole()
            ? bare
            : new SpacePacketCarrier(bare, settings.spacePackets());
    return LinkSettings.Emulated.over(socket, settings.emulation(), settings.simulated());
  }

  /** Closes the sockets that no link in service uses. */
  public synchronized void closeUnused() {
    Set<SocketCarrier> used = running.stream().map(Running::socket).collect(Collectors.toSet());
    sockets.keySet().stream()
        .filter(each -> !used.contains(each))
        .forEach(Closeables::closeQuietly);
    sockets.keySet().retainAll(used);
  }

  public boolean isDrained() {
    return running.stream().allMatch(each -> each.link().isDrained());
  }

  /** What keeps packets from the peer, or null. One peer's connection is no other's problem. */
  public @Nullable String problemWith(long peer) {
    return running.stream()
        .filter(each -> each.settings().peers().containsKey(peer))
        .findFirst()
        .map(each -> each.socket().problemWith(peer))
        .orElse(null);
  }

  /** What each link has dropped, by its name. */
  public Map<String, List<Drops.Drop>> drops() {
    return running.stream()
        .collect(Collectors.toMap(each -> each.settings().name(), Running::drops));
  }

  public List<Drops.Drop> dropsOnWayFrom(long peer) {
    return running.stream()
        .filter(each -> each.settings().peers().containsKey(peer))
        .flatMap(each -> each.drops().stream())
        .toList();
  }

  /** Counts a packet that the peer's session could not use. */
  public void drop(long peer, long now, String reason) {
    running.stream()
        .filter(each -> each.settings().peers().containsKey(peer))
        .forEach(each -> each.unused().add(now, reason, ""));
  }

  /** The peers that a connection is wanting to. */
  Set<Long> disconnected() {
    Set<Long> peers = new HashSet<>();
    for (Running each : running) {
      for (long peer : each.settings().peers().keySet()) {
        if (!each.socket().isConnected(peer)) {
          peers.add(peer);
        }
      }
    }
    return peers;
  }

  public List<StationStatus.LinkStatus> status(
      long now, BiFunction<LinkSettings, Long, StationStatus.PeerStatus> peers) {
    List<StationStatus.LinkStatus> all = new ArrayList<>();
    for (Running each : running) {
      LinkSettings settings = each.settings();
      each.sent().update(now, each.link().traffic().octetsSent());
      each.received().update(now, each.link().traffic().octetsReceived());
      all.add(
          new StationStatus.LinkStatus(
              settings.name(),
              settings.carriage(),
              settings.kind() == LinkSettings.Kind.CONNECTION
                  ? requireNonNull(settings.connection()).words()
                  : each.socket().localAddress().toString(),
              settings.emulation() != null,
              each.link().carrier().ignored() + each.unused().total(),
              each.link().carrier().problem(),
              each.sent().rate(),
              each.received().rate(),
              settings.peers().keySet().stream().map(id -> peers.apply(settings, id)).toList()));
    }
    return List.copyOf(all);
  }

  @Override
  public void close() {
    running = List.of();
    closeUnused();
  }
}
