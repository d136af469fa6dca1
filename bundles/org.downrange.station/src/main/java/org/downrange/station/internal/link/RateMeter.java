package org.downrange.station.internal.link;

/** A rate in bits a second, smoothed over about two seconds. */
public final class RateMeter {
  private static final double SMOOTHING = 2e9;

  private long lastTime = -1;
  private long lastOctets;
  private long lastMoved;
  private double bits;
  private double nanos;

  /** Takes a running total. */
  public void update(long now, long octets) {
    if (lastTime >= 0 && now > lastTime) {
      double kept = Math.exp((lastTime - now) / SMOOTHING);
      bits = bits * kept + 8.0 * (octets - lastOctets);
      nanos = nanos * kept + (now - lastTime);
    }
    if (octets != lastOctets || lastTime < 0) {
      lastMoved = now;
    } else if (now - lastMoved > SMOOTHING) {
      bits = 0;
    }
    lastTime = now;
    lastOctets = octets;
  }

  public void reset() {
    lastTime = -1;
    bits = 0;
    nanos = 0;
  }

  public double rate() {
    return nanos == 0 ? 0 : Math.max(0, bits * 1e9 / nanos);
  }
}
