package org.downrange.station.internal.queue;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.ListedFile;
import org.downrange.station.QueuePlace;
import org.downrange.station.RemoteRequest;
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
  private final Map<QueueLine, PeerQueue<TransferEntry>> lines = new HashMap<>();
  private final Map<List<Object>, TransferEntry> gets = new HashMap<>();
  private final ListedSizes sizes = new ListedSizes();

  /** Until when each peer's gets wait for a listing. */
  private final Map<Long, Long> getsPaused = new HashMap<>();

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
      if (record.source() != null) {
        leftByFile.put(
            List.of(record.peer(), record.source(), entry.place().remoteName(), record.options()),
            entry);
      }
    }
    enter(entry);
  }

  private void enter(TransferEntry entry) {
    order.add(entry);
    if (entry.isGet()) {
      gets.put(List.of(entry.record().peer(), entry.request()), entry);
    }
    if (!entry.place().held() && !left.contains(entry)) {
      line(entry).add(entry);
    }
    changed();
  }

  @Override
  public void remove(TransferEntry entry) {
    order.remove(entry);
    if (entry.isGet()) {
      gets.remove(List.of(entry.record().peer(), entry.request()), entry);
    }
    line(entry).remove(entry);
  }

  private PeerQueue<TransferEntry> line(TransferEntry entry) {
    return lines.computeIfAbsent(
        new QueueLine(entry.record().peer(), entry.isGet()), key -> new PeerQueue<>());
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
  public Optional<TransferEntry> adopt(long peer, RemoteRequest get, SendOptions options) {
    TransferEntry same = gets.get(List.of(peer, get));
    if (same == null
        || same.place().held()
        || !options.withExpectedSize(same.size()).equals(same.options())) {
      return Optional.empty();
    }
    if (left.remove(same)) {
      enter(same);
    }
    return Optional.of(same);
  }

  @Override
  public long listedSize(long peer, String name) {
    return sizes.of(peer, name);
  }

  /** Learns the sizes of a folder's files, for the gets that are queued and those to come. */
  public void listed(long peer, String folder, List<ListedFile> files) {
    sizes.put(peer, folder, files);
    String key = RemotePaths.key(peer, folder);
    for (TransferEntry get : List.copyOf(gets.values())) {
      String name = get.request().subject();
      long size =
          RemotePaths.key(get.record().peer(), RemotePaths.folder(name)).equals(key)
              ? sizes.of(peer, name)
              : -1;
      if (size >= 0 && size != get.size()) {
        change(get, get.options().withExpectedSize(size), get.place());
      }
    }
  }

  /** Starts no get of the peer's until a time; 0 lets them go. */
  void pauseGets(long peer, long until) {
    getsPaused.put(peer, until);
    stir();
  }

  @Override
  public void observe(TransferEntry entry) {
    TransferRecord record = entry.record();
    StatusReport report = entry.report();
    if (entry.isGet()) {
      stirred |= line(entry).occupy(entry, entry.isFetching(), entry.awaitsData());
    } else if (record.ours() && record.source() != null) {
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
  public void dispatch(long wall, Predicate<TransferEntry> hasRoom, Consumer<TransferEntry> start) {
    if (wall < nextTurn()) {
      return;
    }
    stirred = false;
    nextTime = Long.MAX_VALUE;
    boolean waited = waitsForNumber;
    waitsForNumber = false;
    new TreeMap<>(lines)
        .forEach(
            (way, line) -> {
              nextTime = Math.min(nextTime, line.advance(wall));
              long paused = way.gets() ? getsPaused.getOrDefault(way.peer(), 0L) : 0;
              if (wall < paused) {
                nextTime = Math.min(nextTime, paused);
              } else {
                dispatch(way, line, wall, hasRoom, start);
              }
            });
    if (waited != waitsForNumber) {
      recorder.reword();
    }
  }

  private void dispatch(
      QueueLine way,
      PeerQueue<TransferEntry> line,
      long wall,
      Predicate<TransferEntry> hasRoom,
      Consumer<TransferEntry> start) {
    QueuePolicy policy = ways.policy(way.peer());
    if (policy == null || !line.hasReady() || !ways.isOpen(way.peer())) {
      return;
    }
    PassBudget budget = ways.budget(way.peer(), way.gets(), wall);
    for (int started = 0; started < STARTS_A_TURN; started++) {
      TransferEntry next = line.next(policy.room(way.gets()), budget);
      if (next != null && !ways.hasNumber(way.peer())) {
        waitsForNumber = true;
        nextTime = Math.min(nextTime, wall + NUMBER_POLL);
        return;
      } else if (next == null || !hasRoom.test(next)) {
        nextTime = line.hasReady() ? Math.min(nextTime, wall + PassBudget.POLL) : nextTime;
        return;
      }
      remove(next);
      start.accept(next);
    }
    stirred = true;
  }

  /** Changes the options of queued files, such as their priority. */
  public void setOptions(List<Long> numbers, UnaryOperator<SendOptions> change) {
    queued(numbers).forEach(entry -> change(entry, change.apply(entry.options()), entry.place()));
  }

  public void setNotBefore(List<Long> numbers, long time) {
    queued(numbers).forEach(entry -> change(entry, entry.options(), entry.place().from(time)));
  }

  @Override
  public void hold(TransferEntry entry, boolean held) {
    change(entry, entry.options(), entry.place().holding(held));
  }

  /** Moves files to the head of the queue, or else to its tail. */
  public void moveToEnd(List<Long> numbers, boolean head) {
    Set<TransferEntry> moved = Set.copyOf(queued(numbers));
    (head ? order : order.descendingSet())
        .stream()
            .filter(entry -> !moved.contains(entry))
            .findFirst()
            .ifPresent(anchor -> moveBeside(numbers, anchor.number(), head));
  }

  /**
   * Moves files to just before another, or else just after it. They take its priority, and all keep
   * that order.
   */
  public void move(List<Long> numbers, long beside, boolean before) {
    moveBeside(numbers, beside, before);
    setOptions(List.of(beside), options -> options.withFixedOrder(true));
  }

  private void moveBeside(List<Long> numbers, long beside, boolean before) {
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
        place(all.get(i), all.get(i).options(), all.get(i).place().at(i * STEP));
      }
    }
    long step = gap(anchor, before) / (moved.size() + 1);
    long position = before ? anchor.position() - step * (moved.size() + 1) : anchor.position();
    for (TransferEntry entry : moved) {
      position += step;
      place(
          entry,
          entry.options().withPriority(anchor.priority()).withFixedOrder(true),
          entry.place().at(position));
    }
  }

  private long gap(TransferEntry anchor, boolean before) {
    TransferEntry next = before ? order.lower(anchor) : order.higher(anchor);
    if (next != null && next.priority() == anchor.priority()) {
      return Math.abs(next.position() - anchor.position());
    }
    return before ? STEP : book.nextNumber() * STEP - anchor.position();
  }

  void change(TransferEntry entry, SendOptions options, QueuePlace place) {
    remove(entry);
    place(entry, options, place);
  }

  private void place(TransferEntry entry, SendOptions options, QueuePlace place) {
    entry.requeue(options, place);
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
