package org.downrange.link.sle;

import java.nio.ByteBuffer;

/** Checks every length in a BER encoding, since the decoder allocates whatever one claims. */
final class BerLengths {
  private static final int DEEPEST = 16;
  private static final int INDEFINITE = 0x80;

  private BerLengths() {}

  /** Whether the octets are one element, each of whose parts lies inside its parent. */
  static boolean areSound(byte[] encoding) {
    ByteBuffer octets = ByteBuffer.wrap(encoding);
    return skip(octets, 0) && !octets.hasRemaining();
  }

  private static boolean skip(ByteBuffer octets, int depth) {
    if (depth > DEEPEST || !octets.hasRemaining()) {
      return false;
    }
    int tag = octets.get();
    boolean constructed = (tag & 0x20) != 0;
    boolean longTag = (tag & 0x1F) == 0x1F;
    while (longTag && octets.hasRemaining()) {
      longTag = octets.get() < 0;
    }
    if (!octets.hasRemaining()) {
      return false;
    }
    int first = octets.get() & 0xFF;
    if (first == INDEFINITE) {
      return constructed && skipToEndOfContents(octets, depth);
    }
    int width = first < INDEFINITE ? 0 : first - INDEFINITE;
    if (width > Math.min(4, octets.remaining())) {
      return false;
    }
    long length = width == 0 ? first : 0;
    for (int i = 0; i < width; i++) {
      length = (length << 8) | (octets.get() & 0xFF);
    }
    if (length > octets.remaining()) {
      return false;
    }
    ByteBuffer contents = octets.slice(octets.position(), (int) length);
    octets.position(octets.position() + (int) length);
    while (constructed && contents.hasRemaining()) {
      if (!skip(contents, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  private static boolean skipToEndOfContents(ByteBuffer octets, int depth) {
    while (octets.remaining() >= 2) {
      if (octets.getShort(octets.position()) == 0) {
        octets.getShort();
        return true;
      }
      if (!skip(octets, depth + 1)) {
        return false;
      }
    }
    return false;
  }
}
