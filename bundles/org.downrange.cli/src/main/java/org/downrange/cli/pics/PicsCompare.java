package org.downrange.cli.pics;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.pics.Comparison;
import org.downrange.pics.OwnStatements;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.remote.JsonLines;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pics compare}. */
@Command(
    name = "compare",
    description = "Compare two statements; the exit status is 1 if they cannot interwork.",
    footer = {
      "  downrange pics compare ground.pics spacecraft.pics",
      "  downrange pics compare supplier.pics --ours"
    })
final class PicsCompare extends Job {
  @Parameters(index = "0", paramLabel = "A.pics", description = "One statement.")
  Path first = Path.of("");

  @Parameters(index = "1", arity = "0..1", paramLabel = "B.pics", description = "The other.")
  @Nullable Path second;

  @Option(
      names = "--ours",
      description = "Compare with Downrange's own statement, in place of B.pics.")
  boolean ours;

  @Override
  protected boolean run(Report report) throws IOException {
    if (ours == (second != null)) {
      throw new IllegalArgumentException("give either B.pics or --ours");
    }
    Pics a = StatementFile.read(first);
    Comparison comparison =
        Comparison.of(
            a,
            second == null
                ? OwnStatements.read(OwnStatements.proformaOf(a))
                : StatementFile.read(second));
    report.say(
        "A is " + first + ", and B is " + (ours ? "Downrange's own statement" : second) + ".");
    list(report, "Differences", "difference", comparison.differences());
    list(report, "Options that both support", "shared", comparison.sharedOptions());
    report.say("");
    for (Comparison.Obstacle obstacle : comparison.obstacles()) {
      JsonArray items = new JsonArray();
      obstacle.items().forEach(pair -> items.add(pair.item().key()));
      JsonObject event = JsonLines.event("obstacle");
      event.add("items", items);
      event.addProperty("message", obstacle.reason());
      report.print(event, "Obstacle: " + obstacle.reason());
      obstacle.items().forEach(pair -> report.say(line(pair)));
    }
    boolean interwork = comparison.obstacles().isEmpty();
    JsonObject result = JsonLines.result(interwork);
    result.addProperty("differences", comparison.differences().size());
    result.addProperty("shared", comparison.sharedOptions().size());
    result.addProperty("obstacles", comparison.obstacles().size());
    report.print(result, comparison.verdict() + ".");
    return interwork;
  }

  private static void list(Report report, String title, String kind, List<Comparison.Pair> pairs) {
    report.say("");
    report.say(title + ": " + (pairs.isEmpty() ? "none" : pairs.size()));
    for (Comparison.Pair pair : pairs) {
      JsonObject event = JsonLines.event(kind);
      event.addProperty("item", pair.item().key());
      event.addProperty("a", pair.first());
      event.addProperty("b", pair.second());
      report.print(event, line(pair));
    }
  }

  private static String line(Comparison.Pair pair) {
    return String.format(
        "  %-18s A: %-5s B: %-5s %s",
        pair.item(), shown(pair.first()), shown(pair.second()), pair.item().title());
  }

  private static String shown(String answer) {
    return answer.isEmpty() ? "open" : answer;
  }
}
