package org.downrange.cli.conform;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.downrange.cli.job.Report;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;
import org.downrange.conformance.report.Contradiction;
import org.downrange.conformance.report.Ladder;
import org.downrange.conformance.report.Plain;
import org.downrange.conformance.report.ResultFiles;
import org.downrange.conformance.report.RunResults;
import org.downrange.model.pics.Support;
import org.downrange.pics.Supports;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Words;

/** What a run prints, in words or as JSON. */
final class VerdictLines {
  private static final Gson JSON = new Gson();
  private static final String INDENT = " ".repeat(14);

  private VerdictLines() {}

  private static JsonObject event(String kind, TestCase test) {
    JsonObject event = JsonLines.event(kind);
    event.addProperty("test", test.id());
    event.addProperty("clause", test.clause());
    return event;
  }

  static void test(Report report, TestCase test) {
    JsonObject event = event("test", test);
    event.addProperty("title", test.title());
    event.add("items", JSON.toJsonTree(test.items()));
    event.addProperty("setUp", test.setUp());
    report.print(
        event,
        test.id()
            + " ("
            + test.clause()
            + "): "
            + test.title()
            + (test.setUp().isEmpty() ? "" : " [needs: " + test.setUp() + "]"));
  }

  static void plan(Report report, Plan plan) {
    JsonObject event = JsonLines.event("plan");
    event.addProperty("peer", plan.peer());
    event.addProperty("tests", plan.tests().size());
    event.add("actions", JSON.toJsonTree(plan.actions()));
    report.print(
        event,
        "The plan for " + plan.peer() + " has " + Words.count(plan.tests().size(), "test") + ":");
    plan.actions().forEach(each -> report.say("  - " + each));
  }

  static void verdict(Report report, Result result) {
    TestCase test = result.test();
    JsonObject event = event("verdict", test);
    event.addProperty("verdict", result.verdict().word());
    event.addProperty("title", test.title());
    event.addProperty("expected", Plain.text(result.expected()));
    event.addProperty("seen", Plain.text(result.seen()));
    event.add("packets", JSON.toJsonTree(Ladder.cited(result)));
    boolean failed = result.verdict() == Verdict.FAIL;
    report.print(
        event,
        "%-14s%s (%s): %s"
            .formatted(
                failed ? "FAIL" : result.verdict().word(), test.id(), test.clause(), test.title()));
    if (failed) {
      String packets = Plain.packets(Ladder.cited(result));
      report.say(INDENT + "Expected: " + Plain.text(result.expected()));
      report.say(
          INDENT
              + "Seen:     "
              + Plain.text(result.seen())
              + (packets.isEmpty() ? "" : " (" + packets + ")"));
    } else if (result.verdict() != Verdict.PASS) {
      report.say(INDENT + Plain.text(result.seen()));
    }
  }

  static void findings(Report report, RunResults results) {
    results.run().remarks().forEach(each -> report.warn(Plain.text(each)));
    for (Contradiction each : results.contradictions()) {
      JsonObject event = JsonLines.event("contradiction");
      event.addProperty("item", each.tested().item().key());
      event.addProperty("claimed", Supports.text(each.claimed()));
      event.addProperty("tested", Supports.text(each.tested().support()));
      event.addProperty("note", each.tested().note());
      report.print(event, "Contradiction: " + each.words());
    }
  }

  static void result(Report report, RunResults results, ResultFiles files) {
    RunRecord run = results.run();
    JsonObject event = JsonLines.result(results.isSuccess());
    for (Verdict verdict : Verdict.values()) {
      event.addProperty(verdict.word(), run.count(verdict));
    }
    event.addProperty("contradictions", results.contradictions().size());
    event.addProperty("yes", results.count(Support.YES));
    event.addProperty("no", results.count(Support.NO));
    event.addProperty("seconds", run.duration().toNanos() / 1e9);
    event.add("files", JSON.toJsonTree(files.all().stream().map(Path::toString).toList()));
    files.all().forEach(file -> report.say("Wrote " + file));
    report.print(
        event,
        (run.cancelled() ? "Cut short: " : results.isBlank() ? "No test could tell anything: " : "")
            + RunResults.tally(run.results())
            + ", in "
            + Words.duration(run.duration())
            + ". The run answers "
            + results.count(Support.YES)
            + " Y and "
            + results.count(Support.NO)
            + " N"
            + (results.claims() == null
                ? "."
                : ", with " + Words.count(results.contradictions().size(), "contradiction") + "."));
  }
}
