package org.downrange.stress.soak;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.downrange.wire.Words;

/**
 * Many CFDP transactions under mixed faults: no wrong file, none lost, no hang, and flat memory. A
 * fifth are among our own entities, and the rest in missions with flight software that is not ours.
 */
public final class Transactions {
  private static final long MOST_GROWTH = 8 << 20;

  private Transactions() {}

  /** Takes the count and the seed. */
  public static void main(String[] arguments) {
    Tally tally = run(Integer.parseInt(arguments[0]), Long.parseLong(arguments[1]));
    tally.counts.forEach((what, times) -> System.out.println(what + ": " + times));
    System.out.println(
        Words.count(tally.transactions(), "transaction") + ", " + Words.count(tally.pdus, "PDU"));
    System.out.println("Heap after each tenth: " + tally.heap.stream().map(Words::size).toList());
    require(Collections.max(tally.heap) - tally.heap.get(0) < MOST_GROWTH, "the heap grew");
    require(failures(tally).isEmpty(), "some runs FAILED");
  }

  /** Goes on after a failure, so that one run shows every kind. */
  static Tally run(int count, long seed) {
    Tally tally = new Tally(count);
    SplittableRandom random = new SplittableRandom(seed);
    attempt(
        tally,
        "the run among ourselves",
        new Crowd(Math.max(1, count / 5), random.split(), tally)::run);
    while (tally.transactions() < count) {
      long missionSeed = random.nextLong();
      Plan plan = Plan.draw(new SplittableRandom(missionSeed));
      attempt(
          tally,
          plan + ", seed " + missionSeed,
          new Mission(plan, new SplittableRandom(missionSeed).split(), tally)::run);
      tally.note("Missions");
    }
    return tally;
  }

  private static void attempt(Tally tally, String what, Runnable run) {
    try {
      run.run();
    } catch (AssertionError e) {
      String kind =
          "FAILED, " + String.valueOf(e.getMessage()).replaceAll("(?s)(\\d{2,}|; ).*", "");
      if (!tally.counts.containsKey(kind)) {
        System.out.println(e.getMessage() + ", first in " + what);
      }
      tally.note(kind);
    }
  }

  static List<String> failures(Tally tally) {
    return tally.counts.keySet().stream().filter(what -> what.startsWith("FAILED")).toList();
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
