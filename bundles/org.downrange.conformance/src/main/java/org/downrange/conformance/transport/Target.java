package org.downrange.conformance.transport;

import java.time.Duration;
import org.downrange.conformance.Operator;

/**
 * The peer's ports, and how to treat it.
 *
 * @param port where it takes one connection after another
 * @param closedPort where nothing listens
 * @param listenPort the tester's port to which it connects, or 0 if it does not
 * @param slots how many connections may be open at once
 * @param patience how long an answer may take
 */
public record Target(
    int port, int closedPort, int listenPort, int slots, Duration patience, Operator operator) {
  /** How long one of the peer's timers may take to expire. */
  public Duration timer() {
    return patience.multipliedBy(4);
  }

  /** How long a silence must last to count. */
  public Duration quiet() {
    return patience.dividedBy(5);
  }
}
