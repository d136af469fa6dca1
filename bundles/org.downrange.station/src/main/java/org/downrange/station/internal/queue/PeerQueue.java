package org.downrange.station.internal.queue;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.station.internal.transfer.QueueCandidate;
import org.jspecify.annotations.Nullable;

/**
 * The files that wait to go one way to one peer, and those that take up its room. The live queue
 * and the forecast both ask it whose turn it is. A file's place must not change while it waits.
 */
public final class PeerQueue<T extends QueueCandidate> {
  /** Higher priorities first, and within one, by position. */
  public static final Comparator<QueueCandidate> ORDER =
      Comparator.comparingInt((QueueCandidate each) -> -each.priority())
          .thenComparingLong(QueueCandidate::position)
          .thenComparingLong(QueueCandidate::number);

  /** Small files would leave the link idle while the next ones are being recorded. */
  private static final long SMALL = 16 << 10;

  private static final int SMALL_TO_A_PLACE = 32;

  /** How far down the queue a file that fits the pass is looked for. */
  private static final int LOOK_AHEAD = 1000;

  private final NavigableSet<T> ready = new TreeSet<>(ORDER);
  private final NavigableSet<T> timed =
      new TreeSet<>(Comparator.comparingLong(QueueCandidate::notBefore).thenComparing(ORDER));
  private final NavigableSet<T> due =
      new TreeSet<>(
          Comparator.comparingInt((QueueCandidate each) -> -each.priority())
              .thenComparingLong(QueueCandidate::deadline)
              .thenComparing(ORDER));
  private final NavigableSet<T> fixed = new TreeSet<>(ORDER);
  private final Set<T> open = new HashSet<>();
  private final Set<T> sending = new HashSet<>();

  /** The most transactions that may be open, and the most of them that may be sending data. */
  public record Room(int open, int sending, boolean fixedOrder) {}

  public void add(T file) {
    timed.add(file);
  }

  public void remove(T file) {
    ready.remove(file);
    timed.remove(file);
    due.remove(file);
    fixed.remove(file);
  }

  /** Notes what room a file takes up now, and says whether that has made any. */
  public boolean occupy(T file, boolean isOpen, boolean isSending) {
    boolean closed = !isOpen && open.remove(file);
    boolean stopped = !isSending && sending.remove(file);
    if (isOpen) {
      open.add(file);
    }
    if (isSending) {
      sending.add(file);
    }
    return closed || stopped;
  }

  /**
   * Has the files whose not-before time has come join the others, and returns the next such time.
   */
  public long advance(long time) {
    while (!timed.isEmpty() && timed.first().notBefore() <= time) {
      T file = timed.first();
      timed.remove(file);
      ready.add(file);
      if (file.options().fixedOrder()) {
        fixed.add(file);
      } else if (file.deadline() != Long.MAX_VALUE) {
        due.add(file);
      }
    }
    return timed.isEmpty() ? Long.MAX_VALUE : timed.first().notBefore();
  }

  /** How many files have a transaction open. */
  public int open() {
    return open.size();
  }

  public boolean hasReady() {
    return !ready.isEmpty();
  }

  /**
   * The file whose turn it is, if there is room: of the highest priority, the first that can end in
   * this pass, or else the first of all. Files of a lower priority are not in its way.
   */
  public @Nullable T next(Room room, PassBudget budget) {
    if (ready.isEmpty() || open.size() >= room.open()) {
      return null;
    }
    int priority = ready.first().priority();
    int load = 0;
    for (T each : sending) {
      load +=
          each.priority() < priority
              ? 0
              : each.size() >= 0 && each.size() <= SMALL ? 1 : SMALL_TO_A_PLACE;
    }
    boolean hasPlace = load < room.sending() * SMALL_TO_A_PLACE;
    if (!hasPlace && budget.ahead() == 0) {
      return null;
    }
    LinkShare share = new LinkShare(sending, priority, budget);
    if (!hasPlace && share.committed() >= budget.ahead()) {
      return null;
    }
    Predicate<T> mayStart =
        file -> (hasPlace || file.size() >= 0) && share.respectsSending(file, room.fixedOrder());
    long largest = share.largestFitting();
    long passedOver = 0;
    T first = null;
    for (Iterator<T> all = candidates(room.fixedOrder()); all.hasNext(); ) {
      T each = all.next();
      if (each.left() <= largest && mayStart.test(each)) {
        return each;
      }
      first = first == null ? each : first;
      if (each.deadline() != Long.MAX_VALUE) {
        /* What overtakes a file must leave it time for its deadline. */
        passedOver += each.left();
        largest = Math.min(largest, share.spareBefore(each.deadline()) - passedOver);
      }
    }
    return first != null && share.mayFill(first) && mayStart.test(first) ? first : null;
  }

  /**
   * Those of the highest priority, as far as the first whose place is fixed: by deadline, then in
   * order.
   */
  private Iterator<T> candidates(boolean allFixed) {
    T head = ready.first();
    if (allFixed || fixed.contains(head)) {
      return List.of(head).iterator();
    }
    Predicate<T> isAhead =
        file ->
            file.priority() == head.priority()
                && (fixed.isEmpty() || ORDER.compare(file, fixed.first()) < 0);
    return Stream.concat(
            due.stream().limit(LOOK_AHEAD).filter(isAhead),
            ready.stream()
                .limit(LOOK_AHEAD)
                .takeWhile(isAhead)
                .filter(file -> file.deadline() == Long.MAX_VALUE))
        .iterator();
  }
}
