package org.downrange.cfdp;

import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.RefusedException;

/**
 * Chooses sequence numbers that are free (4.1.4.2). Short ones come round quickly, so each rests
 * after use for as long as the peer may go on with it: one that still repeats Finished for the
 * earlier file would be taken to speak of the new one.
 */
final class TransactionNumbers {
  /** Longer ones do not come round in any run. */
  private static final int SHORT = 2;

  private static final double LONGEST_REST = (double) Duration.ofDays(365).toNanos();

  private final Context context;
  private final IntToLongFunction source;

  private final Map<Long, Rest> resting = new LinkedHashMap<>();

  private final Set<TransactionId> reserved = new HashSet<>();

  private record Rest(LongSupplier clock, long until) {
    boolean isOver() {
      return clock.getAsLong() >= until;
    }
  }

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
    Iterator<Rest> oldest = resting.values().iterator();
    while (oldest.hasNext() && oldest.next().isOver()) {
      oldest.remove();
    }
    return context.senders.size() + resting.size() + reserved.size();
  }

  private boolean isFree(long number) {
    TransactionId id = new TransactionId(context.localId(), number);
    Rest rest = resting.get(number);
    return context.find(id) == null && !reserved.contains(id) && (rest == null || rest.isOver());
  }

  /**
   * Hears that a transaction of ours has closed, or that the peer still speaks of it.
   *
   * @param unheard whether the peer may not know that it has ended, and so wait for more
   */
  void rest(Header header, Peer peer, boolean unheard) {
    if (header.id().source() != context.localId() || header.sequenceLength() > SHORT) {
      return;
    }
    TimerSettings timers = peer.settings.timers();
    long repeats =
        (long) Math.min(LONGEST_REST, timers.ack().toNanos() * (timers.ackLimit() + 1.0));
    LongSupplier clock = header.isAcknowledged() ? peer::contactTime : context.timers::now;
    long until =
        clock.getAsLong() + (unheard ? Math.max(repeats, timers.inactivity().toNanos()) : repeats);
    Rest earlier = resting.remove(header.id().sequence());
    resting.put(
        header.id().sequence(),
        earlier != null && !earlier.isOver() && earlier.until() > until
            ? earlier
            : new Rest(clock, until));
  }

  void setReserved(TransactionId id, boolean isReserved) {
    if (isReserved) {
      reserved.add(id);
    } else {
      reserved.remove(id);
    }
  }
}
