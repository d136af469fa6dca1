package org.downrange.scps.tcp;

import java.time.Duration;
import org.downrange.wire.Timers;
import org.downrange.wire.rate.RateController;
import org.jspecify.annotations.Nullable;

/** Sends as the rate controller allows, and tells it what the acknowledgements show. */
final class RateFinding {
  private final Tcb tcb;
  private final RateController controller;
  private final Timers.Timer timer;
  private long transmitted;
  private long repeated;

  /** How much of all that was transmitted is known to have left the network. */
  private long settled;

  private long settledRepeats;

  /** What was transmitted before the last silence. */
  private long writtenOff;

  /**
   * Lost first transmissions that have been reported, and not yet taken off what has left the
   * network.
   */
  private long owed;

  /** The share of first transmissions that have arrived of late. */
  private double survival = 1;

  private long roundTrip;

  // What the ACK in hand has shown.
  private @Nullable Sent newest;
  private long arrived;
  private long lost;

  RateFinding(Tcb tcb, int segment) {
    this.tcb = tcb;
    controller = new RateController(segment);
    timer = tcb.timer(tcb::wake);
  }

  RateController controller() {
    return controller;
  }

  /** The latest round trip, which unlike the smoothed one follows a queue at once. */
  long roundTrip() {
    return roundTrip;
  }

  boolean allows(int octets) {
    if (tcb.queue.flight() + octets > controller.window()) {
      return false;
    }
    long wait = controller.sendAt() - tcb.now();
    if (wait > 0 && !timer.isRunning()) {
      timer.start(Duration.ofNanos(wait));
    }
    return wait <= 0;
  }

  /** There is nothing to send, or no room for it at the peer. */
  void limited() {
    if (tcb.queue.flight() < controller.window()) {
      controller.limited(tcb.now());
    }
  }

  void transmitted(Sent sent) {
    if (!sent.isSyn()) {
      transmitted += sent.length();
      repeated += sent.transmissions > 1 ? sent.length() : 0;
      sent.transmittedThrough = transmitted;
      sent.repeatedThrough = repeated;
      controller.sent(tcb.now(), sent.length(), tcb.queue.flight() - sent.length());
    }
  }

  /** A segment is acknowledged; {@code timed} if that can be for its last transmission. */
  void arrived(Sent sent, boolean timed) {
    if (!sent.isSyn()) {
      arrived += sent.length();
      // A needless retransmission would seem to have overtaken the queue.
      boolean certain = sent.transmissions == 1 || (sent.transmissions == 2 && sent.firstCopyLost);
      if (timed && (certain || tcb.now() - sent.sentAt >= roundTrip)) {
        passed(sent);
      }
    }
  }

  /** A segment is lost. A SNACK for one that was sent once shows that a later one has arrived. */
  void lost(Sent sent, boolean snacked) {
    sent.firstCopyLost |= sent.transmissions == 1;
    if (sent.transmittedThrough > writtenOff && !tcb.queue.isLost(sent)) {
      lost += sent.length();
      if (snacked && sent.transmissions == 1) {
        owed += sent.length();
        passed(sent);
      }
    }
  }

  private void passed(Sent sent) {
    if (sent.transmittedThrough > (newest == null ? settled : newest.transmittedThrough)) {
      newest = sent;
    }
  }

  /**
   * Passes on what an ACK has shown.
   *
   * @param sacked whether the peer names all that arrives. SNACK names only what does not, so all
   *     else that was sent before the newest segment it tells of is taken to have arrived
   */
  void report(boolean sacked) {
    Sent last = newest;
    long delivered = sacked ? arrived : 0;

    if (last != null) {
      if (!sacked) {
        delivered = presumedThrough(last);
        tcb.queue.landThrough(last);
      }
      settled = last.transmittedThrough;
      settledRepeats = last.repeatedThrough;
      // The ACK of a segment that was sent twice may be the first copy's, so it sets no record.
      roundTrip =
          Math.max(
              tcb.now() - last.sentAt, last.transmissions > 1 ? controller.leastRoundTrip() : 0);
      controller.report(tcb.now(), tcb.now() - roundTrip, delivered, lost, tcb.queue.flight());
    } else if (delivered + lost > 0) {
      controller.reportUntimed(tcb.now(), delivered, lost, tcb.queue.flight());
    }
    newest = null;
    arrived = 0;
    lost = 0;
  }

  /** The loss of a retransmission is reported late, so they are taken to fare as new data does. */
  private long presumedThrough(Sent last) {
    long repeats = last.repeatedThrough - settledRepeats;
    long fresh = last.transmittedThrough - settled - repeats;
    long missing = Math.min(owed, fresh);
    owed = Math.min(owed - missing, controller.window());
    if (fresh > 0) {
      survival +=
          (1 - (double) missing / fresh - survival)
              * Math.min(1, 4.0 * fresh / controller.window());
    }
    return fresh - missing + (long) (survival * repeats);
  }

  /** After a silence, nothing that was in flight is evidence of the rate. */
  void timedOut() {
    controller.timedOut(tcb.now());
    settled = transmitted;
    settledRepeats = repeated;
    writtenOff = transmitted;
    survival = 1;
    owed = 0;
  }
}
