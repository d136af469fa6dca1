package org.downrange.station.internal;

import static java.util.Objects.requireNonNull;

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
import org.downrange.station.internal.queue.Line;
import org.downrange.station.internal.queue.QueuePolicy;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The files that have no transaction yet, in their order. It belongs to the driver's thread. */
public final class Backlog {
  static final int MOST_FILES = 100_000;

  /** The distance between new positions, which leaves room to move every file between two. */
  static final long STEP = 1 << 20;

  /** Starting a transaction takes a millisecond, in which the link is not served. */
  private static final int STARTS_A_TURN = 8;

  /** How often a file that waits for a sequence number looks for one, in milliseconds. */
  private static final long NUMBER_POLL = 100;

  private final TransferBook book;
  private final Ledger ledger;
  private final Ways ways;
  private final NavigableSet<Entry> order = new TreeSet<>(Line.ORDER);
  private final Map<Long, Line<Entry>> lines = new HashMap<>();

  /** Those that only a station that takes up outgoing transfers sends. */
  private final Set<Entry> left = new HashSet<>();

  private final Map<List<Object>, Entry> leftByFile = new HashMap<>();
  private boolean takesUpAll;
  private boolean stirred;
  private boolean waitsForNumber;
  private long nextTime = Long.MAX_VALUE;
  private final AtomicLong edition = new AtomicLong();

  /** What the queue must know of the way to an entity. */
  interface Ways {
    /** The policy of the peer that leads there, or null if none does. */
    @Nullable QueuePolicy policy(long entity);

    /** Whether the passes let a transfer to it begin now. */
    boolean isOpen(long entity);

    /** Whether a sequence number is free for a file to it. */
    boolean hasNumber(long entity);
  }

  Backlog(TransferBook book, Ledger ledger, Ways ways) {
    this.book = book;
    this.ledger = ledger;
    this.ways = ways;
  }

  /** Counts the changes that a forecast could not have foreseen. Any thread may ask. */
  public long edition() {
    return edition.get();
  }

  void changed() {
    edition.incrementAndGet();
    stir();
  }

  /** Has the next turn look for files that can start. */
  void stir() {
    stirred = true;
  }

  void requireRoom(int files) {
    if (order.size() + files > MOST_FILES) {
      throw new RefusedException(
          "the queue holds at most "
              + Words.count(MOST_FILES, "file")
              + ", and has "
              + order.size());
    }
  }

  /** Takes a queued entry. Unless it is for this run, it waits for one that sends everything. */
  void add(Entry entry, boolean forThisRun) {
    if (!forThisRun && !takesUpAll) {
      left.add(entry);
      TransferRecord record = entry.record;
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

  private void enter(Entry entry) {
    order.add(entry);
    if (!entry.place().held() && !left.contains(entry)) {
      line(entry).add(entry);
    }
    changed();
  }

  void remove(Entry entry) {
    order.remove(entry);
    line(entry).remove(entry);
  }

  private Line<Entry> line(Entry entry) {
    return lines.computeIfAbsent(entry.record.peer(), peer -> new Line<>());
  }

  void takeUpAll() {
    takesUpAll = true;
    List<Entry> waiting = left.stream().filter(Entry::isQueued).toList();
    left.clear();
    leftByFile.clear();
    waiting.forEach(this::enter);
  }

  /** Takes up the very same file, if an earlier run left it queued. */
  Optional<Entry> adopt(
      long peer, DiskSourceFile.Identity source, String remoteName, SendOptions options) {
    Entry same = leftByFile.remove(List.of(peer, source, remoteName, options));
    if (same == null || !same.isQueued() || same.place().held()) {
      return Optional.empty();
    }
    left.remove(same);
    enter(same);
    return Optional.of(same);
  }

  /** Hears that an entry's transaction has changed, which may make room for another. */
  void observe(Entry entry) {
    TransferRecord record = entry.record;
    StatusReport report = entry.report;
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
  long nextTurn() {
    return stirred ? 0 : nextTime;
  }

  /** Hands over the files whose turn has come. A peer that has no room must stir it later. */
  void dispatch(long wall, LongPredicate hasRoom, Consumer<Entry> start) {
    if (wall < nextTurn()) {
      return;
    }
    stirred = false;
    nextTime = Long.MAX_VALUE;
    boolean waited = waitsForNumber;
    waitsForNumber = false;
    for (Map.Entry<Long, Line<Entry>> each : Map.copyOf(lines).entrySet()) {
      nextTime = Math.min(nextTime, each.getValue().advance(wall));
      QueuePolicy policy = ways.policy(each.getKey());
      for (int started = 0; policy != null && ways.isOpen(each.getKey()); started++) {
        Entry next = each.getValue().next(policy.room());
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
      ledger.reword();
    }
  }

  public void setPriority(List<Long> numbers, int priority) {
    queued(numbers).forEach(entry -> change(entry, priority, entry.place()));
  }

  public void setNotBefore(List<Long> numbers, long time) {
    queued(numbers).forEach(entry -> change(entry, entry.priority(), entry.place().from(time)));
  }

  void hold(Entry entry, boolean held) {
    change(entry, entry.priority(), entry.place().holding(held));
  }

  /** Moves files to the head of the queue, or else to its tail. */
  public void moveToEnd(List<Long> numbers, boolean head) {
    Set<Entry> moved = Set.copyOf(queued(numbers));
    (head ? order : order.descendingSet())
        .stream()
            .filter(entry -> !moved.contains(entry))
            .findFirst()
            .ifPresent(anchor -> move(numbers, anchor.number(), head));
  }

  /** Moves files to just before another, or else just after it. They take its priority. */
  public void move(List<Long> numbers, long beside, boolean before) {
    Entry anchor = queued(List.of(beside)).get(0);
    List<Entry> moved =
        queued(numbers).stream().filter(entry -> !entry.equals(anchor)).sorted(Line.ORDER).toList();
    moved.forEach(this::remove);
    if (gap(anchor, before) <= moved.size()) {
      List<Entry> all = List.copyOf(order);
      all.forEach(this::remove);
      for (int i = 0; i < all.size(); i++) {
        place(all.get(i), all.get(i).priority(), all.get(i).place().at(i * STEP));
      }
    }
    long step = gap(anchor, before) / (moved.size() + 1);
    long position = before ? anchor.position() - step * (moved.size() + 1) : anchor.position();
    for (Entry entry : moved) {
      position += step;
      place(entry, anchor.priority(), entry.place().at(position));
    }
  }

  private long gap(Entry anchor, boolean before) {
    Entry next = before ? order.lower(anchor) : order.higher(anchor);
    if (next != null && next.priority() == anchor.priority()) {
      return Math.abs(next.position() - anchor.position());
    }
    return before ? STEP : book.nextNumber() * STEP - anchor.position();
  }

  private void change(Entry entry, int priority, QueuePlace place) {
    // A priority that is out of range is refused before the file leaves its place.
    SendOptions options = entry.record.options().withPriority(priority);
    remove(entry);
    place(entry, options.priority(), place);
  }

  private void place(Entry entry, int priority, QueuePlace place) {
    entry.record = entry.record.requeued(entry.record.options().withPriority(priority), place);
    ledger.touch(entry);
    enter(entry);
  }

  private List<Entry> queued(List<Long> numbers) {
    List<Entry> entries = numbers.stream().distinct().map(book::get).toList();
    for (Entry entry : entries) {
      if (!entry.isQueued()) {
        throw new RefusedException("transfer " + entry.number() + " is no longer in the queue");
      }
    }
    return entries;
  }
}
