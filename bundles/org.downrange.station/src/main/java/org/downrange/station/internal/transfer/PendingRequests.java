package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.ListingResponse;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyFilestoreResponse;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SfoCode;
import org.downrange.cfdp.pdu.ReservedMessage.SfoFilestoreResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SfoReport;
import org.downrange.cfdp.pdu.ReservedMessage.StatusResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.cfdp.user.Messages;
import org.downrange.station.RemoteRequest;
import org.downrange.station.Transfer;
import org.downrange.station.Transfer.State;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.files.FilestoreWords;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;

/** Matches what comes in to the requests of ours that wait for an answer. */
public final class PendingRequests {
  private static final int LONGEST_TEXT = 16 << 20;
  private static final int TEXTS_KEPT = 8;
  private static final int LAPSED_KEPT = 1000;

  /** A longer time between two looks was not spent listening, as when the machine slept. */
  private static final long LONGEST_STEP = 10_000_000_000L;

  /** How many ACK timers a get stays open for the response, after its file has come. */
  private static final int GRACE = 3;

  private final TransferRecorder recorder;
  private final Entity entity;
  private final WordingContext names;
  private final Supplier<FilestoreRoot> root;
  private final Map<TransactionId, TransferEntry> waiting = new LinkedHashMap<>();
  private final TransferQueue queue;

  /** The latest gets that failed here, though the peer may have taken them. */
  private final Map<TransactionId, TransferEntry> lapsed = new LinkedHashMap<>();

  private long lookedAt;
  private final Map<Long, String> texts = new LinkedHashMap<>();

  PendingRequests(
      TransferRecorder recorder,
      Entity entity,
      WordingContext names,
      Supplier<FilestoreRoot> root,
      TransferQueue queue) {
    this.queue = queue;
    this.recorder = recorder;
    this.entity = entity;
    this.names = names;
    this.root = root;
  }

  /** The name under which a request's file is to come. */
  static String fileName(RemoteRequest request, long number, long started) {
    return request.name().isEmpty()
        ? "answer-" + Long.toString(started, 36) + "-" + number + ".txt"
        : request.name();
  }

  void await(TransferEntry entry, long now) {
    entry.awaitsAnswer = true;
    entry.heardAt = now;
    waiting.put(entry.id(), entry);
  }

  /** Stops waiting, and lets the entry pass into the history. */
  void release(TransferEntry entry) {
    waiting.remove(entry.id());
    if (entry.isGet() && entry.show(names).state() == State.FAILED) {
      lapsed.put(entry.id(), entry);
      lapsed.keySet().stream()
          .limit(Math.max(0, lapsed.size() - LAPSED_KEPT))
          .toList()
          .forEach(lapsed::remove);
    }
    entry.awaitsAnswer = false;
    recorder.retireIfDone(entry);
  }

  private Optional<TransferEntry> asker(Header header, Messages messages) {
    return messages
        .origin()
        .map(waiting::get)
        .filter(entry -> entry.record.peer() == header.id().source());
  }

  /** The request of ours that asked for this very file. */
  Optional<TransferEntry> askerOfFile(Header header, Body.Metadata metadata) {
    return waiting.isEmpty()
        ? Optional.empty()
        : asker(header, Messages.of(header, metadata))
            .filter(
                entry ->
                    metadata
                        .deliveryName()
                        .equals(
                            fileName(
                                requireNonNull(entry.record.request()),
                                entry.number(),
                                entry.record.started())));
  }

  boolean answersRoutine(StatusReport report) {
    return !report.sending()
        && !waiting.isEmpty()
        && asker(report.header(), Messages.of(report)).filter(entry -> entry.routine).isPresent();
  }

  boolean awaitsAnswerThrough(long peer) {
    return waiting.values().stream()
        .anyMatch(entry -> Objects.equals(entity.routing().nextHop(entry.record.peer()), peer));
  }

  /** For each request that is being answered, an incoming transaction that does so. */
  private Map<TransferEntry, StatusReport> arriving() {
    Map<TransferEntry, StatusReport> all = new HashMap<>();
    for (StatusReport each : waiting.isEmpty() ? List.<StatusReport>of() : entity.underWay()) {
      if (!each.sending() && each.outcome() == null) {
        asker(each.header(), Messages.of(each)).ifPresent(entry -> all.putIfAbsent(entry, each));
      }
    }
    return all;
  }

