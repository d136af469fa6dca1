package org.downrange.station.internal.link;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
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
import org.downrange.link.serial.SerialCarrier;
import org.downrange.link.sle.SleCarrier;
import org.downrange.link.stack.StackCarrier;
import org.downrange.link.tun.TunCarrier;
import org.downrange.station.StationListener;
import org.downrange.station.StationStatus;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.Radio;
import org.downrange.station.service.SleCredentials;
import org.downrange.station.transport.Wiring;
import org.downrange.wire.Drops;

/**
 * The station's links, of every protocol. Sockets, and links that can go on, outlive a change of
 * MIB. Any thread may open a socket; the rest belongs to the driver's.
 */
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

  private final SocketPool sockets = new SocketPool();
  private final StationListener listener;
  private final LinkGroup cfdp;
  private final List<LinkGroup> groups = new CopyOnWriteArrayList<>();
  private Map<String, LinkSettings> cfdpSettings = Map.of();
  private BiConsumer<String, String> failures = (peer, text) -> {};

  /** Carries CFDP on an endpoint's connections. */
  public interface ConnectionCarriers {
    SocketCarrier open(String link, LinkSettings.OverConnection settings, Framing framing);
  }

  public LinkSet(StationListener listener) {
    this.listener = listener;
    // The entity screens strangers itself, and is told of passes by its opportunities.
    cfdp = new LinkGroup("CFDP", listener, null, silent -> {});
    groups.add(cfdp);
  }

  public SocketPool sockets() {
    return sockets;
  }

  /** A CFDP link's socket, opened if need be. Opening one changes nothing that runs. */
  public SocketCarrier socket(
      LinkSettings link, ConnectionCarriers connections, SleCredentials credentials)
      throws IOException {
    Framing framing = framing(link);
    return sockets.claim(
        claim(link),
        SocketCarrier.class,
        () ->
            switch (link.kind()) {
              case UDP, SIMULATED -> new UdpCarrier(link.bind());
              case TCP_CLIENT -> new TcpCarrier(link.bind(), false, framing);
              case TCP_SERVER -> new TcpCarrier(link.bind(), true, framing);
              case SERIAL, SLE -> open(requireNonNull(link.radio()), credentials);
              case CONNECTION ->
                  connections.open(link.name(), requireNonNull(link.connection()), framing);
            });
  }

  private static SocketCarrier open(Radio radio, SleCredentials credentials) throws IOException {
    return radio instanceof Radio.Sle sle
        ? new SleCarrier(sle.settings(), credentials.source(sle.credentials()))
        : new SerialCarrier(((Radio.Serial) radio).settings());
  }

  private static Framing framing(LinkSettings link) {
    return link.layers() != null
        ? StackCarrier.UNCUT
        : link.spacePackets() == null ? BARE_PDUS : SpacePacketCarrier.FRAMING;
  }

  private static SocketPool.Claim claim(LinkSettings link) {
    // A stream is cut in one way for as long as it is open.
    Object kind =
        link.kind() == LinkSettings.Kind.UDP
            ? UdpCarrier.class
            : Arrays.asList(link.kind(), framing(link), link.connection(), link.radio());
    return new SocketPool.Claim(kind, link.name(), link.bind());
  }

  /** The same for one of an endpoint's wirings. */
  public SocketCarrier socket(String endpoint, Wiring wiring) throws IOException {
    return wiring.kind() == Wiring.Kind.TUN
        ? sockets.claim(
            new SocketPool.Claim(TunCarrier.class, wiring.name(), wiring.bind()),
            SocketCarrier.class,
            () -> new TunCarrier(wiring.name()))
        : sockets.claim(
            new SocketPool.Claim(UdpCarrier.class, endpoint + "/" + wiring.name(), wiring.bind()),
            SocketCarrier.class,
            () -> new UdpCarrier(wiring.bind()));
  }

  public LinkGroup cfdp() {
    return cfdp;
  }

  /** Puts the CFDP links, whose sockets are open, into service. That ends a change of MIB. */
  public List<Link> switchTo(Map<LinkSettings, PeerAddresses> links) {
    Set<LinkSettings> receivers =
        links.keySet().stream()
            .flatMap(link -> Stream.ofNullable(link.receiveOver()))
            .collect(Collectors.toSet());
    List<LinkSpec> specs =
        links.keySet().stream()
            .filter(link -> !receivers.contains(link))
            .map(link -> spec(link, links))
            .toList();
    sockets.endChange();
    cfdpSettings =
        links.keySet().stream()
            .filter(link -> !receivers.contains(link))
            .collect(Collectors.toMap(LinkSettings::name, link -> link));
    return cfdp.switchTo(specs, List.of()).stream().map(OpenLink::link).toList();
  }

  /**
   * Makes room for an endpoint's links.
   *
   * @param shown false for a built-in peer
   * @param outOfContact hears which hosts are between passes, once its peers are gated
   */
  public LinkGroup addEndpoint(
      String name,
      boolean shown,
      StrangerScreen.Admission admission,
      Consumer<Set<String>> outOfContact) {
    LinkGroup group = new LinkGroup(name, shown ? listener : null, admission, outOfContact);
    groups.add(group);
    return group;
  }

  private LinkSpec spec(LinkSettings link, Map<LinkSettings, PeerAddresses> addresses) {
    return LinkSpec.of(
        link,
        requireNonNull(sockets.find(claim(link), SocketCarrier.class)),
        requireNonNull(addresses.get(link)),
        link.receiveOver() == null ? null : spec(link.receiveOver(), addresses));
  }

  public void remove(LinkGroup endpoint) {
    groups.remove(endpoint);
  }

  void follow(long now, PassGate gate, Set<String> silent, Runnable beforeEachPacket) {
    groups.forEach(group -> group.follow(now, gate, silent, beforeEachPacket));
  }

  /** Sets who keeps the failures of connections, by the peer's key, for pass reports. */
  void keepFailuresWith(BiConsumer<String, String> keeper) {
    failures = keeper;
  }

  /** Notes that a connection with an endpoint's peer has failed. */
  public void connectionFailed(LinkPeer peer, String text) {
    if (!peer.key.isEmpty()) {
      failures.accept(peer.key, text);
    }
  }

  /** The links that users see, CFDP's first. A name that is taken has its endpoint's added. */
  Map<String, OpenLink> shown() {
    Map<String, OpenLink> all = new LinkedHashMap<>();
    for (LinkGroup group : groups) {
      for (OpenLink link : group.isShown() ? group.links() : List.<OpenLink>of()) {
        String name = link.spec().name();
        while (all.putIfAbsent(name, link) != null) {
          name += " (" + group.name + ")";
        }
      }
    }
    return all;
  }

  /** The carrier of each link, interface and card, by name. */
  public Map<String, Carrier> carriers() {
    Map<String, Carrier> all = new HashMap<>();
    shown().forEach((name, link) -> all.put(name, link.carrier()));
    return all;
  }

  /** What each link, interface and card has dropped, by name. */
  public Map<String, List<Drops.Drop>> drops() {
    Map<String, List<Drops.Drop>> all = new HashMap<>();
    shown().forEach((name, link) -> all.put(name, link.drops()));
    return all;
  }

  /** How long ago each peer that has sent anything last did, by its key. */
  public Map<String, Duration> sinceHeard(long now) {
    Map<String, Duration> all = new HashMap<>();
    for (OpenLink link : shown().values()) {
      for (LinkPeer peer : link.peers()) {
        Duration since = peer.sinceHeard(now);
        if (since != null && !peer.key.isEmpty()) {
          all.merge(peer.key, since, BinaryOperator.minBy(Comparator.<Duration>naturalOrder()));
        }
      }
    }
    return all;
  }

  public List<StationStatus.LinkStatus> cfdpStatus(
      long now, BiFunction<LinkSettings, Long, StationStatus.PeerStatus> peers) {
    return cfdp.links().stream()
        .map(
            link -> {
              LinkSettings settings = requireNonNull(cfdpSettings.get(link.spec().name()));
              return link.status(
                  now,
                  settings.name(),
                  settings.peers().keySet().stream().map(id -> peers.apply(settings, id)).toList());
            })
        .toList();
  }

  public List<StationStatus.LinkStatus> endpointStatus(long now) {
    return shown().entrySet().stream()
        .skip(cfdp.links().size())
        .map(each -> each.getValue().status(now, each.getKey(), List.of()))
        .toList();
  }

  /** Closes the sockets that nothing in service uses. */
  public void closeUnused() {
    sockets.keepOnly(groups.stream().flatMap(LinkGroup::sockets).collect(Collectors.toSet()));
  }

  @Override
  public void close() {
    sockets.keepOnly(Set.of());
  }
}
