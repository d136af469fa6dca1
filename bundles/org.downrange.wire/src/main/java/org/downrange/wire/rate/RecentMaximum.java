package org.downrange.wire.rate;

/** The greatest value of the last few rounds. */
final class RecentMaximum {
  private final double[] rounds;
  private int current;
  private double maximum;

  RecentMaximum(int length) {
    rounds = new double[length];
  }

  double get() {
    return maximum;
  }

  void offer(double value) {
    rounds[current] = Math.max(rounds[current], value);
    maximum = Math.max(maximum, value);
  }

  void nextRound() {
    current = (current + 1) % rounds.length;
    rounds[current] = 0;
    limit(maximum);
  }

  /** Lowers every value that is above the limit to it. */
  void limit(double most) {
    maximum = 0;
    for (int i = 0; i < rounds.length; i++) {
      rounds[i] = Math.min(rounds[i], most);
      maximum = Math.max(maximum, rounds[i]);
    }
  }
}
