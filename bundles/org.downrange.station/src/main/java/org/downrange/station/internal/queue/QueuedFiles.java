package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.QueuePlace;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.transfer.TransferBook;
import org.downrange.station.internal.transfer.TransferEntry;
import org.downrange.station.internal.transfer.TransferQueue;
import org.downrange.station.internal.transfer.TransferRecorder;
import org.downrange.wire.Words;

/** The files that have no transaction yet, in their order. It belongs to the driver's thread. */
public final class QueuedFiles implements TransferQueue {
  static final int MOST_FILES = 100_000;

  /** Starting a transaction takes a millisecond, in which the link is not served. */
  private static final int STARTS_A_TURN = 8;

  /** How often a file that waits for a sequence number looks for one, in milliseconds. */
  private static final long NUMBER_POLL = 100;

  private final TransferBook book;
  private final TransferRecorder recorder;
  private final PeerReachability ways;
  private final NavigableSet<TransferEntry> order = new TreeSet<>(PeerQueue.ORDER);
  private final Map<Long, PeerQueue<TransferEntry>> lines = new HashMap<>();

  /** Those that only a station that takes up outgoing transfers sends. */
  private final Set<TransferEntry> left = new HashSet<>();

  private final Map<List<Object>, TransferEntry> leftByFile = new HashMap<>();
  private boolean takesUpAll;
  private boolean stirred;
  private boolean waitsForNumber;
  private long nextTime = Long.MAX_VALUE;
  private final AtomicLong edition = new AtomicLong();

  public QueuedFiles(TransferBook book, TransferRecorder recorder, PeerReachability ways) {
    this.book = book;
    this.recorder = recorder;
    this.ways = ways;
  }

  /** Counts the changes that a forecast could not have foreseen. Any thread may ask. */
  public long edition() {
    return edition.get();
  }

  @Override
  public void changed() {
    edition.incrementAndGet();
    stir();
  }

  @Override
  public void stir() {
    stirred = true;
  }

  @Override
  public void requireRoom(int files) {
    if (order.size() + files > MOST_FILES) {
      throw new RefusedException(
          "the queue holds at most "
              + Words.count(MOST_FILES, "file")
              + ", and has "
              + order.size());
    }
  }

  @Override
  public void add(TransferEntry entry, boolean forThisRun) {
    if (!forThisRun && !takesUpAll) {
      left.add(entry);
      TransferRecord record = entry.record();
      leftByFile.put(
          List.of(
              record.peer(),
              requireNonNull(record.source()),
              entry.place().remoteName(),
              record.options()),
          entry);
    }
    enter(entry);
  }

  private void enter(TransferEntry entry) {
    order.add(entry);
    if (!entry.place().held() && !left.contains(entry)) {
      line(entry).add(entry);
    }
    changed();
  }

  @Override
  public void remove(TransferEntry entry) {
    order.remove(entry);
    line(entry).remove(entry);
  }

  private PeerQueue<TransferEntry> line(TransferEntry entry) {
    return lines.computeIfAbsent(entry.record().peer(), peer -> new PeerQueue<>());
  }

  @Override
  public void takeUpAll() {
    takesUpAll = true;
    List<TransferEntry> waiting = left.stream().filter(TransferEntry::isQueued).toList();
    left.clear();
    leftByFile.clear();
    waiting.forEach(this::enter);
  }

  @Override
  public Optional<TransferEntry> adopt(
      long peer, DiskSourceFile.Identity source, String remoteName, SendOptions options) {
    TransferEntry same = leftByFile.remove(List.of(peer, source, remoteName, options));
    if (same == null || !same.isQueued() || same.place().held()) {
      return Optional.empty();
    }
    left.remove(same);
    enter(same);
    return Optional.of(same);
  }

  @Override
  public void observe(TransferEntry entry) {
    TransferRecord record = entry.record();
    StatusReport report = entry.report();
    if (record.ours() && record.source() != null) {
      boolean open = entry.isRunning() && record.result() == null;
      boolean sending =
          open
              && report != null
              && report.phase().compareTo(Phase.SENDING) <= 0
              && report.suspensions().isEmpty()
              && record.options().unbounded() == null;
      stirred |= line(entry).occupy(entry, open, sending);
    }
  }

  /** When there may next be a file to start, in milliseconds since 1970. */
  public long nextTurn() {
    return stirred ? 0 : nextTime;
  }

