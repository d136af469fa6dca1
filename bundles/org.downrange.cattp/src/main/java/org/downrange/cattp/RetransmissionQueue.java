package org.downrange.cattp;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** The sending variables (5.3.1.4.2), and the PDUs that wait for acknowledgement (5.3.2.4). */
final class RetransmissionQueue {
  /** Overtaken by this many transmissions, a PDU is lost rather than delayed. */
  private static final int REORDERING = 3;

  private static final long GRANULARITY = Duration.ofMillis(1).toNanos();

  private final ConnectionRecord record;
  private final Timers.Group timers;
  private final long initial;

  /** From SND_UNA_PDU_SEQ_NB on. Each is in flight, or due, or was listed in an EACK. */
  private final Map<Long, SentPdu> sent = new HashMap<>();

  /** In the order of their latest transmissions. */
  private final Set<SentPdu> inFlight = new LinkedHashSet<>();

  private final TreeSet<SentPdu> due = new TreeSet<>(Comparator.comparingLong(pdu -> pdu.sequence));
  private long next;
  private long oldest;
  private long rightBorder;
  private long octetsInFlight;
  private long transmissions;
  private long retransmissions;
  private long lastProgress = Long.MIN_VALUE;

  RetransmissionQueue(ConnectionRecord record, int initialSequence) {
    this.record = record;
    timers = record.timers;
    initial = initialSequence;
    next = initial;
    oldest = initial;
    rightBorder = initial - 1;
  }

  /** SND_NXT_SEQ_NB. */
  long next() {
    return next;
  }

  boolean hasSentSyn() {
    return next > initial;
  }

  boolean isSyn(int acknowledgement) {
    return hasSentSyn() && acknowledgement == initial;
  }

  /** Whether it is the number of a PDU in flight, or the one that our bare ACKs carry. */
  boolean isCurrent(int acknowledgement) {
    long number = SequenceNumbers.unwrap(acknowledgement, oldest);
    return number >= oldest && number <= next;
  }

  /** SND_WIN_SIZE. */
  int window() {
    return (int) (rightBorder - oldest + 1);
  }

  boolean allowsData() {
    return next <= rightBorder;
  }

  /** A NUL may be one past the right border (5.3.3). */
  boolean allowsNul() {
    return next <= rightBorder + 1;
  }

  int size() {
    return inFlight.size() + due.size();
  }

  long octetsInFlight() {
    return octetsInFlight;
  }

  boolean isEmpty() {
    return sent.isEmpty();
  }

  boolean awaits(SentPdu pdu) {
    return inFlight.contains(pdu) || due.contains(pdu);
  }

  long retransmissions() {
    return retransmissions;
  }

  /** Numbers a PDU that is leaving now, and starts its timer. */
  SentPdu add(int flags, ByteBuffer data) {
    SentPdu pdu = new SentPdu(next++, flags, data, timers, this::expire);
    sent.put(pdu.sequence, pdu);
    return transmit(pdu);
  }

  /** The oldest PDU that must be sent again, which is leaving now; or null. */
  @Nullable SentPdu pollDue() {
    SentPdu pdu = due.pollFirst();
    if (pdu == null) {
      return null;
    }
    pdu.retries++;
    retransmissions++;
    record.context.retransmittedOctets += pdu.data.remaining();
    record.context.count(Counter.RETRANSMISSIONS);
    record.context.count(Counter.EARLY_RETRANSMISSIONS, pdu.overtaken ? 1 : 0);
    return transmit(pdu);
  }

  private SentPdu transmit(SentPdu pdu) {
    pdu.order = ++transmissions;
    pdu.sentAt = timers.now();
    pdu.replacesLoss = pdu.overtaken;
    pdu.overtaken = false;
    boolean synAck = pdu.sequence == initial && !record.isActive();
    pdu.timeout = synAck ? record.roundTrip.synAckTimeout() : record.roundTrip.timeout();
    pdu.timer.start(pdu.timeout);
    record.pacing.transmitted(pdu);
    launch(pdu);
    return pdu;
  }

  private void launch(SentPdu pdu) {
    octetsInFlight += inFlight.add(pdu) ? pdu.data.remaining() : 0;
  }

  private boolean land(SentPdu pdu) {
    boolean flew = inFlight.remove(pdu);
    octetsInFlight -= flew ? pdu.data.remaining() : 0;
    return flew;
  }

  /** The peer repeated its SYN, so our answer was probably lost. */
  void repeatSyn() {
    SentPdu syn = sent.get(initial);
    if (syn != null && mayRetry(syn)) {
      makeDue(syn);
    }
  }

