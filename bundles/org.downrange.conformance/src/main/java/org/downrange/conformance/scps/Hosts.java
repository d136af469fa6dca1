package org.downrange.conformance.scps;

import java.nio.ByteBuffer;
import org.downrange.conformance.Packet;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/**
 * The two ends of a run.
 *
 * @param protocol the IP protocol number of uncompressed segments: 6, or MITRE's 106
 */
record Hosts(Ipv4Address tester, Ipv4Address peer, int protocol) {
  /** Null unless it goes from the peer to the tester. */
  @Nullable IpPacket inbound(Packet packet) {
    IpPacket ip = IpPacket.read(packet.octets());
    return ip != null && ip.source().equals(peer) && ip.destination().equals(tester) ? ip : null;
  }

  PseudoHeader pseudoHeader(int number) {
    return IpPacket.pseudoHeader(tester, peer, number);
  }

  Octets outbound(int number, int service, ByteBuffer payload) {
    return new IpPacket(tester, peer, number, service, payload).octets();
  }
}
