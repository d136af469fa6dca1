package org.downrange.conformance;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * How one test ended.
 *
 * @param expected what the standard asks for; empty if the test did not get so far
 * @param seen what the peer did, or why there is no pass or failure
 * @param evidence the numbers of the packets on which the verdict rests
 * @param absent the optional items that the peer was found to lack, each an N and not a failure
 * @param values what was measured, by item
 */
public record Result(
    TestCase test,
    Verdict verdict,
    String expected,
    String seen,
    List<Integer> evidence,
    List<String> absent,
    Map<String, String> values,
    List<Step> steps,
    Duration duration) {
  public Result {
    evidence = List.copyOf(evidence);
    absent = List.copyOf(absent);
    values = Map.copyOf(values);
    steps = List.copyOf(steps);
  }

  /** Whether it saw a failure that it could not hold against the peer. */
  public boolean isDoubt() {
    return verdict == Verdict.INCONCLUSIVE && !expected.isEmpty();
  }

  /** For a test that was not started. */
  public static Result skipped(TestCase test, String why) {
    return new Result(
        test, Verdict.SKIPPED, "", why, List.of(), List.of(), Map.of(), List.of(), Duration.ZERO);
  }
}