  /** A like request of an earlier run, whose file is on its way. */
  Optional<TransferEntry> inProgress(long peer, RemoteRequest request) {
    return waiting.values().stream()
        .filter(
            entry ->
                entry.record.peer() == peer
                    && request.equals(entry.record.request())
                    && !entry.hasEnded()
                    && arriving().containsKey(entry))
        .findFirst();
  }

  /** Takes an incoming transaction that has its outcome. */
  void received(StatusReport report, Transfer transfer) {
    Messages messages = Messages.of(report);
    if (transfer.state().isSuccess() && messages.isProxiedPut()) {
      asker(report.header(), messages)
          .or(() -> messages.origin().map(lapsed::get))
          .filter(get -> isFileOf(get, report))
          .ifPresent(get -> brought(get, report, transfer));
    }
    asker(report.header(), messages).ifPresent(entry -> answer(entry, report, transfer, messages));
    messages
        .first(SfoReport.class)
        .filter(sfo -> transfer.state().isSuccess() && sfo.source() == names.localId())
        .ifPresent(
            sfo ->
                List.copyOf(waiting.values()).stream()
                    .filter(
                        entry ->
                            isOverlay(entry, sfo.label())
                                && Objects.equals(
                                    entity.routing().nextHop(entry.record.peer()), report.peer()))
                    .forEach(entry -> overlayReport(entry, sfo, messages)));
  }

  private static boolean isFileOf(TransferEntry get, StatusReport file) {
    return get.isGet()
        && get.record.peer() == file.id().source()
        && requireNonNull(file.metadata()).deliveryName().equals(get.request().name());
  }

  /** A file that comes after its get was given up must not be fetched again by the next attempt. */
  private void brought(TransferEntry get, StatusReport report, Transfer file) {
    lapsed.remove(get.id(), get);
    recorder.requests().brought(get, report);
    TransferEntry last = get;
    while (last.retry != null) {
      last = last.retry;
    }
    if (last.isQueued()) {
      queue.remove(last);
      recorder.settleAs(last, file, Optional.empty());
      recorder.retireIfDone(last);
    }
  }

  private void answer(
      TransferEntry entry, StatusReport report, Transfer transfer, Messages messages) {
    RemoteRequest request = requireNonNull(entry.record.request());
    String peer = names.of(entry.record.peer());
    if (!transfer.state().isSuccess()
        || (messages.isProxiedPut() && request.kind() == RemoteRequest.Kind.PROXY_PUT)) {
      entry.heardAt = recorder.now();
      // The requests of a get run here, if the peer has put them in its Metadata.
      recorder.settleAs(
          entry,
          transfer,
          transfer.state().isSuccess()
              ? shortfall(entry, true, requireNonNull(report.outcome()).responses())
                  .filter(any -> !entry.record.options().requests().isEmpty())
              : Optional.empty());
      return;
    } else if (messages.isProxiedPut()) {
      text(entry, report, true, peer + " answered with neither a response nor a file");
      return;
    }
    for (ReservedMessage message : messages.all()) {
      if (message instanceof ProxyPutResponse response) {
        proxyResponse(
            entry,
            response,
            messages
                .each(ProxyFilestoreResponse.class)
                .map(ProxyFilestoreResponse::response)
                .toList());
      } else if (message instanceof ListingResponse listing) {
        text(entry, report, listing.successful(), peer + " cannot list " + request.subject());
      } else if (message instanceof StatusResponse status) {
        text(
            entry,
            report,
            status.successful(),
            peer + " has no report on " + status.id() + statusWords(status.status()));
      } else if (message instanceof SuspendResponse response) {
        boolean done =
            response.status() == TransactionStatus.ACTIVE
                && response.suspended() != response.resume();
        finish(
            entry,
            done,
            0,
            response.id()
                + " is "
                + (response.suspended()
                    ? response.resume() ? "still suspended" : "suspended"
                    : "not suspended")
                + " at "
                + peer
                + statusWords(response.status()));
      }
    }
  }

