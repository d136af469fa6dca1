package org.downrange.scps.tcp;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.scps.ip.Host;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.downrange.wire.Timers;

/**
 * Learns from each ACK what has arrived and what has not: by SNACK (3.5.3), SACK (RFC 2018, RFC
 * 8985) or duplicates (RFC 6582).
 */
final class LossDetection {
  private static final int DUPLICATE_THRESHOLD = 3;
  private static final long MILLISECOND = 1_000_000;

  private final Tcb tcb;
  private final Timers.Timer reordering;
  private final Consumer<Sent> delivered = this::delivered;
  private boolean sackSeen;
  private int duplicates;
  private long heardAt = Host.LONG_AGO;

  // Of the segments known to have arrived, the one that was sent last.
  private long latestSerial;
  private long latestRoundTrip;

  // What the ACK in hand has covered.
  private long sample;
  private boolean coveredRetransmission;
  private boolean coveredMissed;

  LossDetection(Tcb tcb) {
    this.tcb = tcb;
    reordering = tcb.timer(this::detectByTime);
  }

  void acknowledged(Arrival arrival, long number, boolean bare) {
    Sender sender = tcb.sender;
    RetransmissionQueue queue = tcb.queue;
    long flight = queue.flight();
    boolean advances = number > sender.unacknowledged();
    boolean duplicate = bare && number == sender.unacknowledged() && !queue.isEmpty();
    boolean inStep = sender.acknowledgedByPeer() == sender.unacknowledged();
    long serialBefore = latestSerial;
    heardAt = tcb.now();
    sample = -1;
    coveredRetransmission = false;
    coveredMissed = false;
    boolean repeats = bare && number == sender.acknowledgedByPeer();
    sender.peerAcknowledged(number);
    givenUp().acknowledged(number);
    if (repeats) {
      givenUp().reportMissing(number, number + 1, this::mayYetArrive);
    }
    if (advances) {
      queue.acknowledge(number, delivered);
      sender.advance(number);
      duplicates = 0;
    }
    List<Range> farHoles = farHoles(arrival, number);
    if (farHoles.isEmpty()) {
      readSack(arrival);
    }
    measure(arrival, advances, inStep);
    boolean snacked = tcb.uses(Capability.SNACK) && arrival.option(TcpOption.Snack.class) != null;
    presumeArrivals(duplicate, snacked);
    boolean counts = advances || !tcb.congestion.takesLossForCongestion();
    tcb.congestion.acknowledged(counts ? flight - queue.flight() : 0, flight, sample);
    if (snacked) {
      readSnacks(arrival, number);
    }
    farHoles.forEach(this::reportedMissing);
    Sent head = queue.head();
    if (reliesOnSack()) {
      detectByTime();
    } else if (head != null
        && duplicate
        && ++duplicates >= DUPLICATE_THRESHOLD * tcb.options.mfx()
        && head.transmissions == 1
        && !isTooRecent(head)) {
      lose(head, Congestion.Loss.DUPLICATES);
    } else if (head != null
        && advances
        && coveredRetransmission
        && latestSerial > serialBefore
        && head.serial < latestSerial) {
      lose(head, Congestion.Loss.REPORTED); // A partial acknowledgement.
    }
    reportDelivery();
    if (advances) {
      tcb.retransmission.restart();
      tcb.report(null);
    }
    tcb.retransmission.heard();
    tcb.persist.heard();
    tcb.bestEffortSend.skipAbandoned();
    if (sender.hasUnsent() || queue.lostCount() > 0) {
      tcb.wake();
    }
  }

  private void reportDelivery() {
    RateFinding finding = tcb.congestion.finding();
    if (finding != null) {
      finding.report(reliesOnSack());
    }
  }

  long heardAt() {
    return heardAt;
  }

  private boolean reliesOnSack() {
    return tcb.uses(Capability.SACK) && (sackSeen || !tcb.uses(Capability.SNACK));
  }

  private GivenUp givenUp() {
    return tcb.bestEffortSend.givenUp;
  }

  /** Whether no news of its last transmission can have come back yet. */
  private boolean isTooRecent(Sent sent) {
    return tcb.now() - sent.sentAt < tcb.rtt.least() - tcb.rtt.least() / 8;
  }

  /**
   * A sender that probes keeps a queue, in which a retransmission may wait while it is asked for
   * again.
   */
  private boolean isStillQueued(Sent sent) {
    RateFinding finding = tcb.congestion.finding();
    return finding != null
        && sent.transmissions > 1
        && tcb.now() - sent.sentAt < finding.roundTrip() - finding.roundTrip() / 16;
  }

