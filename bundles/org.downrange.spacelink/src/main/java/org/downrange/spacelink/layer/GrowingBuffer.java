package org.downrange.spacelink.layer;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A buffer that is used again and again, and grows only by what is really put in it. */
public final class GrowingBuffer {
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  public int length() {
    return buffer.position();
  }

  public void clear() {
    buffer.clear();
  }

  /** Adds the remaining octets, and leaves their position alone. */
  public void append(ByteBuffer octets) {
    int length = octets.remaining();
    ByteBuffer to = room(length);
    to.put(to.position(), octets, octets.position(), length).position(to.position() + length);
  }

  /** The buffer itself, at the end of what it holds, with room for so many more octets. */
  public ByteBuffer room(int octets) {
    if (buffer.remaining() < octets) {
      int capacity = Math.max(buffer.position() + octets, buffer.capacity() * 3 / 2);
      buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
    }
    return buffer;
  }

  /** The buffer itself, emptied, with room for so many octets. */
  public ByteBuffer emptied(int octets) {
    buffer.clear();
    return room(octets);
  }

  /** What it holds, good until it next changes. */
  public ByteBuffer view() {
    return buffer.slice(0, buffer.position());
  }

  /** Adds zeros to any buffer that has an array. */
  public static void putZeros(ByteBuffer out, int count) {
    int start = out.arrayOffset() + out.position();
    out.position(out.position() + count);
    Arrays.fill(out.array(), start, start + count, (byte) 0);
  }

  /** Whether the octets from {@code at} on agree with a pattern, as far as both go. */
  public static boolean agrees(ByteBuffer buffer, int at, ByteBuffer pattern) {
    int length = Math.min(pattern.limit(), buffer.limit() - at);
    for (int i = 0; i < length; i++) {
      if (buffer.get(at + i) != pattern.get(i)) {
        return false;
      }
    }
    return true;
  }
}
