package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.user.Requests;
import org.downrange.station.QueuePlace;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.profile.PeerRules;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Makes entries of what is to be sent, and transactions of the entries. */
final class TransferStarter {
  private static final int RETRIES_OF_LOST = 3;

  private final Entity entity;
  private final TransferBook book;
  private final TransferRecorder recorder;
  private final PendingRequests answers;
  private final TransferQueue queue;
  private final WordingContext names;
  private final PeerSessions sessions;

  TransferStarter(
      Entity entity,
      TransferBook book,
      TransferRecorder recorder,
      PendingRequests answers,
      TransferQueue queue,
      WordingContext names,
      PeerSessions sessions) {
    this.sessions = sessions;
    this.entity = entity;
    this.book = book;
    this.recorder = recorder;
    this.answers = answers;
    this.queue = queue;
    this.names = names;
  }

  /** Throws what starting the transfer would, and starts nothing. */
  void check(long peer, DiskSourceFile.Identity source, String remoteName, SendOptions options) {
    entity.check(put(peer, source, remoteName, options, label(0, 0)));
  }

  /** Books a file, or else a get, as the last of its priority. */
  TransferEntry enqueue(
      long peer,
      DiskSourceFile.@Nullable Identity source,
      @Nullable RemoteRequest get,
      QueuePlace place,
      SendOptions options,
      boolean forThisRun) {
    TransferEntry entry =
        new TransferEntry(
            TransferRecord.of(
                    book.nextNumber(), "", true, peer, recorder.wall(), source, options, true, get)
                .requeued(options, place.at(book.nextNumber() * TransferQueue.STEP)));
    book.add(entry);
    recorder.touch(entry);
    queue.add(entry, forThisRun);
    if (get != null) {
      recorder.requests().queued(entry);
    }
    return entry;
  }

  void takeOut(TransferEntry entry, String reason) {
    queue.remove(entry);
    queue.changed();
    recorder.settle(
        entry, Transfer.State.CANCELLED, Condition.CANCEL_REQUEST_RECEIVED.code(), reason);
    recorder.retireIfDone(entry);
  }

  boolean hasRoom(long peer) {
    PeerSession session = sessions.of(peer);
    return session == null || session.hasRoom();
  }

  /** What is sent is the file as it is now, which may have changed while it waited. */
  void begin(TransferEntry entry) {
    TransferRecord queued = entry.record;
    try {
      DiskSourceFile.Identity source =
          DiskSourceFile.Identity.of(Path.of(requireNonNull(queued.source()).path()));
      start(entry, queued.peer(), source, entry.place().remoteName(), queued.options());
    } catch (IOException | RefusedException e) {
      couldNotStart(entry, e);
    }
  }

  void couldNotStart(TransferEntry entry, Exception cause) {
    retryIfDue(entry);
    recorder.settle(
        entry,
        Transfer.State.FAILED,
        Condition.FILESTORE_REJECTION.code(),
        "could not start: " + Words.cause(cause));
    recorder.retireIfDone(entry);
    queue.changed();
  }

  /** Starts a Put at once, for a queued entry or else for a new one. */
  long start(
      @Nullable TransferEntry queued,
      long peer,
      DiskSourceFile.@Nullable Identity source,
      String remoteName,
      SendOptions options) {
    long started = recorder.wall();
    String label = label(queued == null ? book.nextNumber() : queued.number(), started);
    PutRequest put = put(peer, source, remoteName, options, label);
    return start(
        queued,
        put,
        peer,
        started,
        options,
        true,
        put.destination() == peer
            ? null
            : new RemoteRequest(RemoteRequest.Kind.OVERLAY, peer, label, remoteName));
  }

  long start(
      @Nullable TransferEntry queued,
      PutRequest put,
      long peer,
      long started,
      SendOptions options,
      boolean ours,
      @Nullable RemoteRequest request) {
    String transaction = entity.put(put).toString();
    DiskSourceFile file = put.file() == null ? null : (DiskSourceFile) put.file().content();
    TransferRecord record =
        TransferRecord.of(
            queued == null ? book.nextNumber() : queued.number(),
            transaction,
            true,
            peer,
            started,
            file == null ? null : file.identity(),
            options,
            ours,
            request);
    TransferEntry entry = queued == null ? new TransferEntry(record) : queued.begun(record);
    entry.file = file;
    recorder.track(entry, entity.status(entry.id()));
    if (request != null) {
      answers.await(entry, recorder.now());
    }
    return entry.number();
  }

  private PutRequest put(
      long peer,
      DiskSourceFile.@Nullable Identity source,
      String remoteName,
      SendOptions options,
      String label) {
    PeerRules rules = sessions.rules(peer);
    rules.checkPut(source == null ? 0 : source.size(), options);
    PutRequest direct =
        PutRequests.of(
            peer,
            source == null ? null : PutRequests.file(source, remoteName, options, rules.names()),
            options);
    if (options.overlay()) {
      return new Requests(entity).overlay(direct, label, options.trace());
    }
    if (options.serviceClass() > 2 && entity.nextHop(peer).id() == peer) {
      throw new RefusedException(
          "class "
              + options.serviceClass()
              + " goes through waypoints, and "
              + names.of(peer)
              + " is a direct peer");
    }
    return direct;
  }

  /** An SFO request label that no other workspace of this entity will choose. */
  private static String label(long number, long started) {
    return Long.toString(started, 36) + "-" + number;
  }

  /** Hears of an outcome before it is entered. A cancel is someone's wish, and is not retried. */
  void concluding(TransferEntry entry, Outcome outcome) {
    if (!outcome.isSuccess()) {
      queue.changed();
      if (outcome.condition() != Condition.CANCEL_REQUEST_RECEIVED && !entry.hasEnded()) {
        retryIfDue(entry);
      }
    }
  }

  /** Hears that an entry is about to fail. A get can, long after its own transaction has ended. */
  void failing(TransferEntry entry) {
    if (entry.isGet()) {
      queue.changed();
      retryIfDue(entry);
    }
  }

  void retryIfDue(TransferEntry failed) {
    TransferQueue.Retries retries = queue.retries(failed.record.peer());
    retry(failed, retries.count(), retries.delay());
  }

  /** Queues a file again at once, since the peer has said that it lost it. */
  void sendAgain(TransferEntry lost) {
    retry(lost, RETRIES_OF_LOST, Duration.ZERO);
  }

  private void retry(TransferEntry failed, int retries, Duration delay) {
    TransferRecord record = failed.record;
    QueuePlace place = record.place();
    if (place != null && place.attempt() <= retries && failed.retry == null) {
      TransferEntry next =
          enqueue(
              record.peer(),
              record.source(),
              failed.isGet() ? failed.request() : null,
              new QueuePlace(
                  place.remoteName(),
                  0,
                  false,
                  recorder.wall() + delay.toMillis(),
                  place.attempt() + 1),
              record.options(),
              true);
      failed.retry = next;
      recorder.note(
          failed,
          "Queue",
          "Queued again",
          "for attempt " + (place.attempt() + 1) + " of " + (retries + 1));
      recorder.retrying(failed, next);
    }
  }
}
