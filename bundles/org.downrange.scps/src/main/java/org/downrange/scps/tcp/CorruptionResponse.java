package org.downrange.scps.tcp;

import java.time.Duration;
import org.downrange.scps.ip.Host;
import org.downrange.wire.Timers;

/** Tells the peer of corruption (3.4.2.6), and undoes what was taken for congestion (3.4.2.8). */
final class CorruptionResponse {
  private final Tcb tcb;
  private final Timers.Timer repeat;
  private long corruptedPathTime = Host.LONG_AGO;
  private long cwndCommitTime = Host.LONG_AGO;
  private long prevSsthresh;
  private long prevCwnd;
  private long tellUntil = Host.LONG_AGO;
  private boolean optionDue;

  CorruptionResponse(Tcb tcb) {
    this.tcb = tcb;
    repeat = tcb.timer(this::tell);
  }

  /** 3.4.2.8.1. */
  void start() {
    prevSsthresh = tcb.congestion.window.ssthresh;
    prevCwnd = tcb.congestion.window.segment;
  }

  boolean isPathCorrupted() {
    return corruptedPathTime >= tcb.now() || tcb.route().isCorrupted();
  }

  /** 3.4.2.8.2 a. */
  void beforeReduction(boolean byDuplicates) {
    CongestionWindow window = tcb.congestion.window;
    cwndCommitTime = tcb.now() + tcb.retransmission.timeout();
    prevSsthresh = window.ssthresh;
    prevCwnd = window.cwnd + (byDuplicates ? 3L * window.segment : 0);
  }

  /** 3.4.2.8.3. It is never sent back (3.4.2.6 c). */
  void optionReceived() {
    respond(2 * tcb.rtt.smoothed());
  }

  private void respond(long age) {
    if (corruptedPathTime < tcb.now() && cwndCommitTime > tcb.now()) {
      CongestionWindow window = tcb.congestion.window;
      window.ssthresh = Math.max(window.ssthresh, prevSsthresh);
      window.cwnd = Math.max(window.cwnd, prevCwnd);
      cwndCommitTime = tcb.now();
      tcb.congestion.forgive();
      tcb.wake();
    }
    corruptedPathTime = tcb.now() + age;
  }

  /** 3.4.2.8.4 a, c. */
  void congestionSignalled() {
    cwndCommitTime = tcb.now();
    corruptedPathTime = tcb.now() - 1;
  }

  /** A lower layer here has seen corruption, which counts for our own data too. */
  void indicated() {
    if (tcb.isSynchronized() && tcb.closing.ending() == null) {
      Duration roundTrip = Duration.ofNanos(tcb.rtt.smoothed());
      respond(tcb.route().settings().corruptionAge().on(roundTrip).toNanos());
      tellUntil = tcb.now() + 2 * tcb.rtt.smoothed();
      if (!repeat.isRunning()) {
        tell();
      }
    }
  }

  private void tell() {
    if (tcb.now() < tellUntil) {
      optionDue = true;
      tcb.acknowledgements.now();
    }
  }

  boolean hasOption() {
    return optionDue;
  }

  /** Whether this ACK carries the option: once a round trip, for two after the last indication. */
  boolean takeOption() {
    boolean due = optionDue && tcb.now() <= tellUntil;
    optionDue = false;
    if (due) {
      repeat.start(Duration.ofNanos(Math.max(1, tcb.rtt.smoothed())));
    }
    return due;
  }
}
