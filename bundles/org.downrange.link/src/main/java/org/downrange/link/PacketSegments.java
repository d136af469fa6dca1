package org.downrange.link;

import java.nio.ByteBuffer;
import org.downrange.wire.Drops;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Joins a unit that comes in several Space Packets, by their sequence flags and counts. */
final class PacketSegments {
  private static final int FIRST = 1;
  private static final int LAST = 2;
  private static final int COUNT = 0x3FFF;

  /** More than the longest PDU. */
  private static final int LONGEST = 1 << 17;

  private final Drops drops;
  private ByteBuffer joined = ByteBuffer.allocate(0);
  private int packets;
  private int nextCount;

  PacketSegments(Drops drops) {
    this.drops = drops;
  }

  /**
   * Takes a packet's user data, and returns the unit if that completes one.
   *
   * @param sequenceControl the sequence flags and count of its primary header
   */
  @Nullable ByteBuffer add(long now, int sequenceControl, ByteBuffer data) {
    int flags = sequenceControl >> 14;
    int count = sequenceControl & COUNT;
    boolean first = (flags & FIRST) != 0;
    boolean last = (flags & LAST) != 0;
    if (first || count != nextCount) {
      abandon(now, "came as segments of a unit whose other segments did not");
    }
    nextCount = (count + 1) & COUNT;
    if (first && last) {
      return data;
    } else if (!first && packets == 0) {
      drops.add(
          now, "came with the sequence flags of a later segment, and no first segment before", "");
      return null;
    }
    joined =
        !first ? joined : joined.capacity() == 0 ? ByteBuffer.allocate(LONGEST) : joined.clear();
    packets++;
    if (data.remaining() > joined.remaining()) {
      abandon(now, "came as segments of a unit longer than " + Words.size(LONGEST));
      return null;
    }
    joined.put(data);
    packets = last ? 0 : packets;
    return last ? joined.flip() : null;
  }

  private void abandon(long now, String reason) {
    for (; packets > 0; packets--) {
      drops.add(now, reason, "");
    }
  }
}