  @Override
  public void dispatch(long wall, LongPredicate hasRoom, Consumer<TransferEntry> start) {
    if (wall < nextTurn()) {
      return;
    }
    stirred = false;
    nextTime = Long.MAX_VALUE;
    boolean waited = waitsForNumber;
    waitsForNumber = false;
    for (Map.Entry<Long, PeerQueue<TransferEntry>> each : Map.copyOf(lines).entrySet()) {
      nextTime = Math.min(nextTime, each.getValue().advance(wall));
      QueuePolicy policy = ways.policy(each.getKey());
      for (int started = 0; policy != null && ways.isOpen(each.getKey()); started++) {
        TransferEntry next = each.getValue().next(policy.room());
        if (next == null || started == STARTS_A_TURN) {
          stirred |= next != null;
          break;
        }
        if (!ways.hasNumber(each.getKey())) {
          waitsForNumber = true;
          nextTime = Math.min(nextTime, wall + NUMBER_POLL);
          break;
        }
        if (!hasRoom.test(each.getKey())) {
          break;
        }
        remove(next);
        start.accept(next);
      }
    }
    if (waited != waitsForNumber) {
      recorder.reword();
    }
  }

  public void setPriority(List<Long> numbers, int priority) {
    queued(numbers).forEach(entry -> change(entry, priority, entry.place()));
  }

  public void setNotBefore(List<Long> numbers, long time) {
    queued(numbers).forEach(entry -> change(entry, entry.priority(), entry.place().from(time)));
  }

  @Override
  public void hold(TransferEntry entry, boolean held) {
    change(entry, entry.priority(), entry.place().holding(held));
  }

  /** Moves files to the head of the queue, or else to its tail. */
  public void moveToEnd(List<Long> numbers, boolean head) {
    Set<TransferEntry> moved = Set.copyOf(queued(numbers));
    (head ? order : order.descendingSet())
        .stream()
            .filter(entry -> !moved.contains(entry))
            .findFirst()
            .ifPresent(anchor -> move(numbers, anchor.number(), head));
  }

  /** Moves files to just before another, or else just after it. They take its priority. */
  public void move(List<Long> numbers, long beside, boolean before) {
    TransferEntry anchor = queued(List.of(beside)).get(0);
    List<TransferEntry> moved =
        queued(numbers).stream()
            .filter(entry -> !entry.equals(anchor))
            .sorted(PeerQueue.ORDER)
            .toList();
    moved.forEach(this::remove);
    if (gap(anchor, before) <= moved.size()) {
      List<TransferEntry> all = List.copyOf(order);
      all.forEach(this::remove);
      for (int i = 0; i < all.size(); i++) {
        place(all.get(i), all.get(i).priority(), all.get(i).place().at(i * STEP));
      }
    }
    long step = gap(anchor, before) / (moved.size() + 1);
    long position = before ? anchor.position() - step * (moved.size() + 1) : anchor.position();
    for (TransferEntry entry : moved) {
      position += step;
      place(entry, anchor.priority(), entry.place().at(position));
    }
  }

  private long gap(TransferEntry anchor, boolean before) {
    TransferEntry next = before ? order.lower(anchor) : order.higher(anchor);
    if (next != null && next.priority() == anchor.priority()) {
      return Math.abs(next.position() - anchor.position());
    }
    return before ? STEP : book.nextNumber() * STEP - anchor.position();
  }

  private void change(TransferEntry entry, int priority, QueuePlace place) {
    // A priority that is out of range is refused before the file leaves its place.
    SendOptions options = entry.record().options().withPriority(priority);
    remove(entry);
    place(entry, options.priority(), place);
  }

  private void place(TransferEntry entry, int priority, QueuePlace place) {
    entry.requeue(priority, place);
    recorder.touch(entry);
    enter(entry);
  }

  private List<TransferEntry> queued(List<Long> numbers) {
    List<TransferEntry> entries = numbers.stream().distinct().map(book::get).toList();
    for (TransferEntry entry : entries) {
      if (!entry.isQueued()) {
        throw new RefusedException("transfer " + entry.number() + " is no longer in the queue");
      }
    }
    return entries;
  }

  @Override
  public Retries retries(long peer) {
    QueuePolicy policy = ways.policy(peer);
    return policy == null
        ? new Retries(0, Duration.ZERO)
        : new Retries(policy.retries(), policy.retryDelay());
  }
}
