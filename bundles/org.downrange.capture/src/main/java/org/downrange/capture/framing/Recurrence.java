package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.wire.Crc16;
import org.jspecify.annotations.Nullable;

/**
 * Places in a sample where the header of one spacecraft's frames seems to recur.
 *
 * @param stride how far apart frames with no length field are; zero for the others
 * @param framing what was given, with the spacecraft ID
 */
record Recurrence(Framing framing, List<Integer> starts, int stride) {
  private static final int MOST_OF_A_KIND = 6;
  private static final int SHORTEST = 16;

  /** In more octets than this, pairs of headers come by chance. */
  private static final int LONG_SAMPLE = 64 << 10;

  /** The likeliest, of each kind. Counters in the data recur too, so none is sure. */
  static List<Recurrence> in(ByteBuffer sample, Framing given) {
    List<Recurrence> found = new ArrayList<>();
    for (Kind kind : Kind.FRAMES) {
      for (int randomized = 0; randomized < 2; randomized++) {
        if (given.allows(kind) && given.allows(Setting.RANDOMIZED, randomized)) {
          Randomizer randomizer = randomized == 0 ? null : Layout.randomizer(kind, false);
          long mask = Headers.mask(randomizer);
          links(sample, kind, mask, given).entrySet().stream()
              .map(each -> of(given.with(Setting.SPACECRAFT, each.getKey()), each.getValue(), kind))
              .filter(each -> each.starts().size() > (sample.limit() > LONG_SAMPLE ? 3 : 1))
              .sorted(Comparator.comparingLong(each -> -each.weight(sample, kind, randomizer)))
              .limit(MOST_OF_A_KIND)
              .forEach(found::add);
          if (kind.isFixed()) {
            found.addAll(fromTheStart(sample, kind, mask, given));
          }
        }
      }
    }
    return found;
  }

  /** Frames from the first octet on show their length even with odd flags and counts. */
  private static List<Recurrence> fromTheStart(
      ByteBuffer sample, Kind kind, long mask, Framing given) {
    List<Recurrence> found = new ArrayList<>();
    int leading = given.get(Setting.LEADING);
    int first =
        sample.limit() < leading + SHORTEST
            ? -1
            : Headers.spacecraft(kind, Headers.at(sample, leading) ^ mask);
    int longest = Math.min(sample.limit() / 2, kind.type().longest() + FrameGuess.LONGEST_TRAILER);
    for (int stride = Math.max(SHORTEST, given.get(Setting.LENGTH)) + leading;
        first >= 0 && stride <= longest && found.size() < 2;
        stride++) {
      int count = Math.min(sample.limit() / stride, FrameGuess.MOST_UNITS);
      int same = 1;
      while (same < count
          && Headers.spacecraft(kind, Headers.at(sample, leading + same * stride) ^ mask)
              == first) {
        same++;
      }
      if (same >= 4 || same * stride == sample.limit()) {
        int step = stride;
        found.add(
            new Recurrence(
                given,
                IntStream.range(0, same).mapToObj(i -> leading + i * step).toList(),
                stride));
      }
    }
    return found;
  }

  /** Randomized fill recurs every 255 octets, but its lengths and CRCs do not fit. */
  private long weight(ByteBuffer sample, Kind kind, @Nullable Randomizer randomizer) {
    if (kind.isFixed()) {
      return (long) starts.size() * stride;
    }
    long weight = 0;
    for (int i = 0; i < Math.min(starts.size() - 1, 8); i++) {
      int length =
          Headers.length(kind, Headers.at(sample, starts.get(i)) ^ Headers.mask(randomizer));
      int gap = starts.get(i + 1) - starts.get(i) - length;
      if (gap >= 0) {
        ByteBuffer frame = sample.slice(starts.get(i), length);
        weight +=
            (gap % 16 <= 4 ? 2 : 1)
                + (Crc16.of(randomizer == null ? frame : Layout.clear(frame, randomizer), 0, length)
                        == 0
                    ? 100
                    : 0);
      }
    }
    return weight;
  }

