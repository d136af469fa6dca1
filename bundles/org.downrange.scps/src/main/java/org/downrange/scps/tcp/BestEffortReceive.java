package org.downrange.scps.tcp;

import java.util.ArrayDeque;
import java.util.Deque;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.mib.Capability;
import org.downrange.wire.Range;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** BETS at the receiver: it stops waiting for a hole at BE1 or BE2 (3.3.2.4). */
final class BestEffortReceive {
  private static final int MOST_UNREAD = 4096;

  final LostData lost = new LostData();
  private final Tcb tcb;
  private final Timers.Timer be2;
  private final Deque<Range> unread = new ArrayDeque<>();
  private long timedHole = -1;

  BestEffortReceive(Tcb tcb) {
    this.tcb = tcb;
    be2 = tcb.timer(this::expire);
  }

  /** The next hole that the user has yet to be told of. */
  @Nullable Range nextHole() {
    return unread.peek();
  }

  void holeRead() {
    unread.remove();
  }

  /** Applies BE1, and times the first hole once the user has read up to it (3.3.2.4.7). */
  void review() {
    if (!tcb.uses(Capability.BETS) || tcb.closing.ending() != null) {
      return;
    }
    Receiver receiver = tcb.receiver;
    long be1 = (long) tcb.receiver.capacity() * tcb.options.be1() / 100;
    boolean skipped = true;
    while (skipped && receiver.queue.total() >= be1) {
      skipped = skipFirstHole();
    }
    Range waiting = receiver.queue.first();
    if (waiting == null
        || (be2.isRunning() && waiting.start() > timedHole && receiver.next() >= timedHole)) {
      be2.stop();
    }
    if (waiting != null
        && !be2.isRunning()
        && receiver.isReadUp()
        && tcb.closing.ending() == null) {
      timedHole = waiting.start();
      be2.start(tcb.options.be2());
    }
  }

  private void expire() {
    skipFirstHole();
    review();
  }

  private boolean skipFirstHole() {
    Range waiting = tcb.receiver.queue.first();
    return waiting != null && skipTo(waiting.start());
  }

  /**
   * A sender that has given data up may run past our window (3.3.2.2.8). Holes then yield, as far
   * as is needed, so that the stream goes on once the user has read what there is.
   */
  void catchUp(long start, long end) {
    Receiver receiver = tcb.receiver;
    boolean skipped = tcb.uses(Capability.BETS);
    while (skipped && end > receiver.limit() && start > receiver.next() && receiver.isReadUp()) {
      Range waiting = receiver.queue.first();
      skipped = skipTo(waiting == null ? start : Math.min(start, waiting.start()));
    }
  }

  private boolean skipTo(long end) {
    if (unread.size() == MOST_UNREAD) {
      return false;
    }
    long start = tcb.receiver.next();
    unread.add(new Range(start, end));
    lost.add(start, end, 0); // The marks in a hole are lost with it.
    tcb.host.count(Counter.BEST_EFFORT_RECEIVE_INV);
    tcb.acknowledgements.now();
    tcb.receiver.skipTo(end);
    return true;
  }
}
