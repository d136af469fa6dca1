package org.downrange.cfdp;

import java.time.Duration;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.wire.Timers;

/**
 * Makes sure that a file's data and its Metadata are of one transaction. A sender that has
 * restarted may use the ID again, and if either Metadata PDU is lost, no other PDU names the file.
 */
final class MetadataCheck {
  /** How long a request with no file waits for an EOF, which some senders leave out. */
  private static final Duration EOF_PATIENCE = Duration.ofMillis(500);

  /**
   * The longest NAK timer at which one more round trip is worth a check that seldom finds anything.
   */
  private static final Duration NEAR = Duration.ofSeconds(10);

  private static final int QUERY_PERIODS = 3;

  private enum State {
    TRUSTED,
    /** It has been asked for again after a pause, and is taken on trust if no answer comes. */
    QUERIED,
    /** It has been asked for again, and the file waits for it. */
    DOUBTED,
    /** It has come again, and was the same. */
    CONFIRMED
  }

  private final Receiver receiver;

  /** Not one of the transaction's own, which stand while the link is up one way only. */
  private final Timers.Timer wait;

  private State state = State.TRUSTED;
  private long heardAt;
  private boolean eofCameInDoubt;
  private long dueUntil;
  private long answerDueUntil = Long.MIN_VALUE;

  MetadataCheck(Receiver receiver) {
    this.receiver = receiver;
    wait = receiver.context.timers.create(this::waited);
    heardAt = receiver.context.timers.now();
    dueUntil = heardAt + Peer.PAUSE.toNanos();
  }

  private void waited() {
    state = state == State.QUERIED ? State.TRUSTED : state;
    receiver.waitedEnough();
  }

  /** Hears that a NAK has asked for the Metadata. */
  void asked() {
    dueUntil = receiver.context.timers.now() + receiver.peer.lateness().toNanos();
    if (receiver.metadata == null && receiver.peer.far.isFar()) {
      answerDueUntil =
          receiver.context.timers.now() + receiver.peer.settings.timers().nak().toNanos();
    }
  }

  /** Whether a far peer is answering for lost Metadata, so that copies of repairs may follow it. */
  boolean isAnswerDue() {
    return receiver.context.timers.now() <= answerDueUntil;
  }

  /** When the Metadata can last come as a copy that the link made, or as an answer. */
  long dueUntil() {
    return dueUntil;
  }

  /** Counts a restart of ours as a pause. */
  void restored() {
    heardAt -= Peer.PAUSE.toNanos();
  }

  boolean isAfterPause() {
    return receiver.context.timers.now() - heardAt >= Peer.PAUSE.toNanos();
  }

  /** Hears of a PDU with content before it is taken in, and says whether to ask for Metadata. */
  boolean raisesDoubt(Body body) {
    long now = receiver.context.timers.now();
    boolean afterPause = isAfterPause();
    heardAt = now;
    Metadata metadata = receiver.metadata;
    Reassembly file = receiver.file;
    if (body instanceof Metadata pdu) {
      dueUntil = Math.max(dueUntil, now + Peer.PAUSE.toNanos());
      if (metadata != null) {
        if (state == State.QUERIED) {
          wait.stop();
        }
        state = State.CONFIRMED;
      } else if (afterPause && file.isWhole()) {
        // If this is the start of another file, its data is close behind.
        wait.start(Peer.PAUSE);
      } else if (!pdu.hasFile() && !pdu.options().isEmpty() && file.eof() == null) {
        wait.start(EOF_PATIENCE);
      }
      return false;
    }
    if (metadata == null || file.eof() != null) {
      return false;
    }
    boolean anew = metadata.hasFile() && afterPause && startsOver(body);
    if (!metadata.hasFile()) {
      wait.stop();
    } else if (anew && !receiver.header.isAcknowledged()) {
      // Class 1 cannot ask, but another file's Metadata may only have been overtaken.
      wait.start(Peer.PAUSE);
    }
    State before = state;
    if (metadata.hasFile() && receiver.header.isAcknowledged() && state != State.DOUBTED) {
      if (anew || (state != State.CONFIRMED && misfits(metadata, body))) {
        state = State.DOUBTED;
        wait.stop();
      } else if (afterPause && body instanceof FileData && isWorthAQuery(metadata)) {
        state = State.QUERIED;
        wait.start(receiver.peer.settings.timers().nak().multipliedBy(QUERY_PERIODS));
      }
    }
    eofCameInDoubt = body instanceof Eof && isInDoubt();
    return state != before;
  }

  /** Data that goes on after a pause is another file's only if all of that one's start was lost. */
  private boolean isWorthAQuery(Metadata metadata) {
    return receiver.peer.canTransmit()
        && (metadata.checksumType() == ChecksumType.NULL.code()
            || receiver.peer.settings.timers().nak().compareTo(NEAR) <= 0);
  }

  private boolean startsOver(Body body) {
    return receiver.file.octets() == 0
        || (body instanceof FileData data
            && receiver.file.firstGap(data.offset(), data.end()) == null);
  }

  /** Whether the PDU does not go with the size that the Metadata gave. */
  static boolean misfits(Metadata metadata, Body body) {
    return metadata.fileSize() != 0
        && (body instanceof FileData data
            ? data.end() > metadata.fileSize()
            : body instanceof Eof eof && eof.fileSize() != metadata.fileSize());
  }

  boolean isInDoubt() {
    return state == State.DOUBTED || state == State.QUERIED;
  }

  boolean allowsDelivery() {
    return !isInDoubt() && !wait.isRunning();
  }

  /** Whether the EOF that has come belongs with whichever Metadata answers our request. */
  boolean holdsEofOfAnswer() {
    return isInDoubt() && eofCameInDoubt;
  }

  void stop() {
    wait.stop();
  }
}