  /**
   * A report that is good enough for sending again may have left just before the last copy came.
   */
  private boolean mayYetArrive(Sent sent) {
    return sent.transmissions == 1
        ? isTooRecent(sent)
        : tcb.now() - sent.sentAt <= Math.max(tcb.rtt.least(), tcb.rtt.smoothed());
  }

  private void delivered(Sent sent) {
    coveredRetransmission |= sent.transmissions > 1;
    coveredMissed |= sent.missed;
    boolean timed = !((sent.transmissions > 1 || sent.missed) && isTooRecent(sent));
    RateFinding finding = tcb.congestion.finding();
    if (finding != null) {
      finding.arrived(sent, timed);
    }
    if (sent.serial > latestSerial && timed) {
      latestSerial = sent.serial;
      latestRoundTrip = tcb.now() - sent.sentAt;
      sample = latestRoundTrip;
    }
  }

  /**
   * Karn's rule, which timestamps lift (3.4.1.3 b, c). An ACK that BETS gave for a hole times
   * nothing.
   */
  private void measure(Arrival arrival, boolean advances, boolean inStep) {
    boolean skipped = tcb.uses(Capability.BETS) && (coveredMissed || !inStep);
    if (coveredRetransmission || coveredMissed || skipped) {
      sample = -1;
    }
    long echoed = advances && !skipped ? tcb.timestamps.roundTrip(arrival) : -1;
    if (echoed >= 0 || sample >= 0) {
      // The echo takes in the peer's delay before it acknowledged, as the timeout must.
      tcb.rtt.sample(Math.max(echoed >= 0 ? echoed - MILLISECOND : 0, Math.max(0, sample)));
      tcb.retransmission.sampled();
    }
    if (sample >= 0) {
      tcb.rtt.bound(sample);
    }
  }

  private void readSack(Arrival arrival) {
    TcpOption.Sack sack = tcb.uses(Capability.SACK) ? arrival.option(TcpOption.Sack.class) : null;
    if (sack == null) {
      return;
    }
    sackSeen = true;
    long highest = 0;
    for (Range block : sack.blocks()) {
      long start = tcb.sender.offset(block.start());
      long end = tcb.sender.offset(block.end());
      if (start < end && end <= tcb.sender.next()) {
        givenUp().sacked(start, end);
        highest = Math.max(highest, end);
        if (end > tcb.sender.unacknowledged()) {
          tcb.queue.sack(Math.max(start, tcb.sender.unacknowledged()), end, delivered);
        }
      }
    }
    givenUp().reportMissing(0, highest, this::mayYetArrive);
  }

  /**
   * Without SACK, ACKs that stand behind a hole show only that segments are leaving the network.
   */
  private void presumeArrivals(boolean duplicate, boolean snacked) {
    if (reliesOnSack()) {
      return;
    }
    if (tcb.uses(Capability.SNACK) && (duplicate || snacked || tcb.queue.holes() > 0)) {
      RateFinding finding = tcb.congestion.finding();
      long usual =
          finding != null ? finding.roundTrip() : tcb.rtt.smoothed() - tcb.rtt.smoothed() / 8;
      long before = tcb.now() - Math.max(tcb.rtt.least(), usual);
      for (Sent sent = tcb.queue.oldestInFlight();
          sent != null && sent.sentAt <= before;
          sent = tcb.queue.oldestInFlight()) {
        tcb.queue.land(sent);
      }
    } else if (duplicate) {
      tcb.queue.landOne();
    }
  }

  /**
   * A hole is rounded outwards to whole units, so the segments that lie inside it are the ones that
   * fill it (3.5.3.3).
   */
  private void readSnacks(Arrival arrival, long base) {
    long unit = tcb.negotiation.snackUnit(true);
    for (TcpOption.Snack snack : arrival.segment.options(TcpOption.Snack.class)) {
      RangeSet holes = new RangeSet();
      snack
          .holes()
          .forEach(hole -> holes.add(base + hole.start() * unit, base + hole.end() * unit));
      for (Range named : holes.ranges()) {
        reportedMissing(tcb.negotiation.hasReferenceSnacks() ? widen(named, base, unit) : named);
      }
    }
  }

