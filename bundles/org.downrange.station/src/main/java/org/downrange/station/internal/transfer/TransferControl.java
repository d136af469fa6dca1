package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Extents;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.cfdp.user.Responder;
import org.downrange.station.QueuePlace;
import org.downrange.station.RemoteRequest;
import org.downrange.station.RemoteRequest.Kind;
import org.downrange.station.SendOptions;
import org.downrange.station.StationEvent;
import org.downrange.station.Transfer;
import org.downrange.station.TransferDetails;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.journal.Journal;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.wire.Words;

/** Starts and steers the station's transfers. It belongs to the driver's thread. */
public final class TransferControl {
  private static final int MOST_WAITING_ANSWERS = 10_000;

  private final Entity entity;
  private final TransferBook book;
  private final WordingContext names;
  private final EventLog log;
  private final TransferRecorder recorder;
  private final Recovery recovery;
  private final PendingRequests answers;
  private final ResponderSite site;
  private final Responder responder;
  private final IndicationWords words;
  private final TransferQueue queue;
  private final TransferStarter dispatcher;
  private final PeerSessions sessions;
  private final CommandedTransfers commanded;
  private final QueuedGets gets;

  /** Answers to peers that wait for a sequence number. */
  private final Deque<PutRequest> waitingAnswers = new ArrayDeque<>();

  public TransferControl(
      Entity entity,
      TransferBook book,
      EventLog log,
      WordingContext names,
      Supplier<FilestoreRoot> root,
      Path spool,
      TransferRecorder recorder,
      TransferQueue queue,
      PeerSessions sessions) {
    this.sessions = sessions;
    this.entity = entity;
    this.book = book;
    this.names = names;
    this.log = log;
    this.recorder = recorder;
    recovery = new Recovery(entity, recorder, log, names);
    answers = new PendingRequests(recorder, entity, names, root, queue);
    site =
        new ResponderSite(
            this::respond,
            id -> requireNonNull(book.running(id, true)).record.source(),
            root,
            spool,
            log);
    responder = new Responder(entity, site);
    words = new IndicationWords(log, names);
    this.queue = queue;
    recorder.observeWith(queue::observe);
    dispatcher = new TransferStarter(entity, book, recorder, answers, queue, names, sessions);
    commanded = new CommandedTransfers(sessions, book, recorder, dispatcher, queue);
    recorder.trackWith(commanded::tracked);
    recorder.retryWith(dispatcher::failing);
    gets = new QueuedGets(entity, recorder, dispatcher, queue, sessions, commanded, answers);
  }

  public void load(List<Journal.Row> rows) {
    site.sweep(
        rows.stream()
            .filter(row -> row.checkpoint() != null)
            .map(row -> row.transfer().source())
            .filter(Objects::nonNull)
            .toList());
    for (Journal.Row row : rows) {
      TransferEntry entry = new TransferEntry(row.transfer());
      entry.stored = row.checkpoint();
      book.add(entry);
      recovery.offer(entry);
      if (commanded.load(entry)) {
        continue;
      }
      if (entry.isQueued()) {
        queue.add(entry, false);
      } else if (entry.record.request() != null && !entry.hasEnded()) {
        answers.await(entry, 0);
      } else if (!entry.isDormant()) {
        book.retire(entry);
      }
    }
  }

  public void reconfigured() {
    commanded.reconfigured();
    recovery.takeUp();
    queue.changed();
    recorder.reword();
  }

  /** Hears that a window has opened or closed. */
  public void contactsChanged() {
    queue.stir();
    recorder.reword();
  }

  /** Starts the queued files whose turn has come. */
  public void dispatch() {
    queue.dispatch(
        recorder.wall(),
        entry ->
            entry.isGet()
                ? gets.hasRoom(entry.record.peer())
                : dispatcher.hasRoom(entry.record.peer()),
        entry -> {
          if (entry.isGet()) {
            gets.begin(entry);
          } else {
            dispatcher.begin(entry);
          }
        });
  }