  /** Takes a PDU's acknowledgement number, window and EACK numbers. */
  void acknowledge(CatTpPdu pdu) {
    SentPdu latest = null;
    long number = SequenceNumbers.unwrap(pdu.acknowledgement(), oldest);
    if (number >= oldest - 1 && number < next) {
      rightBorder =
          Math.max(rightBorder, number + Math.min(pdu.window(), ConnectionSettings.MAX_WINDOW));
      while (oldest <= number) {
        SentPdu done = Objects.requireNonNull(sent.remove(oldest++));
        latest = cancel(done, latest);
        if (done.data.hasRemaining()) {
          record.segmentation.release(done.data.remaining(), (done.flags & Flags.SEG) == 0);
          record.signal.raise();
        }
      }
    }
    if (pdu.variable() instanceof VariableArea.OutOfSequence list) {
      for (int field : list.numbers()) {
        SentPdu listed = sent.get(SequenceNumbers.unwrap(field, oldest));
        // The oldest cannot be out of sequence, and without its timer nothing would move.
        if (listed != null && listed.sequence != oldest) {
          latest = cancel(listed, latest);
        }
      }
    }
    if (latest != null) {
      learnFrom(latest);
    }
    SentPdu first = sent.get(oldest);
    if (first != null && !awaits(first)) {
      // An EACK listed it, yet the peer has not taken it in sequence. Nothing else would move.
      first.timer.start(first.timeout);
      launch(first);
    }
  }

  /** Stops retransmitting a PDU, and returns whichever newly acknowledged one left last. */
  private @Nullable SentPdu cancel(SentPdu pdu, @Nullable SentPdu latest) {
    pdu.timer.stop();
    boolean awaited = land(pdu) || due.remove(pdu);
    if (awaited) {
      record.pacing.arrived(pdu);
    }
    return awaited && (latest == null || pdu.order > latest.order) ? pdu : latest;
  }

  private void learnFrom(SentPdu latest) {
    lastProgress = timers.now();
    long elapsed = timers.now() - latest.sentAt;
    // A clock that stands would make the round trip too short.
    if (latest.retries == 0 && !timers.isStanding()) {
      record.roundTrip.measure(elapsed);
    }
    // The acknowledgement of a PDU that was sent twice may be for either copy.
    boolean certain =
        latest.retries == 0 || (latest.replacesLoss && record.roundTrip.isPlausible(elapsed));
    if (certain && record.settings().retransmission().early()) {
      List<SentPdu> earlier =
          inFlight.stream().takeWhile(each -> each.order < latest.order).toList();
      for (SentPdu each : earlier) {
        overtake(each, latest.order - each.order, elapsed);
      }
    }
    record.pacing.report(certain && !timers.isStanding() ? latest : null);
  }

  private void overtake(SentPdu pdu, long distance, long roundTrip) {
    if (!mayRetry(pdu)) {
      return; // The last try gets its whole timeout.
    }
    pdu.overtaken = true;
    long patience =
        Math.min(pdu.timeout.toNanos(), roundTrip + Math.max(roundTrip / 4, GRANULARITY));
    long left = pdu.sentAt + patience - timers.now();
    if (distance >= REORDERING || left <= 0) {
      makeDue(pdu);
    } else {
      pdu.timer.start(Duration.ofNanos(left));
    }
  }

  private void expire(SentPdu pdu) {
    // While the PDUs ahead of it are still being acknowledged, it is only queued on the path.
    long grace =
        lastProgress > pdu.sentAt ? lastProgress + pdu.timeout.toNanos() - timers.now() : 0;
    if (grace > 0
        && !pdu.overtaken
        && mayRetry(pdu)
        && record.settings().retransmission().early()) {
      pdu.timer.start(Duration.ofNanos(grace));
    } else if (mayRetry(pdu)) {
      if (!pdu.overtaken) {
        record.roundTrip.backOff(pdu.timeout);
        if (lastProgress <= pdu.sentAt) {
          record.pacing.timedOut();
        }
      }
      makeDue(pdu);
    } else {
      record.closing.giveUp(
          "the peer did not acknowledge a PDU that was sent " + (pdu.retries + 1) + " times");
    }
  }

  private boolean mayRetry(SentPdu pdu) {
    return pdu.retries < record.settings().retransmission().maxRetries();
  }

  private void makeDue(SentPdu pdu) {
    pdu.timer.stop();
    if (land(pdu)) {
      record.pacing.lost(pdu);
    }
    due.add(pdu);
  }

  void discard() {
    inFlight.forEach(pdu -> pdu.timer.stop());
    inFlight.clear();
    octetsInFlight = 0;
    due.clear();
    sent.clear();
  }
}
