package org.downrange.wire.rate;

/** The size of a buffer or window that grows with what crosses the path in a round trip. */
public final class GrowingBuffer {
  /**
   * Enough for a sender that is still speeding up, and for a loss to be repaired more than once.
   */
  private static final int ROUND_TRIPS = 8;

  private long periodAt = Long.MIN_VALUE / 2;
  private long inPeriod;
  private long most;

  /** Counts what has crossed, in the buffer's own unit. */
  public void count(long now, long amount, long roundTrip) {
    if (now - periodAt > roundTrip) {
      periodAt = now;
      inPeriod = 0;
    }
    inPeriod += amount;
    most = Math.max(most, inPeriod);
  }

  /** The size, which is never less than {@code least}. */
  public int size(int least, int largest) {
    return (int) Math.max(least, Math.min(largest, ROUND_TRIPS * most));
  }
}
