package org.downrange.station.internal.profile.cfs;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What CF's housekeeping says that it is busy with, over both channels. */
record CfHousekeeping(int sending, int receiving, int playbacks) {
  private static final int FIRST_CHANNEL = 8;
  private static final int CHANNEL = 80;
  private static final int LENGTH = FIRST_CHANNEL + 2 * CHANNEL;
  private static final int QUEUES = 64;

  /** Reads a payload, or returns null if it is not laid out as CF 7.0.1 does it. */
  static @Nullable CfHousekeeping read(ByteBuffer payload) {
    if (payload.limit() != LENGTH) {
      return null;
    }
    CfHousekeeping sum =
        new CfHousekeeping(
            queue(payload, 0) + queue(payload, 1),
            queue(payload, 2),
            payload.get(FIRST_CHANNEL + 77) + payload.get(FIRST_CHANNEL + CHANNEL + 77));
    // Every transaction is in some queue, if only in that of the free ones.
    return sum.sending + sum.receiving + queue(payload, 5) == 0 ? null : sum;
  }

  private static int queue(ByteBuffer payload, int index) {
    int at = FIRST_CHANNEL + QUEUES + 2 * index;
    return payload.getChar(at) + payload.getChar(at + CHANNEL);
  }
}
