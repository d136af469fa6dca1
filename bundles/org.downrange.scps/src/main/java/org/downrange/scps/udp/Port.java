package org.downrange.scps.udp;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.downrange.scps.ip.Callback;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Host;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.ip.PacketSource;
import org.downrange.scps.ip.Route;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.service.Datagram;
import org.downrange.scps.service.DatagramOptions;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.UdpPort;
import org.jspecify.annotations.Nullable;

/** One open port, with its bounded queues. */
final class Port implements UdpPort {
  private static final int MOST_DATAGRAMS = 1024;
  private static final int MOST_OCTETS = 1 << 21;
  private static final int MOST_ERRORS = 32;
  private static final int MOST_GROUPS = 64;
  private static final Ipv4Address ALL_HOSTS = Ipv4Address.parse("224.0.0.1");

  private final Host host;
  private final int number;
  private final Runnable unbind;
  private final Callback callback;
  private final Set<Outgoing> outgoing = new LinkedHashSet<>();
  private final Deque<Datagram> incoming = new ArrayDeque<>();
  private final Deque<String> errors = new ArrayDeque<>();
  private final Set<Ipv4Address> groups = new HashSet<>(Set.of(ALL_HOSTS));
  private boolean open = true;
  private boolean checksumRequired;
  private long sent;
  private long received;
  private long unread;

  Port(Host host, int number, Runnable unbind) {
    this.host = host;
    this.number = number;
    this.unbind = unbind;
    callback = new Callback(host);
  }

  @Override
  public int port() {
    return number;
  }

  @Override
  public boolean send(TransportAddress to, ByteBuffer data, DatagramOptions options)
      throws RefusedException {
    if (!open) {
      throw new RefusedException("port " + number + " is closed");
    }
    if (to.port() == 0 || !(host.isPeer(to.address()) || host.isGroup(to.address()))) {
      throw new RefusedException(to + " cannot be sent to");
    }
    Route route = host.requireRoute(to.address());
    host.requireInService(route, to.address());
    int start = Ipv4Header.length(options.networkOptions());
    int room = route.settings().mtu() - start - Udp.HEADER;
    int size = data.remaining();
    if (size > room) {
      throw new RefusedException(
          "a datagram of " + size + " octets exceeds the " + room + " that the route's MTU allows");
    }
    int precedence =
        options.precedence() == null
            ? host.settings().defDatagramPrecedence()
            : options.precedence();
    Ipv4Header header =
        new Ipv4Header(
            host.source(options.source(), route),
            to.address(),
            Udp.PROTOCOL,
            Ipv4Header.serviceFor(precedence) | (options.typeOfService() << 2),
            to.address().isMulticast() ? 1 : host.settings().timeToLive(),
            options.networkOptions());
    if (outgoing.size() == MOST_DATAGRAMS) {
      return false;
    }
    ByteBuffer out = ByteBuffer.allocate(start + Udp.HEADER + size);
    header.write(out);
    out.putShort((short) number)
        .putShort((short) to.port())
        .putShort((short) (Udp.HEADER + size))
        .putShort((short) 0)
        .put(data);
    if (options.checksum()) {
      int checksum = header.pseudoHeader(Udp.PROTOCOL).checksum(out, start, out.position());
      // Zero would mean that there is none (RFC 768).
      out.putShort(start + 6, (short) (checksum == 0 ? 0xFFFF : checksum));
    }
    Outgoing datagram = new Outgoing(out.flip(), to, precedence, route);
    outgoing.add(datagram);
    route.scheduler.wake(datagram, precedence);
    sent += size;
    host.count(Counter.UDP_OUT_DATAGRAMS);
    return true;
  }

  @Override
  public boolean isDrained() {
    return outgoing.isEmpty();
  }

  void reroute() {
    for (Outgoing datagram : List.copyOf(outgoing)) {
      datagram.route.scheduler.forget(datagram);
      try {
        datagram.route = host.requireRoute(datagram.to.address());
        datagram.route.scheduler.wake(datagram, datagram.precedence);
      } catch (RefusedException e) {
        outgoing.remove(datagram);
        report("sending to " + datagram.to + ": " + e.getMessage());
      }
    }
  }

  boolean hears(Ipv4Address destination) {
    return !destination.isMulticast() || groups.contains(destination);
  }

  boolean deliver(Datagram datagram, boolean checksummed) {
    int size = datagram.data().length();
    if ((checksumRequired && !checksummed)
        || incoming.size() == MOST_DATAGRAMS
        || unread + size > MOST_OCTETS) {
      return false;
    }
    incoming.add(datagram);
    received += size;
    unread += size;
    callback.fire();
    return true;
  }

  void report(String error) {
    if (errors.size() == MOST_ERRORS) {
      errors.remove();
    }
    errors.add(error);
    callback.fire();
  }

  @Override
  public @Nullable Datagram receive() {
    Datagram datagram = incoming.poll();
    unread -= datagram == null ? 0 : datagram.data().length();
    return datagram;
  }

  @Override
  public @Nullable String takeError() {
    return errors.poll();
  }

  @Override
  public void onChange(Runnable action) {
    callback.set(action);
  }

  @Override
  public void join(Ipv4Address group) throws RefusedException {
    if (!group.isMulticast()) {
      throw new RefusedException(group + " is not a multicast address");
    }
    if (groups.size() == MOST_GROUPS) {
      throw new RefusedException("a port can be in " + MOST_GROUPS + " groups at most");
    }
    groups.add(group);
  }

  @Override
  public void requireChecksum(boolean required) {
    checksumRequired = required;
  }

  @Override
  public int maxSize(Ipv4Address to) throws RefusedException {
    return host.requireRoute(to).settings().mtu() - Ipv4Header.FIXED - Udp.HEADER;
  }

  @Override
  public Ipv4Address sourceAddress(Ipv4Address to) throws RefusedException {
    return host.source(Ipv4Address.ANY, host.requireRoute(to));
  }

  @Override
  public UdpPort.Status status() {
    return new UdpPort.Status(number, sent, received);
  }

  @Override
  public void close() {
    if (open) {
      open = false;
      unbind.run();
    }
  }

  /** A datagram that waits its turn among the route's connections, by precedence (4.2). */
  private final class Outgoing implements PacketSource {
    final ByteBuffer packet;
    final TransportAddress to;
    final int precedence;
    Route route;

    Outgoing(ByteBuffer packet, TransportAddress to, int precedence, Route route) {
      this.packet = packet;
      this.to = to;
      this.precedence = precedence;
      this.route = route;
    }

    @Override
    public boolean poll(ByteBuffer out) {
      boolean wasFull = outgoing.size() == MOST_DATAGRAMS;
      if (!route.isAvailable() || !outgoing.remove(this)) {
        return false;
      }
      out.put(packet);
      if (wasFull || outgoing.isEmpty()) {
        callback.fire();
      }
      return true;
    }
  }
}
