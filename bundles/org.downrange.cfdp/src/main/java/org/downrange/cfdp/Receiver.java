package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.downrange.cfdp.filestore.NameRefusedException;
import org.downrange.cfdp.mib.EntitySettings.OptionalIndication;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The Copy File procedures at the receiving entity (4.1.6.1.2, 4.1.6.3.2, 4.1.6.4.2). */
class Receiver extends Transaction {
  /** Above every sender's. */
  static final int PRIORITY = Integer.MAX_VALUE;

  final Reassembly file;
  private final LostSegmentDetection lostSegments;
  final Delivery delivery;
  final MetadataCheck metadataCheck;

  /** What came while the file was being verified and named. */
  final HeldPdus deferred;

  private final CheckTimer check;
  private final TransactionTimers.Timer keepAlive;
  private boolean keepAliveDue;
  private int options;
  private boolean superseded;
  private @Nullable Finished finished;

  Receiver(Context context, Peer peer, Header header) {
    super(context, peer, peer.outgoing(header), Phase.RECEIVING);
    file = new Reassembly(context.filestore.create(header.id(), peer.id()), peer.incomingExtents);
    lostSegments = new LostSegmentDetection(this, file);
    delivery = new Delivery(this, file);
    metadataCheck = new MetadataCheck(this);
    deferred = new HeldPdus(peer);
    check = new CheckTimer(this, () -> checkLimitReached(lacking() + " never came"));
    keepAlive =
        timers.create(
            "Keep Alive",
            () -> peer.settings.feedback().keepAliveInterval(),
            () -> prompt(new Prompt(true)));
    context.receivers.put(header.id(), this);
    peer.incoming++;
  }

  void restore(Checkpoint saved) {
    if (saved.finished() != null) {
      restoreFinished(saved, saved.finished());
    } else if (!restoreReceiving(saved)
        && saved.phase() == Phase.DELIVERING
        && hasItsName(requireNonNull(metadata))) {
      delivery.restoreDelivered(saved, requireNonNull(metadata));
    } else {
      begin();
    }
  }

  private boolean hasItsName(Metadata pdu) {
    return !pdu.hasFile() || context.filestore.hasDelivered(pdu.deliveryName(), file.endOfScope());
  }

  final void restoreFinished(Checkpoint saved, Finished said) {
    restore(
        saved,
        new Outcome(said.condition(), said.complete(), said.fileStatus(), said.responses(), ""));
    file.restore(saved);
    delivery.restoreEnded(saved, said.complete());
    sendFinished(said, saved.phase());
    holdOrRelease();
  }

  /** Takes up what has arrived, asks for the rest, and says whether the partial file is there. */
  final boolean restoreReceiving(Checkpoint saved) {
    restore(saved, null);
    boolean onDisk = file.restore(saved);
    metadataCheck.restored();
    countOptions();
    try {
      if (metadata != null && onDisk) {
        accept(metadata);
      }
    } catch (IOException e) {
      log(false, "The file may be refused: " + Words.cause(e));
    }
    if (file.eof() != null) {
      phase = Phase.AWAITING_MISSING;
      awaitMissing();
    } else if (header.isAcknowledged()) {
      lostSegments.issueForWholeFile();
    }
    return onDisk;
  }

  @Override
  Checkpoint checkpoint() {
    Transaction relay = twin();
    return new Checkpoint(
        header,
        false,
        peer.id(),
        phase,
        metadata,
        file.eof(),
        finished,
        suspensions(),
        elapsed(),
        0,
        0,
        0,
        file.received(),
        relay == null ? null : relay.checkpoint());
  }

  @Override
  void begin() {
    inactivity.start();
    if (header.isAcknowledged() && phase == Phase.RECEIVING) {
      lostSegments.begin();
      keepAlive.start();
    }
    super.begin();
  }

  @Override
  void handle(Body body) {
    if (isOpenToData() && NumberReuse.isContent(body) && metadataCheck.raisesDoubt(body)) {
      lostSegments.issueForMetadata();
    }
    if (body instanceof Eof eof) {
      eof(eof);
    } else if (body instanceof Ack ack) {
      // 4.1.11.2.3.2 b
      if (finished != null
          && (phase == Phase.AWAITING_FINISHED_ACK
              || (phase == Phase.CANCELLING && ack.condition() == finished.condition()))) {
        finishedAcknowledged(ack, finished);
      }
    } else if (!isOpenToData()) {
      return;
    } else if (body instanceof FileData data) {
      fileData(data);
    } else if (body instanceof Metadata pdu && metadata == null) {
      metadata(pdu);
    } else if (body instanceof Metadata) {
      deliverIfWhole();
    } else if (body instanceof Prompt prompt
        && phase == Phase.RECEIVING
        && header.isAcknowledged()) {
      prompt(prompt);
    }
  }

