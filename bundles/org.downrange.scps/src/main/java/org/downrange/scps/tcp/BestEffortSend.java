package org.downrange.scps.tcp;

import java.time.Duration;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Host;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.service.Ending;
import org.downrange.wire.Words;

/** BETS at the sender: it goes on as if data had been acknowledged (3.3.2.2, 3.3.2.3). */
final class BestEffortSend {
  final GivenUp givenUp = new GivenUp();
  private final Tcb tcb;
  private long awaitedHole = -1;
  private long awaitedSince;
  private long probedAt = Host.LONG_AGO;

  BestEffortSend(Tcb tcb) {
    this.tcb = tcb;
  }

  /**
   * An R2 of zero asks for full reliability (3.3.2.2.9). MITRE's receiver gets it too, since it may
   * never move past a hole.
   */
  boolean isActive() {
    return tcb.uses(Capability.BETS)
        && tcb.options.r2() > 0
        && tcb.sender.unacknowledged() >= 0
        && !tcb.hasReferencePeer();
  }

  /** Whether the peer has yet to move past data that was given up. */
  boolean isPeerBehind() {
    return tcb.sender.acknowledgedByPeer() < tcb.sender.unacknowledged();
  }

  /**
   * Deals with a timeout while the peer waits at a hole that was given up. It cannot acknowledge
   * what lies beyond, so the timeout says nothing of that, and a probe takes the place of the data.
   */
  boolean probesInsteadOf(Sent head, long heardAt) {
    boolean answers = heardAt > Math.max(head.sentAt, probedAt);
    if (!isPeerBehind() || !answers || !head.hasData() || head.reportedMissing) {
      return false;
    }
    probedAt = tcb.now();
    tcb.transmission.probe();
    return true;
  }

  /** How long the peer has stood at one hole, with nothing left for its user to read. */
  long waited() {
    return tcb.now() - awaitedSince;
  }

  /** An ACK has come. A peer that never skips a hole (3.3.2.4.6) would hold us for ever. */
  void watchPeer() {
    long hole = isPeerBehind() ? tcb.sender.acknowledgedByPeer() : -1;
    // BE2 does not run while its user has data to read (3.3.2.4.7), which its window shows.
    boolean readUp =
        tcb.sender.window() + tcb.negotiation.segmentSize() >= tcb.sender.largestWindow();
    if (hole != awaitedHole || !readUp) {
      awaitedHole = hole;
      awaitedSince = tcb.now();
    }
    long patience = Math.max(tcb.options.r2Time().toNanos(), 2 * tcb.options.be2().toNanos());
    if (hole >= 0 && waited() >= patience) {
      tcb.closing.abort(
          Ending.Cause.TIMED_OUT,
          tcb.sockets.remote()
              + " has waited "
              + Words.duration(Duration.ofNanos(waited()))
              + " for the data at offset "
              + hole
              + ", which best effort gave up; it does not skip holes");
    }
  }

  /** Whether the segment has had its R2 transmissions. */
  boolean isSpent(Sent sent) {
    return isActive() && sent.hasData() && sent.transmissions >= tcb.options.r2();
  }

  /** With an R2 of one, nothing is kept (3.3.2.2.7). */
  void transmitted(Sent sent) {
    if (tcb.options.r2() == 1 && isSpent(sent)) {
      sent.abandoned = true;
      skipAbandoned();
    }
  }

  void skipAbandoned() {
    for (Sent head = tcb.queue.head();
        isActive() && head != null && head.hasData() && (head.abandoned || head.sacked);
        head = tcb.queue.head()) {
      skip(head);
    }
  }

  /** When the window is full, old data gives way to new (3.3.2.2.8). */
  void makeRoom(long wanted) {
    if (!isActive() || tcb.sender.hasSynWindow() || tcb.sender.window() == 0) {
      return;
    }
    for (Sent head = tcb.queue.head();
        head != null && tcb.sender.usableWindow() < wanted;
        head = tcb.queue.head()) {
      skip(head);
    }
  }

  private void skip(Sent head) {
    if (!head.sacked) {
      givenUp.add(head, tcb.sender.recordsPassed());
      if (tcb.options.r2() > 1) {
        tcb.host.count(Counter.BEST_EFFORT_SEND_INV);
      } // 5.3.2.3
    }
    tcb.queue.acknowledge(head.end, sent -> {});
    tcb.sender.advance(head.end);
    tcb.retransmission.restart();
    tcb.wake();
  }
}
