package org.downrange.cfdp;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.TransactionId;
import org.jspecify.annotations.Nullable;

/**
 * Tells a late copy of a PDU from one of another transaction under the same ID. The standard has
 * IDs unique (4.1.4), but a peer that restarts counts from the start again. Where the two cannot be
 * told apart, a second result is better than a file that is called delivered and is not.
 */
final class NumberReuse {
  private final Context context;

  /** The least lately heard first. */
  private final Map<TransactionId, Repetition> repetitions = new LinkedHashMap<>();

  NumberReuse(Context context) {
    this.context = context;
  }

  /** Whether a PDU can begin a transaction: Metadata, File Data, or EOF (No error). */
  static boolean isContent(Body body) {
    return body instanceof Metadata
        || body instanceof FileData
        || (body instanceof Eof eof && eof.condition() == Condition.NO_ERROR);
  }

  /** Whether Metadata has come again, with no pause since. */
  boolean isRepeating(TransactionId id) {
    return !repetitions.isEmpty() && find(id) != null;
  }

  private @Nullable Repetition find(TransactionId id) {
    Iterator<Repetition> all = repetitions.values().iterator();
    while (all.hasNext()) {
      Repetition oldest = all.next();
      if (context.timers.now() - oldest.heardAt < Peer.PAUSE.toNanos()) {
        break;
      }
      oldest.drop();
      all.remove();
    }
    return repetitions.get(id);
  }

  /** Ends the ID's repetition, and returns it for the caller to replay or drop. */
  @Nullable Repetition take(TransactionId id) {
    Repetition repetition = find(id);
    repetitions.remove(id);
    return repetition;
  }

  void forget(TransactionId id) {
    Repetition repetition = take(id);
    if (repetition != null) {
      repetition.drop();
    }
  }

  /**
   * Whether a PDU with content is of another transaction than the one that has, or had, its ID.
   *
   * @param open the receiver, unless it has closed
   */
  boolean isAnother(Peer peer, Pdu pdu, Precedent past, @Nullable Receiver open) {
    TransactionId id = pdu.header().id();
    Repetition repetition = take(id);
    if (repetition != null
        && (pdu.body() instanceof Metadata
            || repetition.metadata.header().mode() != pdu.header().mode())) {
      repetition.drop();
      repetition = null;
    }
    boolean another =
        past.isContradictedBy(pdu) || (open != null && isOfAnotherSize(pdu.body(), open));
    if (pdu.body() instanceof Metadata metadata) {
      boolean unasked = context.timers.now() > past.metadataDueUntil();
      another |=
          past.hasEnded()
              ? unasked && hasNothingToShow(past)
              : open != null && isNotOfStoredData(metadata, open, unasked);
      boolean answer = open != null && open.metadataCheck.isAnswerDue();
      repetition = another || answer ? null : new Repetition(peer, pdu, context.timers.now());
    } else if (!another) {
      another =
          pdu.body() instanceof FileData data
              ? isOtherData(peer, pdu, data, past, open, repetition)
              : past.hasEnded()
                  && isOtherEnd(peer, (Eof) pdu.body(), past, open != null, repetition);
    }
    if (repetition != null) {
      repetition.heardAt = context.timers.now();
      repetitions.put(id, repetition);
      // The first EOF to come is of the latest sending, and may have overtaken the data that
      // differs.
      if (!another && pdu.body() instanceof Eof && !past.hasEnded() && past.eof() == null) {
        repetition.hold(pdu);
      }
    }
    return another;
  }

  /**
   * Without a pause before it, this is the sender's own file size error (4.1.6.1.2.7 c,
   * 4.1.6.1.2.9).
   */
  private static boolean isOfAnotherSize(Body body, Receiver open) {
    Eof end = open.file.eof();
    return open.isOpenToData()
        && open.metadataCheck.isAfterPause()
        && (body instanceof FileData data
            ? end != null && data.end() > end.fileSize()
            : body instanceof Eof eof && eof.fileSize() < open.file.progress());
  }

  /** Class 1 sends Metadata once, and first. */
  private static boolean isNotOfStoredData(Metadata pdu, Receiver open, boolean unasked) {
    return open.metadata == null
        && ((unasked && !open.header.isAcknowledged())
            || (pdu.fileSize() != 0 && pdu.fileSize() < open.file.progress()));
  }

  /** A success with no file here, a request or a relay, stands until its sender has heard of it. */
  private static boolean hasNothingToShow(Precedent past) {
    return past.copy() != null ? past.hasLostCopy() : !past.succeeded() || past.senderIsDone();
  }

  private static boolean isOtherData(
      Peer peer,
      Pdu pdu,
      FileData data,
      Precedent past,
      @Nullable Receiver open,
      @Nullable Repetition repetition) {
    if (open != null && open.isOpenToData() && open.file.conflictsWith(data)) {
      return true;
    }
    DeliveredCopy copy = past.copy();
    boolean there = copy != null && copy.isThere();
    ByteBuffer ours =
        copy != null && there ? copy.read(data.offset(), data.data().remaining()) : null;
    if (ours != null) {
      boolean same = ours.equals(data.data());
      if (same && repetition != null) {
        repetition.matched(data);
      }
      return !same;
    }
    // A class 1 sender that has not heard of a cancel goes on, but does not start over.
    boolean startsOver =
        !pdu.header().isAcknowledged() && data.offset() == 0 && peer.isLongAfter(past);
    boolean mayBeAnother = past.hasEnded() && (past.senderIsDone() || startsOver) && !there;
    // What we gave up waiting for in class 1 will not be sent again, so it is taken when it comes.
    if (mayBeAnother
        && (peer.isLongAfter(past)
            || past.gaveUpOnData()
            || (repetition != null && past.failedWith(Condition.FILE_CHECKSUM_FAILURE)))) {
      return true;
    }
    // No link repeats more of a file than can be held.
    return repetition != null && !repetition.hold(pdu) && mayBeAnother;
  }

  private static boolean isOtherEnd(
      Peer peer, Eof eof, Precedent past, boolean open, @Nullable Repetition repetition) {
    boolean late = peer.isLongAfter(past);
    Metadata metadata = past.metadata();
    if (past.copy() != null && metadata != null && !past.hasLostCopy()) {
      // With no checksum, only the data itself shows that it is the file that we have.
      return metadata.checksumType() == ChecksumType.NULL.code()
          && (repetition == null
              ? late && past.senderIsDone()
              : !repetition.matchesUpTo(eof.fileSize())
                  && (late
                      || (repetition.beganAt > past.endedAt()
                          && (past.senderIsDone() || repetition.hasData()))));
    } else if (past.copy() == null && past.succeeded()) {
      return late && past.senderIsDone();
    }
    boolean sentAgain = repetition != null && (repetition.hasData() || eof.fileSize() == 0);
    // A sender that still waits to hear of a delivery is not told of a file that is gone.
    return past.senderIsDone() ? sentAgain || late : past.copy() != null && (sentAgain || !open);
  }
}
