package org.downrange.conformance.scps;

import java.nio.ByteBuffer;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.wire.InternetChecksum;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** An IPv4 packet without options. The tester writes its own, so that it shares no engine code. */
record IpPacket(
    Ipv4Address source, Ipv4Address destination, int protocol, int service, ByteBuffer payload) {
  static final int ICMP = 1;
  static final int UDP = 17;
  private static final int HEADER = 20;

  /** Null for a fragment, and for whatever is not IPv4. Options are passed over. */
  static @Nullable IpPacket read(Octets packet) {
    ByteBuffer in = packet.buffer();
    if (in.limit() < HEADER || (in.get(0) & 0xF0) != 0x40 || (in.getChar(6) & 0x3FFF) != 0) {
      return null;
    }
    int start = 4 * (in.get(0) & 0xF);
    int end = in.getChar(2);
    return start < HEADER || end < start || end > in.limit()
        ? null
        : new IpPacket(
            new Ipv4Address(in.getInt(12)),
            new Ipv4Address(in.getInt(16)),
            in.get(9) & 0xFF,
            in.get(1) & 0xFF,
            in.slice(start, end - start));
  }

  static PseudoHeader pseudoHeader(Ipv4Address one, Ipv4Address other, int protocol) {
    return new PseudoHeader(
        Integer.toUnsignedLong(one.bits()) + Integer.toUnsignedLong(other.bits()), protocol);
  }

  PseudoHeader pseudoHeader() {
    return pseudoHeader(source, destination, protocol);
  }

  boolean isUncompressedTcp() {
    return protocol == PseudoHeader.TCP || protocol == PseudoHeader.REFERENCE_IMPLEMENTATION;
  }

  /** Whether it has these ports, as TCP and UDP place them. A source of 0 fits any. */
  boolean hasPorts(int from, int to) {
    return payload.limit() >= 8
        && (from == 0 || payload.getChar(0) == from)
        && payload.getChar(2) == to;
  }

  Octets octets() {
    ByteBuffer out = ByteBuffer.allocate(HEADER + payload.remaining());
    out.put((byte) 0x45).put((byte) service).putShort((short) out.capacity());
    // Don't Fragment, so the identification may be zero (RFC 6864 4.1).
    out.putInt(0x4000).put((byte) 64).put((byte) protocol).putShort((short) 0);
    out.putInt(source.bits()).putInt(destination.bits()).put(payload.duplicate());
    out.putShort(10, (short) InternetChecksum.finish(InternetChecksum.sum(out, 0, HEADER)));
    return Octets.copyOf(out.flip());
  }
}
