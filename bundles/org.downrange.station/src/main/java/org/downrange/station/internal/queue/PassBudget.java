package org.downrange.station.internal.queue;

import java.util.function.LongUnaryOperator;

/**
 * How much file data one direction can still carry, as seen at one moment.
 *
 * @param octets what can cross in this pass, leaving time for repair and confirmation
 * @param ahead how much may be asked for even with every place taken, so that the link stays full
 * @param byDeadline what can cross, in this pass and later ones, by a time in milliseconds since
 *     1970
 */
public record PassBudget(long octets, long ahead, LongUnaryOperator byDeadline) {
  /** More than any queue holds, and small enough to add to. */
  public static final long UNLIMITED = Long.MAX_VALUE / 4;

  /** How often a queue that waits on a pass's budget looks again, in milliseconds. */
  public static final long POLL = 1000;

  public boolean isLimited() {
    return octets < UNLIMITED;
  }
}
