package org.downrange.scps.tcp;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.downrange.scps.ip.ControlMessage;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Host;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.ip.Packet;
import org.downrange.scps.ip.PortNumbers;
import org.downrange.scps.ip.Route;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.segment.CompressedCodec;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.State;
import org.downrange.scps.service.TransportAddress;
import org.downrange.wire.MalformedPacketException;
import org.jspecify.annotations.Nullable;

/**
 * The TCP of one endpoint: opens connections, and finds the one that a packet is for (RFC 793 2.7).
 */
public final class Tcp {
  final Host host;
  final ConnectionTable table;
  final ConnectionIds ids = new ConnectionIds();
  final InitialNumbers initialNumbers;
  final TaoCache taoCache;
  final PagePool sendPages;
  final PagePool receivePages;
  final Resets resets;
  long retransmittedOctets;
  private final RandomGenerator random;
  private final Runnable restored;
  private final List<PassiveOpen> listeners = new ArrayList<>();

  /** {@code restored} runs when a route comes back, which a connection may be the first to see. */
  public Tcp(Host host, RandomGenerator random, Runnable restored) {
    this.restored = restored;
    this.host = host;
    this.random = random;
    table = new ConnectionTable(host);
    initialNumbers = new InitialNumbers(random);
    taoCache = new TaoCache(random.nextInt());
    sendPages = new PagePool(host);
    receivePages = new PagePool(host);
    resets = new Resets(host);
  }

  public long retransmittedOctets() {
    return retransmittedOctets;
  }

  public Connection connect(
      TransportAddress from, TransportAddress remote, Consumer<ConnectionOptions.Draft> changes)
      throws RefusedException {
    if (!host.isPeer(remote.address()) || remote.port() == 0) {
      throw new RefusedException(
          "cannot connect to " + remote + ", which is not a port of one other host");
    }
    Route route = host.requireRoute(remote.address());
    host.requireInService(route, remote.address());
    ConnectionOptions options = options(route, changes);
    if (table.isFull()) {
      throw new RefusedException(
          "the limit of " + host.settings().maxConnections() + " connections has been reached");
    }
    Ipv4Address address = host.source(from.address(), route);
    int port =
        PortNumbers.choose(
            from.port(),
            random,
            each -> {
              Tcb old = table.find(new SocketPair(new TransportAddress(address, each), remote));
              return old == null || (old.state() == State.TIME_WAIT && old.transactions.isBrief());
            });
    SocketPair sockets = new SocketPair(new TransportAddress(address, port), remote);
    Tcb old = table.find(sockets);
    if (old != null) {
      old.closing.finish();
    }
    Tcb tcb = new Tcb(this, sockets, route, options, null);
    tcb.opening.active();
    return tcb.user;
  }

  ConnectionOptions options(Route route, Consumer<ConnectionOptions.Draft> changes)
      throws RefusedException {
    try {
      ConnectionOptions options =
          ConnectionOptions.of(host.settings(), route.settings()).with(changes);
      options.checkAgainst(route.settings());
      if (options.precedence() > host.settings().maxPrecedence()) {
        throw new RefusedException(
            "this endpoint allows precedence " + host.settings().maxPrecedence() + " at most");
      }
      return options;
    } catch (IllegalArgumentException e) {
      throw new RefusedException(String.valueOf(e.getMessage()));
    }
  }

  public Listener listen(
      int wanted,
      TransportAddress remote,
      Duration timeout,
      Consumer<ConnectionOptions.Draft> changes)
      throws RefusedException {
    requireUsableRoute(changes);
    if (listeners.size() >= host.settings().maxConnections()) {
      throw new RefusedException(
          "the limit of " + listeners.size() + " listeners has been reached");
    }
    int port =
        PortNumbers.choose(
            wanted,
            random,
            each ->
                listeners.stream()
                    .noneMatch(other -> other.port() == each && other.remote.equals(remote)));
    PassiveOpen listener = new PassiveOpen(this, port, remote, timeout, changes);
    listeners.add(listener);
    return listener;
  }

