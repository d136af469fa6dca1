package org.downrange.scps.udp;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.downrange.scps.ip.ControlMessage;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Host;
import org.downrange.scps.ip.Icmp;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.ip.Packet;
import org.downrange.scps.ip.PortNumbers;
import org.downrange.scps.service.Datagram;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.UdpPort;
import org.downrange.wire.Octets;

/** The ports of one endpoint, and the datagrams that arrive for them (RFC 768, RFC 1122 4.1). */
public final class Udp {
  public static final int PROTOCOL = 17;
  static final int HEADER = 8;

  private final Host host;
  private final Icmp icmp;
  private final RandomGenerator random;
  private final Map<Integer, Port> ports = new HashMap<>();

  public Udp(Host host, Icmp icmp, RandomGenerator random) {
    this.host = host;
    this.icmp = icmp;
    this.random = random;
  }

  public UdpPort bind(int wanted) throws RefusedException {
    int number = PortNumbers.choose(wanted, random, each -> !ports.containsKey(each));
    Port port = new Port(host, number, () -> ports.remove(number));
    ports.put(number, port);
    return port;
  }

  public void reroute() {
    ports.values().forEach(Port::reroute);
  }

  public void handle(Packet packet) {
    Ipv4Header header = packet.header();
    ByteBuffer in = packet.payload();
    int length = in.limit() < HEADER ? 0 : in.getChar(4);
    if (length < HEADER || length > in.limit()) {
      host.count(Counter.UDP_IN_ERRORS);
      return;
    }
    if (in.getChar(6) != 0 && header.pseudoHeader(PROTOCOL).checksum(in, 0, length) != 0) {
      host.count(Counter.UDP_IN_ERRORS);
      host.count(Counter.UDP_IN_CSUM_ERRORS);
      return;
    }
    Port port = ports.get((int) in.getChar(2));
    if (port == null || !port.hears(header.destination())) {
      host.count(Counter.UDP_NO_PORTS);
      icmp.unreachable(packet, Icmp.PORT_UNREACHABLE);
      return;
    }
    Datagram datagram =
        new Datagram(
            new TransportAddress(header.source(), in.getChar(0)),
            new TransportAddress(header.destination(), port.port()),
            header.precedence(),
            header.options(),
            Octets.copyOf(in.slice(HEADER, length - HEADER)));
    host.count(
        port.deliver(datagram, in.getChar(6) != 0)
            ? Counter.UDP_IN_DATAGRAMS
            : Counter.UDP_IN_ERRORS);
  }

  /** Every error goes to the application (6.3.3.1.1). */
  public void handle(ControlMessage message) {
    Port port = ports.get((int) message.quoted().getChar(0));
    if (port != null && host.isLocal(message.about().source())) {
      port.report(
          "sending to "
              + new TransportAddress(message.about().destination(), message.quoted().getChar(2))
              + ": "
              + message.words());
    }
  }
}
