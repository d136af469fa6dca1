package org.downrange.conformance.report;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Step;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;

/** Joins a later run of some tests to an earlier one, as one record with one capture. */
public final class Reruns {
  private Reruns() {}

  /** The later verdicts replace the earlier, except where the later run was cut short. */
  public static RunRecord join(RunRecord first, RunRecord again) {
    int before = first.packets().size();
    Duration gap =
        Collections.max(
            List.of(Duration.between(first.started(), again.started()), first.duration()));
    Map<TestCase, Result> later =
        again.results().stream()
            .filter(
                each ->
                    !again.cancelled()
                        || each.verdict() == Verdict.PASS
                        || each.verdict() == Verdict.FAIL)
            .collect(Collectors.toMap(Result::test, each -> shifted(each, before, gap)));
    List<Result> results =
        first.results().stream().map(each -> later.getOrDefault(each.test(), each)).toList();
    // A failure that a second try has hidden is still worth knowing of.
    Stream<String> changes =
        first.results().stream()
            .filter(each -> later.containsKey(each.test()))
            .map(
                each ->
                    "The test "
                        + each.test().id()
                        + " was run again; its verdict before that was \""
                        + each.verdict().word()
                        + "\".");
    return new RunRecord(
        first.plan(),
        first.started(),
        first.duration().plus(again.duration()),
        results,
        Stream.concat(
                first.packets().stream(),
                again.packets().stream()
                    .map(
                        each ->
                            new Packet(
                                each.number() + before,
                                each.time().plus(gap),
                                each.outbound(),
                                each.octets(),
                                each.summary())))
            .toList(),
        Stream.of(first.remarks().stream(), changes, again.remarks().stream())
            .flatMap(each -> each)
            .distinct()
            .toList(),
        first.cancelled());
  }

  private static Result shifted(Result result, int packets, Duration time) {
    return new Result(
        result.test(),
        result.verdict(),
        result.expected(),
        result.seen(),
        result.evidence().stream().map(number -> number + packets).toList(),
        result.absent(),
        result.values(),
        result.steps().stream()
            .map(
                step ->
                    new Step(
                        step.time().plus(time),
                        step.kind(),
                        step.packet() == 0 ? 0 : step.packet() + packets,
                        step.text()))
            .toList(),
        result.duration());
  }
}
