package org.downrange.cfdp;

import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.wire.Engine;
import org.jspecify.annotations.Nullable;

/**
 * What a receiver has heard and said under one transaction ID.
 *
 * @param header null if nothing of the transaction came but its cancellation, or if it was ours
 * @param copy the file, if one was delivered here
 * @param endedAt {@link Engine#NEVER} until it has an outcome
 * @param metadataDueUntil when its Metadata can last come as a copy, or as an answer to a NAK
 */
record Precedent(
    @Nullable Header header,
    Body.@Nullable Metadata metadata,
    Body.@Nullable Eof eof,
    Body.@Nullable Finished finished,
    @Nullable DeliveredCopy copy,
    SenderState sender,
    long endedAt,
    long metadataDueUntil) {

  /** What is known of whoever sends under the ID. */
  enum SenderState {
    MAY_GO_ON,
    /** It has nothing more to send in this transaction. */
    DONE,
    /** The same EOF has come long after that, and its Metadata has been asked for. */
    ASKED_FOR_METADATA
  }

  static Precedent nothing(long now) {
    return new Precedent(
        null, null, null, null, null, SenderState.DONE, now, now + Peer.PAUSE.toNanos());
  }

  /** A late sender is told of a delivery, not that its own acknowledgement went missing. */
  static Precedent of(
      Header header,
      Body.@Nullable Metadata metadata,
      Body.@Nullable Eof eof,
      Body.@Nullable Finished finished,
      @Nullable DeliveredCopy copy,
      long endedAt,
      long metadataDueUntil) {
    Body.Finished said = finished;
    if (said != null && said.complete() && said.endSystem()) {
      said =
          new Body.Finished(
              Condition.NO_ERROR,
              true,
              true,
              said.fileStatus(),
              said.responses(),
              null,
              said.otherResponses());
    }
    return new Precedent(
        header, metadata, eof, said, copy, SenderState.MAY_GO_ON, endedAt, metadataDueUntil);
  }

  /** The same, once its sender's last PDU has come. */
  Precedent done(long now) {
    return new Precedent(
        header, metadata, eof, finished, copy, SenderState.DONE, now, metadataDueUntil);
  }

  Precedent askingForMetadata() {
    return new Precedent(
        header,
        metadata,
        eof,
        finished,
        copy,
        SenderState.ASKED_FOR_METADATA,
        endedAt,
        metadataDueUntil);
  }

  boolean asksForMetadata() {
    return sender == SenderState.ASKED_FOR_METADATA;
  }

  boolean senderIsDone() {
    return sender != SenderState.MAY_GO_ON;
  }

  boolean hasEnded() {
    return endedAt != Engine.NEVER;
  }

  boolean succeeded() {
    return finished != null && finished.complete();
  }

  boolean gaveUpOnData() {
    return header != null
        && !header.isAcknowledged()
        && (failedWith(Condition.CHECK_LIMIT_REACHED) || failedWith(Condition.INACTIVITY_DETECTED));
  }

  boolean failedWith(Condition condition) {
    return finished != null && finished.condition() == condition;
  }

  /** Whether a file was delivered that has been removed or changed since. */
  boolean hasLostCopy() {
    return copy != null && !copy.isThere();
  }

  int options() {
    return metadata == null ? 0 : metadata.options().size();
  }

  /** Whether the PDU cannot be of this transaction, whatever the file's data. */
  boolean isContradictedBy(Pdu pdu) {
    if (header != null && header.mode() != pdu.header().mode()) {
      return true;
    } else if (pdu.body() instanceof Body.Metadata other) {
      return metadata != null
          ? !metadata.equals(other)
          : eof != null && other.fileSize() != 0 && other.fileSize() != eof.fileSize();
    } else if (pdu.body() instanceof Body.Eof other) {
      if (eof != null) {
        // With no file, the EOF that we hold may be one that we took as read.
        boolean noFile = metadata != null && !metadata.hasFile();
        return eof.fileSize() != other.fileSize()
            || (eof.checksum() != other.checksum() && !noFile);
      }
      return hasEnded()
          && metadata != null
          && metadata.fileSize() != 0
          && metadata.fileSize() != other.fileSize();
    }
    return succeeded()
        && eof != null
        && pdu.body() instanceof Body.FileData data
        && data.end() > eof.fileSize();
  }
}
