package org.downrange.conformance.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Verdict;
import org.downrange.model.pics.Support;
import org.downrange.pics.proforma.RequirementsList;
import org.downrange.pics.proforma.Row;

/**
 * What a run shows of one item of the proforma.
 *
 * @param grounds the results on which the answer rests, or that could not tell
 * @param value what was measured, or empty
 */
public record TestedItem(Row item, Support support, List<Result> grounds, String value) {
  /** Each item that a test bears on, in the proforma's order. */
  static List<TestedItem> all(RunRecord run, RequirementsList proforma) {
    Map<String, Row> byName = new HashMap<>();
    for (Row row : proforma.items()) {
      byName.put(row.key(), row.first());
      byName.putIfAbsent(row.id(), row.first());
    }
    return proforma.items().stream()
        .filter(row -> !row.isRepeat())
        .map(row -> of(row, run.results(), name -> row.equals(byName.get(name))))
        .filter(each -> !each.grounds().isEmpty())
        .toList();
  }

  /** One failure outweighs any number of passes, and one that is in doubt leaves the item open. */
  private static TestedItem of(Row item, List<Result> results, Predicate<String> names) {
    Function<Verdict, List<Result>> with =
        verdict ->
            results.stream()
                .filter(
                    each ->
                        each.verdict() == verdict && each.test().items().stream().anyMatch(names))
                .toList();
    List<Result> against =
        Stream.concat(
                with.apply(Verdict.FAIL).stream(),
                results.stream().filter(each -> each.absent().stream().anyMatch(names)))
            .distinct()
            .toList();
    List<Result> passes = with.apply(Verdict.PASS);
    if (!against.isEmpty()) {
      return new TestedItem(item, Support.NO, against, "");
    } else if (passes.isEmpty()
        || with.apply(Verdict.INCONCLUSIVE).stream().anyMatch(Result::isDoubt)) {
      return new TestedItem(item, Support.UNANSWERED, with.apply(Verdict.INCONCLUSIVE), "");
    }
    String value =
        results.stream()
            .flatMap(each -> each.values().entrySet().stream())
            .filter(each -> names.test(each.getKey()))
            .map(Map.Entry::getValue)
            .distinct()
            .collect(Collectors.joining("; "));
    return new TestedItem(item, Support.YES, passes, Plain.text(value));
  }

  /** A line for each test, with its packets. */
  public String note() {
    return grounds.stream().map(TestedItem::line).collect(Collectors.joining("\n"));
  }

  private static String line(Result result) {
    String packets = Plain.packets(Ladder.cited(result));
    String test = "Test " + result.test().id();
    String where = packets.isEmpty() ? "" : " (" + packets + ")";
    return Plain.text(
        switch (result.verdict()) {
          case PASS -> test + " passed" + where + ".";
          case FAIL ->
              test
                  + " failed"
                  + where
                  + ". Expected: "
                  + Plain.sentence(result.expected())
                  + " Seen: "
                  + Plain.sentence(result.seen());
          case INCONCLUSIVE ->
              test + " was inconclusive" + where + ": " + Plain.sentence(result.seen());
          case SKIPPED -> test + " found it absent" + where + ": " + Plain.sentence(result.seen());
        });
  }
}
