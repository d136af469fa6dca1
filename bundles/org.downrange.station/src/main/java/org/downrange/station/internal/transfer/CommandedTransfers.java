package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.RemoteRequest;
import org.downrange.station.RemoteRequest.Kind;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.Transfer.State;
import org.downrange.station.TransferDetails;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.profile.SessionHost;
import org.jspecify.annotations.Nullable;

/**
 * The transfers that a peer's session ends: requests that go as commands, and so have no
 * transaction, and class 1 files that wait to be confirmed in telemetry.
 */
public final class CommandedTransfers {
  private final PeerSessions sessions;
  private final TransferBook book;
  private final TransferRecorder recorder;
  private final TransferStarter dispatcher;
  private final TransferQueue queue;
  private final Map<TransferEntry, PeerSession> pending = new LinkedHashMap<>();

  /** Those of an earlier run that no session has been given yet. */
  private final List<TransferEntry> loaded = new ArrayList<>();

  CommandedTransfers(
      PeerSessions sessions,
      TransferBook book,
      TransferRecorder recorder,
      TransferStarter dispatcher,
      TransferQueue queue) {
    this.sessions = sessions;
    this.book = book;
    this.recorder = recorder;
    this.dispatcher = dispatcher;
    this.queue = queue;
  }

  /** Takes an entry of the journal if it is one of these, and says whether it is. */
  boolean load(TransferEntry entry) {
    boolean waited =
        entry.record.result() != null
            && !entry.hasEnded()
            && (!entry.hasBegun() || entry.record.request() == null);
    return waited && loaded.add(entry);
  }

  /** Has the gets of earlier runs commanded too. */
  void includeLeft() {
    pending.forEach(
        (entry, session) -> {
          if (isGet(entry)) {
            session.ask(entry.number(), request(entry), entry.record.options());
          }
        });
  }

  /** Hands on what earlier runs left, and ends what has lost its session with the new MIB. */
  void reconfigured() {
    Map.copyOf(pending)
        .forEach(
            (entry, session) -> {
              if (!session.equals(sessions.of(entry.record.peer()))) {
                giveUp(entry, "the peer's profile changed");
              }
            });
    for (TransferEntry entry : loaded) {
      PeerSession session = sessions.of(entry.record.peer());
      if (session != null && isGet(entry)) {
        await(entry, session);
        session.recall(entry.number(), request(entry), entry.record.options());
        waiting(entry.number(), "Left by an earlier run");
      } else {
        giveUp(entry, "the station stopped");
      }
    }
    loaded.clear();
  }

  private void giveUp(TransferEntry entry, String cause) {
    finish(
        entry,
        entry.hasBegun() ? State.SENT : State.FAILED,
        0,
        (entry.hasBegun() ? "Not confirmed: " : "Not answered: ") + cause);
  }

  private static boolean isGet(TransferEntry entry) {
    return entry.record.request() != null && request(entry).kind() == Kind.PROXY_PUT;
  }

  private static RemoteRequest request(TransferEntry entry) {
    return requireNonNull(entry.record.request());
  }

  private void await(TransferEntry entry, PeerSession session) {
    entry.awaitsAnswer = true;
    pending.put(entry, session);
  }

  /** The very same get, if a session has it already. One that an earlier run left is commanded. */
  Optional<TransferEntry> goOn(long peer, RemoteRequest get, SendOptions options) {
    Optional<TransferEntry> same =
        pending.keySet().stream()
            .filter(
                each ->
                    each.record.peer() == peer
                        && get.equals(each.record.request())
                        && options.equals(each.record.options()))
            .findFirst();
    same.ifPresent(entry -> requireNonNull(pending.get(entry)).ask(entry.number(), get, options));
    return same;
  }

  /** Has the session carry out a request, for a queued entry or else for a new one. */
  long request(
      @Nullable TransferEntry queued,
      PeerSession session,
      long peer,
      RemoteRequest request,
      SendOptions options) {
    session.check(request, options);
    TransferEntry entry = enter(queued, peer, request, options);
    await(entry, session);
    session.ask(entry.number(), request, options);
    return entry.number();
  }