  /** Goes on with what earlier runs left unsent, as well as what they left unreceived. */
  public void takeUpOutgoing() {
    recovery.includeOutgoing();
    queue.takeUpAll();
    commanded.includeLeft();
    reconfigured();
  }

  /** Throws what queuing this file, among so many, would; and queues nothing. */
  public void check(
      long peer,
      DiskSourceFile.Identity source,
      String remoteName,
      SendOptions options,
      int among) {
    queue.requireRoom(among);
    dispatcher.check(peer, source, remoteName, options);
  }

  /**
   * Queues a file, and returns the transfer's number. One that is for this run takes up the same
   * file of an earlier run, if there is one.
   */
  public long send(
      long peer,
      DiskSourceFile.Identity source,
      QueuePlace wanted,
      SendOptions options,
      boolean forThisRun) {
    QueuePlace place =
        new QueuePlace(
            sessions.rules(peer).destination(wanted.remoteName()),
            wanted.position(),
            wanted.held(),
            wanted.notBefore(),
            wanted.attempt());
    Optional<TransferEntry> unfinished =
        forThisRun
            ? recovery
                .adopt(peer, source, place.remoteName(), options)
                .or(() -> queue.adopt(peer, source, place.remoteName(), options))
            : Optional.empty();
    return unfinished
        .orElseGet(() -> dispatcher.enqueue(peer, source, null, place, options, forThisRun))
        .number();
  }

  /** Sends the options with no file, ahead of the queue. */
  public long sendMetadata(long peer, SendOptions options) {
    return dispatcher.start(null, peer, null, "", options);
  }

  /** Asks a peer for a user operation, and returns the number of the transfer that tracks it. */
  public long request(long peer, RemoteRequest wanted, SendOptions options) {
    if (wanted.kind() == Kind.PROXY_PUT && wanted.beneficiary() == names.localId()) {
      long number = gets.request(peer, wanted, options).number();
      dispatch();
      return number;
    }
    RemoteRequest request = sessions.rules(peer).check(wanted, options, names.localId());
    PeerSession session = sessions.of(peer);
    if (session != null) {
      return commanded.request(null, session, peer, request, options);
    }
    long started = recorder.wall();
    return dispatcher.start(
        null,
        UserRequests.of(
            entity,
            peer,
            request,
            options,
            PendingRequests.fileName(request, book.nextNumber(), started)),
        peer,
        started,
        options,
        true,
        request.kind() == Kind.PROXY_CANCEL ? null : request);
  }

  private void respond(PutRequest put) {
    if (hasNumberFor(put)) {
      startAnswer(put);
    } else if (waitingAnswers.size() < MOST_WAITING_ANSWERS) {
      entity.check(put);
      waitingAnswers.add(put);
    } else {
      throw new RefusedException(
          Words.count(MOST_WAITING_ANSWERS, "answer") + " wait for a sequence number already");
    }
  }

  private boolean hasNumberFor(PutRequest put) {
    return entity.routing().nextHop(put.destination()) == null
        || entity.freeNumbers(put.destination()) > TransferQueue.SPARE_NUMBERS / 2;
  }

  private void startWaitingAnswers() {
    while (!waitingAnswers.isEmpty() && hasNumberFor(waitingAnswers.element())) {
      try {
        site.put(waitingAnswers.remove());
      } catch (RefusedException e) {
        log.add(
            StationEvent.Severity.WARNING,
            "",
            "User operation",
            "An answer cannot be sent: " + Words.cause(e));
      }
    }
  }

  private void startAnswer(PutRequest put) {
    dispatcher.start(
        null,
        put,
        put.destination(),
        recorder.wall(),
        SendOptions.DEFAULT.withRecordBoundaries(
            put.file() != null && put.file().recordBoundaries()),
        false,
        null);
  }

