package org.downrange.conformance.scps;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import org.downrange.conformance.Packet;
import org.downrange.conformance.transport.Conversation;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.Trial;

/** A UDP port of the tester, with the datagrams and the ICMP errors that come to it. */
final class UdpEnd extends Conversation<UdpEnd.Answer> {
  private static final int HEADER = 8;
  private static final int UNREACHABLE = 3;

  private final Hosts hosts;
  private final int localPort;

  /** A datagram, or an ICMP message that says that ours had no destination. */
  record Answer(Packet packet, IpPacket ip) implements Conversation.Arrival {
    @Override
    public boolean isReset() {
      return ip.protocol() == IpPacket.ICMP;
    }

    ByteBuffer data() {
      return ip.payload().slice(HEADER, ip.payload().limit() - HEADER);
    }
  }

  UdpEnd(Trial trial, Hosts hosts) {
    super(trial);
    this.hosts = hosts;
    localPort = trial.campaign().nextPort();
  }

  void send(int port, int length, boolean damaged) {
    ByteBuffer out = ByteBuffer.allocate(HEADER + length);
    out.putShort((short) localPort)
        .putShort((short) port)
        .putShort((short) out.capacity())
        .putShort((short) 0)
        .put(Filler.at(0, length))
        .flip();
    int checksum = hosts.pseudoHeader(IpPacket.UDP).checksum(out, 0, out.limit());
    out.putShort(6, (short) (checksum == 0 ? 0xFFFF : checksum));
    if (damaged) {
      out.put(HEADER, (byte) (out.get(HEADER) ^ 1));
    }
    test.send(hosts.outbound(IpPacket.UDP, 0, out), damaged ? "damaged" : "");
  }

  @Override
  protected boolean owns(Packet packet) {
    IpPacket ip = hosts.inbound(packet);
    if (ip == null || ip.protocol() != IpPacket.ICMP) {
      return ip != null && ip.protocol() == IpPacket.UDP && ip.hasPorts(0, localPort);
    }
    // It quotes our IP header, which has 20 octets, and then our ports.
    ByteBuffer in = ip.payload();
    return in.limit() >= 36
        && in.get(0) == UNREACHABLE
        && in.get(17) == IpPacket.UDP
        && in.getChar(28) == localPort;
  }

  @Override
  protected Answer arrive(Packet packet) {
    return new Answer(packet, requireNonNull(hosts.inbound(packet)));
  }

  @Override
  protected void close() {}
}
