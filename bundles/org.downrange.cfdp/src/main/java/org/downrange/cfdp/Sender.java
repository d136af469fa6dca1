package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.EntitySettings.OptionalIndication;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.wire.Range;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The Copy File procedures at the sending entity (4.1.6.1.1, 4.1.6.3.1, 4.1.6.4.1). */
class Sender extends Transaction {
  private static final Duration GROWTH_POLL = Duration.ofMillis(100);

  private final Segments file;
  private final RepairCopies copies;
  private final int priority;
  private final CheckTimer closure;
  private final TransactionTimers.Timer prompting;
  private final TransactionTimers.Timer growth;
  private final TransactionTimers.Timer enquiry;
  private final Set<Prompt> prompts = new LinkedHashSet<>();
  private boolean begun;
  private boolean metadataDue = true;
  private boolean eofAgain;
  private @Nullable Eof eof;

  /** Whether the peer may still speak of an earlier transaction that had this ID. */
  private final boolean idWasUsed;

  /** Makes a sender. Only a waypoint's lacks Metadata, which it may get later (4.2.2.2). */
  Sender(Context context, Peer peer, Header header, @Nullable Metadata metadata, Segments file) {
    super(context, peer, header, Phase.QUEUED);
    this.metadata = metadata;
    this.file = file;
    copies = new RepairCopies(this, file);
    idWasUsed = context.history.find(header.id()) != null;
    context.senders.put(header.id(), this);
    // 3.3.15 leaves the flow label's use to us: its first octet is the priority.
    priority =
        Stream.ofNullable(metadata)
            .flatMap(pdu -> pdu.options(Tlv.FlowLabel.class).stream())
            .filter(label -> label.value().length() > 0)
            .mapToInt(label -> label.value().buffer().get(0) & 0xFF)
            .findFirst()
            .orElse(0);
    closure =
        new CheckTimer(
            this,
            () ->
                fault(
                    Condition.CHECK_LIMIT_REACHED,
                    "the Finished PDU of "
                        + peer.name()
                        + " never came, so the file may or may not have arrived"));
    prompting =
        timers.create("Prompt", () -> peer.settings.feedback().promptInterval(), this::promptDue);
    growth = timers.create("File growth", () -> GROWTH_POLL, this::wake);
    enquiry = timers.create("Enquiry", () -> peer.settings.timers().inactivity(), this::enquire);
  }

  /** No PDU goes out for a transaction that a restart would not know. */
  void admitWhenRecorded() {
    context.recorder.whenRecorded(
        id(),
        () -> {
          if (phase == Phase.QUEUED) {
            peer.admit(this);
          }
        });
  }

  void restore(Checkpoint saved) {
    eof = saved.eof();
    // The record may be older than the first PDUs, so the receiver has to hear of a cancel.
    begun = true;
    boolean cancelled = eof != null && eof.condition() != Condition.NO_ERROR;
    restore(
        saved,
        eof != null && cancelled
            ? new Outcome(eof.condition(), false, FileStatus.UNREPORTED, List.of(), "")
            : null);
    file.restore(saved);
    if (saved.phase() == Phase.CONSIGNED) {
      phase = Phase.CONSIGNED;
      holdOrRelease();
      enquire();
    } else {
      peer.admit(this);
    }
  }

  @Override
  Checkpoint checkpoint() {
    return new Checkpoint(
        header,
        true,
        peer.id(),
        phase,
        metadata,
        eof,
        null,
        suspensions(),
        elapsed(),
        file.sizeSoFar(),
        file.progress(),
        file.checksum(),
        file.savedExtents(),
        null);
  }

  @Override
  void begin() {
    phase = Phase.SENDING;
    super.begin();
    if (eof != null && header.isAcknowledged()) {
      // After a restart, EOF makes the receiver say where it stands.
      phase = outcome() == null ? Phase.AWAITING_EOF_ACK : Phase.CANCELLING;
      positiveAck.issue(eof);
    } else if (header.isAcknowledged()) {
      prompting.start();
    } else {
      eof = null;
    }
  }

  @Override
  @Nullable Body next() {
    if (isSilenced() || phase == Phase.QUEUED || phase == Phase.CONSIGNED) {
      return null;
    }
    if (phase == Phase.CANCELLING) {
      return positiveAck.poll();
    }
    begun = true;
    if (metadataDue && metadata != null) {
      metadataDue = false;
      return metadata;
    }
    if (!prompts.isEmpty()) {
      Prompt prompt = prompts.iterator().next();
      prompts.remove(prompt);
      return prompt;
    }
    Body again = positiveAck.poll();
    try {
      return again != null ? again : nextOfFile();
    } catch (SourceFault e) {
      if (fault(e.condition(), Words.cause(e))) {
        // With no data to send, ignoring the fault would wait for ever.
        cancel(e.condition(), Words.cause(e));
      }
      return null;
    }
  }

