package org.downrange.scps.tcp;

import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.service.State;

/**
 * How many copies of a segment go at once. Before and after a lossy transfer the link would idle,
 * and each further loss would cost a round trip.
 */
final class Repetition {
  /** A round trip that is worth more than a second copy, and repeated SNACKs. */
  static final long DEAR = 10_000_000_000L;

  /** The chance of another round of repair that is put up with. */
  private static final double RISK = 0.02;

  private static final int MOST = 6;

  /** So many losses show a lossy link, and not a mishap. */
  private static final int MANY = 8;

  private final Tcb tcb;
  private long losses;
  private long lastLossEnd;

  Repetition(Tcb tcb) {
    this.tcb = tcb;
  }

  /** How many copies of each of so many packets make it unlikely that any is lost altogether. */
  static int enough(double loss, double packets) {
    int copies = 1;
    while (copies < MOST && packets * Math.pow(loss, copies) > RISK) {
      copies++;
    }
    return copies;
  }

  int copies(Sent sent) {
    if (sent.transmissions == 2 && sent.hasData()) {
      losses++;
      lastLossEnd = Math.max(lastLossEnd, sent.end);
    }
    RateFinding finding = tcb.congestion.finding();
    boolean openLoop = tcb.options.control() == CongestionControl.RATE;
    if (tcb.options.mfx() > 1
        || !(openLoop || (finding != null && finding.controller().loss() > 0))) {
      return tcb.options.mfx();
    }
    boolean dear = tcb.rtt.smoothed() >= DEAR;
    if (sent.isSyn()) {
      return (dear || sent.transmissions > 1) && tcb.state() == State.SYN_SENT ? 2 : 1;
    }
    boolean tail = !tcb.sender.hasUnsent() && (tcb.sender.isClosed() || dear || losses >= MANY);
    if (!tail
        || tcb.uses(Capability.BETS)
        || !(sent.transmissions > 1 || (sent.fin && losses > 0))) {
      return 1;
    }
    int size = tcb.negotiation.segmentSize();
    double loss =
        finding != null
            ? finding.controller().loss()
            : (double) losses * size / Math.max(size, lastLossEnd);
    double each = finding != null ? 1e9 * size / finding.controller().rate() : tcb.rtt.packetTime();
    int copies = Math.max(2, dear ? enough(loss, tcb.queue.size() * loss) : 0);
    double room = tcb.rtt.smoothed() / ((tcb.queue.lostCount() + 1) * each);
    return (int) Math.max(1, Math.min(copies, room));
  }
}