  private static String statusWords(TransactionStatus status) {
    return switch (status) {
      case ACTIVE -> "";
      case TERMINATED -> ": it has ended";
      case UNRECOGNIZED -> ": it is not known there";
      case UNDEFINED -> ": it is not open there, or the request is denied";
    };
  }

  private void proxyResponse(
      TransferEntry entry, ProxyPutResponse response, List<Tlv.FilestoreResponse> responses) {
    boolean sent = response.condition() == Condition.NO_ERROR && response.complete();
    RemoteRequest request = requireNonNull(entry.record.request());
    // In class 1 the response can overtake the file, and proves nothing of its arrival.
    if (sent && request.beneficiary() == names.localId() && !entry.hasEnded()) {
      return;
    }
    Optional<String> refusal = noteResponses(entry, sent, responses);
    finish(
        entry,
        sent && refusal.isEmpty(),
        response.condition().code(),
        refusal.orElse(
            sent
                ? ""
                : names.of(entry.record.peer())
                    + " did not send "
                    + request.subject()
                    + ": "
                    + response.condition().words()));
  }

  private Optional<String> noteResponses(
      TransferEntry entry, boolean succeeded, List<Tlv.FilestoreResponse> responses) {
    responses.forEach(
        each ->
            recorder.note(
                entry,
                "Filestore responses",
                FilestoreWords.operation(each.request()).toString(),
                FilestoreWords.status(each)));
    // Only an acknowledged Put brings the responses back to whoever made it.
    return shortfall(entry, succeeded && entry.record.options().serviceClass() % 2 == 0, responses);
  }

  /**
   * The first of the entry's filestore requests that was refused or, if responses are due, has
   * none.
   */
  private static Optional<String> shortfall(
      TransferEntry entry, boolean due, List<Tlv.FilestoreResponse> responses) {
    List<Tlv.FilestoreRequest> asked =
        entry.record.options().requests().stream().map(PutRequests::request).toList();
    return FilestoreWords.firstRefusal(responses)
        .or(() -> due ? FilestoreWords.firstUnconfirmed(asked, responses) : Optional.empty())
        .map(words -> "The file arrived, but " + words);
  }

  private void text(TransferEntry entry, StatusReport report, boolean successful, String failure) {
    String savedAs = requireNonNull(report.outcome()).savedAs();
    if (!successful || savedAs.isEmpty()) {
      finish(entry, false, 0, failure);
      return;
    }
    RemoteRequest request = requireNonNull(entry.record.request());
    try {
      Path file = root.get().resolve(savedAs);
      if (Files.size(file) > LONGEST_TEXT) {
        throw new IOException(
            "the answer, " + savedAs + ", is larger than " + Words.size(LONGEST_TEXT));
      }
      String text = Octets.of(Files.readAllBytes(file)).text();
      if (savedAs.equals(fileName(request, entry.number(), entry.record.started()))
          && request.name().isEmpty()) {
        Files.delete(file);
      }
      texts.put(entry.number(), text);
      texts.keySet().stream()
          .limit(Math.max(0, texts.size() - TEXTS_KEPT))
          .toList()
          .forEach(texts::remove);
      finish(
          entry,
          true,
          0,
          request.kind() == RemoteRequest.Kind.STATUS ? text.lines().findFirst().orElse("") : "");
    } catch (IOException e) {
      finish(entry, false, 0, Words.cause(e));
    }
  }

  /** The listing or report that answered one of the latest requests. */
  String text(long number) {
    String text = texts.get(number);
    if (text == null) {
      throw new RefusedException("the answer to request " + number + " is not at hand");
    }
    return text;
  }

  private static boolean isOverlay(TransferEntry entry, String label) {
    RemoteRequest request = requireNonNull(entry.record.request());
    return request.kind() == RemoteRequest.Kind.OVERLAY && request.subject().equals(label);
  }