  private @Nullable Body nextOfFile() throws SourceFault {
    FileData data = file.next(context.timers.now());
    if (data != null) {
      // The receiver is rightly silent for as long as it is being served.
      inactivity.restartIfStarted();
      eofAgain = eof != null && peer.settings.feedback().repeatEof();
      if (header.isAcknowledged()
          && peer.flow.segmentSent(data.data().remaining(), id(), file.progress(), eof == null)) {
        answer(new Prompt(true));
      }
      return data;
    }
    if (eof != null) {
      file.release();
      boolean repeat = eofAgain;
      eofAgain = false;
      return repeat ? eof : null;
    }
    eof = file.eof();
    if (eof == null) {
      awaitGrowth();
      return null;
    }
    return sendEof(eof);
  }

  void awaitGrowth() {
    growth.start();
  }

  // 4.1.6.1.1.9
  private @Nullable Body sendEof(Eof pdu) {
    prompting.stop();
    if (context.requires(OptionalIndication.EOF_SENT)) {
      indicate(new Indication.EofSent(id()));
    }
    if (header.isAcknowledged()) {
      phase = Phase.AWAITING_EOF_ACK;
      positiveAck.issue(pdu);
      return positiveAck.poll();
    }
    if (metadata != null && metadata.closureRequested()) {
      phase = Phase.AWAITING_FINISHED;
      closure.start();
      return pdu;
    }
    answer(pdu);
    noticeOfCompletion(
        new Outcome(
            Condition.NO_ERROR,
            true,
            releaseFile(),
            List.of(),
            "class 1 does not confirm arrival"));
    close();
    return null;
  }

  @Override
  void handle(Body body) {
    if (body instanceof Finished finished) {
      finished(finished);
    } else if (body instanceof Ack ack) {
      acknowledged(ack);
    } else if (phase == Phase.CANCELLING || !header.isAcknowledged()) {
      return; // 4.1.11.2.2.2 b
    } else if (body instanceof Nak nak) {
      retransmit(nak);
    } else if (body instanceof KeepAlive keepAlive) {
      peer.flow.keepAliveReceived(id(), keepAlive.progress());
      checkKeepAlive(keepAlive);
    }
  }

  // 4.1.6.4.1.1. A NAK adds to what was asked for before.
  private void retransmit(Nak nak) {
    naks++;
    peer.flow.nakReceived(nak, peer.settings.pdu().maxSegment());
    positiveAck.heardFromPeer();
    copies.observe(nak);
    for (Range request : nak.requests()) {
      if (request.equals(Nak.METADATA)) {
        metadataDue = true;
      } else if (isRepairing() && peer.far.isFar()) {
        copies.resend(request);
      } else {
        file.resend(request);
      }
    }
    wake();
  }

  /** Whether EOF has gone, and the receiver may still lack data. */
  final boolean isRepairing() {
    return phase == Phase.AWAITING_EOF_ACK || phase == Phase.AWAITING_FINISHED;
  }

  final @Nullable Eof eof() {
    return eof;
  }

  // 4.1.6.5.3.1
  private void checkKeepAlive(KeepAlive keepAlive) {
    Long limit = peer.settings.feedback().keepAliveLimit();
    long behind = file.progress() - keepAlive.progress();
    if (limit != null && behind > limit && phase == Phase.SENDING) {
      fault(
          Condition.KEEP_ALIVE_LIMIT_REACHED,
          peer.name() + " is " + Words.size(behind) + " behind");
    }
  }

  private void acknowledged(Ack ack) {
    if (phase == Phase.AWAITING_EOF_ACK) {
      positiveAck.stop();
      phase = Phase.AWAITING_FINISHED;
      // 4.1.10: before EOF, a receiver that misses nothing has nothing to say.
      inactivity.start();
    } else if (phase == Phase.CANCELLING && eof != null && ack.condition() == eof.condition()) {
      close();
    }
  }

