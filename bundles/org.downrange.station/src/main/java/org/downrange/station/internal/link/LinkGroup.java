package org.downrange.station.internal.link;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.downrange.link.Pacer;
import org.downrange.link.stack.StackCarrier;
import org.downrange.station.StationListener;
import org.downrange.wire.Drops;
import org.downrange.wire.Engine;
import org.jspecify.annotations.Nullable;

/** The links of one engine, the CFDP entity or an endpoint. It belongs to the driver's thread. */
public final class LinkGroup {
  final String name;

  /** By the peer's number. */
  final Map<Long, LentPeer> lent = new HashMap<>();

  private final @Nullable StationListener listener;
  private final StrangerScreen.@Nullable Admission admission;
  private final Consumer<Set<String>> outOfContact;
  private volatile List<OpenLink> links = List.of();
  private List<Closeable> ports = List.of();
  private PeerTable peers = new PeerTable(List.of(), LinkPeer.unnamed());
  private Runnable recheck = () -> {};

  LinkGroup(
      String name,
      @Nullable StationListener listener,
      StrangerScreen.@Nullable Admission admission,
      Consumer<Set<String>> outOfContact) {
    this.name = name;
    this.listener = listener;
    this.admission = admission;
    this.outOfContact = outOfContact;
  }

  /** False for a built-in peer's, which are neither tapped nor shown. */
  boolean isShown() {
    return listener != null;
  }

  /**
   * Puts the links into service. Those that can go on do, and peers keep their counts.
   *
   * @param otherPorts what else of the pool's the engine holds
   * @return a link for each spec, in order
   */
  public List<OpenLink> switchTo(List<LinkSpec> specs, Collection<? extends Closeable> otherPorts) {
    List<OpenLink> next = new ArrayList<>();
    for (LinkSpec spec : specs) {
      OpenLink link =
          links.stream()
              .filter(old -> spec.canContinue(old.spec()))
              .findFirst()
              .orElseGet(() -> new OpenLink(spec, admission));
      link.configure(
          spec,
          spec.passKeys().entrySet().stream()
              .map(peer -> kept(peer.getKey(), peer.getValue()))
              .toList(),
          listener);
      next.add(link);
    }
    links = List.copyOf(next);
    ports = List.copyOf(otherPorts);
    peers =
        new PeerTable(
            next.stream().flatMap(link -> link.peers().stream()).toList(),
            // An endpoint that takes any peer does so on its first link.
            next.isEmpty() ? LinkPeer.unnamed() : next.get(0).unnamed);
    return links;
  }

  private LinkPeer kept(long number, String key) {
    LinkPeer old = peers.get(number);
    return !key.isEmpty() && old.key.equals(key) ? old : new LinkPeer(number, key);
  }

  List<OpenLink> links() {
    return links;
  }

  Stream<Closeable> sockets() {
    return Stream.concat(
        links.stream().flatMap(link -> link.spec().means()).map(LinkSpec::socket), ports.stream());
  }

  void follow(long now, PassGate gate, Set<String> silent, Runnable beforeEachPacket) {
    recheck = beforeEachPacket;
    peers.follow(gate, silent);
    links.forEach(link -> link.followPasses(now));
    outOfContact.accept(silent);
  }

  /** Looks at the clock, since a turn sends many packets and a window may close among them. */
  public void recheckPasses() {
    recheck.run();
  }

  public LinkPeer peer(long number) {
    return peers.get(number);
  }

  /** Who has borrowed the peer, or null. */
  public @Nullable LentPeer lent(long peer) {
    return lent.isEmpty() ? null : lent.get(peer);
  }

  public boolean lendsAny() {
    return !lent.isEmpty();
  }

  /** The least of the limits of the peer's link and pass, or {@link Pacer#UNLIMITED}. */
  long rateTo(long peer) {
    return LongStream.concat(
            linksTo(peer).mapToLong(each -> each.spec().rate()), LongStream.of(peer(peer).rate()))
        .filter(rate -> rate != Pacer.UNLIMITED)
        .min()
        .orElse(Pacer.UNLIMITED);
  }

  /**
   * When a pass's or a loan's rate next lets a packet go, or {@link Engine#NEVER} if none is held
   * back.
   */
  public long pacedUntil(long now) {
    long next = peers.pacedUntil(now);
    if (lendsAny()) {
      for (LentPeer each : lent.values()) {
        next = Math.min(next, each.nextDeadline());
      }
    }
    return next;
  }

  /** Whether all that the passes let go has left. */
  public boolean isDrained(long now) {
    return pacedUntil(now) == Engine.NEVER
        && links.stream().allMatch(each -> each.link().isDrained());
  }

  private Stream<OpenLink> linksTo(long peer) {
    return links.stream().filter(each -> each.reaches(peer));
  }

  /** What keeps packets from the peer, or null. One peer's connection is no other's problem. */
  public @Nullable String problemWith(long peer) {
    return linksTo(peer).findFirst().map(each -> each.problemWith(peer)).orElse(null);
  }

  /** What each link has dropped, by its name. */
  public Map<String, List<Drops.Drop>> drops() {
    return links.stream().collect(Collectors.toMap(each -> each.spec().name(), OpenLink::drops));
  }

  public List<Drops.Drop> dropsOnWayFrom(long peer) {
    return linksTo(peer).flatMap(each -> each.drops().stream()).toList();
  }

  /** How many sound frames have come on the peer's link, whatever they held. */
  public long framesFrom(long peer) {
    return linksTo(peer)
        .map(OpenLink::stack)
        .mapToLong(stack -> stack == null ? 0 : stack.goodFrames())
        .sum();
  }

  /** Counts a packet that the peer's session could not use. */
  public void drop(long peer, long now, String reason) {
    linksTo(peer).forEach(each -> each.drop(now, reason));
  }

  /** Whether COP-1 is still at work on frames that it has taken. */
  public boolean isDelivering() {
    return links.stream()
        .map(OpenLink::stack)
        .anyMatch(stack -> stack != null && stack.isDelivering());
  }

  /**
   * The peers that cannot be reached, though their passes may allow it.
   *
   * @param disconnected those that a connection is wanting to
   * @param unheard those that one is wanting from
   * @param stopped those that COP-1 takes no frames for
   */
  record Outages(Set<Long> disconnected, Set<Long> unheard, Set<Long> stopped) {
    static final Outages NONE = new Outages(Set.of(), Set.of(), Set.of());
  }

  Outages outages() {
    Outages all = new Outages(new HashSet<>(), new HashSet<>(), new HashSet<>());
    for (OpenLink each : links) {
      StackCarrier stack = each.stack();
      for (LinkPeer peer : each.peers()) {
        if (!each.isConnected(peer.number)) {
          all.disconnected().add(peer.number);
        }
        if (!each.isReceiving(peer.number)) {
          all.unheard().add(peer.number);
        }
        if (stack != null && stack.isStopped()) {
          all.stopped().add(peer.number);
        }
      }
    }
    return all;
  }
}
