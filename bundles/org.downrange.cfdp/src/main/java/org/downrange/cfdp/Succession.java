package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Indication;
import org.downrange.wire.Range;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * Gives a PDU that is bound for a receiver to the transaction that it is of: the open one under its
 * ID, one that has ended, or a new one, which ends any other (4.1.6.1.2.1, 4.1.7.2).
 */
final class Succession {
  private final Context context;
  private final DiscardLog log;
  private final NumberReuse reuse;

  /** The PDUs of transactions that begin once the end of their predecessors is recorded. */
  private final Map<TransactionId, HeldPdus> waiting = new HashMap<>();

  Succession(Context context, DiscardLog log) {
    this.context = context;
    this.log = log;
    reuse = new NumberReuse(context);
  }

  void accept(Peer peer, Pdu pdu) {
    TransactionId id = pdu.header().id();
    HeldPdus held = waiting.isEmpty() ? null : waiting.get(id);
    if (held != null) {
      hold(peer, held, pdu);
      return;
    }
    Receiver open = context.receivers.get(id);
    Precedent ended = open == null ? context.history.find(id) : null;
    if (!NumberReuse.isContent(pdu.body())) {
      if (pdu.body() instanceof Eof) {
        reuse.forget(id);
      }
      if (open != null) {
        open.receive(pdu);
      } else {
        acceptLast(peer, pdu, ended);
      }
    } else if (open != null) {
      acceptWhileOpen(open, pdu);
    } else if (ended == null || reuse.isAnother(peer, pdu, ended, null)) {
      boolean answer = ended != null && ended.asksForMetadata() && pdu.body() instanceof Metadata;
      begin(peer, pdu, ended, reuse.take(id), answer ? requireNonNull(ended).eof() : null);
    } else {
      acceptLate(peer, pdu, ended);
    }
  }

  private void acceptWhileOpen(Receiver open, Pdu pdu) {
    if (open.isNextSegment(pdu) && !reuse.isRepeating(open.id())) {
      open.receive(pdu);
      return;
    }
    if (open.delivery.isAtWork()) {
      defer(open, pdu);
      return;
    }
    Precedent past = open.precedent();
    if (reuse.isAnother(open.peer, pdu, past, open) || open.crcUse.isContradictedBy(pdu.header())) {
      Eof eof =
          pdu.body() instanceof Metadata && open.metadataCheck.holdsEofOfAnswer()
              ? past.eof()
              : null;
      open.supersede();
      open.peer.withdrawAnswers(open.id());
      if (past.hasEnded()) {
        begin(open.peer, pdu, past, reuse.take(open.id()), eof);
      } else {
        beginWhenRecorded(open.peer, HeldPdus.copyOf(pdu), past, eof);
      }
    } else {
      open.receive(pdu);
    }
  }

  /** Until then, a restart would take the new file's data for the earlier one's. */
  private void beginWhenRecorded(Peer peer, Pdu first, Precedent past, @Nullable Eof eof) {
    TransactionId id = first.header().id();
    HeldPdus held = new HeldPdus(peer);
    Repetition repetition = reuse.take(id);
    waiting.put(id, held);
    context.recorder.whenRecorded(
        id,
        () -> {
          waiting.remove(id);
          begin(peer, first, past, repetition, eof);
          held.take().forEach(each -> accept(peer, each));
        });
  }

  private void hold(Peer peer, HeldPdus held, Pdu pdu) {
    if (!held.add(pdu)) {
      log.drop(
          Discard.NO_TRANSACTION,
          "came from "
              + peer.name()
              + " while an earlier file had the transaction's number, past what can be held",
          "");
    }
  }

  /** The file is in other hands while it is verified and named, and cannot be compared. */
  private void defer(Receiver open, Pdu pdu) {
    if (pdu.body().equals(open.file.eof())) {
      open.receive(pdu);
      if (open.deferred.count() == 0) {
        return;
      }
    }
    hold(open.peer, open.deferred, pdu);
    open.delivery.afterWork(() -> open.deferred.take().forEach(each -> accept(open.peer, each)));
  }

  /** Takes an ACK, a Prompt or an EOF (cancel) that has no open transaction. */
  private void acceptLast(Peer peer, Pdu pdu, @Nullable Precedent ended) {
    Header header = pdu.header();
    log.unclaimed(peer, header.id(), ended != null);
    if (pdu.body() instanceof Eof eof) {
      if (header.isAcknowledged()) {
        peer.answer(
            header,
            Ack.of(
                eof,
                ended == null ? TransactionStatus.UNRECOGNIZED : TransactionStatus.TERMINATED));
      }
      if (ended == null) {
        // Data that the EOF overtook must not start the transaction again.
        remember(peer, header, Precedent.nothing(context.timers.now()));
      }
    }
    if (ended != null && !ended.senderIsDone() && !(pdu.body() instanceof Prompt)) {
      remember(peer, header, ended.done(context.timers.now()));
    }
  }

