package org.downrange.spacelink.cop1;

import java.time.Duration;
import org.downrange.spacelink.layer.Checks;

/**
 * The managed parameters of COP-1. A sender uses all but the last, and a receiver the last alone.
 *
 * @param window K, the most frames unacknowledged. Keep it within half the other end's FARM window.
 * @param timeout T1. It must exceed the round trip, a frame each way, and the time between CLCWs.
 * @param transmissionLimit how often a frame is sent, the first time included
 * @param suspendOnTimeout timeout type 1, which keeps the frames; type 0 is an alert
 * @param resendAfterAlert whether the units that an alert left unacknowledged are sent once COP-1
 *     starts again. None is lost so, but some may arrive twice.
 * @param farmWindow W, an even number
 */
public record Cop1Settings(
    Start start,
    int window,
    Duration timeout,
    int transmissionLimit,
    boolean suspendOnTimeout,
    boolean resendAfterAlert,
    int farmWindow) {
  public static final Cop1Settings DEFAULT =
      new Cop1Settings(Start.FIRST_CLCW, 10, Duration.ofSeconds(3), 3, true, true, 20);

  /** How FOP-1 begins when the link opens. */
  public enum Start {
    /** It takes its first number from the first CLCW, however long that is in coming. */
    FIRST_CLCW,
    /** It waits for a CLCW that agrees with V(S). */
    CLCW_CHECK,
    NO_CHECK,
    UNLOCK,
    /** It sets V(R) to V(S). */
    SET_VR,
    /** It waits for the operator. */
    MANUAL
  }

  public Cop1Settings {
    Checks.range("the COP-1 window", window, 1, 255);
    Checks.period("the COP-1 timeout", timeout, Duration.ofMillis(1));
    Checks.range("the COP-1 transmission limit", transmissionLimit, 1, 255);
    Checks.range("the FARM window", farmWindow, 2, 254);
    Checks.that(farmWindow % 2 == 0, "the FARM window must be even, not " + farmWindow);
  }
}
