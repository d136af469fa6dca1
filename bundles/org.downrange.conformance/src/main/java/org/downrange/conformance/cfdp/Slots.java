package org.downrange.conformance.cfdp;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.downrange.conformance.harness.Exchange;

/** Keeps the transactions that are open at the peer to what it can hold. Turns go in order. */
final class Slots {
  private static final Duration FOR_EVER = Duration.ofDays(365);

  private final Deque<Exchange> queue = new ArrayDeque<>();

  /** When each slot whose transaction has ended is free again. */
  private final Deque<Duration> held = new ArrayDeque<>();

  private int count;

  /** How many of them the link's speed allows at present. */
  private int allowed;

  private int taken;

  Slots(int count) {
    this.count = count;
    allowed = count;
  }

  int count() {
    return count;
  }

  void reduceTo(int fewer) {
    count = fewer;
    allowed = fewer;
  }

  /**
   * Hears how long a PDU waited for the link, which may be slower than its rate, as under COP-1.
   * Tests that hold one another up for a timer would make the peer repeat, and so get slower still.
   */
  void waited(Duration wait, Duration timer) {
    if (wait.compareTo(timer.dividedBy(2)) > 0) {
      allowed = Math.max(Math.min(2, count), allowed - 1);
    } else if (wait.compareTo(timer.dividedBy(8)) < 0 && taken >= allowed) {
      allowed = Math.min(count, allowed + 1);
    }
  }

  void take(Exchange exchange, int wanted) {
    queue.add(exchange);
    try {
      exchange.await(
          () -> exchange.equals(queue.peek()) && free(exchange.now()) >= wanted, FOR_EVER);
      taken += wanted;
    } finally {
      queue.remove(exchange);
    }
  }

  private int free(Duration now) {
    held.removeIf(until -> until.compareTo(now) <= 0);
    return (taken == 0 ? count : allowed) - taken - held.size();
  }

  /** Gives back slots, of which some stay taken at the peer for so long. */
  void release(Exchange exchange, int slots, List<Duration> holds) {
    taken -= slots;
    holds.forEach(hold -> held.add(exchange.now().plus(hold)));
  }
}
