package org.downrange.capture.internal.merge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Puts two recordings' entries in one order. Counts wrap and clocks differ, so the units that both
 * hold are the anchors, and the counts order only what lies between two of them.
 */
final class Alignment {
  /** Runs whose lengths differ by more than this may differ by a wrap of the shortest count. */
  private static final int FAR = 100;

  private static final long ANOTHER_PASS_NANOS = 600_000_000_000L;

  private final Entries entries;
  private final IntStream.Builder out = IntStream.builder();
  private final Map<Integer, Integer> latest = new HashMap<>();

  /** Two runs as one, and how often they had other units at the same count. */
  private record Woven(int[] order, int clashes) {}

  private Alignment(Entries entries) {
    this.entries = entries;
  }

  /** The entries of both, with those of the second left out that the first holds too. */
  static int[] of(Entries entries, int[] one, int[] other) {
    return new Alignment(entries).align(one, other);
  }

  private int[] align(int[] one, int[] other) {
    int[] partners = anchors(one, other);
    int i = 0;
    int j = 0;
    for (int at = 0; at < one.length; at++) {
      if (partners[at] >= 0) {
        between(
            Arrays.copyOfRange(one, i, at),
            Arrays.copyOfRange(other, j, partners[at]),
            i == 0,
            one[at]);
        emit(one[at]);
        i = at + 1;
        j = partners[at] + 1;
      }
    }
    if (i == 0) {
      return unanchored(one, other);
    }
    emit(
        weave(
                Arrays.copyOfRange(one, i, one.length),
                Arrays.copyOfRange(other, j, other.length),
                latest,
                true)
            .order());
    return out.build().toArray();
  }

  private void emit(int... order) {
    for (int entry : order) {
      out.add(entry);
      latest.put(entries.channel(entry), entry);
    }
  }

  /** For each entry of one, its place in the other if it is an anchor, and else -1. */
  private int[] anchors(int[] one, int[] other) {
    long[] ours = digests(one);
    long[] theirs = digests(other);
    int[] places = new int[theirs.length];
    for (int at = 0; at < other.length; at++) {
      places[Arrays.binarySearch(theirs, entries.digest(other[at]))] = at;
    }
    // The longest chain that ascends in both.
    int[] partners = new int[one.length];
    int[] previous = new int[one.length];
    int[] ends = new int[one.length];
    int[] endPartners = new int[one.length];
    int longest = 0;
    for (int at = 0; at < one.length; at++) {
      long digest = entries.digest(one[at]);
      int found = digest == 0 || unique(ours, digest) < 0 ? -1 : unique(theirs, digest);
      if (found >= 0) {
        partners[at] = places[found];
        int length = -Arrays.binarySearch(endPartners, 0, longest, partners[at]) - 1;
        previous[at] = length == 0 ? -1 : ends[length - 1];
        ends[length] = at;
        endPartners[length] = partners[at];
        longest = Math.max(longest, length + 1);
      }
    }
    int[] chain = new int[one.length];
    Arrays.fill(chain, -1);
    for (int at = longest == 0 ? -1 : ends[longest - 1]; at >= 0; at = previous[at]) {
      chain[at] = partners[at];
    }
    return chain;
  }

  private long[] digests(int[] order) {
    return Arrays.stream(order).mapToLong(entries::digest).sorted().toArray();
  }

  /** Idle frames come again with each wrap of the count, and so are no anchors. */
  private static int unique(long[] sorted, long digest) {
    int at = Arrays.binarySearch(sorted, digest);
    return at < 0
            || (at > 0 && sorted[at - 1] == digest)
            || (at + 1 < sorted.length && sorted[at + 1] == digest)
        ? -1
        : at;
  }

  /** Orders the runs before an anchor. After a long outage the counts are followed back from it. */
  private void between(int[] one, int[] other, boolean first, int anchor) {
    if (one.length == 0 || other.length == 0) {
      emit(one);
      emit(other);
      return;
    }
    int[] longer = one.length >= other.length ? one : other;
    int[] shorter = one.length >= other.length ? other : one;
    int cut =
        first ? 0 : longer.length - shorter.length > FAR ? outage(shorter, anchor) : shorter.length;
    if (cut == shorter.length) {
      emit(weave(one, other, latest, true).order());
      return;
    }
    int[] early = weave(longer, Arrays.copyOf(shorter, cut), latest, true).order();
    emit(
        reversed(
            weave(
                    reversed(early),
                    reversed(Arrays.copyOfRange(shorter, cut, shorter.length)),
                    Map.of(entries.channel(anchor), anchor),
                    false)
                .order()));
  }

  /** Where in a run the count takes its longest step. */
  private int outage(int[] run, int anchor) {
    Map<Integer, Integer> before = new HashMap<>(latest);
    long longest = -1;
    int cut = 0;
    for (int at = 0; at <= run.length; at++) {
      int entry = at < run.length ? run[at] : anchor;
      Integer earlier = before.put(entries.channel(entry), entry);
      long step = earlier == null || entries.channel(entry) == 0 ? 0 : entries.step(earlier, entry);
      if (step > longest) {
        longest = step;
        cut = at;
      }
    }
    return cut;
  }

