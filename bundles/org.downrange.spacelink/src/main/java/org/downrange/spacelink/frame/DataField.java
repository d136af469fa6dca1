package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import org.downrange.spacelink.packet.PacketExtractor;

/**
 * What a frame carries.
 *
 * @param protocolId USLP's; {@link #PACKETS} in the other formats
 * @param pointer the first header pointer, or the place of a unit's last octet; else {@link
 *     #NO_POINTER}
 * @param data the packet zone or segment, at its place in the decoder's buffer
 */
public record DataField(Rule rule, int map, int protocolId, int pointer, ByteBuffer data) {
  public static final int NO_POINTER = PacketExtractor.NO_START;
  public static final int PACKETS = 0;
  public static final int COP1_CONTROL = 1;
  public static final int MISSION_SPECIFIC = 5;
  public static final int IDLE_DATA = 31;

  /** How the data is built. The first eight are USLP's construction rules, in their order. */
  public enum Rule {
    SPANNING_PACKETS,
    UNIT_START,
    UNIT_REST,
    OCTET_STREAM,
    FIRST_SEGMENT,
    MIDDLE_SEGMENT,
    LAST_SEGMENT,
    UNSEGMENTED,
    IDLE;

    /** The rule for a piece of a unit in a frame of varying length. */
    public static Rule of(boolean first, boolean last) {
      return first ? (last ? UNSEGMENTED : FIRST_SEGMENT) : last ? LAST_SEGMENT : MIDDLE_SEGMENT;
    }

    public boolean isFirst() {
      return this == FIRST_SEGMENT || this == UNSEGMENTED;
    }

    public boolean isLast() {
      return this == LAST_SEGMENT || this == UNSEGMENTED;
    }
  }
}
