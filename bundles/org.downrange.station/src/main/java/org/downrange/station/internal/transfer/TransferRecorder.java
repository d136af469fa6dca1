package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Extents;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.Fact;
import org.downrange.station.RemoteRequest;
import org.downrange.station.StationListener;
import org.downrange.station.Transfer;
import org.downrange.station.Transfer.State;
import org.downrange.station.TransferDetails;
import org.downrange.station.history.Endings;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.link.TrafficLog;
import org.downrange.station.internal.profile.SessionHost;
import org.jspecify.annotations.Nullable;

/** Enters what happens to each transfer in the book, the journal and the listener's ear. */
public final class TransferRecorder {
  private final Entity entity;
  private final TransferBook book;
  private final JournalKeeper journal;
  private final StationListener listener;
  private final WordingContext names;
  private final TrafficLog traffic;
  private final Clock clock;
  private Consumer<TransferEntry> observer = entry -> {};
  private BiConsumer<TransferEntry, StatusReport> tracker = (entry, report) -> {};
  private Consumer<TransferEntry> failing = entry -> {};
  private RequestListener requests = RequestListener.NONE;
  private Endings endings = Endings.NONE;
  private boolean changed = true;
  private List<Transfer> shown = List.of();
  private long now;

  public TransferRecorder(
      Entity entity,
      TransferBook book,
      JournalKeeper journal,
      StationListener listener,
      WordingContext names,
      TrafficLog traffic,
      Clock clock) {
    this.traffic = traffic;
    this.clock = clock;
    this.entity = entity;
    this.book = book;
    this.journal = journal;
    this.listener = listener;
    this.names = names;
  }

  long now() {
    return now;
  }

  /** In milliseconds since 1970. */
  long wall() {
    return clock.millis();
  }

  /** Sets who hears of each change to an entry. */
  void observeWith(Consumer<TransferEntry> next) {
    observer = next;
  }

  /** Sets who hears of each transaction that is booked. */
  void trackWith(BiConsumer<TransferEntry, StatusReport> next) {
    tracker = next;
  }

  /** Sets who hears of an entry just before it fails. */
  void retryWith(Consumer<TransferEntry> next) {
    failing = next;
  }

  public void listen(RequestListener next) {
    requests = next;
  }

  RequestListener requests() {
    return requests;
  }

  public Endings endings() {
    return endings;
  }

  void retrying(TransferEntry failed, TransferEntry next) {
    listener.retrying(failed.number(), next.number());
  }

  void setTime(long time) {
    now = time;
  }

  TransferEntry running(StatusReport report) {
    return requireNonNull(book.running(report.id(), report.sending()));
  }

  /** Books a transaction that the engine has, with the engine's word on it. */
  void track(TransferEntry entry, @Nullable StatusReport report) {
    book.add(entry);
    book.opened(entry);
    update(entry, report);
    if (report != null) {
      tracker.accept(entry, report);
    }
  }

  void update(TransferEntry entry, @Nullable StatusReport report) {
    if (report != null
        && entry.report != null
        && report.counts().resentOctets() > entry.report.counts().resentOctets()) {
      traffic.resent(
          report.peer(), report.counts().resentOctets() - entry.report.counts().resentOctets());
    }
    if (report != null && entry.update(now, report)) {
      journal.recordInTime(entry);
    }
    observer.accept(entry);
    changed = true;
  }

  /** Notes a change that must not wait for the next periodic commit. */
  public void touch(TransferEntry entry) {
    entry.changed();
    changed = true;
    journal.recordSoon(entry);
    observer.accept(entry);
  }

  /**
   * Takes the outcome of the entry's own transaction. A request that went out waits on.
   *
   * @param complaint what the peer has said went wrong, if anything
   */
  void conclude(TransferEntry entry, StatusReport report, Extents extents, String complaint) {
    update(entry, report);
    TransferRecord.Result result =
        TransferWords.result(entry.record, report, TransferFacts.of(report, extents, names), names);
    if (result.state() == State.FAILED && !complaint.isEmpty()) {
      result = result.with(State.FAILED, result.condition(), result.reason() + "; " + complaint);
    } else if (entry.awaitsAnswer && entry.record.request() == null) {
      result =
          result.with(State.WAITING, 0, "Waiting for " + names.of(report.peer()) + " to confirm");
    } else if (entry.awaitsAnswer && result.state().isSuccess()) {
      boolean overlay = requireNonNull(entry.record.request()).kind() == RemoteRequest.Kind.OVERLAY;
      result =
          result.with(
              State.WAITING,
              0,
              overlay
                  ? "Handed to " + names.of(report.peer()) + "; waiting for the delivery report"
                  : "Waiting for the answer of " + names.of(entry.record.peer()));
    }
    enter(entry, result);
  }

