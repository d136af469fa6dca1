package org.downrange.scps.tcp;

import java.util.Iterator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The segments that a BETS sender has given up, until the peer's acknowledgements pass them. Only
 * unacknowledged data counts as lost (3.3.2.3.1), so one that turns out to have arrived is taken
 * back. A receiver also acknowledges the holes that it skips (3.3.2.4.6), so one that it has
 * reported missing stays lost.
 */
final class GivenUp {
  /** On a link with no way back, the oldest beyond these stay lost. */
  private static final int MOST = 1 << 16;

  final LostData lost = new LostData();

  // Keyed by their ends.
  private final NavigableMap<Long, Entry> entries = new TreeMap<>();
  private long lastRecord;

  private record Entry(Sent sent, long recordBefore, long recordAfter) {}

  void add(Sent sent, long record) {
    lost.add(sent.start, sent.end, record);
    entries.put(sent.end, new Entry(sent, lastRecord, record + (sent.endsRecord ? 1 : 0)));
    lastRecord = record;
    if (entries.size() > MOST) {
      entries.pollFirstEntry();
    }
  }

  /** The peer lacks something between these offsets, unless it is too early for it to say. */
  void reportMissing(long start, long end, Predicate<Sent> tooRecent) {
    for (Entry entry : entries.tailMap(start, false).values()) {
      if (entry.sent().start >= end) {
        break;
      }
      entry.sent().reportedMissing |= !tooRecent.test(entry.sent());
    }
  }

  void acknowledged(long number) {
    while (!entries.isEmpty() && entries.firstKey() <= number) {
      Entry entry = entries.pollFirstEntry().getValue();
      if (!entry.sent().reportedMissing) {
        retract(entry);
      }
    }
  }

  /** A SACK block holds only what has really arrived. */
  void sacked(long start, long end) {
    Iterator<Entry> covered = entries.subMap(start, false, end, true).values().iterator();
    while (covered.hasNext()) {
      Entry entry = covered.next();
      if (entry.sent().start >= start) {
        retract(entry);
        covered.remove();
      }
    }
  }

  private void retract(Entry entry) {
    lost.retract(entry.sent().start, entry.sent().end, entry.recordBefore(), entry.recordAfter());
  }

  void release() {
    entries.clear();
  }
}
