package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;
import org.jspecify.annotations.Nullable;

/**
 * An Encapsulation Packet (133.1-B).
 *
 * @param data what it carries, at its place in the decoder's buffer
 */
public record EncapsulationPacket(
    int protocolId, int extendedProtocolId, int headerLength, ByteBuffer data) {
  public static final int IDLE = 0;
  public static final int CFDP = 3;
  public static final int EXTENDED = 6;

  /** A whole idle packet. */
  public static final byte IDLE_OCTET = (byte) 0xE0;

  private static final Field VERSION = new Field("encap.version", "Version");
  private static final Field PROTOCOL = new Field("encap.protocol_id", "Protocol ID");
  private static final Field LENGTH_CODE = new Field("encap.length_of_length", "Length of length");
  private static final Field USER = new Field("encap.user", "User defined field");
  private static final Field EXTENSION =
      new Field("encap.protocol_id_extension", "Protocol ID extension");
  private static final Field RESERVED = new Field("encap.ccsds_defined", "CCSDS defined field");
  private static final Field LENGTH = new Field("encap.length", "Packet length");
  private static final Field DATA = new Field("encap.data", "Encapsulated data");

  /** As {@link Packets#length}, for Encapsulation Packets alone. */
  public static int length(ByteBuffer buffer, int at) {
    int first = buffer.get(at) & 0xFF;
    int header = 1 << (first & 3);
    if (first >> 5 != 7) {
      return Packets.NO_PACKET;
    } else if (buffer.limit() - at < header) {
      return Packets.INCOMPLETE;
    }
    long length =
        switch (header) {
          case 1 -> 1;
          case 2 -> buffer.get(at + 1) & 0xFF;
          case 4 -> buffer.getChar(at + 2);
          default -> Integer.toUnsignedLong(buffer.getInt(at + 4));
        };
    return length < header ? Packets.NO_PACKET : (int) Math.min(length, Integer.MAX_VALUE);
  }

  /** Reads the packet at the buffer's position, and leaves the position alone. */
  public static EncapsulationPacket decode(ByteBuffer buffer, @Nullable FieldSink sink)
      throws MalformedPacketException {
    WireReader in = new WireReader(buffer, sink);
    int version = in.bits(VERSION, 5, 3);
    if (version != 7) {
      throw new MalformedPacketException(
          "version " + version + " is not an Encapsulation Packet's");
    }
    int protocolId = in.bits(PROTOCOL, 2, 3);
    int header = 1 << in.bits(LENGTH_CODE, 0, 2);
    in.endBits();
    int extension = 0;
    if (header >= 4) {
      in.bits(USER, 4, 4);
      extension = in.bits(EXTENSION, 0, 4);
      in.endBits();
    }
    if (header == 8) {
      in.unsigned(RESERVED, 2);
    }
    long length = header == 1 ? 1 : in.unsigned(LENGTH, header / 2);
    if (length < header) {
      throw new MalformedPacketException(
          "a length of " + length + " is less than the header's " + header);
    }
    int carried = (int) Math.min(length - header, Integer.MAX_VALUE);
    int start = in.part(DATA, carried).position();
    return new EncapsulationPacket(
        protocolId, extension, header, buffer.duplicate().limit(start + carried).position(start));
  }

  /** The shortest header for so many octets of data. */
  public static int headerFor(int protocolId, int data) {
    return data + 2 <= 0xFF && protocolId != EXTENDED ? 2 : data + 4 <= 0xFFFF ? 4 : 8;
  }

  public void encode(ByteBuffer out) {
    int length = headerLength + data.remaining();
    out.put((byte) (0xE0 | (protocolId << 2) | Integer.numberOfTrailingZeros(headerLength)));
    switch (headerLength) {
      case 2 -> out.put((byte) length);
      case 4 -> out.put((byte) extendedProtocolId).putShort((short) length);
      case 8 -> out.put((byte) extendedProtocolId).putShort((short) 0).putInt(length);
      default -> {}
    }
    out.put(data.duplicate());
  }
}
