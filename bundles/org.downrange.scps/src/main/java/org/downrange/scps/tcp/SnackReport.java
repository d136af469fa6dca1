package org.downrange.scps.tcp;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.Engine;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;

/**
 * Decides which holes to report: each once it is unlikely to be reordering, and again each round
 * trip (3.5.3.2).
 */
final class SnackReport {
  private static final long MILLISECOND = 1_000_000;

  /** A peer that stays silent for this many round trips is left alone until it speaks. */
  private static final int PATIENCE = 8;

  private final Tcb tcb;
  private final Queue<Watch> watches = new PriorityQueue<>(Comparator.comparingLong(Watch::dueAt));
  private final RangeSet backlog = new RangeSet();
  private long heardAt;

  private record Watch(Range range, long dueAt, boolean recurs) {}

  SnackReport(Tcb tcb) {
    this.tcb = tcb;
  }

  void heard() {
    heardAt = tcb.now();
  }

  void arrived(Range range, long highest, boolean fin) {
    heard();
    if (range.start() > highest) {
      watches.add(
          new Watch(
              new Range(highest, range.start()),
              tcb.now() + tcb.acknowledgements.roundTrip() / 32,
              true));
    }
    if (fin && !tcb.hasReferencePeer()) {
      // No later data will make up for a SNACK that was lost (3.5.3.2 note 2).
      watches.add(new Watch(new Range(0, highest), tcb.now(), false));
    }
  }

  boolean hasBacklog() {
    return !backlog.isEmpty();
  }

  private long repeatAfter() {
    long rtt = tcb.acknowledgements.roundTrip();
    return rtt + Math.max(rtt / 16, 10 * MILLISECOND);
  }

  /** When there is next something to report. */
  long nextDue() {
    while (!watches.isEmpty() && holesIn(watches.element().range()).isEmpty()) {
      watches.remove();
    }
    if (hasBacklog()) {
      return tcb.now();
    }
    return watches.isEmpty() || tcb.now() - heardAt > PATIENCE * repeatAfter()
        ? Engine.NEVER
        : watches.element().dueAt();
  }

  private List<Range> holesIn(Range range) {
    return tcb.receiver.queue.gaps(Math.max(range.start(), tcb.receiver.next()), range.end());
  }

  void addTo(List<TcpOption> options, int room) {
    long now = tcb.now();
    while (!watches.isEmpty() && watches.element().dueAt() <= now) {
      Watch watch = watches.remove();
      if (!holesIn(watch.range()).isEmpty()) {
        backlog.add(watch.range().start(), watch.range().end());
        if (watch.recurs()) {
          watches.add(new Watch(watch.range(), now + repeatAfter(), true));
        }
        if (watch.recurs() && tcb.receiver.hasSeenFin() && !tcb.hasReferencePeer()) {
          watches.add(new Watch(watch.range(), now + 1, false));
        }
      }
    }
    if (hasBacklog()) {
      List<Range> holes =
          backlog.ranges().stream().flatMap(range -> holesIn(range).stream()).toList();
      SnackEncoder encoder =
          new SnackEncoder(
              tcb.receiver.queue,
              tcb.receiver.next(),
              tcb.negotiation.snackUnit(false),
              tcb.negotiation.hasReferenceSnacks() ? tcb.negotiation.referenceSegmentSize() : 0,
              tcb.uses(Capability.LONG_SNACK));
      int done = encoder.encode(holes, room, options);
      backlog.remove(0, done < holes.size() ? holes.get(done).start() : Long.MAX_VALUE);
    }
  }
}
