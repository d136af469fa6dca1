package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;

/** The two kinds of packet that may share a channel, told apart by their first three bits. */
public final class Packets {
  /** The length of a packet whose header has not all come. */
  public static final int INCOMPLETE = 0;

  /** The length of what is no packet. */
  public static final int NO_PACKET = -1;

  /** The longest packet of either kind that is sent, or gathered from frames. */
  public static final int LONGEST = SpacePacket.LONGEST;

  private Packets() {}

  /** The whole length that the packet at {@code at} claims. One octet at least must be there. */
  public static int length(ByteBuffer buffer, int at) {
    return buffer.get(at) < 0
        ? EncapsulationPacket.length(buffer, at)
        : SpacePacket.length(buffer, at);
  }

  /** Whether the whole packet at {@code at} is only fill. */
  public static boolean isIdle(ByteBuffer buffer, int at) {
    return buffer.get(at) < 0
        ? ((buffer.get(at) >> 2) & 7) == EncapsulationPacket.IDLE
        : (buffer.getChar(at) & SpacePacket.IDLE_APID) == SpacePacket.IDLE_APID;
  }
}
