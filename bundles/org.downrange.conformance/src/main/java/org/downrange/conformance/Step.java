package org.downrange.conformance;

import java.time.Duration;

/**
 * One rung of a test's ladder.
 *
 * @param packet its number in the run, or 0 for a step that is no packet
 */
public record Step(Duration time, Kind kind, int packet, String text) {
  /** What happened. */
  public enum Kind {
    SENT,
    RECEIVED,
    /** A packet that was due from the tester, and was kept back on purpose. */
    WITHHELD,
    NOTE
  }
}
