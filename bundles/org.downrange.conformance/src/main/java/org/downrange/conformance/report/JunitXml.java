package org.downrange.conformance.report;

import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Step;
import org.downrange.conformance.Verdict;
import org.downrange.model.io.Markup;

/** Writes a run as JUnit XML, in the form of Maven Surefire that CI servers read. */
final class JunitXml {
  private final StringBuilder out =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

  private JunitXml() {}

  static String write(RunResults results, String capture) {
    RunRecord run = results.run();
    String suite = "conformance." + run.plan().suite();
    List<Contradiction> contradictions = results.contradictions();
    // Without it, a run that showed nothing would be green.
    int errors = run.cancelled() || results.isBlank() ? 1 : 0;
    JunitXml xml = new JunitXml();
    xml.tag(
        "<testsuite",
        ">\n",
        "name",
        suite,
        "tests",
        run.results().size() + contradictions.size() + errors,
        "failures",
        run.count(Verdict.FAIL) + contradictions.size(),
        "errors",
        errors,
        "skipped",
        run.count(Verdict.SKIPPED) + run.count(Verdict.INCONCLUSIVE),
        "time",
        Plain.seconds(run.duration()),
        "timestamp",
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            run.started().truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC)));
    xml.out.append("  <properties>\n");
    xml.tag("    <property", "/>\n", "name", "peer", "value", run.plan().peer());
    if (!capture.isEmpty()) {
      xml.tag("    <property", "/>\n", "name", "capture", "value", capture);
    }
    xml.out.append("  </properties>\n");
    for (Result result : run.results()) {
      xml.testCase(suite, result.test().id(), result.duration(), () -> xml.outcome(result, run));
    }
    for (Contradiction each : contradictions) {
      xml.testCase(
          suite + ".claims",
          each.tested().item().key(),
          Duration.ZERO,
          () ->
              xml.element(
                  "failure",
                  each.tested().note().lines(),
                  "type",
                  "contradiction",
                  "message",
                  each.headline()));
    }
    if (errors > 0) {
      xml.testCase(
          suite,
          "run",
          Duration.ZERO,
          () ->
              xml.element(
                  "error",
                  run.remarks().stream(),
                  "type",
                  "incomplete",
                  "message",
                  run.cancelled() ? "The run was cut short." : "No test could tell anything."));
    }
    return xml.out.append("</testsuite>\n").toString();
  }

  private void testCase(String suite, String name, Duration time, Runnable content) {
    tag("  <testcase", ">\n", "classname", suite, "name", name, "time", Plain.seconds(time));
    content.run();
    out.append("  </testcase>\n");
  }

  private void outcome(Result result, RunRecord run) {
    String clause = result.test().clause() + " " + result.test().title();
    String packets = Plain.packets(Ladder.cited(result));
    if (result.verdict() == Verdict.FAIL) {
      element(
          "failure",
          Stream.concat(
              Stream.of(clause, "Expected: " + result.expected(), "Seen: " + result.seen()),
              Ladder.abridged(result, run::packet).stream().map(JunitXml::line)),
          "type",
          "fail",
          "message",
          "Expected: "
              + Plain.sentence(result.expected())
              + " Seen: "
              + Plain.sentence(result.seen()));
    } else if (result.verdict() != Verdict.PASS) {
      tag(
          "    <skipped",
          "/>\n",
          "message",
          (result.verdict() == Verdict.INCONCLUSIVE ? "Inconclusive: " : "") + result.seen());
    }
    element("system-out", Stream.of(clause + (packets.isEmpty() ? "" : " (" + packets + ")")));
  }

  private static String line(Step step) {
    return Plain.seconds(step.time())
        + " s "
        + step.kind().name().toLowerCase(Locale.ROOT)
        + (step.packet() == 0 ? "" : " packet " + step.packet())
        + ": "
        + step.text();
  }

  private void element(String name, Stream<String> lines, Object... attributes) {
    tag("    <" + name, ">", attributes);
    out.append(lines.map(JunitXml::escaped).collect(Collectors.joining("\n")))
        .append("</")
        .append(name)
        .append(">\n");
  }

  private void tag(String start, String end, Object... attributes) {
    out.append(start);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ')
          .append(attributes[i])
          .append("=\"")
          .append(escaped(attributes[i + 1].toString()))
          .append('"');
    }
    out.append(end);
  }

  private static String escaped(String words) {
    return Markup.escaped(Plain.text(words));
  }
}
