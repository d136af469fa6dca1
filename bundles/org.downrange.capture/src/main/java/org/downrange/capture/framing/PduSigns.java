package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.spacelink.packet.Packets;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.wire.MalformedPacketException;
import org.jspecify.annotations.Nullable;

/**
 * What shows that octets are a CFDP PDU. Almost anything of the right length passes for File Data.
 */
public final class PduSigns {
  /** The most octets between a Space Packet's primary header and its PDU. */
  public static final int LONGEST_PREFIX = 64;

  private PduSigns() {}

  /** As {@link Packets#length}, for a PDU. */
  public static int length(ByteBuffer octets, int at) {
    return (octets.get(at) & 0xC0) != 0
        ? Packets.NO_PACKET
        : octets.limit() - at < PduDecoder.LENGTH_PREFIX
            ? Packets.INCOMPLETE
            : PduDecoder.length(octets.slice(at, PduDecoder.LENGTH_PREFIX));
  }

  /** The whole PDU at {@code at}, if one is there. */
  public static @Nullable Pdu read(ByteBuffer octets, int at) {
    int length = length(octets, at);
    if (length <= 0 || length > octets.limit() - at || octets.getChar(at + 1) == 0) {
      return null;
    }
    try {
      return PduDecoder.inspect(octets.slice(at, length), null);
    } catch (MalformedPacketException e) {
      return null;
    }
  }

  /** Whether it is a directive of just the length that its fields need. */
  public static boolean isTight(Pdu pdu, int length) {
    try {
      return !(pdu.body() instanceof Body.FileData)
          && pdu.header().id().source() != pdu.header().destination()
          && PduEncoder.encode(pdu).length() == length;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Whether a packet, of which only the start may be there, is seen to hold a PDU. */
  public static boolean isInPacket(ByteBuffer octets, int at, int length) {
    boolean encapsulated = octets.get(at) < 0;
    int first = at + (encapsulated ? 1 << (octets.get(at) & 3) : SpacePacket.HEADER);
    int end = (int) Math.min(octets.limit(), (long) at + length);
    for (int from = first;
        from < Math.min(end, first + (encapsulated ? 1 : LONGEST_PREFIX + 1));
        from++) {
      int claimed = length(octets, from);
      long spare = (long) at + length - from - claimed;
      if (claimed > 0 && spare >= 0 && from + claimed > end) {
        if (spare == 0 || spare == 2) {
          return true;
        }
      } else if (claimed > 0 && spare >= 0) {
        Pdu pdu = read(octets, from);
        if (pdu != null
            && (spare == 0
                || spare == 2
                || (Wrappings.isUniform(octets, from + claimed, end - 2)
                    && isTight(pdu, claimed)))) {
          return true;
        }
      }
    }
    return false;
  }
}
