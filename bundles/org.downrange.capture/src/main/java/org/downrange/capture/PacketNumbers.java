package org.downrange.capture;

import org.downrange.capture.frame.LongColumn;

/** An ascending list of packets that one thread extends while others read it. */
public final class PacketNumbers {
  private LongColumn numbers = new LongColumn();

  public synchronized void add(long number) {
    if (numbers.size() == 0 || numbers.get(numbers.size() - 1) < number) {
      numbers.add(number);
    }
  }

  public synchronized int size() {
    return numbers.size();
  }

  /** The packet in a row, or -1 if there is no such row. */
  public synchronized long get(int row) {
    return row < 0 || row >= numbers.size() ? -1 : numbers.get(row);
  }

  /** The row that the packet has, or would have. */
  public synchronized int rowOf(long number) {
    return numbers.countBelow(number);
  }

  public synchronized boolean contains(long number) {
    return number > 0 && get(rowOf(number)) == number;
  }

  /** The packets from one number to another, inclusive, as they are now. */
  public synchronized long[] between(long from, long to) {
    return inRows(rowOf(from), to == Long.MAX_VALUE ? size() : rowOf(to + 1));
  }

  /** The packets from one row up to another, as far as there are rows. */
  public synchronized long[] inRows(int from, int until) {
    long[] found = new long[Math.max(0, Math.min(until, size()) - from)];
    for (int i = 0; i < found.length; i++) {
      found[i] = numbers.get(from + i);
    }
    return found;
  }

  synchronized void forget(long before) {
    numbers.removeFirst(rowOf(before));
  }

  synchronized void replaceWith(PacketNumbers others) {
    numbers = others.numbers;
  }
}