  /** Does what the operator asks, or says why not; returns the number of the transfer to watch. */
  public long act(long number, Transfer.Action action) throws IOException {
    TransferEntry entry = book.get(number);
    if (entry.isDormant()) {
      recovery.takeUp(entry);
    }
    if (entry.isRunning()) {
      recorder.update(entry, entity.status(entry.id()));
    }
    Transfer transfer = entry.show(names);
    if (!transfer.actions().contains(action)) {
      throw new RefusedException(
          action == Transfer.Action.SUSPEND && transfer.state() == Transfer.State.RECEIVING
              ? "only the sender can suspend a class 1 transfer"
              : "cannot "
                  + action.name().toLowerCase(Locale.ROOT)
                  + " "
                  + (entry.hasBegun() ? entry.id() : "transfer " + number)
                  + ": it is "
                  + transfer.state().words().toLowerCase(Locale.ROOT));
    }
    queue.changed();
    if (entry.isQueued()) {
      actOnQueued(entry, action);
      return number;
    }
    StatusReport before = entry.report;
    switch (action) {
      case HOLD, RELEASE -> throw new IllegalStateException("only what is queued is held");
      case SUSPEND -> entity.suspend(entry.id(), names.localId());
      case RESUME -> entity.resume(entry.id(), names.localId());
      case CANCEL -> cancel(entry);
      case RETRY -> {
        return retry(entry.record, transfer);
      }
    }
    commanded.acted(before, action);
    recorder.update(entry, entry.isRunning() ? entity.status(entry.id()) : null);
    recorder.touch(entry);
    book(recorder.now());
    return number;
  }

  private void actOnQueued(TransferEntry entry, Transfer.Action action) {
    if (action == Transfer.Action.CANCEL) {
      dispatcher.takeOut(entry, "Taken out of the queue");
    } else {
      queue.hold(entry, action == Transfer.Action.HOLD || action == Transfer.Action.SUSPEND);
    }
  }

  private long retry(TransferRecord record, Transfer transfer) throws IOException {
    RemoteRequest request = record.request();
    if (!record.sending()) {
      return request(
          record.peer(),
          RemoteRequest.proxyPut(names.localId(), transfer.remoteName(), transfer.localName()),
          SendOptions.DEFAULT);
    }
    if (request != null && request.kind() != Kind.OVERLAY) {
      return request(record.peer(), request, record.options());
    }
    if (record.source() == null) {
      return sendMetadata(record.peer(), record.options());
    }
    DiskSourceFile.Identity source = DiskSourceFile.Identity.of(Path.of(record.source().path()));
    check(record.peer(), source, transfer.remoteName(), record.options(), 1);
    long number =
        send(
            record.peer(),
            source,
            new QueuePlace(transfer.remoteName(), 0, false, 0, 1),
            record.options(),
            true);
    dispatch();
    return number;
  }

  private void cancel(TransferEntry entry) {
    if (commanded.cancel(entry)) {
      return;
    }
    if (entry.isRunning() && (entry.record.result() == null || !entry.record.sending())) {
      entity.cancel(entry.id());
      return;
    }
    RemoteRequest request = entry.record.request();
    boolean proxy = request != null && request.kind() == Kind.PROXY_PUT && !entry.isDormant();
    if (proxy) {
      request(
          entry.record.peer(),
          RemoteRequest.about(Kind.PROXY_CANCEL, entry.id().toString()),
          SendOptions.DEFAULT);
    }
    recorder.settle(
        entry,
        Transfer.State.CANCELLED,
        Condition.CANCEL_REQUEST_RECEIVED.code(),
        request != null && request.kind() == Kind.OVERLAY
            ? "No longer followed; the waypoints may still deliver it"
            : "Cancelled here");
    recovery.giveUp(entry);
    answers.release(entry);
  }

  /** Has the engine issue a Report.indication, and returns its words. */
  public String report(long number) {
    TransactionId id = book.get(number).id();
    entity.report(id);
    return requireNonNull(entity.status(id)).summary();
  }

