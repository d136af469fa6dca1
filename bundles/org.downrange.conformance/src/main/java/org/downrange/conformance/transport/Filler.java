package org.downrange.conformance.transport;

import java.nio.ByteBuffer;

/** The data that the tests send: letters and digits, in which a shifted stretch shows. */
public final class Filler {
  private static final String SIGNS =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ012345678";

  private Filler() {}

  public static ByteBuffer at(int offset, int length) {
    ByteBuffer data = ByteBuffer.allocate(length);
    for (int i = 0; i < length; i++) {
      data.put(i, (byte) SIGNS.charAt(Math.floorMod(offset + i, SIGNS.length())));
    }
    return data;
  }
}