  private void acceptLate(Peer peer, Pdu pdu, Precedent ended) {
    Header header = pdu.header();
    log.count(Discard.NO_TRANSACTION);
    if (pdu.body() instanceof Eof eof && header.isAcknowledged()) {
      answerLateEof(peer, header, eof, ended);
    } else if (pdu.body() instanceof Metadata && ended.asksForMetadata()) {
      answerLateEof(peer, header, requireNonNull(ended.eof()), ended);
    } else if (!header.isAcknowledged() && !ended.senderIsDone()) {
      // A sender that cannot hear of the end goes on to its EOF, however long that takes.
      boolean last = pdu.body() instanceof Eof;
      remember(peer, header, last ? ended.done(context.timers.now()) : ended);
      if (last) {
        reuse.forget(header.id());
      }
    }
  }

  private void answerLateEof(Peer peer, Header header, Eof eof, Precedent ended) {
    Finished said = ended.finished();
    peer.answer(header, Ack.of(eof, TransactionStatus.TERMINATED));
    if (ended.senderIsDone() && peer.isLongAfter(ended) && !reuse.isRepeating(header.id())) {
      // The first sender has heard the end, so this may be the same data under another name.
      remember(peer, header, ended.askingForMetadata());
      peer.answer(header, new Nak(new Range(0, eof.fileSize()), List.of(Nak.METADATA)));
    } else if (said != null && !ended.hasLostCopy()) {
      if (ended.asksForMetadata()) {
        remember(peer, header, ended.done(ended.endedAt()));
      }
      // A sender that repeats EOF never heard how the transaction ended.
      peer.answer(header, said);
    }
  }

  private void remember(Peer peer, Header header, Precedent ended) {
    context.history.add(header.id(), ended, peer.settings.timers().inactivity());
  }

  /**
   * Begins a transaction.
   *
   * @param past the one that had the ID before
   * @param repetition what came before this PDU showed it to be another
   * @param eof an EOF that the earlier one acknowledged in this one's stead
   */
  private void begin(
      Peer peer,
      Pdu pdu,
      @Nullable Precedent past,
      @Nullable Repetition repetition,
      @Nullable Eof eof) {
    Header header = pdu.header();
    if (past != null) {
      context.history.forget(header.id());
      peer.withdrawAnswers(header.id());
    }
    if (peer.incoming >= Limits.INCOMING) {
      refuse(peer, pdu);
      Stream.ofNullable(repetition).forEach(Repetition::drop);
      return;
    }
    Receiver receiver =
        header.destination() == context.localId()
            ? new Receiver(context, peer, header)
            : new Waypoint(context, peer, context.toward(header.destination()), header);
    context.indicate(new Indication.Opened(receiver.report()));
    receiver.begin();
    if (repetition != null) {
      repetition.replay(past == null ? null : past.copy(), receiver::receive);
    }
    receiver.receive(pdu);
    if (eof != null
        && header.isAcknowledged()
        && pdu.body() instanceof Metadata metadata
        && !MetadataCheck.misfits(metadata, eof)) {
      receiver.receive(new Pdu(header, eof));
    }
  }

  private void refuse(Peer peer, Pdu pdu) {
    log.drop(
        Discard.TOO_MANY_TRANSACTIONS,
        "came from "
            + peer.name()
            + " for a new transaction, with "
            + Limits.INCOMING
            + " open already",
        "");
    Header header = pdu.header();
    if (header.isAcknowledged() && !(pdu.body() instanceof FileData)) {
      long now = context.timers.now();
      Tlv.EntityId here =
          new Tlv.EntityId(
              context.localId(), Unsigned.usualWidth(context.localId(), header.idLength()));
      Finished refusal =
          new Finished(
              Condition.FILESTORE_REJECTION, true, false, FileStatus.REJECTED, List.of(), here);
      remember(
          peer,
          header,
          Precedent.of(header, null, null, refusal, null, now, now + peer.lateness().toNanos()));
      if (pdu.body() instanceof Eof eof) {
        peer.answer(header, Ack.of(eof, TransactionStatus.TERMINATED));
      }
      peer.answer(header, refusal);
    }
  }
}