  /** Whether the PDU is data beyond all that has come, which can contradict none of it. */
  final boolean isNextSegment(Pdu pdu) {
    return pdu.body() instanceof FileData data
        && data.offset() >= file.progress()
        && file.eof() == null
        && isOpenToData()
        && pdu.header().mode() == header.mode()
        && !crcUse.isContradictedBy(pdu.header());
  }

  /** What it has heard and said so far. */
  final Precedent precedent() {
    return Precedent.of(
        header,
        metadata,
        file.eof(),
        finished,
        delivery.copy(),
        endedAt(),
        metadataCheck.dueUntil());
  }

  @Override
  final Precedent remembered(boolean abandoned) {
    Outcome result = outcome();
    // An unacknowledged sender hears of no end but its own.
    boolean senderIsDone =
        header.isAcknowledged()
            ? !abandoned
            : file.eof() != null
                || faultLocation.id() != context.localId()
                || (result != null && result.condition() == Condition.INACTIVITY_DETECTED);
    return senderIsDone ? precedent().done(context.timers.now()) : precedent();
  }

  /** Ends without a word to the peer, which has given the ID to another transaction. */
  void supersede() {
    superseded = true;
    String detail =
        peer.name() + " has begun another transaction under the same number, as after a restart";
    log(false, outcome() == null ? "This transaction ends here: " + detail : detail);
    if (outcome() == null) {
      noticeOfCompletion(giveUp(Condition.NO_ERROR, detail));
    }
    close();
  }

  @Override
  final boolean isSuperseded() {
    return superseded;
  }

  /** Peers differ on the subtype, so it is not compared. */
  void finishedAcknowledged(Ack ack, Finished said) {
    close();
  }

  /** Fails if the transaction cannot be taken (4.1.6.1.2.5). */
  void accept(Metadata pdu) throws IOException {
    if (pdu.hasFile()) {
      context.filestore.checkAccepts(pdu, header);
    }
  }

  /** Hears that the Metadata has been accepted, the first time. */
  void accepted(Metadata pdu) {}

  /** Whether its names fit our own PDUs: mixed charsets grow, and a response adds a length. */
  private boolean canRepeat(Metadata pdu) {
    try {
      PduEncoder.encode(new Pdu(header, pdu), true);
    } catch (IllegalArgumentException e) {
      return false;
    }
    return pdu.options(Tlv.FilestoreRequest.class).stream()
        .allMatch(request -> Tlv.FilestoreResponse.room(request) >= 0);
  }

  /** Hears of a segment with something new in it. */
  void stored(FileData segment) {
    if (context.requires(OptionalIndication.FILE_SEGMENT_RECV)) {
      context.indicate(
          new Indication.FileSegmentRecv(
              id(), segment.offset(), segment.data().remaining(), segment.metadata()));
    }
  }

  /** Hears that delivery is deemed complete (4.1.6.1.2.8 c). */
  void verified(Metadata pdu) {
    delivery.deliver(pdu);
  }

  void checkLimitReached(String detail) {
    if (metadata == null || !file.isWhole()) {
      fault(Condition.CHECK_LIMIT_REACHED, detail);
    }
  }

  boolean isEndSystem() {
    return true;
  }

  final boolean isOpenToData() {
    return phase == Phase.RECEIVING || phase == Phase.AWAITING_MISSING;
  }

  // 4.1.6.1.2.3 to 4.1.6.1.2.6
  private void metadata(Metadata pdu) {
    if (!canRepeat(pdu)) {
      cancel(Condition.FILESTORE_REJECTION, "a name in its Metadata is too long to be answered");
      return;
    } else if (peer.incomingOptions + pdu.options().size() > Limits.OPTIONS) {
      cancel(
          Condition.FILESTORE_REJECTION,
          "its peer's open transactions would have more than " + Limits.OPTIONS + " options");
      return;
    }
    metadata = pdu;
    countOptions();
    file.announce(pdu.fileSize());
    lostSegments.progressed();
    if (isEndSystem()) {
      context.indicate(new Indication.MetadataRecv(id(), pdu));
    }
    if (pdu.hasFile() && ChecksumType.of(pdu.checksumType()) == null) {
      fault(
          Condition.UNSUPPORTED_CHECKSUM_TYPE, "the file has checksum type " + pdu.checksumType());
    }
    if (isOpenToData() && isWithinLimit(pdu.fileSize())) {
      try {
        accept(pdu);
        accepted(pdu);
      } catch (IOException e) {
        // A sender that cannot be told may delete its copy, so the file is taken to be set aside.
        if (e instanceof NameRefusedException
            && !header.isAcknowledged()
            && !pdu.closureRequested()) {
          log(false, "The file will not get its name: " + Words.cause(e));
        } else {
          fault(Condition.FILESTORE_REJECTION, Words.cause(e));
        }
      }
    }
    deliverIfWhole();
  }