  private TransferEntry enter(
      @Nullable TransferEntry queued, long peer, RemoteRequest request, SendOptions options) {
    boolean get = request.kind() == Kind.PROXY_PUT;
    String verb =
        get ? "get" : request.kind() == Kind.PROXY_CANCEL ? "cancel" : request.kind().name();
    TransferRecord record =
        TransferRecord.of(
                queued == null ? book.nextNumber() : queued.number(),
                "",
                true,
                peer,
                recorder.wall(),
                null,
                options,
                true,
                request)
            .withResult(
                new TransferRecord.Result(
                    State.WAITING,
                    0,
                    "Waiting for the answer",
                    TransferWords.sentence(verb.toLowerCase(Locale.ROOT)) + " " + request.subject(),
                    get && !request.isFolder() && !options.deletesSource(),
                    request.name(),
                    "",
                    -1,
                    0,
                    0,
                    0,
                    TransferDetails.NONE,
                    null),
                0);
    TransferEntry entry = queued == null ? new TransferEntry(record) : queued.begun(record);
    book.add(entry);
    recorder.touch(entry);
    return entry;
  }

  /** Hears of a transaction that the engine has begun, or has taken up again. */
  void tracked(TransferEntry entry, StatusReport report) {
    PeerSession session = sessions.of(report.peer());
    if (session != null && report.sending() && report.outcome() == null) {
      session.started(entry.number(), report);
    }
  }

  /** Hears of an outcome before it is entered, and returns what the peer said of a failure. */
  String concluding(TransferEntry entry, StatusReport report) {
    PeerSession session = sessions.of(report.peer());
    if (session != null && report.sending() && session.willConfirm(report)) {
      await(entry, session);
    }
    return session == null ? "" : session.explain(report.id());
  }

  void concluded(TransferEntry entry, StatusReport report) {
    PeerSession session = sessions.of(report.peer());
    if (session != null) {
      session.concluded(entry.number(), report);
    }
  }

  /** Passes on to the peer what the operator did to a transaction that had no outcome. */
  void acted(@Nullable StatusReport before, Transfer.Action action) {
    PeerSession session = before == null ? null : sessions.of(before.peer());
    if (before != null && session != null && before.outcome() == null) {
      session.acted(before, action);
    }
  }

  /** Cancels the entry if it is one of these, and says whether it is. */
  boolean cancel(TransferEntry entry) {
    PeerSession session = pending.get(entry);
    if (session != null) {
      session.withdraw(entry.number());
      finish(
          entry,
          State.CANCELLED,
          Condition.CANCEL_REQUEST_RECEIVED.code(),
          entry.hasBegun()
              ? "Cancelled after it had all gone; it may be on board"
              : "Cancelled here");
    }
    return session != null;
  }

  void roomMade() {
    queue.stir();
  }

  void waiting(long number, String reason) {
    TransferEntry entry = book.get(number);
    if (!requireNonNull(entry.record.result()).reason().equals(reason)) {
      recorder.settle(entry, State.WAITING, 0, reason);
    }
  }

  void sendAgain(long number) {
    dispatcher.sendAgain(book.get(number));
  }

  void end(long number, SessionHost.Ending ending) {
    TransferEntry entry = book.get(number);
    if (entry.hasBegun()) {
      if (ending.state() == State.FAILED) {
        dispatcher.retryIfDue(entry);
      }
    } else {
      recorder.settleFrom(entry, ending, ending.files().stream().flatMap(book::find).toList());
    }
    finish(entry, ending.state(), ending.condition().code(), ending.reason());
  }

  private void finish(TransferEntry entry, State state, int condition, String reason) {
    pending.remove(entry);
    queue.stir();
    recorder.settle(entry, state, condition, reason);
    entry.awaitsAnswer = false;
    recorder.retireIfDone(entry);
  }
}
