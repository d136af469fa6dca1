package org.downrange.scps.tcp;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.downrange.scps.service.LostBlock;
import org.downrange.wire.Range;

/** The latest stretches of a stream that BETS lost. The oldest give way (3.3.2.3.4). */
final class LostData {
  private static final int MOST = 1024;

  private final NavigableMap<Long, LostBlock> blocks = new TreeMap<>();
  private long total;

  /** Adds octets that lie in one record, after all the others. */
  void add(long start, long end, long record) {
    total += end - start;
    Map.Entry<Long, LostBlock> last = blocks.lastEntry();
    if (last != null && last.getValue().octets().end() == start) {
      put(last.getKey(), end, last.getValue().firstRecord(), record);
    } else {
      put(start, end, record, record);
    }
  }

  /** Takes back what one {@link #add} added, given the records of the octets on either side. */
  void retract(long start, long end, long recordBefore, long recordAfter) {
    total -= end - start;
    Map.Entry<Long, LostBlock> entry = blocks.floorEntry(start);
    if (entry != null && entry.getValue().octets().end() >= end) {
      LostBlock block = entry.getValue();
      blocks.remove(entry.getKey());
      put(block.octets().start(), start, block.firstRecord(), recordBefore);
      put(end, block.octets().end(), recordAfter, block.lastRecord());
    }
  }

  private void put(long start, long end, long firstRecord, long lastRecord) {
    if (start < end) {
      blocks.put(start, new LostBlock(new Range(start, end), firstRecord, lastRecord));
    }
    if (blocks.size() > MOST) {
      blocks.pollFirstEntry();
    }
  }

  long total() {
    return total;
  }

  List<LostBlock> blocks() {
    return List.copyOf(blocks.values());
  }

  List<Range> latest() {
    return blocks.values().stream().map(LostBlock::octets).toList();
  }

  /** 3.3.2.3.3. */
  List<Range> take() {
    List<Range> taken = latest();
    blocks.clear();
    return taken;
  }
}
