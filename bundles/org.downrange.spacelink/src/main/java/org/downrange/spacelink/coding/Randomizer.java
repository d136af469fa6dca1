package org.downrange.spacelink.coding;

import java.nio.ByteBuffer;

/** The pseudo-randomizers. Each starts from eight ones at every frame, and undoes itself. */
public enum Randomizer {
  /** x^8 + x^7 + x^5 + x^3 + 1 (131.0-B). */
  TM(0b1010_1001),
  /** x^8 + x^6 + x^4 + x^3 + x^2 + x + 1 (231.0-B). */
  TC(0b0101_1111);

  private static final int PERIOD = 255;

  @SuppressWarnings("ImmutableEnumChecker") // It is private, and written only here.
  private final byte[] sequence = new byte[PERIOD];

  Randomizer(int taps) {
    int register = 0xFF;
    for (int bit = 0; bit < 8 * PERIOD; bit++) {
      sequence[bit / 8] = (byte) ((sequence[bit / 8] << 1) | (register & 1));
      register = (register >> 1) | ((Integer.bitCount(register & taps) & 1) << 7);
    }
  }

  /** Changes the remaining octets of a buffer that has an array, and leaves its position alone. */
  public void apply(ByteBuffer octets) {
    byte[] array = octets.array();
    int end = octets.arrayOffset() + octets.limit();
    for (int at = octets.arrayOffset() + octets.position(); at < end; at += PERIOD) {
      int length = Math.min(PERIOD, end - at);
      for (int i = 0; i < length; i++) {
        array[at + i] ^= sequence[i];
      }
    }
  }
}
