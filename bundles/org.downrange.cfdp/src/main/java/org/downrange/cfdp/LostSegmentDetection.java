package org.downrange.cfdp;

import java.util.ArrayList;
import java.util.List;
import org.downrange.cfdp.mib.FeedbackSettings;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.wire.Range;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Issues a receiver's NAK sequences (4.1.6.4.2.3 to 4.1.6.4.6), one PDU as the link takes it. */
final class LostSegmentDetection {
  private final Receiver receiver;
  private final Reassembly file;
  private final TransactionTimers.Timer delay;
  private final TransactionTimers.Timer asynchronous;
  private final TransactionTimers.Timer nakTimer;
  private final NakPeriod period;
  private final Repeater repeater;

  /** The end of the last NAK PDU's scope, and so the start of the next one's. */
  private long scopeStart;

  /** The end of scope of the sequence being issued, or -1 when none is. */
  private long scopeEnd = -1;

  private long askedUpTo;
  private long delayedEnd;
  private boolean gapSinceDelay;
  private boolean firstOfSequence;
  private boolean evenIfEmpty;
  private boolean metadataAsked;
  private int expirations;

  /** Whether the sequence being issued is a repeat for a far peer, which waits for an idle link. */
  private boolean repeating;

  /** The sequences since the last that was no repeat, that one included. */
  private int sequences;

  LostSegmentDetection(Receiver receiver, Reassembly file) {
    this.receiver = receiver;
    this.file = file;
    period = new NakPeriod(receiver.peer);
    delay = receiver.timers.create("NAK delay", () -> feedback().nakDelay(), this::delayExpired);
    asynchronous =
        receiver.timers.create(
            "Asynchronous NAK", () -> feedback().nakInterval(), this::asynchronousDue);
    nakTimer = receiver.timers.create("NAK", period::get, this::nakTimerExpired);
    repeater = new Repeater(receiver, this::pollRepeat);
  }

  void begin() {
    asynchronous.start();
  }

  /** Hears of new file data, which may have come after a gap. */
  void dataArrived(FileData segment, boolean afterGap) {
    period.arrived(segment, receiver.context.timers.now());
    receiver.peer.far.dataArrived(receiver, afterGap);
    progressed();
    boolean metadataLost = receiver.metadata == null && !metadataAsked;
    // 4.1.6.4.3.2
    if ((afterGap || metadataLost) && file.eof() == null && feedback().immediateNak()) {
      issueAfterDelay();
    }
  }

  /** While what was asked for is arriving, asking again would only have it sent twice. */
  void progressed() {
    expirations = 0;
    nakTimer.restartIfStarted();
  }

  // 4.1.6.4.3.3, 4.1.6.4.3.4
  void prompted() {
    evenIfEmpty = true;
    issue(file.endOfScope());
  }

  // 4.1.6.4.5
  void eofArrived() {
    if (receiver.metadata == null || file.progress() < file.endOfScope()) {
      receiver.peer.far.observed(1, 1);
    }
    asynchronous.stop();
    evenIfEmpty = false;
    nakTimer.start();
    issueAfterDelay();
  }

  /** Asks for everything that is missing, as after a pause in which NAKs may have gone unheard. */
  void issueForWholeFile() {
    rewind();
    issue(file.endOfScope());
  }

  private void rewind() {
    scopeStart = 0;
    scopeEnd = -1;
    metadataAsked = false;
  }

  /** Asks for the Metadata once more, and for nothing that has been asked for already. */
  void issueForMetadata() {
    metadataAsked = false;
    firstOfSequence = true;
    issue(scopeStart);
  }

  private void issueAfterDelay() {
    if (feedback().nakDelay().isZero()) {
      issue(file.endOfScope());
    } else if (delay.isStarted()) {
      gapSinceDelay = true;
    } else {
      gapSinceDelay = false;
      delayedEnd = file.endOfScope();
      delay.start();
    }
  }

