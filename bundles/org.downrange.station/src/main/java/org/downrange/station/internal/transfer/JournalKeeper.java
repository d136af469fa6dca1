package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.internal.host.IoFutures;
import org.downrange.station.internal.host.Threads;
import org.downrange.station.internal.journal.Journal;
import org.downrange.station.internal.journal.MirroredFile;
import org.downrange.station.internal.journal.TrafficExtract;
import org.downrange.station.internal.journal.TrafficSample;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the journal up with the engine. Changes are gathered on the station's thread and committed
 * in groups on another, always after the file data that they speak of has been synced.
 */
public final class JournalKeeper implements Recorder {
  /** How often progress is recorded, and so about how much a crash can repeat. */
  private static final long PERIOD = 500_000_000;

  private final Journal journal;
  private final TransferBook book;
  private final DiskFilestore filestore;
  private final ExecutorService workers;
  private final Executor station;
  private final EventLog log;
  private final ExecutorService writer;
  private final Set<TransactionId> awaited = new HashSet<>();
  private final Set<TransferEntry> urgent = new LinkedHashSet<>();
  private final Set<TransferEntry> moved = new LinkedHashSet<>();
  private List<Runnable> waiters = new ArrayList<>();
  private List<Long> forgotten = new ArrayList<>();
  private Map<String, Optional<MirroredFile>> mirrored = new HashMap<>();

  /** The changes to mirrored files that are in the commit under way, or in one that failed. */
  private final Map<String, Optional<MirroredFile>> unwritten = new HashMap<>();

  private long periodEnds;
  private boolean committing;
  private boolean failing;

  /** A row, and the sync of the file data that it speaks of. */
  private record Pending(Journal.Row row, Future<Boolean> synced) {}

  public JournalKeeper(
      Journal journal,
      TransferBook book,
      DiskFilestore filestore,
      Executor station,
      Threads threads,
      EventLog log) {
    workers = threads.pool("Downrange sync", Daemons.SYNCS);
    writer = threads.pool("Downrange journal", 1);
    this.journal = journal;
    this.book = book;
    this.filestore = filestore;

    this.station = station;
    this.log = log;
  }

  @Override
  public void whenRecorded(TransactionId id, Runnable then) {
    awaited.add(id);
    waiters.add(then);
  }

  @Override
  public boolean isFailing() {
    return failing;
  }

  /** Runs {@code then} once everything up to now is recorded. */
  public void whenAllRecorded(Runnable then) {
    urgent.addAll(moved);
    waiters.add(then);
  }

  void recordSoon(TransferEntry entry) {
    urgent.add(entry);
  }

  void recordInTime(TransferEntry entry) {
    moved.add(entry);
  }

  void forget(TransferEntry entry) {
    urgent.remove(entry);
    moved.remove(entry);
    forgotten.add(entry.number());
  }

  /** Records a mirrored file, or forgets it, in one commit with the transfers that changed it. */
  public void recordMirrored(String key, @Nullable MirroredFile file) {
    mirrored.put(key, Optional.ofNullable(file));
  }

  /** Adds to what pass reports are made of. */
  public void recordTraffic(TrafficSample sample) {
    writer.execute(
        () -> {
          try {
            journal.addTraffic(sample);
          } catch (IOException e) {
            station.execute(() -> report(Words.cause(e)));
          }
        });
  }

  /** Reads back what {@link #recordTraffic} has been given for a peer and a stretch of time. */
  public CompletableFuture<TrafficExtract> extract(String peer, long from, long to) {
    return IoFutures.supply(() -> journal.traffic(peer, from, to), writer);
  }

  /** Whether a commit should start now. */
  public boolean isDue() {
    return !committing
        && !(urgent.isEmpty() && waiters.isEmpty() && forgotten.isEmpty() && mirrored.isEmpty());
  }

  public boolean isIdle() {
    return !committing && !isDue();
  }

  /** Starts a commit if one is due. Every indication must have been booked. */
  public void turn(long now, Function<TransferEntry, Optional<Checkpoint>> checkpoints) {
    if (!committing && now >= periodEnds) {
      periodEnds = now + PERIOD;
      urgent.addAll(moved);
    }
    if (!isDue()) {
      return;
    }
    for (TransactionId id : awaited) {
      Stream.of(book.running(id, true), book.running(id, false))
          .filter(Objects::nonNull)
          .forEach(urgent::add);
    }
    List<Pending> rows = new ArrayList<>();
    List<TransferEntry> entries = List.copyOf(urgent);
    for (TransferEntry entry : entries) {
      moved.remove(entry);
      rows.add(
          new Pending(
              new Journal.Row(entry.record, checkpoints.apply(entry).orElse(null)), flush(entry)));
    }
    List<Runnable> then = waiters;
    List<Long> gone = forgotten;
    waiters = new ArrayList<>();
    forgotten = new ArrayList<>();
    awaited.clear();
    urgent.clear();
    unwritten.putAll(mirrored);
    mirrored = new HashMap<>();
    Map<String, Optional<MirroredFile>> files = Map.copyOf(unwritten);
    committing = true;
    writer.execute(
        () -> {
          String failure = commit(rows, gone, files);
          station.execute(() -> committed(entries, failure, then));
        });
  }

  private Future<Boolean> flush(TransferEntry entry) {
    try {
      return entry.record.sending()
          ? CompletableFuture.completedFuture(false)
          : workers.submit(filestore.flush(entry.id()));
    } catch (IOException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private @Nullable String commit(
      List<Pending> rows, List<Long> gone, Map<String, Optional<MirroredFile>> files) {
    List<Journal.Row> safe = new ArrayList<>();
    String failure = null;
    for (Pending each : rows) {
      try {
        each.synced().get();
        safe.add(each.row());
      } catch (ExecutionException | InterruptedException e) {
        failure = Words.cause(requireNonNullElse(e.getCause(), e));
      }
    }
    try {
      journal.commit(safe, gone, files);
      return failure;
    } catch (IOException e) {
      return Words.cause(e);
    }
  }

  // Transfers go on without a journal: a pass is worth more than the safety net.
  private void committed(
      List<TransferEntry> entries, @Nullable String failure, List<Runnable> then) {
    committing = false;
    if (failure != null) {
      entries.stream().filter(book::has).forEach(moved::add);
    } else {
      unwritten.clear();
    }
    report(failure);
    then.forEach(station::execute);
  }

  private void report(@Nullable String failure) {
    if (failure != null && !failing) {
      log.add(
          StationEvent.Severity.FAULT, "", "Journal", "Progress is not being recorded: " + failure);
    }
    failing = failure != null;
  }

  public void close() throws IOException {
    Daemons.finish(writer);
    Daemons.finish(workers);
    journal.close();
  }
}
