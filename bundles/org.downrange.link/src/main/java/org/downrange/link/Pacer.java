package org.downrange.link;

/** Spaces packets to a rate. */
public final class Pacer {
  /** The rate that means no limit. */
  public static final long UNLIMITED = 0;

  /** How much lost time may be made up, since a thread wakes late by about this much. */
  private static final long USUAL_CATCH_UP = 4_000_000;

  private final long bitsPerSecond;
  private final long catchUp;
  private long freeAt = Long.MIN_VALUE;

  public Pacer(long bitsPerSecond) {
    this(bitsPerSecond, USUAL_CATCH_UP);
  }

  /** A pacer that makes up for a delay of no more than so many nanoseconds. */
  public Pacer(long bitsPerSecond, long catchUp) {
    this.bitsPerSecond = bitsPerSecond;
    this.catchUp = catchUp;
  }

  /** The lower of two rates, either of which may be no limit. */
  public static long least(long first, long second) {
    return first == UNLIMITED || second == UNLIMITED ? first + second : Math.min(first, second);
  }

  /** The time from which the next packet may start. */
  public long freeAt() {
    return freeAt;
  }

  /** Lets no packet start before this time. */
  public void holdUntil(long time) {
    freeAt = Math.max(freeAt, time);
  }

  /** Accounts for a packet, and returns the time at which its last bit has left. */
  public long send(long now, int octets) {
    if (bitsPerSecond == UNLIMITED) {
      return now;
    }
    freeAt = (freeAt < now - catchUp ? now : freeAt) + octets * 8_000_000_000L / bitsPerSecond;
    return Math.max(freeAt, now);
  }
}
