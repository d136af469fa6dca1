package org.downrange.cli.pass;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.schedule.ImportPlan;
import org.downrange.station.schedule.Incoming;
import org.downrange.station.service.Background;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that brings passes in from a file, and says what it understood and what changes. */
abstract class IncomingJob extends PassJob {
  @Option(
      names = "--spacecraft",
      paramLabel = "NAME",
      order = 10,
      description = "Which one, of a file that has several.")
  String spacecraft = "";

  @Option(
      names = "--replace",
      order = 11,
      description = "First remove the peer's passes in the time that this covers.")
  boolean replace;

  @Option(
      names = "--watch",
      order = 12,
      description = "Have the station follow the file, so that each revision replaces the last.")
  boolean watch;

  @Option(
      names = "--dry-run",
      order = 13,
      description = "Say what would change, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 14,
      description = "That of a file that is not Unicode, such as windows-1251.")
  @Nullable Charset encoding;

  String encodingName() {
    return encoding == null ? "" : encoding.name();
  }

  /** Brings the passes in, once or by watching. The verb is such as "Imported". */
  boolean bring(
      Report report,
      String verb,
      Background.Call<Incoming> once,
      Background.Call<ImportPlan> watching)
      throws IOException {
    ImportPlan plan;
    if (watch) {
      plan = watching.make();
    } else {
      plan = ImportPlan.of(passes().schedule(), once.make(), replace);
      if (!dryRun) {
        passes().replace(plan.removed(), plan.added());
      }
    }
    Incoming incoming = plan.incoming();
    incoming.facts().forEach(report::say);
    report.say("Changes: " + plan.words());
    plan.changes().stream()
        .filter(change -> dryRun || change.kind() == ImportPlan.Kind.REMOVED)
        .forEach(change -> print(report, change));
    plan.warnings().forEach(report::warn);
    if (!dryRun) {
      passes().timerAdvice().forEach(advice -> report.warn(PassTimers.words(advice)));
    }
    report.print(
        result(plan),
        dryRun
            ? "Nothing was changed."
            : verb
                + " "
                + PassSchedule.count(incoming.passes().size())
                + "."
                + (!watch
                    ? ""
                    : station().isPresent()
                        ? " The station is watching the file."
                        : " The file is watched whenever a station runs here."));
    return true;
  }

  private static void print(Report report, ImportPlan.Change change) {
    Pass pass = change.pass();
    JsonObject line = JsonLines.event("change");
    line.addProperty("change", change.kind().word());
    PassList.describe(pass, line);
    report.print(
        line,
        String.format(
            Locale.ROOT,
            "  %-9s  %s%s",
            change.kind().word(),
            pass.words(),
            pass.siteWords().isEmpty() ? "" : ", " + pass.siteWords()));
  }

  private JsonObject result(ImportPlan plan) {
    Incoming incoming = plan.incoming();
    JsonObject result = JsonLines.result(true);
    result.addProperty("passes", incoming.passes().size());
    result.addProperty("format", incoming.format());
    result.addProperty("zone", incoming.zone());
    result.addProperty("from", incoming.span().from().toString());
    result.addProperty("to", incoming.span().to().toString());
    JsonObject leftOut = new JsonObject();
    incoming.leftOut().forEach(leftOut::addProperty);
    result.add("leftOut", leftOut);
    for (ImportPlan.Kind kind : ImportPlan.Kind.values()) {
      result.addProperty(kind.word(), plan.count(kind));
    }
    result.addProperty("applied", !dryRun);
    return result;
  }
}