  /** Gives the entry a state that does not come from its own transaction. */
  void settle(TransferEntry entry, State state, int condition, String reason) {
    enter(
        entry,
        TransferRecord.Result.of(entry.show(names), details(entry))
            .with(state, condition, TransferWords.sentence(reason)));
  }

  /**
   * Gives a request the result of the transfer that it brought about, unless it falls short of what
   * was asked.
   */
  void settleAs(TransferEntry entry, Transfer answer, Optional<String> shortfall) {
    Transfer own = entry.show(names);
    enter(
        entry,
        new TransferRecord.Result(
            shortfall.isPresent() ? State.FAILED : answer.state(),
            answer.condition(),
            shortfall.orElse(answer.reason()),
            own.title(),
            own.auxiliary(),
            answer.localName(),
            answer.remoteName(),
            answer.size(),
            answer.octets(),
            answer.resent(),
            own.elapsed().plus(answer.elapsed()).toNanos(),
            details(entry),
            answer.kept()));
  }

  /** Ends a request that went as a command, with the figures of the files that it brought. */
  void settleFrom(TransferEntry entry, SessionHost.Ending ending, List<TransferEntry> brought) {
    Transfer own = entry.show(names);
    List<Transfer> files = brought.stream().map(each -> each.show(names)).toList();
    Transfer named =
        files.size() == 1 && !requireNonNull(entry.record.request()).isFolder()
            ? files.get(0)
            : own;
    long folderTime = (wall() - entry.record.started()) * 1_000_000;
    enter(
        entry,
        new TransferRecord.Result(
            ending.state(),
            ending.condition().code(),
            TransferWords.sentence(ending.reason().isEmpty() ? named.reason() : ending.reason()),
            own.title(),
            own.auxiliary(),
            named.localName(),
            named.remoteName(),
            files.isEmpty() ? -1 : files.stream().mapToLong(Transfer::size).sum(),
            files.stream().mapToLong(Transfer::octets).sum(),
            files.stream().mapToLong(Transfer::resent).sum(),
            named.number() == own.number() ? folderTime : named.elapsed().toNanos(),
            details(entry),
            named.kept()));
  }

  private void enter(TransferEntry entry, TransferRecord.Result result) {
    if (!entry.hasEnded()) {
      if (result.state() == State.FAILED) {
        failing.accept(entry);
      }
      entry.record = entry.record.withResult(result, wall());
      touch(entry);
      if (entry.hasEnded()) {
        if (!isForgettable(entry)) {
          endings = endings.with(entry.show(names));
          listener.ended(entry.show(names));
        }
        requests.ended(entry);
      }
    }
  }

  private static boolean isForgettable(TransferEntry ended) {
    return ended.routine && requireNonNull(ended.record.result()).state().isSuccess();
  }

  void note(TransferEntry entry, String heading, String label, String value) {
    entry.record = entry.record.withNote(new Fact(heading, label, value));
    touch(entry);
  }

  /** Notes that the engine has let go of the entry's transaction. */
  void closed(TransferEntry entry, @Nullable Checkpoint unconfirmed) {
    entry.report = null;
    entry.stored = unconfirmed;
    book.left(entry);
    retireIfDone(entry);
  }

  void retireIfDone(TransferEntry entry) {
    touch(entry);
    if (!entry.isRunning() && !entry.awaitsAnswer && entry.hasEnded()) {
      (isForgettable(entry) ? List.of(book.forget(entry)) : book.retire(entry))
          .forEach(journal::forget);
      listener.closed(entry.show(names));
    }
  }

  void clearEnded() {
    book.clearEnded().forEach(journal::forget);
    changed = true;
  }

  /** The details of the entry's own transaction. */
  TransferDetails details(TransferEntry entry) {
    if (entry.record.result() != null) {
      return entry.record.result().details();
    }
    if (entry.isQueued()) {
      return QueueWords.details(entry);
    }
    StatusReport report = entity.status(entry.id());
    Extents extents = entity.extents(entry.id());
    return report == null || extents == null
        ? TransferDetails.NONE
        : TransferFacts.of(report, extents, names);
  }

  /** Has every row's words made again, as after a change of MIB. */
  public void reword() {
    book.all().forEach(TransferEntry::changed);
    changed = true;
  }

  /** Every transfer as it stands now. */
  List<Transfer> snapshot() {
    entity.underWay().forEach(report -> update(running(report), report));
    if (changed) {
      changed = false;
      shown = book.all().stream().map(entry -> entry.show(names)).toList();
    }
    return shown;
  }
}
