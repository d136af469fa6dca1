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
  private int taken;

  Slots(int count) {
    this.count = count;
  }

  int count() {
    return count;
  }

  void reduceTo(int fewer) {
    count = fewer;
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
    return count - taken - held.size();
  }

  /** Gives back slots, of which some stay taken at the peer for so long. */
  void release(Exchange exchange, int slots, List<Duration> holds) {
    taken -= slots;
    holds.forEach(hold -> held.add(exchange.now().plus(hold)));
  }
}
