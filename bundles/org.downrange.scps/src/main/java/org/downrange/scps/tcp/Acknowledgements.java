package org.downrange.scps.tcp;

import java.time.Duration;
import java.util.List;
import org.downrange.scps.ip.Host;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.Engine;
import org.downrange.wire.Range;
import org.downrange.wire.Timers;

/** When to acknowledge (6.2.4.2.8), and how seldom (6.2.2.10). */
final class Acknowledgements {
  private static final int PER_ROUND_TRIP = 8;

  /**
   * On a fast link holes come faster than a few ACKs can name them, so one more goes this often.
   */
  private static final int SEGMENTS_FOR_BACKLOG = 64;

  private static final long MILLISECOND = 1_000_000;

  /** Answers to segments that may be forged are at least this far apart (RFC 5961 7). */
  private static final long CHALLENGE_SPACING = 100 * MILLISECOND;

  private final Tcb tcb;
  private final Timers.Timer delay;
  private final Timers.Timer snackTimer;
  private final SnackReport snack;
  private final SackReport sack;
  private boolean due;
  private boolean challenge;
  private boolean wasDue;
  private int duplicatesOwed;
  private int segments;
  private long octets;
  private long last;
  private long sentAt = Host.LONG_AGO;

  /** When a bare ACK last left. ACKs that ride on data say nothing of holes. */
  private long reportedAt = Host.LONG_AGO;

  private long challengedAt = Host.LONG_AGO;
  private long arrivedAt = Host.LONG_AGO;
  private long lastEcho;
  private long inboundRoundTrip = -1;

  Acknowledgements(Tcb tcb) {
    this.tcb = tcb;
    delay = tcb.timer(this::now);
    snackTimer = tcb.timer(this::watchHoles);
    snack = new SnackReport(tcb);
    sack = new SackReport(tcb);
  }

  /** Last.ACK.sent. */
  long last() {
    return last;
  }

  /** The round trip as inbound data shows it, since an end that sends nothing measures nothing. */
  long roundTrip() {
    return inboundRoundTrip < 0 || !tcb.queue.isEmpty() ? tcb.rtt.smoothed() : inboundRoundTrip;
  }

  boolean isDue() {
    return due;
  }

  /** Whether the segment being built stands in for an ACK. */
  boolean wasDue() {
    return wasDue;
  }

  boolean isChallenge() {
    return challenge;
  }

  boolean canRide() {
    return tcb.receiver.queue.isEmpty() && !challenge && !tcb.corruption.hasOption();
  }

  void now() {
    due = true;
    tcb.wakeControl();
  }

  void challenge() {
    if (tcb.now() - challengedAt >= CHALLENGE_SPACING) {
      challengedAt = tcb.now();
      challenge = true;
      now();
    }
  }

  /**
   * SNACK reports every hole however few the ACKs. MITRE's sender opens its window by their number.
   */
  private boolean isThinned() {
    return tcb.uses(Capability.SNACK)
        && (tcb.options.ackFrequency() > 0 || !tcb.hasReferencePeer());
  }

  private long spacing() {
    return isThinned()
        ? Math.min(roundTrip() / PER_ROUND_TRIP, tcb.options.ackDelay().toNanos())
        : 0;
  }

  /** A segment has brought nothing that could be kept. */
  void duplicate() {
    snack.heard();
    within(sentAt + spacing() - tcb.now());
    watchHoles();
  }

  /**
   * A segment has brought data or a FIN. Before it, all that had arrived ended at {@code highest}.
   */
  void arrived(Arrival arrival, Range range, long highest, boolean regular) {
    measure(arrival);
    segments++;
    octets += range.length();
    if (tcb.uses(Capability.SNACK)) {
      snack.arrived(range, highest, arrival.has(Control.FIN));
    } else if (tcb.uses(Capability.SACK)) {
      sack.arrived(range, regular);
    } else if (range.start() > tcb.receiver.next()) {
      duplicatesOwed = Math.min(duplicatesOwed + 1, 64);
    }
    int frequency = tcb.options.ackFrequency();
    if (2 * octets >= tcb.receiver.window()
        || (snack.hasBacklog() && segments >= SEGMENTS_FOR_BACKLOG)
        || (!regular && !isThinned())) {
      now();
    } else if (frequency == 0 && isThinned()) {
      within(sentAt + spacing() - tcb.now());
    } else {
      // No longer than a round trip (6.2.2.10.3).
      within(
          segments >= (frequency == 0 ? 2 : frequency)
              ? 0
              : Math.min(tcb.options.ackDelay().toNanos(), Math.max(MILLISECOND, roundTrip())));
    }
    if (!regular) {
      watchHoles();
    }
  }

  /** The first segment to echo one of our ACKs times it, unless the peer had paused. */
  private void measure(Arrival arrival) {
    TcpOption.Timestamps stamps = arrival.option(TcpOption.Timestamps.class);
    if (stamps != null && (int) (stamps.echo() - lastEcho) != 0) {
      lastEcho = stamps.echo();
      long sample = tcb.timestamps.roundTrip(arrival);
      if (sample >= 0 && 4 * (tcb.now() - arrivedAt) <= sample) {
        inboundRoundTrip = roundTrip() + (sample - roundTrip()) / 8;
      }
    }
    arrivedAt = tcb.now();
  }

  private void within(long nanos) {
    if (nanos <= 0) {
      now();
    } else if (!due && !delay.isRunning()) {
      delay.start(Duration.ofNanos(nanos));
    }
  }

  private void watchHoles() {
    long at = snack.nextDue();
    if (at == Engine.NEVER || tcb.closing.ending() != null) {
      return;
    }
    long left =
        Math.max(at, reportedAt + (snack.hasBacklog() ? spacing() / 2 : spacing())) - tcb.now();
    if (left <= 0) {
      now();
    } else {
      snackTimer.start(Duration.ofNanos(left));
    }
  }

  /** Adds the holes to a bare ACK. SNACK says more in less room, so it is preferred to SACK. */
  void addReports(List<TcpOption> options, int room) {
    reportedAt = tcb.now();
    if (tcb.uses(Capability.SNACK)) {
      snack.addTo(options, room);
    } else if (tcb.uses(Capability.SACK)) {
      sack.addTo(options, room);
    }
    duplicatesOwed = tcb.receiver.queue.isEmpty() ? 0 : Math.max(0, duplicatesOwed - 1);
  }

  /** A segment with our acknowledgement number is leaving. */
  void sent() {
    last = tcb.receiver.next();
    sentAt = tcb.now();
    segments = 0;
    octets = 0;
    challenge = false;
    wasDue = due || delay.isRunning();
    delay.stop();
    due = tcb.corruption.hasOption();
    if (!tcb.receiver.queue.isEmpty()) {
      due |= duplicatesOwed > 0 || sack.hasBacklog();
      watchHoles();
    }
    if (due) {
      tcb.wakeControl();
    }
  }
}
