package org.downrange.station.internal.link;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.Pacer;
import org.downrange.link.PeerAddresses;
import org.downrange.link.SpacePacketCarrier;
import org.downrange.link.Tap;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.link.emulation.RuleScreen;
import org.downrange.link.stack.SplitCarrier;
import org.downrange.link.stack.StackCarrier;
import org.downrange.station.StationListener;
import org.downrange.station.StationStatus;
import org.downrange.station.internal.journal.OctetCounts;
import org.downrange.station.internal.mib.LinkLayers;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Drops;
import org.jspecify.annotations.Nullable;

/** One link in service: its socket, the layers on that, its peers and its meters. */
public final class OpenLink {
  private final Carrier carrier;
  private final Carrier means;
  private final @Nullable StackCarrier stack;
  private final Carrier top;
  private final Link link;
  private final RateMeter sent = new RateMeter();
  private final RateMeter received = new RateMeter();
  private final Drops unused = new Drops();
  private LinkSpec spec;
  private List<LinkPeer> peers = List.of();
  private Link.Traffic sampled;
  private long packetsHeard;
  private long heardAt;

  final LinkPeer unnamed = LinkPeer.unnamed();

  OpenLink(LinkSpec spec, StrangerScreen.@Nullable Admission admission) {
    this.spec = spec;
    LinkSpec receiver = spec.receiveOver();
    means = receiver == null ? spec.socket() : new SplitCarrier(spec.socket(), receiver.socket());
    // What is emulated is the radio, so it lies beneath the frames.
    carrier =
        LinkSettings.Emulated.over(
            spec.spacePackets() == null
                ? means
                : new SpacePacketCarrier(means, spec.spacePackets()),
            spec.emulation(),
            spec.simulated());
    LinkLayers layers = spec.layers();
    stack =
        layers == null
            ? null
            : new StackCarrier(carrier, layers.newStack(), Endpoint.NO_PEER, spec.rate());
    top =
        stack == null
            ? carrier
            : carrier instanceof EmulatedCarrier emulated
                ? new RuleScreen(stack, emulated.interference())
                : stack;
    link =
        new Link(
            admission == null ? top : new StrangerScreen(top, admission, unused),
            List.of(),
            stack == null ? spec.rate() : Pacer.UNLIMITED);
    sampled = link.traffic();
  }

  /** Takes a spec that {@link LinkSpec#canContinue} its own. No listener means no tap. */
  void configure(LinkSpec next, List<LinkPeer> named, @Nullable StationListener listener) {
    LinkSettings.Emulated emulation = next.emulation();
    if (emulation != null
        && !emulation.equals(spec.emulation())
        && carrier instanceof EmulatedCarrier emulated) {
      emulated.change(
          emulation.outbound(), next.simulated() ? Impairments.NONE : emulation.inbound());
    }
    spec = next;
    peers = named;
    named.forEach(peer -> peer.overhead = top.overhead());
    next.means()
        .forEach(
            each ->
                each.socket()
                    .setTap(
                        listener == null
                            ? Tap.NONE
                            : (outbound, local, remote, payload) ->
                                listener.packet(each.wire(), outbound, local, remote, payload)));
    Stream.ofNullable(next.receiveOver()).forEach(each -> each.socket().setPeers(each.addresses()));
    if (stack != null && !named.isEmpty()) {
      stack.setFarEnd(named.get(0).number);
    }
    setStrangers(Map.of());
  }

  /**
   * Holds the frames to the peers' passes, once those are gated. Fill and repeats would otherwise
   * escape them.
   */
  void followPasses(long now) {
    if (stack != null) {
      List<LinkPeer> open = peers.stream().filter(LinkPeer::isOpen).toList();
      stack.gate(
          now,
          !open.isEmpty(),
          open.stream().allMatch(LinkPeer::isPaced)
              ? open.stream().mapToLong(LinkPeer::rate).max().orElse(Pacer.UNLIMITED)
              : Pacer.UNLIMITED);
    }
  }

  @Nullable StackCarrier stack() {
    return stack;
  }

  boolean isConnected(long peer) {
    return means.isConnected(peer);
  }

  boolean isReceiving(long peer) {
    return means.isReceiving(peer);
  }

  /** What keeps packets from going to the peer or coming from it, or null. */
  @Nullable String problemWith(long peer) {
    String below =
        spec.means()
            .map(each -> each.socket().problemWith(peer))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return below != null || stack == null ? below : stack.problem();
  }

  /** What has crossed the wire. */
  private Link.Traffic traffic() {
    return stack == null ? link.traffic() : stack.traffic();
  }

  /** Has it reach these peers too, which the MIB does not name. */
  public void setStrangers(Map<Long, InetSocketAddress> strangers) {
    Map<Long, InetSocketAddress> all = new LinkedHashMap<>(spec.addresses().byPeer());
    all.putAll(strangers);
    spec.socket().setPeers(new PeerAddresses(all));
    link.setPeers(
        Stream.concat(spec.passKeys().keySet().stream(), strangers.keySet().stream()).toList());
  }

  public LinkSpec spec() {
    return spec;
  }

  public Link link() {
    return link;
  }

  /** Its emulated carrier, if it has one. */
  Carrier carrier() {
    return carrier;
  }

  List<LinkPeer> peers() {
    return peers;
  }

  boolean reaches(long peer) {
    return spec.passKeys().containsKey(peer);
  }

  /** Counts a packet that arrived and could not be used. */
  void drop(long now, String reason) {
    unused.add(now, reason, "");
  }

  List<Drops.Drop> unused() {
    return unused.all();
  }

  @Nullable String problem() {
    return top.problem();
  }

  List<Drops.Drop> drops() {
    return Stream.concat(top.drops().stream(), unused.all().stream()).toList();
  }

  /** What has crossed since the last call. Each named peer's share is added under its key. */
  OctetCounts takeCounts(Map<String, OctetCounts> byPeer) {
    long resent = unnamed.takeCounts().resent();
    for (LinkPeer peer : peers) {
      OctetCounts counts = peer.takeCounts();
      resent += counts.resent();
      if (!peer.key.isEmpty() && !counts.equals(OctetCounts.NONE)) {
        byPeer.merge(peer.key, counts, OctetCounts::plus);
      }
    }
    Link.Traffic before = sampled;
    sampled = traffic();
    return new OctetCounts(
        sampled.octetsSent() - before.octetsSent(),
        sampled.octetsReceived() - before.octetsReceived(),
        resent);
  }

  StationStatus.LinkStatus status(long now, String name, List<StationStatus.PeerStatus> entities) {
    Link.Traffic traffic = traffic();
    sent.update(now, traffic.octetsSent());
    received.update(now, traffic.octetsReceived());
    if (traffic.packetsReceived() > packetsHeard) {
      packetsHeard = traffic.packetsReceived();
      heardAt = now;
    }
    return new StationStatus.LinkStatus(
        name,
        spec.carriage(),
        spec.localAddress(),
        spec.emulation() != null,
        top.ignored() + unused.total(),
        top.problem(),
        sent.rate(),
        received.rate(),
        entities,
        traffic,
        packetsHeard == 0 ? null : Duration.ofNanos(now - heardAt));
  }
}