  // 4.1.6.4.1.3, 4.1.6.6.2
  private void finished(Finished finished) {
    boolean cancelling = phase == Phase.CANCELLING;
    if (!cancelling && isOfEarlierTransaction(finished)) {
      return;
    }
    if (header.isAcknowledged()) {
      answerWhenRecorded(
          Ack.of(finished, cancelling ? TransactionStatus.ACTIVE : TransactionStatus.TERMINATED));
    }
    if (cancelling) {
      return;
    }
    if (finished.complete()) {
      copies.observe(file.progress(), 0);
    }
    releaseFile();
    // 4.2.2.3. With no waypoint in the way, the flag can only be a peer's mistake.
    if (finished.condition() == Condition.NO_ERROR
        && !finished.endSystem()
        && peer.id() != header.destination()) {
      noticeOfConsignment();
      return;
    }
    String detail = "";
    if (finished.condition() != Condition.NO_ERROR) {
      // The delivery code says only that the data came, and CF sets it for a file that it refuses.
      boolean kept = finished.complete() && finished.fileStatus() == FileStatus.RETAINED;
      detail = reportedBy(finished.faultLocation()) + (kept ? ", which has the whole file" : "");
    } else if (!finished.complete()) {
      detail = peer.name() + " reports the data incomplete";
    }
    noticeOfCompletion(
        new Outcome(
            finished.condition(),
            finished.complete(),
            finished.fileStatus(),
            finished.responses(),
            detail));
    close();
  }

  /**
   * No receiver has the file before EOF has gone. Under an ID that has been used before, only the
   * ACK of EOF shows that it speaks of this file.
   */
  private boolean isOfEarlierTransaction(Finished finished) {
    boolean delivery =
        finished.complete()
            && (finished.condition() == Condition.NO_ERROR
                || finished.condition() == Condition.POSITIVE_ACK_LIMIT_REACHED);
    if (delivery && eof == null && header.isAcknowledged()) {
      // Once it has let go of the earlier one, it must hear what this one is.
      answer(Ack.of(finished, TransactionStatus.TERMINATED));
      metadataDue = true;
      wake();
    }
    return delivery && (eof == null || (idWasUsed && phase == Phase.AWAITING_EOF_ACK));
  }

  // 4.2.6.1. The rest of the way may take any number of contacts, so silence is no fault.
  private void noticeOfConsignment() {
    if (phase != Phase.CONSIGNED) {
      phase = Phase.CONSIGNED;
      peer.dismiss(this);
      timers.stopAll();
      positiveAck.stop();
      enquiry.start();
      indicate(new Indication.TransferConsigned(id()));
      context.recorder.whenRecorded(id(), this::consigned);
    }
  }

  /** EOF makes a waypoint that has given up on us say how the transaction ended. */
  private void enquire() {
    answer(requireNonNull(eof));
    enquiry.start();
  }

  /** Hears that the file is no longer needed here. */
  void consigned() {}

  // 4.1.11.2.2
  @Override
  void noticeOfCancellation(Condition condition, String detail) {
    noticeOfCompletion(giveUp(condition, detail));
    eof = new Eof(condition, file.checksum(), file.progress(), faultLocation);
    if (begun && header.isAcknowledged()) {
      phase = Phase.CANCELLING;
      positiveAck.issue(eof);
      return;
    }
    // A receiver that is slow to report closure has nothing to gain from a cancel, and a file to
    // lose.
    if (begun && condition != Condition.CHECK_LIMIT_REACHED) {
      answer(eof);
    }
    close();
  }

  private void promptDue() {
    prompt(new Prompt(false));
    if (peer.settings.feedback().keepAliveLimit() != null) {
      prompt(new Prompt(true));
    }
    prompting.start();
  }

  @Override
  void prompt(Prompt prompt) {
    prompts.add(prompt);
    wake();
  }

  @Override
  Outcome giveUp(Condition condition, String detail) {
    return new Outcome(condition, false, releaseFile(), List.of(), detail);
  }

  @Override
  Precedent remembered(boolean abandoned) {
    return Precedent.nothing(context.timers.now());
  }

  private FileStatus releaseFile() {
    file.release();
    return FileStatus.UNREPORTED;
  }

  @Override
  void released() {
    if (isRepairing()) {
      copies.resume();
    }
  }

  @Override
  void close(boolean abandoned) {
    context.numbers.rest(header, peer, abandoned);
    super.close(abandoned);
  }

  @Override
  void unlist() {
    context.senders.remove(id());

    peer.dismiss(this);
  }

  @Override
  boolean isSending() {
    return true;
  }

  @Override
  int priority() {
    return priority;
  }

  @Override
  FileProgress file() {
    return file;
  }
}