  private void countOptions() {
    options = metadata == null ? 0 : metadata.options().size();
    peer.incomingOptions += options;
  }

  // 4.1.6.1.2.7
  private void fileData(FileData segment) {
    Eof eof = file.eof();
    if (!isWithinLimit(segment.offset()) || !isWithinLimit(segment.end())) {
      return;
    }
    if (eof != null && segment.end() > eof.fileSize()) {
      sizeError(segment.end(), eof);
      return;
    }
    boolean afterGap = segment.offset() > file.progress();
    try {
      if (!file.add(segment)) {
        return;
      }
    } catch (IOException e) {
      // Segments keep coming to a transaction that this fault has suspended.
      if (!isSuspended()) {
        fault(Condition.FILESTORE_REJECTION, Words.cause(e));
      }
      return;
    }
    stored(segment);
    if (header.isAcknowledged()) {
      lostSegments.dataArrived(segment, afterGap);
    }
    deliverIfWhole();
  }

  private void eof(Eof eof) {
    boolean cancel = eof.condition() != Condition.NO_ERROR;
    if (header.isAcknowledged()) {
      answerWhenRecorded(Ack.of(eof, TransactionStatus.ACTIVE));
    }
    // A sender that has only lost patience does not mean a whole file to be thrown away.
    boolean tooLate =
        phase == Phase.DELIVERING
            || (phase == Phase.VERIFYING && isEndSystem() && eof.condition().isFault());
    if (cancel && phase != Phase.CANCELLING && !tooLate) {
      // 4.1.6.6.1
      delivery.interrupt(
          () -> {
            noticeOfCompletion(giveUp(eof.condition(), reportedBy(eof.faultLocation())));
            close();
          });
    } else if (!cancel && phase == Phase.RECEIVING && isWithinLimit(eof.fileSize())) {
      firstEof(eof);
    }
  }

  private void firstEof(Eof eof) {
    file.end(eof);
    phase = Phase.AWAITING_MISSING;
    keepAlive.stop();
    keepAliveDue = false;
    if (isEndSystem() && context.requires(OptionalIndication.EOF_RECV)) {
      context.indicate(new Indication.EofRecv(id()));
    }
    awaitMissing();
    if (file.progress() > eof.fileSize()) {
      sizeError(file.progress(), eof);
    }
    deliverIfWhole();
  }

  private void awaitMissing() {
    if (header.isAcknowledged()) {
      lostSegments.eofArrived();
    } else {
      check.start();
    }
  }

  // 4.1.6.1.2.7 c, 4.1.6.1.2.9
  private void sizeError(long end, Eof eof) {
    fault(
        Condition.FILE_SIZE_ERROR,
        "data reaches offset " + end + ", and EOF gives the size as " + eof.fileSize());
  }

  private boolean isWithinLimit(long offset) {
    long limit = header.large() ? Limits.FILE_SIZE : 0xFFFF_FFFFL;
    if (offset >= 0 && offset <= limit) {
      return true;
    }
    fault(Condition.FILESTORE_REJECTION, "the file is larger than " + Words.size(limit));
    return false;
  }

  /** Hears that {@link MetadataCheck} has waited in vain, for another file's data or for an EOF. */
  final void waitedEnough() {
    if (phase == Phase.RECEIVING && metadata != null && !metadata.hasFile()) {
      // 6.2.4 has the user act on the message, with no word of an EOF.
      firstEof(new Eof(Condition.NO_ERROR, 0, 0, null));
    }
    deliverIfWhole();
  }

  final boolean lacksMetadata() {
    return metadata == null || metadataCheck.isInDoubt();
  }

  // 4.1.6.1.2.8
  private void deliverIfWhole() {
    if (phase == Phase.AWAITING_MISSING
        && metadata != null
        && file.isWhole()
        && metadataCheck.allowsDelivery()) {
      timers.stopAll();
      delivery.start(metadata);
    }
  }

