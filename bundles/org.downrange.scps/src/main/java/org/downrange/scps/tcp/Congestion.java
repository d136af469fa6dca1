package org.downrange.scps.tcp;

import org.downrange.scps.ip.Host;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.LossSource;
import org.jspecify.annotations.Nullable;

/**
 * When the window grows and shrinks (3.4.2). Under rate control it is unlimited, until the network
 * signals congestion outright (6.2.2.6, 6.2.2.11.1). Under {@code auto}, {@link RateFinding} takes
 * its place.
 */
final class Congestion {
  /** How a loss came to light. */
  enum Loss {
    DUPLICATES,
    REPORTED,
    TIMEOUT
  }

  final CongestionWindow window = new CongestionWindow();
  private final Tcb tcb;
  private final ControlAlgorithm algorithm;
  private final boolean openLoop;
  private final WindowPacing pacing;
  private @Nullable RateFinding finding;

  /** Losses before this offset belong to an event that has been answered. */
  private long answeredUpTo;

  /** The window does not grow until this offset is acknowledged. */
  private long heldUpTo;

  private long sentAt = Host.LONG_AGO;

  Congestion(Tcb tcb) {
    this.tcb = tcb;
    pacing = new WindowPacing(tcb);
    openLoop = tcb.options.control() == CongestionControl.RATE;
    algorithm =
        tcb.options.control() == CongestionControl.VEGAS ? new Vegas(tcb) : new VanJacobson();
  }

  /** The segment size is now known. */
  void start() {
    int threshold = tcb.route().settings().ssThresh();
    window.segment = tcb.negotiation.segmentSize();
    window.cwnd = openLoop ? CongestionWindow.UNLIMITED : window.initial();
    window.ssthresh = openLoop || threshold == 0 ? CongestionWindow.UNLIMITED : threshold;
    tcb.corruption.start();
    // A peer that reports one loss in a round trip could not keep up with a sender that probes.
    // BETS acknowledges what never arrived, so its ACKs are no measure of the rate.
    if (tcb.options.control() == CongestionControl.AUTO
        && !tcb.uses(Capability.BETS)
        && (tcb.uses(Capability.SNACK) || tcb.uses(Capability.SACK))) {
      finding = new RateFinding(tcb, window.segment);
    }
  }

  /** Null unless the connection finds its own rate. */
  @Nullable RateFinding finding() {
    return finding;
  }

  /** The sender has been held back by something else. */
  void limited() {
    if (finding != null) {
      finding.limited();
    }
  }

  /** A further copy of a segment is leaving. */
  void repeated(Sent sent) {
    if (finding != null) {
      finding.controller().sent(tcb.now(), sent.length(), tcb.queue.flight());
    }
  }

  /** Whether a timeout doubles the next one. */
  boolean backsOff() {
    return finding == null ? takesLossForCongestion() : !tcb.corruption.isPathCorrupted();
  }

  long reported() {
    if (finding != null) {
      return finding.controller().window();
    }
    return window.cwnd >= CongestionWindow.UNLIMITED ? 0 : window.cwnd;
  }

  boolean allows(int octets) {
    if (finding != null) {
      return tcb.queue.flight() == 0 || finding.allows(octets);
    }
    return tcb.queue.flight() == 0
        || (tcb.queue.flight() + octets <= window.cwnd && pacing.allows());
  }

  /** After an idle time the window starts again (RFC 5681 4.1). */
  void transmitted(Sent sent) {
    if (finding != null) {
      finding.transmitted(sent);
      return;
    }
    if (!openLoop) {
      pacing.transmitted(sent.length(), window, algorithm.isDoubling(window));
    }
    if (!openLoop
        && tcb.queue.size() == 1
        && tcb.now() - sentAt > tcb.rtt.timeout()
        && window.cwnd > window.initial()) {
      window.ssthresh = Math.max(window.ssthresh, window.cwnd - window.cwnd / 4);
      window.cwnd = window.initial();
    }
    sentAt = tcb.now();
  }

  void acknowledged(long delivered, long flightBefore, long sample) {
    if (finding != null) {
      return;
    }
    boolean grows = tcb.sender.unacknowledged() >= heldUpTo && 2 * flightBefore >= window.cwnd;
    algorithm.acknowledged(window, grows ? delivered : 0, sample);
  }

  /** 3.4.2.3, 3.4.2.8.2 b, 6.2.2.11.1. */
  boolean takesLossForCongestion() {
    return !openLoop
        && finding == null
        && tcb.options.lossSource() == LossSource.CONGESTION
        && !tcb.corruption.isPathCorrupted();
  }

  void lost(Sent sent, Loss how) {
    boolean fresh = sent.start >= answeredUpTo;
    if (sent.isSyn() || !takesLossForCongestion() || !(fresh || how == Loss.TIMEOUT)) {
      return;
    }
    if (fresh || window.cwnd > window.segment) {
      tcb.corruption.beforeReduction(how == Loss.DUPLICATES);
    }
    if (fresh) {
      reduce();
      tcb.transmission.force();
    }
    if (how == Loss.TIMEOUT) {
      window.cwnd = window.segment;
      answeredUpTo = tcb.sender.next();
      heldUpTo = 0;
    }
  }

  /** ECN-Echo is congestion whatever else is known (3.4.2.5), once for each window. */
  void echoed() {
    tcb.corruption.congestionSignalled();
    if (tcb.sender.unacknowledged() > answeredUpTo || answeredUpTo == 0) {
      reduce();
    }
  }

  private void reduce() {
    if (finding != null) {
      finding.controller().congested(tcb.now());
    }
    long outstanding =
        Math.max(
            tcb.sender.next() - tcb.sender.unacknowledged(),
            window.cwnd >= CongestionWindow.UNLIMITED ? 0 : window.cwnd / 2);
    window.ssthresh =
        Math.max(2L * window.segment, algorithm.reduce(Math.min(window.cwnd, outstanding)));
    window.cwnd = Math.min(window.cwnd, window.ssthresh);
    answeredUpTo = tcb.sender.next();
    heldUpTo = answeredUpTo;
    tcb.ecn.windowReduced();
  }

  /** 3.4.2.8.4. */
  void sourceQuench() {
    if (finding != null) {
      finding.controller().congested(tcb.now());
      finding.timedOut();
    }
    tcb.corruption.congestionSignalled();
    window.cwnd = window.segment;
    heldUpTo = 0;
  }

  /** Losses among what has been sent so far are not to count as congestion. */
  void forgive() {
    answeredUpTo = tcb.sender.next();
    heldUpTo = 0;
  }
}
