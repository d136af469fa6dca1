package org.downrange.cattp;

import java.time.Duration;
import java.util.function.Supplier;
import org.downrange.cattp.mib.RetransmissionSettings;
import org.jspecify.annotations.Nullable;

/** Keeps the retransmission timeout near the round trip (5.3.2.4, note), with RFC 6298's gains. */
final class RoundTrip {
  private final Supplier<RetransmissionSettings> settings;
  private long smoothed = -1;
  private long variation;
  private long least = Long.MAX_VALUE;
  private long backedOff;

  RoundTrip(Supplier<RetransmissionSettings> settings) {
    this.settings = settings;
  }

  /** Takes the round trip of a PDU that was sent only once. */
  void measure(long nanos) {
    if (smoothed < 0) {
      smoothed = nanos;
      variation = nanos / 2;
    } else {
      variation += (Math.abs(smoothed - nanos) - variation) / 4;
      smoothed += (nanos - smoothed) / 8;
    }
    least = Math.min(least, nanos);
    backedOff = 0;
  }

  /** Doubles a timeout that expired, until the next measurement. */
  void backOff(Duration expired) {
    backedOff = Math.max(backedOff, 2 * expired.toNanos());
  }

  Duration timeout() {
    RetransmissionSettings bounds = settings.get();
    // A steady path takes the variation to nothing, so the margin has a floor.
    long estimate =
        smoothed < 0
            ? bounds.initialTimeout().toNanos()
            : smoothed + Math.max(4 * variation, smoothed / 2);
    long wanted = Math.max(Math.max(estimate, backedOff), bounds.minTimeout().toNanos());
    return Duration.ofNanos(Math.min(wanted, bounds.maxTimeout().toNanos()));
  }

  /**
   * Some cards reset when a SYN/ACK comes twice, and the peer's repeated SYN makes up for a lost
   * one, so its timer errs on the long side.
   */
  Duration synAckTimeout() {
    RetransmissionSettings bounds = settings.get();
    long wanted = Math.max(timeout().toNanos(), 3 * bounds.initialTimeout().toNanos());
    return Duration.ofNanos(Math.min(wanted, bounds.maxTimeout().toNanos()));
  }

  /** The round trip in nanoseconds, or the timeout until there has been one. */
  long expected() {
    return smoothed < 0 ? timeout().toNanos() : smoothed;
  }

  /** Whether an acknowledgement could have come back in this time. */
  boolean isPlausible(long nanos) {
    return nanos >= least;
  }

  @Nullable Duration smoothed() {
    return smoothed < 0 ? null : Duration.ofNanos(smoothed);
  }
}
