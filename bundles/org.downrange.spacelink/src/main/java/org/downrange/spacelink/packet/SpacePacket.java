package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;
import org.jspecify.annotations.Nullable;

/**
 * A Space Packet (133.0-B).
 *
 * @param sequenceFlags {@link #FIRST} and {@link #LAST}; both for a unit that is not segmented
 * @param data the packet data field, at its place in the decoder's buffer
 */
public record SpacePacket(
    boolean telecommand,
    boolean secondaryHeader,
    int apid,
    int sequenceFlags,
    int count,
    ByteBuffer data) {
  public static final int HEADER = 6;
  public static final int SHORTEST = HEADER + 1;
  public static final int LONGEST = HEADER + 65_536;
  public static final int IDLE_APID = 0x7FF;
  public static final int COUNT_MASK = 0x3FFF;
  public static final int FIRST = 1;
  public static final int LAST = 2;

  private static final Field VERSION = new Field("ccsds.version", "Version");
  private static final Field TYPE = new Field("ccsds.type", "Type");
  private static final Field HAS_SECONDARY = new Field("ccsds.secheader", "Secondary header flag");
  private static final Field APID = new Field("ccsds.apid", "APID");
  private static final Field SEQUENCE_FLAGS = new Field("ccsds.seqflag", "Sequence flags");
  private static final Field COUNT = new Field("ccsds.seqnum", "Sequence count");
  private static final Field LENGTH = new Field("ccsds.length", "Packet data length, less one");
  private static final Field DATA = new Field("ccsds.user_data", "Packet data field");

  /** As {@link Packets#length}, for Space Packets alone. */
  public static int length(ByteBuffer buffer, int at) {
    if ((buffer.get(at) & 0xE0) != 0) {
      return Packets.NO_PACKET;
    }
    return buffer.limit() - at < HEADER ? Packets.INCOMPLETE : SHORTEST + buffer.getChar(at + 4);
  }

  /** Reads the packet at the buffer's position, and leaves the position alone. */
  public static SpacePacket decode(ByteBuffer buffer, @Nullable FieldSink sink)
      throws MalformedPacketException {
    return read(buffer, sink, false);
  }

  /** As {@link #decode}, but a packet that is cut short gives the data that is there. */
  public static SpacePacket inspect(ByteBuffer buffer, @Nullable FieldSink sink)
      throws MalformedPacketException {
    return read(buffer, sink, true);
  }

  private static SpacePacket read(ByteBuffer buffer, @Nullable FieldSink sink, boolean inspecting)
      throws MalformedPacketException {
    WireReader in = new WireReader(buffer, sink);
    long version = in.bitField(VERSION, 0, 3);
    if (version != 0) {
      throw new MalformedPacketException("version " + version + " is not a Space Packet's");
    }
    boolean telecommand = in.bitField(TYPE, 3, 1) == 1;
    boolean secondary = in.bitField(HAS_SECONDARY, 4, 1) == 1;
    int apid = (int) in.bitField(APID, 5, 11);
    int flags = (int) in.bitField(SEQUENCE_FLAGS, 16, 2);
    int count = (int) in.bitField(COUNT, 18, 14);
    in.endBits(4);
    int claimed = (int) in.unsigned(LENGTH, 2) + 1;
    int length = inspecting ? Math.min(claimed, in.remaining()) : claimed;
    int start = in.part(DATA, length).position();
    return new SpacePacket(
        telecommand,
        secondary,
        apid,
        flags,
        count,
        buffer.duplicate().limit(start + length).position(start));
  }

  /** Writes the primary header of an unsegmented packet of this whole length. */
  public static void putHeader(
      ByteBuffer out,
      boolean telecommand,
      boolean secondaryHeader,
      int apid,
      int count,
      int length) {
    out.putShort((short) ((telecommand ? 0x1000 : 0) | (secondaryHeader ? 0x0800 : 0) | apid))
        .putShort((short) (0xC000 | (count & COUNT_MASK)))
        .putShort((short) (length - SHORTEST));
  }
}
