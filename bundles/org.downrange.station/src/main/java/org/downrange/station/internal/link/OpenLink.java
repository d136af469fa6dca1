package org.downrange.station.internal.link;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.PeerAddresses;
import org.downrange.link.SpacePacketCarrier;
import org.downrange.link.Tap;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.station.StationListener;
import org.downrange.station.StationStatus;
import org.downrange.station.internal.journal.OctetCounts;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.wire.Drops;
import org.jspecify.annotations.Nullable;

/** One link in service: its socket, the layers on that, its peers and its meters. */
public final class OpenLink {
  private final Carrier carrier;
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
    carrier =
        LinkSettings.Emulated.over(
            spec.spacePackets() == null
                ? spec.socket()
                : new SpacePacketCarrier(spec.socket(), spec.spacePackets()),
            spec.emulation(),
            spec.simulated());
    link =
        new Link(
            admission == null ? carrier : new StrangerScreen(carrier, admission, unused),
            List.of(),
            spec.rate());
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
    StationListener.Wire wire = next.wire();
    next.socket()
        .setTap(
            listener == null
                ? Tap.NONE
                : (outbound, local, remote, payload) ->
                    listener.packet(wire, outbound, local, remote, payload));
    setStrangers(Map.of());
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

  List<Drops.Drop> drops() {
    return Stream.concat(carrier.drops().stream(), unused.all().stream()).toList();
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
    sampled = link.traffic();
    return new OctetCounts(
        sampled.octetsSent() - before.octetsSent(),
        sampled.octetsReceived() - before.octetsReceived(),
        resent);
  }

  StationStatus.LinkStatus status(long now, String name, List<StationStatus.PeerStatus> entities) {
    Link.Traffic traffic = link.traffic();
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
        carrier.ignored() + unused.total(),
        carrier.problem(),
        sent.rate(),
        received.rate(),
        entities,
        traffic,
        packetsHeard == 0 ? null : Duration.ofNanos(now - heardAt));
  }
}
