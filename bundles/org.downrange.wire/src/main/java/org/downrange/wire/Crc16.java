package org.downrange.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The CCSDS Telecommand CRC: polynomial 1021, start FFFF, no reflection, no final XOR. */
public final class Crc16 {
  /** At 256 n + x, the remainder of the octet x with n zero octets after it. */
  private static final char[] TABLE = new char[8 * 256];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      int crc = i < 256 ? i << 8 : TABLE[i - 256];
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021);
      }
      TABLE[i] = (char) crc;
    }
  }

  private Crc16() {}

  /** The CRC of the octets from {@code start} up to {@code end}. */
  public static int of(ByteBuffer buffer, int start, int end) {
    boolean bigEndian = buffer.order().equals(ByteOrder.BIG_ENDIAN);
    int crc = 0xFFFF;
    int i = start;
    // Eight octets at a time, since every octet of every transfer frame passes through here.
    for (; bigEndian && i <= end - 8; i += 8) {
      long word = buffer.getLong(i);
      int high = (int) (word >>> 32);
      int low = (int) word;
      int top = (high >>> 16) ^ crc;
      crc =
          TABLE[low & 0xFF]
              ^ TABLE[0x100 | ((low >>> 8) & 0xFF)]
              ^ TABLE[0x200 | ((low >>> 16) & 0xFF)]
              ^ TABLE[0x300 | (low >>> 24)]
              ^ TABLE[0x400 | (high & 0xFF)]
              ^ TABLE[0x500 | ((high >>> 8) & 0xFF)]
              ^ TABLE[0x600 | (top & 0xFF)]
              ^ TABLE[0x700 | (top >>> 8)];
    }
    for (; i < end; i++) {
      crc = ((crc << 8) & 0xFFFF) ^ TABLE[(crc >> 8) ^ (buffer.get(i) & 0xFF)];
    }
    return crc;
  }
}
