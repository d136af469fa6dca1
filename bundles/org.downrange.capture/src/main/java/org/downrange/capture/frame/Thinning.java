package org.downrange.capture.frame;

/**
 * Chooses the packets of a torrent that are worth their copy: of one that has outrun the ring, a
 * short run now and then. No link to a spacecraft is that fast, but loopback is, and there each
 * copy slows the transfer.
 */
final class Thinning {
  private static final double PACKETS_A_NANOSECOND = 40_000 / 1e9;

  /** About what 64 MiB hold. A burst of so many is kept whole, however fast it comes. */
  private static final int BURST = 45_000;

  private static final int RUN = 200;
  private static final long PERIOD = 100_000_000;

  /** What follows a pause is often a transfer's last exchange. */
  private static final long PAUSE = 5_000_000;

  private double allowance = BURST;
  private long latest;
  private boolean thin;
  private long periodBegan;
  private long inPeriod;
  private int runLeft;

  boolean keeps(long time) {
    long gap = Math.max(0, time - latest);
    latest = time;
    if (!thin) {
      allowance = Math.min(BURST, allowance + gap * PACKETS_A_NANOSECOND) - 1;
      thin = allowance < 0;
      periodBegan = time;
      inPeriod = 0;
      runLeft = 0;
      return true;
    }
    inPeriod++;
    long period = time - periodBegan;
    if (period >= PERIOD || period < 0) {
      allowance = Math.min(BURST, period * PACKETS_A_NANOSECOND - inPeriod);
      thin = allowance < 0;
      periodBegan = time;
      inPeriod = 0;
      runLeft = RUN;
    } else if (gap > PAUSE) {
      runLeft = RUN;
    }
    return runLeft-- > 0;
  }
}
