package org.downrange.wire.rate;

/** The share of packets that the path loses when no queue can be to blame. */
final class RandomLoss {
  /** Beyond this the sender no longer makes up for loss by sending faster. */
  private static final double MOST = 0.35;

  private double sent;
  private double lost;

  /** Counts octets, and forgets the oldest beyond about {@code memory} of them. */
  void add(long delivered, long missing, double memory) {
    sent += delivered + missing;
    lost += missing;
    if (sent > memory) {
      lost *= memory / sent;
      sent = memory;
    }
  }

  /** The share, as if so many more octets had arrived, so that the first few do not decide it. */
  double share(double benefitOfDoubt) {
    return Math.min(MOST, lost / (sent + benefitOfDoubt));
  }
}
