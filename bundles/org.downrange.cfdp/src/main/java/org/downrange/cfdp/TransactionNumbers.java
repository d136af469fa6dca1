package org.downrange.cfdp;

import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.RefusedException;

/**
 * Chooses sequence numbers that are free (4.1.4.2). Short ones come round quickly, so each rests
 * after use until the peer's last PDUs under it have come.
 */
final class TransactionNumbers {
  /** Longer ones do not come round in any run. */
  private static final int SHORT = 2;

  private final Context context;
  private final IntToLongFunction source;

  /** When each number's rest ends. */
  private final Map<Long, Long> resting = new LinkedHashMap<>();

  private final Set<TransactionId> reserved = new HashSet<>();

  TransactionNumbers(Context context, IntToLongFunction source) {
    this.context = context;
    this.source = source;
  }

  TransactionId next(int length) {
    for (int tries = taken(); tries >= 0; tries--) {
      long number = source.applyAsLong(length);
      if (isFree(number)) {
        return new TransactionId(context.localId(), number);
      }
    }
    throw new RefusedException(
        "every sequence number is in use; wait, or raise sequenceNumberLength in the MIB");
  }

  /** How many numbers of this length are free, at least. */
  int free(int length) {
    return switch (length) {
      case 1 -> (int) LongStream.range(0, 256).filter(this::isFree).count();
      case SHORT -> Math.max(0, 65_536 - taken());
      default -> Integer.MAX_VALUE;
    };
  }

  private int taken() {
    Iterator<Long> ends = resting.values().iterator();
    while (ends.hasNext() && ends.next() <= context.timers.now()) {
      ends.remove();
    }
    return context.senders.size() + resting.size() + reserved.size();
  }

  private boolean isFree(long number) {
    TransactionId id = new TransactionId(context.localId(), number);
    return context.find(id) == null
        && !reserved.contains(id)
        && resting.getOrDefault(number, Long.MIN_VALUE) <= context.timers.now();
  }

  /** Hears that a transaction of ours has closed, or that the peer still speaks of it. */
  void rest(Header header, Peer peer) {
    if (header.id().source() == context.localId()
        && peer.settings.pdu().sequenceLength() <= SHORT
        && header.sequenceLength() <= SHORT) {
      resting.remove(header.id().sequence());
      resting.put(header.id().sequence(), context.timers.now() + peer.lateness().toNanos());
    }
  }

  void setReserved(TransactionId id, boolean isReserved) {
    if (isReserved) {
      reserved.add(id);
    } else {
      reserved.remove(id);
    }
  }
}
