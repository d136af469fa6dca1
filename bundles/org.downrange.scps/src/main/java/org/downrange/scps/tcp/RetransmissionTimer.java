package org.downrange.scps.tcp;

import java.time.Duration;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.service.Ending;
import org.downrange.wire.Timers;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * The retransmission timeout (3.4.1), the probe that forestalls it, and R1 and R2 (RFC 1122
 * 4.2.3.5).
 */
final class RetransmissionTimer {
  private static final long LEAST_MARGIN = 10_000_000;
  private static final long DELAYED_ACK = 200_000_000;

  private final Tcb tcb;
  private final Timers.Timer timer;
  private final Timers.Timer tailProbe;
  private int backOff;
  private int consecutive;
  private long timeouts;
  private long progressAt;
  private boolean probed;
  private @Nullable String softError;

  RetransmissionTimer(Tcb tcb) {
    this.tcb = tcb;
    timer = tcb.timer(this::expire);
    tailProbe = tcb.timer(this::probeTail);
  }

  long timeouts() {
    return timeouts;
  }

  boolean isStruggling() {
    return consecutive >= 2;
  }

  long timeout() {
    long base = tcb.rtt.timeout();
    return Math.max(
        base,
        (long)
            Math.min(
                (double) tcb.host.settings().rtoMax().toNanos(),
                Math.scalb((double) base, backOff)));
  }

  void transmitted(Sent sent) {
    if (tcb.outage.isOut()) {
      return;
    }
    if (tcb.queue.size() == 1 && sent.transmissions == 1) {
      progressAt = tcb.now();
    }
    if (!timer.isRunning() || sent.start == tcb.sender.unacknowledged()) {
      timer.start(Duration.ofNanos(timeout()));
    }
    watchTail();
  }

  /** SND.UNA has moved, or the link is back. */
  void restart() {
    consecutive = 0;
    softError = null;
    probed = false;
    progressAt = tcb.now();
    if (tcb.queue.isEmpty() || tcb.outage.isOut()) {
      suspend();
    } else {
      timer.start(Duration.ofNanos(timeout()));
    }
  }

  /** Karn: the backed-off timeout holds until there is a valid sample (3.4.1.3 b). */
  void sampled() {
    backOff = 0;
  }

  /** An ACK has come. A peer whose window is closed, or that waits out BE2, has not failed. */
  void heard() {
    if (tcb.sender.window() == 0 || tcb.uses(Capability.BETS)) {
      progressAt = tcb.now();
    }
    watchTail();
  }

  /** What the network said is kept, to explain a later timeout (RFC 1122 4.2.3.9). */
  void softError(String words) {
    softError = words;
    tcb.report(words);
  }

  void suspend() {
    timer.stop();
    tailProbe.stop();
  }

  /** Nothing reveals a lost tail, so its last segment goes again soon (RFC 8985 7). */
  private void watchTail() {
    if (probed
        || tcb.queue.isEmpty()
        || tcb.outage.isOut()
        || !(tcb.uses(Capability.SACK) || tcb.uses(Capability.SNACK))
        || tcb.sender.unacknowledged() < 0) {
      return;
    }
    long rtt = tcb.rtt.smoothed();
    boolean mayBeDelayed = tcb.queue.size() == 1 && tcb.sender.next() <= tcb.sender.written();
    tailProbe.start(
        Duration.ofNanos(
            rtt
                + Math.max(rtt / 3, LEAST_MARGIN)
                + tcb.rtt.packetTime()
                + (mayBeDelayed ? DELAYED_ACK : 0)));
  }

  private void probeTail() {
    if (tcb.bestEffortSend.isPeerBehind()) {
      return; // It could not acknowledge the tail in any case.
    }
    Sent last = tcb.queue.lastUnsacked();
    probed = true;
    if (last != null && tcb.queue.firstLost() == null && !tcb.bestEffortSend.isSpent(last)) {
      tcb.lossDetection.resend(last);
      timer.start(Duration.ofNanos(timeout()));
    }
  }

  boolean reachesR2(int transmissions, long since) {
    return reaches(tcb.options.r2(), transmissions, since);
  }

  private boolean reaches(int limit, int transmissions, long since) {
    return limit > 0
        && transmissions >= limit
        && tcb.now() - since >= tcb.options.r2Time().toNanos();
  }

  /** The timer starts again only when the segment has left, so waiting for a turn is no failure. */
  private void expire() {
    Sent head = tcb.queue.head();
    if (head == null) {
      return;
    }
    if (tcb.bestEffortSend.probesInsteadOf(head, tcb.lossDetection.heardAt())) {
      timer.start(Duration.ofNanos(Math.max(timeout(), tcb.bestEffortSend.waited() / 4)));
      return;
    }
    boolean bestEffort = tcb.uses(Capability.BETS);
    String silence =
        tcb.sockets.remote()
            + " has not acknowledged "
            + Words.count(head.transmissions, "transmission")
            + (head.isSyn() ? " of the SYN" : " of a segment");
    int limit =
        head.isSyn() || (bestEffort && tcb.options.r2() > 0)
            ? tcb.options.r2Syn()
            : tcb.options.r2();
    if (!(tcb.bestEffortSend.isActive() && head.hasData())
        && reaches(limit, head.transmissions, progressAt)) {
      tcb.closing.abort(
          Ending.Cause.TIMED_OUT, softError == null ? silence : silence + "; " + softError);
      return;
    }
    if (tcb.options.r1() > 0 && head.transmissions >= tcb.options.r1() && softError == null) {
      tcb.report(silence);
    }
    timeouts++;
    consecutive++;
    probed = true;
    // Without a sample, even open-loop control must back off in the end, or it would never get one.
    if (tcb.congestion.backsOff() || (!tcb.rtt.isMeasured() && consecutive > 2)) {
      backOff = Math.min(backOff + 1, 30);
    }
    tcb.lossDetection.timedOut(head);
  }
}
