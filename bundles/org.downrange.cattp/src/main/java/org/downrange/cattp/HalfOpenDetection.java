package org.downrange.cattp;

import java.time.Duration;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.mib.RetransmissionSettings;
import org.downrange.cattp.pdu.ResetReason;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.cattp.service.Probe;
import org.downrange.wire.Timers;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Checks the peer with NUL PDUs, and ends a connection that is inactive (5.3.1.6, B.5). */
final class HalfOpenDetection {
  private final ConnectionRecord record;
  private final Timers.Timer idle;
  private final Timers.Timer inactive;
  private final Timers.Timer closedWindow;
  private boolean wantsNul;
  private int closedWindowProbes;
  private Probe outcome = Probe.NOT_ASKED;
  private @Nullable SentPdu probe;

  HalfOpenDetection(ConnectionRecord record) {
    this.record = record;
    idle = record.timers.create(this::verify);
    inactive = record.timers.create(this::expireInactive);
    closedWindow = record.timers.create(this::probeClosedWindow);
  }

  /** Starts afresh the timers that the state and the settings call for. */
  void watch() {
    ConnectionSettings settings = record.settings();
    if (record.state() == ConnectionState.OPEN) {
      restart(idle, settings.lifetime().idleProbe());
      restart(inactive, settings.lifetime().inactivityLimit());
    } else if (record.state() == ConnectionState.SYN_RCVD) {
      // Retries end an attempt sooner, unless the link never pulls the SYN/ACK.
      RetransmissionSettings retry = settings.retransmission();
      inactive.start(retry.maxTimeout().multipliedBy(retry.maxRetries() + 2L));
    } else {
      idle.stop();
      inactive.stop();
      closedWindow.stop();
      outcome = outcome == Probe.PENDING ? Probe.FAILED : outcome;
    }
  }

  /** An acceptable PDU has arrived, and its acknowledgements have been taken. */
  void heard() {
    watch();
    if (record.queue.allowsData()) {
      closedWindow.stop();
      closedWindowProbes = 0;
    }
    if (probe != null && !record.queue.awaits(probe)) {
      probe = null;
      outcome = Probe.ANSWERED;
      record.signal.raise();
    }
  }

  /** The upper layer's request. One that is pending answers for later ones too. */
  void ask() {
    if (outcome != Probe.PENDING) {
      outcome = Probe.PENDING;
      wantsNul = true;
    }
  }

  /** Sends a NUL, unless something already waits for the peer's answer. */
  void verify() {
    wantsNul |= record.queue.isEmpty();
  }

  /** Some peers reopen a window with a plain ACK, which nobody repeats if it is lost (A.8). */
  void windowIsClosed() {
    if (!closedWindow.isRunning()) {
      Duration wait = record.roundTrip.timeout().multipliedBy(2L << closedWindowProbes);
      Duration longest = record.settings().retransmission().maxTimeout();
      closedWindow.start(wait.compareTo(longest) < 0 ? wait : longest);
    }
  }

  boolean wantsNul() {
    return wantsNul;
  }

  void nulSent(SentPdu nul) {
    wantsNul = false;
    if (outcome == Probe.PENDING && probe == null) {
      probe = nul;
    }
  }

  Probe outcome() {
    return outcome;
  }

  private void probeClosedWindow() {
    closedWindowProbes = Math.min(closedWindowProbes + 1, 16);
    verify();
  }

  private void expireInactive() {
    if (record.state() == ConnectionState.SYN_RCVD) {
      record.closing.giveUp("the handshake was never completed");
    } else if (wantsNul
        || !record.queue.isEmpty()
        || record.segmentation.hasWaiting()
        || record.reassembly.unreadPdus() > 0) {
      watch();
    } else {
      record.closing.abort(
          ResetReason.TEMPORARILY_UNABLE,
          "inactive for " + Words.duration(record.settings().lifetime().inactivityLimit()));
    }
  }

  private static void restart(Timers.Timer timer, Duration period) {
    if (period.isZero()) {
      timer.stop();
    } else {
      timer.start(period);
    }
  }
}