  private void reportedMissing(Range hole) {
    givenUp().reportMissing(hole.start(), hole.end(), this::mayYetArrive);
    List<Sent> touched = tcb.queue.overlapping(hole.start(), hole.end());
    List<Sent> inside =
        touched.stream()
            .filter(sent -> sent.start >= hole.start() && sent.end <= hole.end())
            .toList();
    for (Sent sent : inside.isEmpty() ? touched : inside) {
      if (!isTooRecent(sent) && !isStillQueued(sent)) {
        lose(sent, Congestion.Loss.REPORTED);
      }
    }
  }

  /**
   * A peer that otherwise uses SNACK shows a hole beyond its reach by the SACK blocks around it.
   */
  private List<Range> farHoles(Arrival arrival, long base) {
    TcpOption.Sack sack =
        tcb.uses(Capability.SACK) && !reliesOnSack() ? arrival.option(TcpOption.Sack.class) : null;
    if (sack == null) {
      return List.of();
    }
    RangeSet blocks = new RangeSet();
    for (Range block : sack.blocks()) {
      long start = tcb.sender.offset(block.start());
      long end = tcb.sender.offset(block.end());
      if (start < end && end <= tcb.sender.next()) {
        blocks.add(start, end);
      }
    }
    Range first = blocks.first();
    return first != null
            && (first.end() - base) / tcb.negotiation.snackUnit(true) > SnackEncoder.MOST
        ? blocks.gaps(first.end(), blocks.end())
        : List.of();
  }

  /**
   * MITRE's code drops the offset's remainder, so its hole starts with any segment that starts in
   * the first unit. This adds the most that the remainder can have been.
   */
  private Range widen(Range named, long base, long unit) {
    long latestStart = named.start();
    if (named.start() > base) {
      for (Sent sent : tcb.queue.overlapping(named.start(), named.start() + unit)) {
        latestStart = Math.max(latestStart, sent.start);
      }
    }
    return new Range(named.start(), latestStart + named.length());
  }

  /** A segment is lost if a later one has arrived, and it has had time to follow (RFC 8985 6.2). */
  private void detectByTime() {
    long patience = latestRoundTrip + tcb.rtt.least() / 8 + MILLISECOND;
    for (Sent sent = tcb.queue.oldestInFlight();
        sent != null && sent.serial < latestSerial;
        sent = tcb.queue.oldestInFlight()) {
      long left = sent.sentAt + patience - tcb.now();
      if (left > 0) {
        reordering.start(Duration.ofNanos(left));
        break;
      }
      lose(sent, Congestion.Loss.REPORTED);
    }
    tcb.bestEffortSend.skipAbandoned();
  }

  private void lose(Sent sent, Congestion.Loss how) {
    if (!sent.sacked) {
      sent.reportedMissing |= !mayYetArrive(sent);
      tcb.congestion.lost(sent, how);
      RateFinding finding = tcb.congestion.finding();
      if (finding != null) {
        finding.lost(sent, how == Congestion.Loss.REPORTED && !reliesOnSack());
      }
      queueAgain(sent);
    }
  }

  private void queueAgain(Sent sent) {
    if (sent.sacked) {
      return;
    }
    tcb.queue.markMissed(sent);
    if (tcb.bestEffortSend.isSpent(sent)) {
      sent.abandoned = true;
      tcb.queue.land(sent);
    } else {
      tcb.queue.markLost(sent);
      tcb.wake();
    }
  }

  /** Sends a segment again at once, with no verdict on congestion. */
  void resend(Sent sent) {
    tcb.queue.markLost(sent);
    tcb.transmission.force();
    tcb.wake();
  }

  void timedOut(Sent head) {
    tcb.congestion.lost(head, Congestion.Loss.TIMEOUT);
    recover(head, tcb.now() - heardAt > tcb.rtt.smoothed());
  }

  /** Starts again from the head. After a silence, all that was in flight is in doubt. */
  void recover(Sent head, boolean silence) {
    RateFinding finding = tcb.congestion.finding();
    if (silence && finding != null && !head.isSyn()) {
      finding.timedOut();
    }
    if (head.sacked) {
      tcb.queue.forgetSacks();
    }
    queueAgain(head);
    Sent last = tcb.queue.lastUnsacked();
    if (silence && last != null && tcb.isSynchronized()) {
      if (tcb.uses(Capability.SNACK)
          && !reliesOnSack()
          && (!tcb.uses(Capability.BETS) || tcb.hasReferencePeer())) {
        // The last segment shows the receiver every hole before it.
        tcb.queue.all().forEach(tcb.queue::land);
        queueAgain(last);
      } else {
        tcb.queue.all().forEach(this::queueAgain);
      }
    }
    tcb.transmission.force();
    tcb.bestEffortSend.skipAbandoned();
  }
}