  public void prompt(long number, boolean keepAlive) {
    entity.prompt(book.get(number).id(), keepAlive);
  }

  public void clearEnded() {
    recorder.clearEnded();
  }

  public TransferDetails details(long number) {
    TransferEntry entry = book.get(number);
    TransferDetails own = recorder.details(entry);
    return new TransferDetails(
        own.gapMap(), Stream.concat(entry.record.notes().stream(), own.facts().stream()).toList());
  }

  /** The listing or report that answered a request. */
  public String answer(long number) {
    return answers.text(number);
  }

  /** What the audit log calls a transfer. */
  public String name(long number) {
    Transfer transfer = book.get(number).show(names);
    return "transfer "
        + number
        + ", "
        + (transfer.title().isEmpty() ? transfer.localName() : transfer.title());
  }

  /** The file, folder or transaction that a request is about. */
  public String subjectOf(long number) {
    return book.get(number).request().subject();
  }

  public long peerOf(long number) {
    return book.get(number).record.peer();
  }

  /** Has a transfer leave no row in the history, unless it fails. */
  public void markRoutine(long number) {
    book.get(number).routine = true;
  }

  public QueuedGets gets() {
    return gets;
  }

  public CommandedTransfers commanded() {
    return commanded;
  }

  public PendingRequests answers() {
    return answers;
  }

  /** Enters the engine's indications in the book and the log, and acts on them as its user. */
  public void book(long now) {
    recorder.setTime(now);
    for (Indication next = entity.pollIndication(); next != null; next = entity.pollIndication()) {
      words.log(next);
      if (next instanceof Indication.Opened opened && !opened.report().sending()) {
        StatusReport report = opened.report();
        recorder.track(
            new TransferEntry(
                TransferRecord.of(
                    book.nextNumber(),
                    report.id().toString(),
                    false,
                    report.id().source(),
                    recorder.wall(),
                    null,
                    SendOptions.DEFAULT,
                    false,
                    null)),
            report);
      } else if (next instanceof Indication.Concluded concluded) {
        conclude(concluded.report(), concluded.extents());
      } else if (next instanceof Indication.EofSent sent && book.running(sent.id(), true) != null) {
        // The next file need not wait for the tick.
        recorder.update(requireNonNull(book.running(sent.id(), true)), entity.status(sent.id()));
      } else if (next instanceof Indication.TransferConsigned consigned) {
        recorder.update(
            requireNonNull(book.running(consigned.id(), true)), entity.status(consigned.id()));
      } else if (next instanceof Indication.Closed closed) {
        TransferEntry entry = recorder.running(closed.report());
        entry.file = null;
        site.unspool(entry.record.source());
        recorder.closed(entry, closed.unconfirmed());
      }
    }
  }

  private void conclude(StatusReport report, Extents extents) {
    TransferEntry entry = recorder.running(report);
    entry.routine |= answers.answersRoutine(report);
    dispatcher.concluding(entry, requireNonNull(report.outcome()));
    recorder.conclude(entry, report, extents, commanded.concluding(entry, report));
    commanded.concluded(entry, report);
    if (entry.awaitsAnswer && !requireNonNull(report.outcome()).isSuccess()) {
      answers.release(entry);
    }
    if (!report.sending() && !report.isWaypoint()) {
      answers.received(report, entry.show(names));
    }
    responder.concluded(report);
  }

  /** Every transfer as it stands now. */
  public List<Transfer> refresh(LongPredicate inContact) {
    book(recorder.now());
    startWaitingAnswers();
    answers.expire(recorder.now(), inContact);
    return recorder.snapshot();
  }

  public Optional<Checkpoint> checkpoint(TransferEntry entry) {
    return Optional.ofNullable(entry.isRunning() ? entity.checkpoint(entry.id()) : entry.stored);
  }

  public void releaseFiles() {
    book.all().stream()
        .map(entry -> entry.file)
        .filter(Objects::nonNull)
        .forEach(SourceFile::release);
  }
}