  private static int[] reversed(int[] order) {
    return IntStream.range(0, order.length).map(at -> order[order.length - 1 - at]).toArray();
  }

  /** Takes, each time, the head whose count is nearer the last on its channel. */
  private Woven weave(int[] one, int[] other, Map<Integer, Integer> known, boolean forward) {
    Map<Integer, Integer> last = new HashMap<>(known);
    IntStream.Builder order = IntStream.builder();
    int clashes = 0;
    int i = 0;
    int j = 0;
    while (i < one.length && j < other.length) {
      int a = one[i];
      int b = other[j];
      boolean level =
          entries.channel(a) == entries.channel(b)
              && entries.channel(a) != 0
              && entries.step(a, b) == 0;
      if (entries.digest(a) != 0 && entries.digest(a) == entries.digest(b)) {
        j++;
        continue;
      }
      clashes += level ? 1 : 0;
      boolean waits = entries.channel(a) != entries.channel(b) && waits(a, other, j, forward);
      boolean decided =
          entries.channel(a) != entries.channel(b) && waits != waits(b, one, i, forward);
      int next = (decided ? !waits : comesFirst(a, b, last, forward)) ? one[i++] : other[j++];
      order.add(next);
      last.put(entries.channel(next), next);
    }
    Arrays.stream(one, i, one.length).forEach(order);
    Arrays.stream(other, j, other.length).forEach(order);
    return new Woven(order.build().toArray(), clashes);
  }

  /** Whether the other run soon has a unit of this one's channel that is not after it. */
  private boolean waits(int entry, int[] other, int from, boolean forward) {
    for (int at = from;
        entries.channel(entry) != 0 && at < Math.min(other.length, from + FAR);
        at++) {
      if (entries.channel(other[at]) == entries.channel(entry)) {
        return (forward ? entries.step(other[at], entry) : entries.step(entry, other[at])) < FAR;
      }
    }
    return false;
  }

  private boolean comesFirst(int a, int b, Map<Integer, Integer> last, boolean forward) {
    if (entries.channel(a) == 0 || entries.channel(b) == 0) {
      return entries.channel(b) != 0
          || (entries.channel(a) == 0 && (entries.time(a) <= entries.time(b)) == forward);
    } else if (entries.channel(a) == entries.channel(b) && !last.containsKey(entries.channel(a))) {
      return (forward ? entries.step(a, b) : entries.step(b, a)) < entries.modulus(a) / 2;
    }
    return distance(a, last, forward) <= distance(b, last, forward);
  }

  /** A channel's first unit waits for one that is surely next, and for no other. */
  private double distance(int entry, Map<Integer, Integer> last, boolean forward) {
    Integer earlier = last.get(entries.channel(entry));
    return earlier == null
        ? 1.5
        : (double) (forward ? entries.step(earlier, entry) : entries.step(entry, earlier));
  }

  /** With no unit in common, they fill each other's holes exactly, or one follows the other. */
  private int[] unanchored(int[] one, int[] other) {
    boolean timed =
        one.length > 0
            && other.length > 0
            && entries.time(one[0]) != 0
            && entries.time(other[0]) != 0;
    boolean apart =
        timed
            && Math.max(
                    entries.time(other[0]) - entries.time(one[one.length - 1]),
                    entries.time(one[0]) - entries.time(other[other.length - 1]))
                > ANOTHER_PASS_NANOS;
    Set<Integer> channels =
        Arrays.stream(one)
            .mapToObj(entries::channel)
            .filter(channel -> channel != 0)
            .collect(Collectors.toSet());
    boolean related =
        Arrays.stream(other).anyMatch(entry -> channels.contains(entries.channel(entry)));
    Woven woven = related && !apart ? weave(one, other, Map.of(), true) : null;
    if (woven != null && woven.clashes() == 0) {
      return woven.order();
    }
    boolean swapped = !timed && related && gap(other, one) < gap(one, other);
    int[] first = swapped ? other : one;
    int[] second = swapped ? one : other;
    int[] order = new int[one.length + other.length];
    for (int i = 0, j = 0; i + j < order.length; ) {
      boolean takesFirst =
          j == second.length
              || (i < first.length
                  && (!timed || entries.time(first[i]) <= entries.time(second[j])));
      order[i + j] = takesFirst ? first[i] : second[j];
      i += takesFirst ? 1 : 0;
      j += takesFirst ? 0 : 1;
    }
    return order;
  }

  /** How far the count moves from the end of one run to the start of another. */
  private long gap(int[] earlier, int[] later) {
    int head =
        Arrays.stream(later).filter(entry -> entries.channel(entry) != 0).findFirst().orElseThrow();
    return Arrays.stream(reversed(earlier))
        .filter(entry -> entries.channel(entry) == entries.channel(head))
        .mapToLong(entry -> entries.step(entry, head))
        .findFirst()
        .orElse(Long.MAX_VALUE);
  }
}