  private void overlayReport(TransferEntry entry, SfoReport report, Messages messages) {
    String words = UserRequests.describe(report, names);
    recorder.note(
        entry,
        "SFO reports",
        Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString().substring(11),
        words);
    if (report.code() == SfoCode.RELAYED) {
      recorder.settle(entry, State.WAITING, 0, words);
    } else {
      Optional<String> refusal =
          noteResponses(
              entry,
              report.code() == SfoCode.DELIVERED,
              messages
                  .each(SfoFilestoreResponse.class)
                  .map(SfoFilestoreResponse::response)
                  .toList());
      finish(
          entry,
          report.code() == SfoCode.DELIVERED && refusal.isEmpty(),
          report.condition().code(),
          refusal.orElse(words));
    }
  }

  private void finish(TransferEntry entry, boolean succeeded, int condition, String reason) {
    recorder.settle(
        entry,
        succeeded
            ? State.COMPLETE
            : condition == Condition.CANCEL_REQUEST_RECEIVED.code()
                ? State.CANCELLED
                : State.FAILED,
        condition,
        reason);
    release(entry);
  }

  /** Whether a request has a transaction that is held, or that will end or fail by itself. */
  private boolean isAttended(TransferEntry entry) {
    boolean cancels =
        entity
                    .settings()
                    .faultHandlers()
                    .getOrDefault(Condition.INACTIVITY_DETECTED, FaultHandler.CANCEL)
                == FaultHandler.CANCEL
            && entry.options().faultHandlers().isEmpty();
    return Stream.of(entry.report, entry.arriving)
        .flatMap(Stream::ofNullable)
        .filter(each -> each.phase() != Phase.CLOSED)
        .anyMatch(
            each ->
                !cancels
                    || !each.suspensions().isEmpty()
                    || (each.phase() != Phase.AWAITING_FINISHED
                        && each.phase() != Phase.RECEIVING));
  }

  /** Gives up on answers that are overdue. One that depends on a third entity has no limit. */
  void expire(long now, LongPredicate inContact) {
    Map<TransferEntry, StatusReport> arriving = arriving();
    /* A peer that is sending other files may not have come to this one. */
    Set<Long> busy = new HashSet<>();
    arriving.forEach(
        (entry, file) -> {
          StatusReport before = entry.arriving;
          if (before == null || before.counts().pdusReceived() != file.counts().pdusReceived()) {
            entry.heardAt = now;
            if (entry.isGet()) {
              busy.add(file.peer());
            }
          }
        });
    long step = now - lookedAt;
    lookedAt = now;
    for (TransferEntry entry : List.copyOf(waiting.values())) {
      entry.arriving = arriving.get(entry);
      queue.observe(entry);
      RemoteRequest request = requireNonNull(entry.record.request());
      Long hop = entity.routing().nextHop(entry.record.peer());
      boolean direct =
          request.kind() != RemoteRequest.Kind.OVERLAY
              && (request.kind() != RemoteRequest.Kind.PROXY_PUT
                  || request.beneficiary() == names.localId());
      if (hop == null
          || !direct
          || isAttended(entry)
          || (busy.contains(hop) && !entry.hasEnded())) {
        entry.heardAt = now;
        continue;
      } else if (!inContact.test(hop) || step > LONGEST_STEP) {
        /* Silence adds up over the passes, each of which may be shorter than the limit. */
        entry.heardAt = Math.min(now, entry.heardAt + step);
        continue;
      }
      TimerSettings timers = entity.nextHop(hop).timers();
      /* In a pass that is long enough, the engine's own timer comes first, and says more. */
      List<TransactionId> open =
          Stream.of(entry.report, entry.arriving)
              .flatMap(Stream::ofNullable)
              .filter(each -> each.outcome() == null)
              .map(StatusReport::id)
              .toList();
      Duration limit =
          entry.hasEnded()
              ? timers.ack().multipliedBy(GRACE)
              : timers.inactivity().multipliedBy(open.isEmpty() ? 1 : 2);
      if (now - entry.heardAt > limit.toNanos()) {
        finish(
            entry,
            false,
            Condition.INACTIVITY_DETECTED.code(),
            TransferWords.explained(
                names.of(entry.record.peer())
                    + " took the request, and did not answer it in "
                    + Words.duration(limit),
                hop,
                limit,
                names));
        open.forEach(entity::cancel);
      }
    }
  }
}
