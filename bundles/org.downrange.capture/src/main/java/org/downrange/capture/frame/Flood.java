package org.downrange.capture.frame;

/** Tells when live packets come faster than they can be analysed without slowing the link. */
public final class Flood {
  private static final long PACKETS_A_SECOND = 10_000;
  private static final long PERIOD = 100_000_000;

  /** A shorter lull is only a stall, as when the receiver syncs its file. */
  private static final long EBB = 1_000_000_000;

  private long since;
  private long countThen = -1;
  private long until = System.nanoTime();
  private long began = until - EBB;
  private long latest = until;
  private long latestCount;

  /** Takes the running count of packets. */
  public boolean isOn(long now, long count) {
    if (count != latestCount) {
      began = now - latest > EBB ? now : began;
      latest = now;
      latestCount = count;
    }
    if (countThen < 0 || now - since >= PERIOD) {
      if (countThen >= 0 && (count - countThen) * 1e9 / (now - since) > PACKETS_A_SECOND) {
        until = now + EBB;
      }
      since = now;
      countThen = count;
    }
    return now - until < 0;
  }

  /** Whether traffic has only just begun, so that it is too soon to tell. */
  public boolean mayBeRising(long now) {
    return now - began < EBB;
  }
}
