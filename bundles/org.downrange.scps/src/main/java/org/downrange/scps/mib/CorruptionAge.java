package org.downrange.scps.mib;

import java.time.Duration;

/** rtCorrAge (5.2.2.9): how long a route stays marked after a report of corruption. */
public record CorruptionAge(Units units, int timeToAgeOut) {
  public static final CorruptionAge DEFAULT = new CorruptionAge(Units.ROUND_TRIP_TIMES, 2);

  /** What {@code timeToAgeOut} counts. */
  public enum Units {
    ROUND_TRIP_TIMES,
    ELAPSED_TIME_SECONDS
  }

  public CorruptionAge {
    Require.within(
        "the corruption age", timeToAgeOut, 1, units == Units.ROUND_TRIP_TIMES ? 100 : 86_400);
  }

  /** The age on a path with this round-trip time. */
  public Duration on(Duration roundTrip) {
    return units == Units.ROUND_TRIP_TIMES
        ? roundTrip.multipliedBy(timeToAgeOut)
        : Duration.ofSeconds(timeToAgeOut);
  }
}
