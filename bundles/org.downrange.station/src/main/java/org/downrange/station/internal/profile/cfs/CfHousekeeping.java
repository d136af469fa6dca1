package org.downrange.station.internal.profile.cfs;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What CF's housekeeping says that it is busy with, over both channels. */
record CfHousekeeping(int sending, int receiving, List<Channel> channels) {
  private static final int FIRST_CHANNEL = 8;
  private static final int CHANNEL = 80;
  private static final int LENGTH = FIRST_CHANNEL + 2 * CHANNEL;
  private static final int QUEUES = 64;
  private static final int FAULTS = 40;

  /**
   * One channel's work, and its counts since the boot.
   *
   * @param pdus the PDUs that it has sent
   * @param unopened the faults in opening a file or finding its size
   * @param givenUp the transactions that reached the NAK or ACK limit
   */
  record Channel(int sending, int playbacks, long pdus, int unopened, int givenUp) {}

  /** The commands that CF has taken or refused, modulo 65536. Every version begins with them. */
  static int commands(ByteBuffer payload) {
    return (char) (payload.getChar(0) + payload.getChar(2));
  }

  /** Reads a payload, or returns null if it is not laid out as CF 7.0.1 does it. */
  static @Nullable CfHousekeeping read(ByteBuffer payload) {
    if (payload.limit() != LENGTH) {
      return null;
    }
    CfHousekeeping sum =
        new CfHousekeeping(
            queue(payload, 0) + queue(payload, 1),
            queue(payload, 2),
            List.of(channel(payload, FIRST_CHANNEL), channel(payload, FIRST_CHANNEL + CHANNEL)));
    // Every transaction is in some queue, if only in that of the free ones.
    return sum.sending + sum.receiving + queue(payload, 5) == 0 ? null : sum;
  }

  private static Channel channel(ByteBuffer payload, int at) {
    return new Channel(
        payload.getChar(at + QUEUES) + payload.getChar(at + QUEUES + 2),
        payload.get(at + 77),
        Integer.toUnsignedLong(payload.getInt(at + 8)),
        payload.getChar(at + FAULTS) + payload.getChar(at + FAULTS + 4),
        payload.getChar(at + FAULTS + 16) + payload.getChar(at + FAULTS + 18));
  }

  private static int queue(ByteBuffer payload, int index) {
    int at = FIRST_CHANNEL + QUEUES + 2 * index;
    return payload.getChar(at) + payload.getChar(at + CHANNEL);
  }
}
