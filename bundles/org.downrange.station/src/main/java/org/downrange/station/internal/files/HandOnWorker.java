package org.downrange.station.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.downrange.station.StationEvent.Severity;
import org.downrange.station.Transfer;
import org.downrange.station.internal.host.Daemons;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Hands received files on, one at a time and on a thread of its own: moves each, and gives it to a
 * program.
 */
public final class HandOnWorker {
  private static final String KIND = "Hand on";
  private static final long PERIOD_MILLIS = 500;
  private static final long RETRY_MILLIS = 60_000;

  private final HandOnList list;
  private final ChangeLog log;
  private final Clock clock;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("Downrange hand-on"));
  private final AtomicBoolean waiting = new AtomicBoolean(true);
  private final Map<String, Long> retryAt = new ConcurrentHashMap<>();
  private final Set<String> told = new HashSet<>();
  private volatile List<HandOnRule> rules = List.of();
  private volatile Transfers transfers = List::of;

  /** The station's transfers at this moment. */
  public interface Transfers {
    List<Transfer> now() throws IOException;
  }

  HandOnWorker(Path stateFolder, ChangeLog log, Clock clock) {
    list = new HandOnList(stateFolder);
    this.log = log;
    this.clock = clock;
  }

  public void configure(List<HandOnRule> next) {
    rules = next;
    retryAt.clear();
    waiting.set(true);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures.
  public void start(Transfers source) {
    transfers = source;
    thread.scheduleWithFixedDelay(this::look, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Whether a rule takes this file out of the filestore, or lets a program do so. */
  boolean takes(Path name, String sender) {
    return rule(name, sender).isPresent();
  }

  private Optional<HandOnRule> rule(Path name, String sender) {
    return rules.stream().filter(rule -> rule.isFor(sender) && rule.fits(name)).findFirst();
  }

  /**
   * Notes a file that is about to take its name, while the caller holds that name's lock. It never
   * fails the delivery.
   */
  void expect(FilestoreRoot root, Path draft, Path target, ChangeAuthor sender) {
    if (rules.isEmpty()) {
      return;
    }
    Path name = root.folder().relativize(target);
    try {
      list.shelve(target, sender.transaction());
    } catch (IOException e) {
      log.events()
          .add(
              Severity.WARNING,
              sender.transaction(),
              KIND,
              "The earlier " + name + " will not be handed on: " + Words.cause(e));
    }
    try {
      if (rule(name, sender.peer()).isPresent()) {
        list.add(HandOnList.Due.of(root.folder(), name, draft, sender, clock.millis()));
        waiting.set(true);
      }
    } catch (IOException e) {
      log.events()
          .add(
              Severity.WARNING,
              sender.transaction(),
              KIND,
              name + " will stay in the filestore: " + Words.cause(e));
    }
  }

  /** Returns once each file that can be handed on now has been. */
  public void drain() {
    CompletableFuture.runAsync(this::look, thread).join();
  }

  private void look() {
    if (rules.isEmpty() || !waiting.getAndSet(false)) {
      return;
    }
    try {
      List<HandOnList.Due> all =
          list.all(
              file ->
                  warnOnce(
                      "",
                      file + " cannot be read, so the file that it names stays in the filestore"));
      Map<String, Transfer> received = new HashMap<>();
      (all.isEmpty() ? List.<Transfer>of() : transfers.now())
          .stream()
              .filter(
                  each ->
                      each.direction() == Transfer.Direction.RECEIVE
                          && !each.transaction().isEmpty())
              .forEach(
                  each ->
                      received.merge(
                          each.transaction(),
                          each,
                          (one, other) -> one.number() > other.number() ? one : other));
      for (HandOnList.Due due : all) {
        if (!attempt(due, received.get(due.transaction()))) {
          waiting.set(true);
        }
      }
    } catch (IOException e) {
      waiting.set(true);
      if (!thread.isShutdown()) {
        warnOnce("", "Files cannot be handed on: " + Words.cause(e));
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      log.events().defect(e);
    }
  }

  /**
   * Says whether it is done with. An open transaction may need its file yet, to answer a PDU that
   * comes again.
   */
  private boolean attempt(HandOnList.Due due, @Nullable Transfer transfer)
      throws InterruptedException {
    String key = due.path().toString();
    if ((transfer != null && transfer.open())
        || clock.millis() < retryAt.getOrDefault(key, 0L)
        || thread.isShutdown()) {
      return false;
    }
    try {
      Optional<HandOnRule> rule = rule(Path.of(due.name()), due.peer());
      if (rule.isPresent() && (transfer == null || !transfer.auxiliary())) {
        handOn(due, rule.get());
      }
      list.remove(due);
      retryAt.remove(key);
      return true;
    } catch (IOException e) {
      retryAt.put(key, clock.millis() + RETRY_MILLIS);
      warnOnce(
          due.transaction(),
          due.name() + " is not handed on, and is tried again each minute: " + Words.cause(e));
      return false;
    }
  }

  private void handOn(HandOnList.Due due, HandOnRule rule)
      throws IOException, InterruptedException {
    Path file;
    synchronized (NameLocks.of(due.path())) {
      Path folder = rule.folderFor(due.peer(), Instant.ofEpochMilli(due.time()));
      Path shelf = list.shelf(due);
      Path moved = Path.of(due.movedTo());
      boolean hasMoved = !due.movedTo().isEmpty() && Files.isRegularFile(moved);
      if (Files.exists(shelf)) {
        file = folder == null ? shelf : move(due, shelf, folder);
      } else if (due.isInPlace() && (!hasMoved || DurableFiles.isSame(due.path(), moved))) {
        file = folder == null ? due.path() : move(due, due.path(), folder);
      } else if (hasMoved) {
        file = moved;
      } else {
        log.events()
            .add(
                Severity.WARNING,
                due.transaction(),
                KIND,
                due.name() + " was replaced or taken away before it could be handed on");
        return;
      }
    }
    if (!rule.command().isEmpty()) {
      Optional<String> failure = HandOnProgram.run(rule, due, file, list.output());
      String program = rule.command().get(0);
      log.noted(
          failure.isPresent() ? Severity.FAULT : Severity.INFO,
          KIND,
          failure
              .map(words -> program + ", given " + file + ", " + words)
              .orElse("Gave " + file + " to " + program));
    }
  }

  /** It replaces nothing. The same file there is one that a crash left, or that came twice. */
  private Path move(HandOnList.Due due, Path source, Path folder) throws IOException {
    String name = String.valueOf(source.getFileName());
    Path target = folder.resolve(name);
    for (int copy = 2;
        Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !DurableFiles.isSame(source, target);
        copy++) {
      target = folder.resolve(DiskFilestore.numbered(name, copy));
    }
    if (Files.exists(target) && Files.isSameFile(source, target)) {
      return source;
    }
    list.put(due.moving(target));
    if (Files.exists(target)) {
      DurableFiles.sync(target);
      Files.delete(source);
    } else {
      DurableFiles.move(source, target);
    }
    log.noted(
        Severity.INFO,
        KIND,
        "Moved " + due.name() + ", from entity " + due.peer() + ", to " + target);
    return target;
  }

  private void warnOnce(String transaction, String text) {
    if (told.size() > 1000) {
      told.clear();
    }
    if (told.add(text)) {
      log.events().add(Severity.WARNING, transaction, KIND, text);
    }
  }

  /** A program that does not end soon is ended, and gets its file again at the next start. */
  public void close() {
    thread.shutdown();
    try {
      if (!thread.awaitTermination(5, TimeUnit.SECONDS)) {
        thread.shutdownNow();
        thread.awaitTermination(1, TimeUnit.MINUTES);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
