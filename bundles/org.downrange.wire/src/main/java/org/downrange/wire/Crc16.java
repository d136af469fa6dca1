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

  private static final int DEGREE = 16;
  private static final int PRESET = 0xFFFF;

  private Crc16() {}

  /** The CRC of the octets from {@code start} up to {@code end}. */
  public static int of(ByteBuffer buffer, int start, int end) {
    int words = buffer.order().equals(ByteOrder.BIG_ENDIAN) ? (end - start) / Long.BYTES : 0;
    int crc = words > DEGREE ? ofFolded(buffer, start, words) : ofWords(buffer, start, words);
    for (int i = start + Long.BYTES * words; i < end; i++) {
      crc = ((crc << 8) & 0xFFFF) ^ TABLE[(crc >> 8) ^ (buffer.get(i) & 0xFF)];
    }
    return crc;
  }

  private static int ofWords(ByteBuffer buffer, int start, int words) {
    int crc = PRESET;
    for (int i = 0; i < words; i++) {
      crc = step(crc, buffer.getLong(start + Long.BYTES * i));
    }
    return crc;
  }

  /**
   * Every octet of every transfer frame passes through here. The polynomial's 64th power has the
   * same four terms, in words for bits, and dividing by that leaves the remainder as it is. So only
   * the last 16 words need the table.
   */
  private static int ofFolded(ByteBuffer buffer, int start, int words) {
    long[] quotient = new long[DEGREE];
    quotient[0] = (long) PRESET << 48;
    int i = 0;
    for (; i < words - DEGREE; i++) {
      quotient[i & 15] ^=
          buffer.getLong(start + Long.BYTES * i) ^ quotient[(i - 4) & 15] ^ quotient[(i - 11) & 15];
    }
    int crc = 0;
    for (; i < words; i++) {
      crc =
          step(
              crc,
              quotient[i & 15]
                  ^ buffer.getLong(start + Long.BYTES * i)
                  ^ quotient[(i - 4) & 15]
                  ^ quotient[(i - 11) & 15]);
      quotient[i & 15] = 0;
    }
    return crc;
  }

  /** The register after eight more octets. */
  private static int step(int crc, long word) {
    int high = (int) (word >>> 32);
    int low = (int) word;
    int top = (high >>> 16) ^ crc;
    return TABLE[low & 0xFF]
        ^ TABLE[0x100 | ((low >>> 8) & 0xFF)]
        ^ TABLE[0x200 | ((low >>> 16) & 0xFF)]
        ^ TABLE[0x300 | (low >>> 24)]
        ^ TABLE[0x400 | (high & 0xFF)]
        ^ TABLE[0x500 | ((high >>> 8) & 0xFF)]
        ^ TABLE[0x600 | (top & 0xFF)]
        ^ TABLE[0x700 | (top >>> 8)];
  }
}
