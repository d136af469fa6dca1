package org.downrange.capture.internal.merge;

import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.downrange.capture.dissect.Count;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.LongColumn;
import org.jspecify.annotations.Nullable;

/** What is kept of each packet of the recordings, to put them in order. */
final class Entries {
  private final LongColumn places = new LongColumn();
  private final LongColumn digests = new LongColumn();
  private final LongColumn counts = new LongColumn();
  private final LongColumn times = new LongColumn();
  private final Map<Long, Integer> channels = new HashMap<>();

  /** Adds a packet of the source with this index. Its count is null if it has none. */
  void add(int source, Frame frame, @Nullable Count count) {
    places.add((long) source << 32 | frame.number());
    times.add(frame.time());
    if (count == null) {
      digests.add(0);
      counts.add(0);
      return;
    }
    boolean counted =
        count.bits() > 0 && (channels.size() < 0xFFFF || channels.containsKey(count.channel()));
    long channel =
        counted ? channels.computeIfAbsent(count.channel(), key -> channels.size() + 1) : 0;
    long bits = Math.min(32, count.bits());
    counts.add(channel << 40 | bits << 32 | (count.value() & 0xFFFF_FFFFL));
    Checksum high = new CRC32C();
    Checksum low = new CRC32();
    high.update(count.octets().duplicate());
    low.update(count.octets().duplicate());
    digests.add(high.getValue() << 32 | low.getValue() | 1);
  }

  int size() {
    return places.size();
  }

  int source(int entry) {
    return (int) (places.get(entry) >> 32);
  }

  int number(int entry) {
    return (int) places.get(entry);
  }

  /** Its time, or zero if its recording has none. */
  long time(int entry) {
    return times.get(entry);
  }

  /** Equal for equal units, and zero for one that is no frame or Space Packet. */
  long digest(int entry) {
    return digests.get(entry);
  }

  /** From 1 on, or zero for a unit that has no count. */
  int channel(int entry) {
    return (int) (counts.get(entry) >> 40);
  }

  long modulus(int entry) {
    return 1L << ((counts.get(entry) >> 32) & 0xFF);
  }

  /** How far one entry's count is after another's on the same channel, modulo its width. */
  long step(int from, int to) {
    return (counts.get(to) - counts.get(from)) & (modulus(to) - 1);
  }
}
