package org.downrange.spacelink.coding;

import java.nio.ByteBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.WireReader;
import org.jspecify.annotations.Nullable;

/** A CLTU with BCH codeblocks (231.0-B). Errors are detected, and not corrected. */
public final class Cltu {
  public static final Octets START = Octets.ofHex("eb90");
  public static final Octets TAIL = Octets.ofHex("c5c5c5c5c5c5c579");

  /** The information octets of a codeblock. */
  public static final int INFORMATION = 7;

  public static final int CODEBLOCK = 8;

  private static final Field START_FIELD = new Field("cltu.start", "Start sequence");
  private static final Field DATA = new Field("cltu.information", "Information");
  private static final Field PARITY = new Field("cltu.parity", "Parity");
  private static final Field TAIL_FIELD = new Field("cltu.tail", "Tail sequence");
  private static final int START_VALUE = 0xEB90;
  private static final byte FILL = 0x55;

  /** Remainders by x^7 + x^6 + x^2 + 1, in the top seven bits. */
  private static final byte[] TABLE = new byte[256];

  static {
    for (int octet = 0; octet < TABLE.length; octet++) {
      int remainder = octet;
      for (int bit = 0; bit < 8; bit++) {
        remainder = (remainder << 1) ^ ((remainder & 0x80) == 0 ? 0 : 0x8A);
      }
      TABLE[octet] = (byte) remainder;
    }
  }

  private Cltu() {}

  /** The length of the CLTU for a frame. */
  public static int lengthFor(int frame) {
    return 2 + (frame + INFORMATION - 1) / INFORMATION * CODEBLOCK + CODEBLOCK;
  }

  /** Writes the CLTU for a frame, and leaves the frame's position alone. */
  public static void encode(ByteBuffer frame, Octets tail, ByteBuffer out) {
    out.putShort((short) START_VALUE);
    for (int at = frame.position(); at < frame.limit(); at += INFORMATION) {
      for (int i = at; i < at + INFORMATION; i++) {
        out.put(i < frame.limit() ? frame.get(i) : FILL);
      }
      out.put((byte) parity(out, out.position() - INFORMATION));
    }
    out.put(tail.buffer());
  }

  /** Whether the eight octets at {@code at} are a codeblock. A tail is made not to be one. */
  public static boolean isCodeblock(ByteBuffer buffer, int at) {
    return parity(buffer, at) == (buffer.get(at + INFORMATION) & 0xFE);
  }

  /**
   * Writes the information of each codeblock up to the first that is rejected, fill included.
   *
   * @return whether that was the CLTU's last eight octets, as a tail is
   */
  public static boolean decode(ByteBuffer cltu, @Nullable FieldSink sink, ByteBuffer out)
      throws MalformedPacketException {
    WireReader in = new WireReader(cltu, sink);
    if (in.unsigned(START_FIELD, 2) != START_VALUE) {
      throw new MalformedPacketException("it does not begin with " + START);
    }
    while (in.remaining() >= CODEBLOCK && isCodeblock(cltu, in.position())) {
      out.put(in.view(DATA, INFORMATION));
      in.unsigned(PARITY, 1);
    }
    boolean atTail = in.remaining() <= CODEBLOCK;
    if (atTail) {
      in.view(TAIL_FIELD, in.remaining());
    }
    return atTail;
  }

  private static int parity(ByteBuffer buffer, int at) {
    int remainder = 0;
    for (int i = at; i < at + INFORMATION; i++) {
      remainder = TABLE[(remainder ^ buffer.get(i)) & 0xFF];
    }
    return ~remainder & 0xFE;
  }
}
