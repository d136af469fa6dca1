package org.downrange.station.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.downrange.link.RealTimeDriver;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.files.KeptIndex.Item;
import org.downrange.station.internal.host.Daemons;
import org.downrange.wire.Words;

/** The slow part of keeping files, off the engine's thread: copies, syncs, joins and the bounds. */
final class KeptUpkeep {
  private static final int NAMES_SAID = 10;

  private final KeptStore store;
  private final Supplier<KeptBounds> bounds;
  private final RealTimeDriver.Task joining;
  private final AtomicBoolean joinDue = new AtomicBoolean();
  private final ChangeLog log;
  private final Clock clock;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, Daemons.named("Downrange kept files"), new ThreadPoolExecutor.DiscardPolicy());
  private final AtomicBoolean due = new AtomicBoolean();

  KeptUpkeep(
      KeptStore store,
      Supplier<KeptBounds> bounds,
      RealTimeDriver.Task joining,
      ChangeLog log,
      Clock clock) {
    this.store = store;
    this.bounds = bounds;
    this.joining = joining;
    this.log = log;
    this.clock = clock;
  }

  /** Takes up what an earlier run left, now and every hour. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void start() {
    review();
    thread.scheduleWithFixedDelay(this::review, 1, 1, TimeUnit.HOURS);
  }

  void review() {
    if (Files.isDirectory(store.index().folder())) {
      thread.execute(
          () ->
              attempt(
                  () -> {
                    store.deleteDrafts();
                    attempt(joining);
                    prune(false);
                    store.index().items().values().stream()
                        .filter(item -> !store.index().data(item).equals(item.path()))
                        .forEach(this::settle);
                  }));
    }
  }

  void tookIn(Item item) {
    thread.execute(() -> settle(item));
    if (item.entry().original() != null && !joinDue.getAndSet(true)) {
      thread.execute(
          () -> {
            joinDue.set(false);
            attempt(joining);
          });
    }
    grew();
  }

  /** Applies the bounds soon, once for all the files that are kept meanwhile. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void grew() {
    if (!due.getAndSet(true)) {
      thread.schedule(this::pruneIfDue, 1, TimeUnit.SECONDS);
    }
  }

  private void pruneIfDue() {
    if (due.getAndSet(false)) {
      attempt(() -> prune(true));
    }
  }

  private void settle(Item item) {
    try {
      store.settle(item);
    } catch (IOException e) {
      log.warn(
          item.entry().transaction(),
          "Kept file "
              + item.entry().number()
              + " is not safely in the workspace: "
              + Words.cause(e)
              + ". Its data is in "
              + store.index().data(item));
    }
  }

  private void prune(boolean justKept) throws IOException {
    KeptBounds limits = bounds.get();
    List<Item> all = List.copyOf(store.index().items().values());
    // Each file is looked for only when something would go on its account.
    if (!limits.excess(all, clock.millis(), justKept).isEmpty()) {
      List<Item> present = store.present(all.stream()).toList();
      if (present.size() < all.size()) {
        all.stream().filter(item -> !store.index().exists(item)).forEach(store.index()::forget);
      }
      for (Map.Entry<String, List<Item>> excess :
          limits.excess(present, clock.millis(), justKept).entrySet()) {
        remove(excess.getValue(), excess.getKey());
      }
    }
    store.index().compact();
  }

  private void remove(List<Item> items, String bound) {
    List<KeptEntry> gone = new ArrayList<>();
    for (Item item : items) {
      attempt(
          () -> {
            store.delete(item);
            gone.add(item.entry());
          });
    }
    if (!gone.isEmpty()) {
      log.noted(
          StationEvent.Severity.WARNING,
          "Remove kept files",
          Words.count(gone.size(), "kept file")
              + " ("
              + Words.size(gone.stream().mapToLong(KeptEntry::size).sum())
              + ") removed, since "
              + bound
              + ": "
              + gone.stream()
                  .limit(NAMES_SAID)
                  .map(entry -> entry.name().isEmpty() ? entry.fileName() : entry.name())
                  .collect(Collectors.joining(", "))
              + (gone.size() > NAMES_SAID ? " and " + (gone.size() - NAMES_SAID) + " more" : ""));
    }
  }

  private void attempt(RealTimeDriver.Task task) {
    try {
      task.run();
    } catch (IOException e) {
      log.warn("", "They cannot be tidied: " + Words.cause(e));
    } catch (RuntimeException e) {
      log.events().defect(e);
    }
  }

  /** Returns once what has been kept so far is settled, and joined if it can be. */
  void drain() {
    CompletableFuture.runAsync(() -> {}, thread).completeOnTimeout(null, 1, TimeUnit.HOURS).join();
  }

  /** Waits for every copy, however long: a result has named its path. */
  void close() {
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    thread.execute(this::pruneIfDue);
    thread.shutdown();
    try {
      thread.awaitTermination(1, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
