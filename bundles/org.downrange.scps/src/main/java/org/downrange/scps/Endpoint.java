package org.downrange.scps;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.downrange.scps.ip.ControlMessage;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Host;
import org.downrange.scps.ip.Icmp;
import org.downrange.scps.ip.Packet;
import org.downrange.scps.ip.Reassembly;
import org.downrange.scps.ip.Route;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.mib.EndpointSettings;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.RouteStatus;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.TransportService;
import org.downrange.scps.service.UdpPort;
import org.downrange.scps.tcp.Tcp;
import org.downrange.scps.udp.Udp;
import org.downrange.wire.Engine;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Origin;

/**
 * One SCPS-TP host. Packets are whole IPv4 packets, and a link polls with its route's number as the
 * peer. After a request, poll again and ask for the deadline afresh.
 */
public final class Endpoint implements Engine, TransportService {
  private final Host host;
  private final Reassembly reassembly;
  private final Icmp icmp;
  private final Tcp tcp;
  private final Udp udp;

  /**
   * The generator chooses ports and keys the initial numbers, so give a secure one outside tests.
   */
  public Endpoint(EndpointSettings settings, RandomGenerator random) {
    host = new Host(settings);
    reassembly = new Reassembly(host);
    icmp = new Icmp(host);
    udp = new Udp(host, icmp, random);
    tcp = new Tcp(host, random, udp::reroute);
  }

  @Override
  public void handleTime(long now) {
    host.timers.advance(now);
    host.runCallbacks();
  }

  /** The addresses in the packet say where it is from, so the origin is not used. */
  @Override
  public void handlePacket(Origin origin, ByteBuffer octets) {
    host.count(Counter.IP_IN_RECEIVES);
    try {
      Packet packet = Packet.decode(octets);
      if (!host.accepts(packet.header())) {
        host.count(Counter.IP_IN_ADDR_ERRORS);
      } else {
        Packet whole = packet.isFragment() ? reassembly.add(packet) : packet;
        if (whole != null) {
          deliver(whole);
        }
      }
    } catch (MalformedPacketException e) {
      host.count(Counter.IP_IN_HDR_ERRORS);
    }
    host.runCallbacks();
  }

  private void deliver(Packet packet) {
    int protocol = packet.header().protocol();
    if (protocol == Udp.PROTOCOL) {
      udp.handle(packet);
    } else if (protocol == Icmp.PROTOCOL) {
      ControlMessage message = icmp.handle(packet);
      if (message != null && message.about().protocol() == Udp.PROTOCOL) {
        udp.handle(message);
      } else if (message != null) {
        tcp.handle(message);
      }
    } else if (Tcp.speaks(protocol)) {
      tcp.handle(packet);
    } else {
      host.count(Counter.IP_IN_UNKNOWN_PROTOS);
      icmp.unreachable(packet, Icmp.PROTOCOL_UNREACHABLE);
    }
  }

  /** A packet that exceeds the route's MTU, or the room in the buffer, leaves in fragments. */
  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    Route route = host.route(peer);
    return route != null && route.poll(packet);
  }

  @Override
  public long nextDeadline() {
    return host.nextDeadline();
  }

  @Override
  public Connection connect(
      TransportAddress local, TransportAddress remote, Consumer<ConnectionOptions.Draft> options)
      throws RefusedException {
    return tcp.connect(local, remote, options);
  }

  @Override
  public Listener listen(
      int port,
      TransportAddress remote,
      Duration timeout,
      Consumer<ConnectionOptions.Draft> options)
      throws RefusedException {
    return tcp.listen(port, remote, timeout, options);
  }

  @Override
  public UdpPort bind(int port) throws RefusedException {
    return udp.bind(port);
  }

  @Override
  public List<Connection> connections() {
    return tcp.connections();
  }

  /** The data octets that its connections have sent again, ended ones included. */
  public long retransmittedOctets() {
    return tcp.retransmittedOctets();
  }

  public EndpointSettings settings() {
    return host.settings();
  }

  @Override
  public void configure(EndpointSettings next) {
    host.configure(next, tcp.localAddresses());
    tcp.reroute();
    udp.reroute();
  }

  @Override
  public void signal(long number, LinkSignal signal) {
    Route route = host.route(number);
    if (route == null) {
      throw new IllegalArgumentException("there is no route " + number);
    }
    tcp.signal(route, signal);
  }

  @Override
  public List<RouteStatus> routes() {
    return host.routes().stream().map(Route::status).toList();
  }

  @Override
  public Map<String, Long> counters() {
    return host.counters(tcp.established());
  }
}
