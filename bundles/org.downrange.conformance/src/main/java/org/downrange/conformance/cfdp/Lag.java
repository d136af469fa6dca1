package org.downrange.conformance.cfdp;

import java.time.Duration;

/** The longest that the peer has taken to acknowledge an EOF. A busy peer is waited for longer. */
final class Lag {
  private Duration longest = Duration.ZERO;

  void note(Duration delay) {
    longest = Setup.longest(longest, delay);
  }

  Duration get() {
    return longest;
  }
}
