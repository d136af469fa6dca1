package org.downrange.scps.tcp;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/**
 * The unacknowledged segments: all by sequence, those in flight by age, and those to send again.
 */
final class RetransmissionQueue {
  private static final int MOST_SEGMENTS = 1 << 19;

  // Keyed by their ends, which a partial acknowledgement leaves alone.
  private final NavigableMap<Long, Sent> segments = new TreeMap<>();
  private final NavigableMap<Long, Sent> lost = new TreeMap<>();
  private final Set<Sent> inFlight = new LinkedHashSet<>();
  private final RangeSet sacked = new RangeSet();
  private long flight;
  private long serials;
  private int holes;

  boolean isEmpty() {
    return segments.isEmpty();
  }

  boolean isFull() {
    return segments.size() >= MOST_SEGMENTS;
  }

  int size() {
    return segments.size();
  }

  /** The octets that are thought to be in the network. */
  long flight() {
    return flight;
  }

  int holes() {
    return holes;
  }

  int lostCount() {
    return lost.size();
  }

  Collection<Sent> all() {
    return segments.values();
  }

  @Nullable Sent head() {
    return segments.isEmpty() ? null : segments.get(segments.firstKey());
  }

  @Nullable Sent lastUnsacked() {
    return segments.descendingMap().values().stream()
        .filter(sent -> !sent.sacked)
        .findFirst()
        .orElse(null);
  }

  /** Retransmissions go in ascending order (3.5.3.4). */
  @Nullable Sent firstLost() {
    return lost.isEmpty() ? null : lost.get(lost.firstKey());
  }

  @Nullable Sent oldestInFlight() {
    return inFlight.isEmpty() ? null : inFlight.iterator().next();
  }

  List<Sent> overlapping(long start, long end) {
    List<Sent> found = new ArrayList<>();
    for (Sent sent : segments.tailMap(start, false).values()) {
      if (sent.start >= end) {
        break;
      }
      found.add(sent);
    }
    return found;
  }

  void transmitted(Sent sent, long now) {
    if (sent.transmissions++ == 0) {
      segments.put(sent.end, sent);
    } else {
      lost.remove(sent.end);
      land(sent);
    }
    sent.sentAt = now;
    sent.reportedMissing = false;
    sent.serial = ++serials;
    inFlight.add(sent);
    flight += sent.length();
  }

  /** Notes that a segment has left the network, one way or another. */
  void land(Sent sent) {
    flight -= inFlight.remove(sent) ? sent.length() : 0;
  }

  /** Notes that all that was sent no later than this segment has left the network. */
  void landThrough(Sent last) {
    for (Sent sent = oldestInFlight();
        sent != null && sent.serial <= last.serial;
        sent = oldestInFlight()) {
      land(sent);
    }
  }

  boolean isLost(Sent sent) {
    return lost.containsKey(sent.end);
  }

  /** A duplicate ACK shows that some segment after the head has arrived. */
  void landOne() {
    Sent head = head();
    inFlight.stream().filter(sent -> !sent.equals(head)).findFirst().ifPresent(this::land);
  }

  void markMissed(Sent sent) {
    holes += sent.missed ? 0 : 1;
    sent.missed = true;
  }

  void markLost(Sent sent) {
    land(sent);
    lost.put(sent.end, sent);
  }

  /** Removes what lies before the offset, passing on each segment that had not been SACKed. */
  void acknowledge(long offset, Consumer<Sent> delivered) {
    Sent head = head();
    for (; head != null && head.end <= offset; head = head()) {
      segments.pollFirstEntry();
      settle(head, delivered);
    }
    if (head != null && head.start < offset) {
      flight -= inFlight.contains(head) ? offset - head.start : 0;
      head.start = offset;
    }
    if (!sacked.isEmpty()) {
      sacked.remove(-1, offset);
    }
  }

  /** Marks the segments that a SACK block newly covers, and passes each on. */
  void sack(long start, long end, Consumer<Sent> delivered) {
    for (Range fresh : sacked.gaps(start, end)) {
      for (Sent sent : overlapping(fresh.start(), fresh.end())) {
        if (sent.start >= start && sent.end <= end) {
          settle(sent, delivered);
          sent.sacked = true;
          sacked.add(sent.start, sent.end);
        }
      }
    }
  }

  private void settle(Sent sent, Consumer<Sent> delivered) {
    if (!sent.sacked) {
      land(sent);
      lost.remove(sent.end);
      delivered.accept(sent);
      holes -= sent.missed ? 1 : 0;
      sent.missed = false;
    }
  }

  /** The receiver has dropped what it SACKed (RFC 2018 8). */
  void forgetSacks() {
    sacked.clear();
    segments.values().forEach(sent -> sent.sacked = false);
  }

  void clear() {
    segments.clear();
    lost.clear();
    inFlight.clear();
    sacked.clear();
    flight = 0;
    holes = 0;
  }
}