  /** For each spacecraft, the places of headers that continue, or are continued by, another. */
  private static Map<Integer, TreeSet<Integer>> links(
      ByteBuffer sample, Kind kind, long mask, Framing given) {
    Map<Integer, TreeSet<Integer>> places = new TreeMap<>();
    Map<Long, Integer> latest = new HashMap<>();
    for (int at = 0; at + FrameCodec.PREFIX <= sample.limit(); at++) {
      long header = Headers.at(sample, at) ^ mask;
      int spacecraft = Headers.spacecraft(kind, header);
      if (spacecraft < 0
          || !Headers.isUsual(kind, header)
          || !given.allows(Setting.SPACECRAFT, spacecraft)) {
        continue;
      }
      int other =
          kind.isFixed()
              ? predecessor(latest, kind, header, at)
              : kind == Kind.TC
                  ? successor(sample, mask, at)
                  : neighbour(latest, header, at, sample, mask);
      if (other >= 0) {
        TreeSet<Integer> known = places.computeIfAbsent(spacecraft, key -> new TreeSet<>());
        if (known.size() < 4 * FrameGuess.MOST_UNITS) {
          known.addAll(List.of(at, other));
        }
      }
    }
    return places;
  }

  private static int predecessor(Map<Long, Integer> latest, Kind kind, long header, int at) {
    long channel = header >> 32 << 32;
    long count = kind == Kind.TM ? (header >> 16) & 0xFF : (header >> 8) & 0xFF_FFFF;
    Integer same = latest.put(channel | count, at);
    Integer before = null;
    // Frames may be missing, and some senders' TM count never moves.
    for (int back = 1; before == null && back <= 2; back++) {
      before = latest.get(channel | ((count - back) & (kind == Kind.TM ? 0xFF : 0xFF_FFFF)));
    }
    if (kind == Kind.TM) {
      // Frames of different channels share only the master channel's count.
      long master = -1 - (header >> 36 << 8);
      long masterCount = (header >> 24) & 0xFF;
      latest.put(master - masterCount, at);
      before =
          before == null ? latest.getOrDefault(master - ((masterCount - 1) & 0xFF), same) : before;
    }
    return before != null && at - before >= SHORTEST && at - before < 16 * kind.type().longest()
        ? before
        : -1;
  }

  /** A TC frame has nothing after it but the next one's length field. */
  private static int successor(ByteBuffer sample, long mask, int at) {
    long header = Headers.at(sample, at) ^ mask;
    int end = at + Headers.length(Kind.TC, header);
    for (int next = end; next <= Math.min(sample.limit() - FrameCodec.PREFIX, end + 4); next += 2) {
      if (Headers.spacecraft(Kind.TC, Headers.at(sample, next) ^ mask)
          == Headers.spacecraft(Kind.TC, header)) {
        return next;
      }
    }
    return -1;
  }

  /** The spacecraft's last USLP frame, if it ends shortly before this one. */
  private static int neighbour(
      Map<Long, Integer> latest, long header, int at, ByteBuffer sample, long mask) {
    Integer before = latest.put(header >> 28, at);
    int gap =
        before == null
            ? -1
            : at - before - Headers.length(Kind.USLP, Headers.at(sample, before) ^ mask);
    return before != null && gap >= 0 && gap <= FrameGuess.LONGEST_TRAILER ? before : -1;
  }

  private static Recurrence of(Framing framing, TreeSet<Integer> places, Kind kind) {
    List<Integer> starts = List.copyOf(places);
    if (!kind.isFixed()) {
      return new Recurrence(framing, starts, 0);
    }
    int stride =
        FrameGuess.commonest(
            IntStream.range(1, starts.size()).mapToObj(i -> starts.get(i) - starts.get(i - 1)));
    boolean possible =
        stride >= SHORTEST && stride <= kind.type().longest() + FrameGuess.LONGEST_TRAILER;
    List<Integer> regular =
        starts.stream()
            .filter(
                at -> possible && (places.contains(at + stride) || places.contains(at - stride)))
            .toList();
    return new Recurrence(
        framing, 2 * regular.size() > starts.size() || !possible ? regular : starts, stride);
  }
}
