package org.downrange.conformance.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.Step;

/** The steps of one test, as the report and the window show them. */
public final class Ladder {
  /** How many steps a long ladder keeps at each end, and on each side of a cited packet. */
  private static final int ENDS = 12;

  private static final int AROUND = 3;
  private static final int MOST_CITED = 8;

  private Ladder() {}

  /** The packets on which the verdict rests. One that rests on silence has those sent before it. */
  public static List<Integer> cited(Result result) {
    return (result.evidence().isEmpty()
            ? result.steps().stream().map(Step::packet).filter(number -> number > 0)
            : result.evidence().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** Every packet of the test, in order. */
  public static List<Integer> packets(Result result) {
    return Stream.concat(result.steps().stream().map(Step::packet), result.evidence().stream())
        .filter(number -> number > 0)
        .distinct()
        .sorted()
        .toList();
  }

  /** Its own steps, and any packet of another test's that it cites. */
  public static List<Step> steps(Result result, IntFunction<Packet> packets) {
    Set<Integer> own = result.steps().stream().map(Step::packet).collect(Collectors.toSet());
    return Stream.concat(
            result.steps().stream(),
            result.evidence().stream()
                .filter(number -> !own.contains(number))
                .map(packets::apply)
                .map(
                    each ->
                        new Step(
                            each.time(),
                            each.outbound() ? Step.Kind.SENT : Step.Kind.RECEIVED,
                            each.number(),
                            each.summary())))
        .sorted(Comparator.comparing(Step::time))
        .toList();
  }

  /** The same, with a note in place of each long stretch that holds nothing cited. */
  static List<Step> abridged(Result result, IntFunction<Packet> packets) {
    List<Step> all = steps(result, packets);
    BitSet kept = new BitSet();
    kept.set(0, ENDS);
    kept.set(Math.max(0, all.size() - ENDS), all.size() + 1);
    IntStream.range(0, all.size())
        .filter(i -> result.evidence().contains(all.get(i).packet()))
        .limit(MOST_CITED)
        .forEach(i -> kept.set(Math.max(0, i - AROUND), i + AROUND + 1));
    List<Step> shown = new ArrayList<>();
    int at = 0;
    while (at < all.size()) {
      int gap = kept.nextSetBit(at) - at;
      shown.add(
          gap > AROUND
              ? new Step(
                  all.get(at).time(),
                  Step.Kind.NOTE,
                  0,
                  gap + " steps are left out; the capture has them")
              : all.get(at));
      at += gap > AROUND ? gap : 1;
    }
    return shown;
  }
}
