package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** A receiver whose file is for another entity: the Extended procedures of 4.2, classes 3 and 4. */
final class Waypoint extends Receiver {
  private final Peer next;
  private @Nullable RelaySender relay;
  private boolean upstreamDone;

  Waypoint(Context context, Peer previous, Peer next, Header header) {
    super(context, previous, header);
    this.next = next;
  }

  @Override
  @Nullable Transaction twin() {
    return relay == null || relay.phase == Phase.CLOSED ? null : relay;
  }

  @Override
  void accept(Metadata pdu) throws IOException {
    context.filestore.checkHolds(id(), pdu.fileSize());
  }

  @Override
  void accepted(Metadata pdu) {
    if (relay == null) {
      startRelay(pdu).admitWhenRecorded();
    } else {
      relay.metadata = pdu;
      relay.wake();
    }
  }

  /** Class 3 cannot ask for Metadata, and passes on what it has (4.2.2.2). */
  private void relayWithoutMetadata() {
    if (relay == null && metadata == null && !header.isAcknowledged()) {
      startRelay(null).admitWhenRecorded();
    }
  }

  // Custody lets the previous entity delete its copy, so it is never taken on trust.
  @Override
  void issueFinished(Finished pdu) {
    if (outcome() == null && context.recorder.isFailing()) {
      cancel(Condition.FILESTORE_REJECTION, "the file cannot be kept safely for relay");
    } else {
      super.issueFinished(pdu);
    }
  }

  private RelaySender startRelay(@Nullable Metadata pdu) {
    Header onward = header.withCrc(next.settings.pdu().crc());
    RelaySender sender =
        new RelaySender(
            this, next, onward, pdu, new RelaySegments(file, onward, pdu, next.settings.pdu()));
    relay = sender;
    return sender;
  }

  // 4.2.2.2, 4.2.2.4.2
  @Override
  void stored(FileData segment) {
    relayWithoutMetadata();
    if (relay != null) {
      relay.segments.add(new Range(segment.offset(), segment.end()));
      relay.wake();
    }
  }

  // 4.2.2.4.3: custody is taken only once a restart would still have the file.
  @Override
  void verified(Metadata pdu) {
    relayEof();
    if (header.isAcknowledged()) {
      sendFinished(
          new Finished(Condition.NO_ERROR, false, true, FileStatus.RETAINED, List.of(), null),
          Phase.AWAITING_FINISHED_ACK);
    }
  }

  private void relayEof() {
    timers.stopAll();
    phase = Phase.RELAYING;
    if (relay == null) {
      cancel(Condition.FILESTORE_REJECTION, "the file could not be held for relay");
      return;
    }
    relay.segments.end();
    relay.wake();
  }

  // In class 3 it is for the destination to judge what is missing (4.2.2.2).
  @Override
  void checkLimitReached(String detail) {
    relayWithoutMetadata();
    if (relay == null) {
      super.checkLimitReached(detail);
    } else {
      relayEof();
    }
  }

  @Override
  void finishedAcknowledged(Ack ack, Finished said) {
    if (outcome() == null) {
      positiveAck.stop();
      phase = Phase.RELAYING;
    } else if (said.condition() != Condition.NO_ERROR || ack.subtype() == 1) {
      // 5.2.4: subtype 0 answers our own earlier Finished, not the end system's.
      close();
    }
  }

  // 4.2.3, 4.2.4.2, 4.2.6.2
  void relayConcluded(Outcome result) {
    if (outcome() != null) {
      return;
    }
    faultLocation = requireNonNull(relay).faultLocation;
    if (result.condition() == Condition.NO_ERROR) {
      releaseStore();
      delivered(result);
    } else {
      cancel(result.condition(), result.detail());
    }
  }

  // 4.2.4.1, 4.2.6.2
  @Override
  void concluded(Outcome result) {
    if (relay != null && relay.outcome() == null) {
      relay.faultLocation = faultLocation;
      relay.cancel(
          result.condition() == Condition.NO_ERROR
              ? Condition.FILE_CHECKSUM_FAILURE
              : result.condition(),
          result.detail());
    }
  }

  /** The next entity hears nothing, since the new transaction's PDUs will end it there too. */
  @Override
  void supersede() {
    RelaySender onward = relay;
    relay = null;
    upstreamDone = false;
    if (onward != null && onward.phase != Phase.CLOSED) {
      onward.close();
      onward.peer.withdrawAnswers(id());
    }
    super.supersede();
  }

  void releaseStore() {
    delivery.release();
  }

  void relayClosed() {
    if (upstreamDone) {
      close();
    }
  }

  /** It stays until its cancellation has got through in both directions. */
  @Override
  void close(boolean abandoned) {
    upstreamDone = true;
    if (twin() == null) {
      super.close(abandoned);
    } else {
      timers.stopAll();
      positiveAck.stop();
      phase = Phase.RELAYING;
    }
  }

  @Override
  boolean isEndSystem() {
    return false;
  }

  @Override
  void restore(Checkpoint saved) {
    Checkpoint onward = saved.relay();
    Finished said = saved.finished();
    boolean cancelled = onward != null && onward.phase() == Phase.CANCELLING;
    if (cancelled
        || (said != null && (said.endSystem() || said.condition() != Condition.NO_ERROR))) {
      restoreEnding(saved, said);
    } else if (saved.phase() == Phase.RELAYING || said != null) {
      restore(saved, null);
      file.restore(saved);
      phase = Phase.RELAYING;
      if (said != null && saved.phase() != Phase.RELAYING) {
        sendFinished(said, saved.phase());
      }
      holdOrRelease();
    } else {
      restoreReceiving(saved);
    }
    if (onward != null) {
      RelaySender sender = startRelay(metadata);
      sender.restore(onward);
      if (!isOpenToData()) {
        sender.segments.end();
      }
    }
    if (isOpenToData()) {
      begin();
    }
  }

  private void restoreEnding(Checkpoint saved, @Nullable Finished said) {
    if (said != null && saved.phase() != Phase.RELAYING) {
      restoreFinished(saved, said);
      return;
    }
    Eof cancellation = requireNonNull(requireNonNull(saved.relay()).eof());
    restore(
        saved, new Outcome(cancellation.condition(), false, FileStatus.DISCARDED, List.of(), ""));
    releaseStore();
    upstreamDone = true;
    phase = Phase.RELAYING;
  }
}