  // 4.1.6.4.2.4
  void delivered(Outcome result) {
    noticeOfCompletion(result);
    sendFinished(result, Phase.AWAITING_FINISHED_ACK);
  }

  // 4.1.11.2.3
  @Override
  void noticeOfCancellation(Condition condition, String detail) {
    delivery.interrupt(() -> cancelled(condition, detail));
  }

  private void cancelled(Condition condition, String detail) {
    Outcome earlier = outcome();
    Outcome result =
        earlier == null
            ? giveUp(condition, detail)
            : new Outcome(
                condition, earlier.complete(), earlier.fileStatus(), earlier.responses(), detail);
    noticeOfCompletion(result);
    sendFinished(result, Phase.CANCELLING);
  }

  private void sendFinished(Outcome result, Phase waiting) {
    // Issue 5 gives condition 11 no fault location.
    boolean located =
        result.condition() != Condition.NO_ERROR
            && result.condition() != Condition.UNSUPPORTED_CHECKSUM_TYPE;
    boolean endSystem =
        isEndSystem()
            || !located
            || result.complete()
            || faultLocation.id() == header.destination();
    sendFinished(
        new Finished(
            result.condition(),
            endSystem,
            result.complete(),
            result.fileStatus(),
            fitted(result.responses()),
            located ? faultLocation : null,
            result.complete() && isEndSystem() ? delivery.otherResponses() : List.of()),
        waiting);
  }

  final void sendFinished(Finished pdu, Phase waiting) {
    finished = pdu;
    if (header.isAcknowledged()) {
      phase = waiting;

      context.recorder.whenRecorded(
          id(),
          () -> {
            if (pdu.equals(finished) && phase == waiting) {
              issueFinished(pdu);
            }
          });
      return;
    }
    if (metadata != null && metadata.closureRequested()) {
      answer(pdu);
    }
    close();
  }

  void issueFinished(Finished pdu) {
    positiveAck.issue(pdu);
  }

  /** The responses, without their messages if the PDU would otherwise be too long for the peer. */
  private List<Tlv.FilestoreResponse> fitted(List<Tlv.FilestoreResponse> responses) {
    int length =
        responses.stream()
            .mapToInt(
                each ->
                    257
                        - Tlv.FilestoreResponse.room(each.request())
                        + Octets.ofText(each.message()).length())
            .sum();
    return header.overhead() + 2 + length <= peer.settings.pdu().maxPdu()
        ? responses
        : responses.stream()
            .map(each -> new Tlv.FilestoreResponse(each.request(), each.status(), ""))
            .toList();
  }

  @Override
  @Nullable Body next() {
    if (isSilenced()) {
      return null;
    }
    if (!isOpenToData()) {
      return positiveAck.poll();
    }
    if (keepAliveDue) {
      keepAliveDue = false;
      keepAlive.start();
      return new KeepAlive(file.progress());
    }
    return lostSegments.poll();
  }

  @Override
  void prompt(Prompt prompt) {
    if (prompt.keepAlive()) {
      keepAliveDue = true;
      wake();
    } else {
      lostSegments.prompted();
    }
  }

  @Override
  void released() {
    deliverIfWhole();
    // In a contact that is uplink only, no timer and no new data will bring a NAK about.
    boolean onlyChance =
        phase == Phase.RECEIVING && !peer.canReceive() && peer.settings.feedback().immediateNak();
    if ((phase == Phase.AWAITING_MISSING || onlyChance) && header.isAcknowledged()) {
      lostSegments.issueForWholeFile();
    }
  }

  /** What has not come, in words. */
  String lacking() {
    long octets = file.endOfScope() - file.octets();
    String data = Words.size(octets) + " in " + Words.count(file.gaps(), "gap");
    return !lacksMetadata() ? data : octets > 0 ? "Metadata and " + data : "Metadata";
  }

  @Override
  Outcome giveUp(Condition condition, String detail) {
    metadataCheck.stop();
    return delivery.cancelled(condition, detail);
  }

  @Override
  void unlist() {
    context.receivers.remove(id());
    peer.incoming--;
    peer.incomingOptions -= options;
    file.leaveTally();
    metadataCheck.stop();
  }

  @Override
  boolean isSending() {
    return false;
  }

  @Override
  int priority() {
    return PRIORITY;
  }

  @Override
  FileProgress file() {
    return file;
  }
}