  /** Options that suit only some routes are refused when a SYN comes by another. */
  private void requireUsableRoute(Consumer<ConnectionOptions.Draft> changes)
      throws RefusedException {
    RefusedException refusal = null;
    for (Route route : host.routes()) {
      try {
        options(route, changes);
        return;
      } catch (RefusedException e) {
        refusal = e;
      }
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  void forget(PassiveOpen listener) {
    listeners.remove(listener);
  }

  /** Whether this protocol number means TCP. */
  public static boolean speaks(int protocol) {
    return protocol == PseudoHeader.TCP
        || protocol == PseudoHeader.COMPRESSED
        || protocol == PseudoHeader.REFERENCE_IMPLEMENTATION;
  }

  public void handle(Packet packet) {
    Ipv4Header header = packet.header();
    host.count(Counter.TCP_IN_SEGS);
    if (host.isGroup(header.destination())) {
      host.count(Counter.IP_IN_ADDR_ERRORS); // 6.2.4.1.4 c
      return;
    }
    try {
      if (header.protocol() == PseudoHeader.COMPRESSED) {
        decompress(packet);
      } else if (header.pseudoHeader(header.protocol()).verifies(packet.payload())) {
        handle(
            new Arrival(
                header, SegmentCodec.decode(packet.payload(), null), header.protocol(), true));
      } else {
        host.count(Counter.TCP_IN_ERRS);
        host.count(Counter.TCP_IN_CSUM_ERRORS);
      }
    } catch (MalformedPacketException e) {
      host.count(Counter.TCP_IN_ERRS);
      if (header.protocol() == PseudoHeader.COMPRESSED) {
        host.count(Counter.COMPR_HEADER_RECV_FAILS);
      }
    }
  }

  /** 3.6.4. */
  private void decompress(Packet packet) throws MalformedPacketException {
    host.count(Counter.COMPR_HEADER_RECV_INV);
    CompressedSegment segment = CompressedCodec.decode(packet.payload(), null);
    Tcb tcb =
        ids.findInbound(
            packet.header().destination(), packet.header().source(), segment.connectionId());
    if (tcb == null) {
      throw new MalformedPacketException("a compressed header has an unknown connection");
    }
    if (!tcb.compression.verifies(packet)) {
      host.count(Counter.TCP_IN_CSUM_ERRORS);
      throw new MalformedPacketException("a compressed header has a wrong checksum");
    }
    tcb.input.process(tcb.compression.expand(packet.header(), segment));
  }

  private void handle(Arrival arrival) {
    Segment segment = arrival.segment;
    SocketPair sockets =
        new SocketPair(
            new TransportAddress(arrival.header.destination(), segment.destinationPort()),
            new TransportAddress(arrival.header.source(), segment.sourcePort()));
    Tcb tcb = table.find(sockets);
    if (tcb != null && !tcb.closing.givesWayTo(arrival)) {
      tcb.input.process(arrival);
      return;
    }
    PassiveOpen listener = listenerFor(sockets);
    if (listener == null || arrival.has(Control.ACK) || segment.sourcePort() == 0) {
      resets.answer(arrival);
    } else if (arrival.has(Control.SYN) && !arrival.has(Control.RST)) {
      if (tcb != null) {
        tcb.closing.finish();
      }
      listener.handleSyn(sockets, arrival);
    }
  }

  private @Nullable PassiveOpen listenerFor(SocketPair sockets) {
    return listeners.stream()
        .filter(listener -> listener.matches(sockets))
        .max(Comparator.comparingInt(PassiveOpen::specificity))
        .orElse(null);
  }

  /** 6.2.4.1.1.1. An error must quote a sequence number that is in flight (RFC 5927 4.1). */
  public void handle(ControlMessage message) {
    Ipv4Header about = message.about();
    ByteBuffer quoted = message.quoted();
    if (about.protocol() == PseudoHeader.COMPRESSED) {
      // The quotation may lack the sequence number, so it is never trusted to end a connection.
      Tcb tcb = ids.findOutbound(about.source(), about.destination(), quoted.get(0) & 0xFF);
      if (tcb != null) {
        tcb.input.controlMessage(message, false);
      }
    } else if (speaks(about.protocol())) {
      Tcb tcb =
          table.find(
              new SocketPair(
                  new TransportAddress(about.source(), quoted.getChar(0)),
                  new TransportAddress(about.destination(), quoted.getChar(2))));
      if (tcb != null && tcb.sender.isOutstanding(quoted.getInt(4))) {
        tcb.input.controlMessage(message, true);
      }
    }
  }

  public void signal(Route route, LinkSignal signal) {
    route.mark(signal);
    if (signal == LinkSignal.RESTORED) {
      restored.run();
    }
    for (Tcb tcb : table.all()) {
      if (tcb.route().equals(route)) {
        switch (signal) {
          case OUTAGE, RESTORED -> tcb.outage.followRoute();
          case CORRUPTION -> tcb.corruption.indicated();
          case CONGESTION -> tcb.congestion.sourceQuench();
        }
      }
    }
  }

  public void reroute() {
    table.all().forEach(Tcb::reroute);
  }

  public List<Connection> connections() {
    return table.all().stream().<Connection>map(tcb -> tcb.user).toList();
  }

  public Set<Ipv4Address> localAddresses() {
    return table.all().stream()
        .map(tcb -> tcb.sockets.local().address())
        .collect(Collectors.toSet());
  }

  /** The gauge tcpCurrEstab. */
  public long established() {
    return table.all().stream()
        .map(Tcb::state)
        .filter(state -> state == State.ESTABLISHED || state == State.CLOSE_WAIT)
        .count();
  }
}
