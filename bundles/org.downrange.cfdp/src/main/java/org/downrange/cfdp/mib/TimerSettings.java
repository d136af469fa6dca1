package org.downrange.cfdp.mib;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * The periods of the timers, and how often each may expire.
 *
 * @param leastNak how far the NAK timer may shrink toward a measured round trip
 * @param oneWayLightTime how far the peer is, which decides whether PDUs are worth repeating
 */
public record TimerSettings(
    Duration ack,
    int ackLimit,
    Duration nak,
    int nakLimit,
    Duration check,
    int checkLimit,
    Duration inactivity,
    Duration leastNak,
    Duration oneWayLightTime) {
  private static final Duration INACTIVITY_MARGIN = Duration.ofMinutes(2);
  private static final Duration LONGEST = Duration.ofDays(3650);

  /** For a near peer. */
  public TimerSettings(
      Duration ack,
      int ackLimit,
      Duration nak,
      int nakLimit,
      Duration check,
      int checkLimit,
      Duration inactivity,
      Duration leastNak) {
    this(ack, ackLimit, nak, nakLimit, check, checkLimit, inactivity, leastNak, Duration.ZERO);
  }

  /** With a NAK timer that never shrinks. */
  public TimerSettings(
      Duration ack,
      int ackLimit,
      Duration nak,
      int nakLimit,
      Duration check,
      int checkLimit,
      Duration inactivity) {
    this(ack, ackLimit, nak, nakLimit, check, checkLimit, inactivity, nak);
  }

  /** How long an answer may take (table 8-2). */
  public static Duration roundTrip(Duration oneWayLightTime, Duration queuingAllowance) {
    return oneWayLightTime.multipliedBy(2).plus(queuingAllowance);
  }

  /** An inactivity limit that lets the more telling ACK and NAK limits come first. */
  public static Duration inactivityAfter(Duration ack, int ackLimit, Duration nak, int nakLimit) {
    Duration retries =
        Collections.max(List.of(ack.multipliedBy(ackLimit + 1L), nak.multipliedBy(nakLimit + 1L)));
    return Collections.min(List.of(retries.plus(INACTIVITY_MARGIN), LONGEST));
  }
}
