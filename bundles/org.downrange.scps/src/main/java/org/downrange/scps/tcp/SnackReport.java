package org.downrange.scps.tcp;

import java.util.ArrayList;
import java.util.Collections;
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

  /** More holes than the longest bit-vector can name. */
  private static final int MOST_IN_ONE_ACK = 256;

  private final Tcb tcb;
  private final Queue<Watch> watches = new PriorityQueue<>(Comparator.comparingLong(Watch::dueAt));
  private final RangeSet backlog = new RangeSet();
  private long heardAt;

  private record Watch(Range range, long dueAt, boolean recurs, int repeats) {}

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
              true,
              0));
    }
    if (fin && !tcb.hasReferencePeer()) {
      // No later data will make up for a SNACK that was lost (3.5.3.2 note 2).
      watches.add(new Watch(new Range(0, highest), tcb.now(), false, 0));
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
          watches.add(new Watch(watch.range(), now + repeatAfter(), true, 0));
        }
        int repeats = watch.recurs() ? repeats() : watch.repeats();
        if (repeats > 0) {
          watches.add(new Watch(watch.range(), now + 1, false, repeats - 1));
        }
      }
    }
    if (hasBacklog()) {
      List<Range> holes =
          backlog.ranges().stream()
              .flatMap(range -> holesIn(range).stream())
              .limit(MOST_IN_ONE_ACK)
              .toList();
      SnackEncoder encoder =
          new SnackEncoder(
              tcb.receiver.queue,
              tcb.receiver.next(),
              tcb.negotiation.snackUnit(false),
              tcb.negotiation.hasReferenceSnacks() ? tcb.negotiation.referenceSegmentSize() : 0,
              tcb.uses(Capability.LONG_SNACK));
      int done = encoder.encode(holes, room, options);
      if (done == 0 && !holes.isEmpty() && encoder.isOutOfReach(holes.get(0))) {
        done = addSack(holes, room, options);
      }
      backlog.remove(
          0,
          done < holes.size()
              ? holes.get(done).start()
              : holes.size() < MOST_IN_ONE_ACK ? Long.MAX_VALUE : holes.get(done - 1).end());
    }
  }

  /** How often a report is made again at once, since the loss of it would cost a round trip. */
  private int repeats() {
    if (tcb.hasReferencePeer()) {
      return 0;
    }
    int least = tcb.receiver.hasSeenFin() ? 1 : 0;
    if (tcb.acknowledgements.roundTrip() < Repetition.DEAR) {
      return least;
    }
    int holes = tcb.receiver.queue.rangeCount();
    double segments =
        (double) (tcb.receiver.highest() - tcb.receiver.next()) / tcb.negotiation.snackUnit(false);
    return Math.max(least, Repetition.enough(holes / Math.max(holes, segments), holes) - 1);
  }

  /**
   * Shows holes that are too far off for a SNACK's offset by the SACK blocks on either side of
   * them, and returns how many it has dealt with. Without SACK they must wait until the ACK comes
   * nearer.
   */
  private int addSack(List<Range> holes, int room, List<TcpOption> options) {
    RangeSet received = tcb.receiver.queue;
    int most = (room - 4) / 8;
    if (!tcb.uses(Capability.SACK) || most < 2) {
      return holes.size();
    }
    List<Range> blocks = new ArrayList<>();
    Range block = received.containing(holes.get(0).start() - 1);
    int done = 0;
    while (block != null && blocks.size() < most) {
      blocks.add(
          0, new Range(tcb.receiver.number(block.start()), tcb.receiver.number(block.end())));
      boolean follows =
          done < holes.size() && holes.get(done).start() == block.end() && blocks.size() < most;
      block = follows ? received.containing(holes.get(done++).end()) : null;
    }
    if (blocks.size() > 1) {
      Collections.addAll(
          options,
          new TcpOption.NoOperation(),
          new TcpOption.NoOperation(),
          new TcpOption.Sack(blocks));
    }
    return Math.max(1, done);
  }
}
