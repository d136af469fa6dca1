package org.downrange.station.internal.queue;

import java.util.Comparator;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.downrange.station.internal.transfer.QueueCandidate;
import org.jspecify.annotations.Nullable;

/**
 * The files that wait for one peer, and those that take up its room. The live queue and the
 * forecast both ask it whose turn it is. A file's place must not change while it waits.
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

  private final NavigableSet<T> ready = new TreeSet<>(ORDER);
  private final NavigableSet<T> timed =
      new TreeSet<>(Comparator.comparingLong(QueueCandidate::notBefore).thenComparing(ORDER));
  private final Set<T> open = new HashSet<>();
  private final Set<T> sending = new HashSet<>();

  /** The most transactions that may be open, and the most of them that may be sending data. */
  public record Room(int open, int sending) {}

  public void add(T file) {
    timed.add(file);
  }

  public void remove(T file) {
    ready.remove(file);
    timed.remove(file);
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
      ready.add(timed.pollFirst());
    }
    return timed.isEmpty() ? Long.MAX_VALUE : timed.first().notBefore();
  }

  /** How many files have a transaction open. */
  public int open() {
    return open.size();
  }

  /** The file whose turn it is, if there is room. Files of a lower priority are not in its way. */
  public @Nullable T next(Room room) {
    if (ready.isEmpty() || open.size() >= room.open()) {
      return null;
    }
    T first = ready.first();
    int load = 0;
    for (T each : sending) {
      load += each.priority() < first.priority() ? 0 : each.size() <= SMALL ? 1 : SMALL_TO_A_PLACE;
    }
    return load < room.sending() * SMALL_TO_A_PLACE ? first : null;
  }
}