  private void delayExpired() {
    issue(delayedEnd);
    if (gapSinceDelay) {
      issueAfterDelay();
    }
  }

  private void asynchronousDue() {
    prompted();
    asynchronous.start();
  }

  // 4.1.6.4.5 b, 4.1.6.4.6
  private void nakTimerExpired() {
    boolean counts = period.expired();
    issueForWholeFile();
    nakTimer.start();
    if (counts && ++expirations > receiver.peer.settings.timers().nakLimit()) {
      String detail =
          receiver.lacking() + " did not come after " + Words.count(expirations, "request");
      expirations = 0;
      receiver.fault(Condition.NAK_LIMIT_REACHED, detail);
    }
  }

  private void issue(long end) {
    repeating = false;
    firstOfSequence |= scopeEnd < 0;
    scopeEnd = Math.max(Math.max(scopeEnd, end), scopeStart);
    receiver.wake();
  }

  /** The next NAK PDU, unless it is a repeat. */
  @Nullable Nak poll() {
    if (scopeEnd < 0 || repeating) {
      return null;
    }
    Nak nak = nextOfSequence();
    if (nak != null) {
      nakTimer.restartIfStarted();
    }
    if (scopeEnd < 0 && file.eof() != null) {
      sequences = 1;
      repeater.offerAfterPause();
    }
    return nak;
  }

  /**
   * After EOF the whole file may be asked for at any time (4.1.6.4.5, note). No timer is touched.
   */
  private @Nullable Nak pollRepeat() {
    if (!receiver.isOpenToData() || (!repeating && !beginRepeat())) {
      return null;
    }
    Nak nak = nextOfSequence();
    if (scopeEnd < 0) {
      repeating = false;
      sequences++;
      repeater.offerAfterPause();
    }
    return nak;
  }

  private boolean beginRepeat() {
    FarLink link = receiver.peer.far;
    int missing = file.gaps() + (receiver.lacksMetadata() ? 1 : 0);
    if (repeater.isPausing() || sequences >= link.requests(missing)) {
      return false;
    }
    if (link.isPeerBusy() || delay.isStarted()) {
      repeater.offerAfterPause();
      return false;
    }
    rewind();
    scopeEnd = file.endOfScope();
    firstOfSequence = true;
    repeating = true;
    return true;
  }

  /** The sequence's next PDU, with its scope as in 4.1.6.4.2.3 d 5. */
  private @Nullable Nak nextOfSequence() {
    List<Range> requests = new ArrayList<>();
    Range gap = file.firstGap(scopeStart, scopeEnd);
    if (receiver.lacksMetadata()
        && firstOfSequence
        && (gap != null || evenIfEmpty || !metadataAsked)) {
      requests.add(Nak.METADATA);
      receiver.metadataCheck.asked();
      metadataAsked = true;
    }
    if (gap != null && gap.start() >= askedUpTo) {
      period.asked(gap.start(), receiver.context.timers.now());
    }
    long end = scopeStart;
    for (int room = room();
        gap != null && requests.size() < room;
        gap = file.firstGap(end, scopeEnd)) {
      requests.add(gap);
      end = gap.end();
    }
    Range scope = new Range(scopeStart, gap == null ? scopeEnd : end);
    boolean worthSending = evenIfEmpty || !requests.isEmpty();
    firstOfSequence = false;
    evenIfEmpty = false;
    scopeEnd = gap == null ? -1 : scopeEnd;
    if (!worthSending) {
      return null;
    }
    scopeStart = scope.end();
    askedUpTo = Math.max(askedUpTo, scopeStart);
    receiver.naks++;
    return new Nak(scope, requests);
  }

  private int room() {
    Header header = receiver.header;
    int pair = 2 * header.offsetLength();
    return Math.max(
        1, (receiver.peer.settings.pdu().maxPdu() - header.overhead() - 1 - pair) / pair);
  }

  private FeedbackSettings feedback() {
    return receiver.peer.settings.feedback();
  }
}
