package org.downrange.station.internal.connection;

import java.util.Random;

/** Made-up housekeeping readings, as the lines of a table. */
public final class SampleReadings {
  public static final int LONGEST_LINE = 100;

  private final Random random;
  private long second = -1;

  public SampleReadings(long seed) {
    random = new Random(seed);
  }

  public String nextLine() {
    long now = second++;
    if (now < 0) {
      return "# Simulated data\nsecond,bus_millivolts,panel_milliamps,battery_millikelvin\n";
    }
    double orbit = Math.sin(now * Math.PI * 2 / 5400);
    return now
        + ","
        + (28_000 + (int) (900 * orbit) + random.nextInt(40))
        + ","
        + (Math.max(0, (int) (4200 * orbit)) + random.nextInt(20))
        + ","
        + (288_000 + (int) (6000 * orbit) + random.nextInt(90))
        + "\n";
  }
}
