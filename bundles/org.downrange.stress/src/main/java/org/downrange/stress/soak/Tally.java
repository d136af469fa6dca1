package org.downrange.stress.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How often each thing has happened in a soak, and what the heap held along the way. */
final class Tally {
  final Map<String, Integer> counts = new TreeMap<>();
  final List<Long> heap = new ArrayList<>();
  long pdus;
  private final int tenth;
  private int transactions;

  Tally(int planned) {
    tenth = Math.max(1, planned / 10);
  }

  void note(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  void transactionBegan() {
    if (++transactions % tenth == 0) {
      System.gc();
      heap.add(Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
  }

  int transactions() {
    return transactions;
  }
}
