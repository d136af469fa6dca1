package org.downrange.cli.pass;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.downrange.cli.job.Report;
import org.downrange.model.mib.Mib;
import org.downrange.station.MibFile;
import org.downrange.station.history.AuditLog;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pass timers}. */
@Command(
    name = "timers",
    description =
        "Checks the MIB's timers against the light times; the exit status is 1 if any is left too short.",
    footer = "  downrange pass timers --apply")
final class PassTimers extends PassJob {
  @Option(
      names = "--apply",
      order = 1,
      description =
          "Put the right ones in the MIB file. A running station takes them when it reloads that.")
  boolean apply;

  static String words(TimerAdvice advice) {
    return advice.problem()
        + " "
        + advice.remedy()
        + " \"downrange pass timers --apply\" sets that.";
  }

  @Override
  protected boolean run(Report report) throws IOException {
    Mib mib = mib();
    List<TimerAdvice> all = TimerAdvice.of(mib, book().read(), Instant.now());
    for (TimerAdvice advice : all) {
      report.warn(apply ? advice.problem() + " " + advice.remedy() : words(advice));
      advice.applyTo(mib);
    }
    if (apply && !all.isEmpty()) {
      MibFile.save(mib, mibFile());
      new AuditLog(workspaceFolder()).record("Fit the timers", mibFile().toString());
    }
    boolean ok = apply || all.isEmpty();
    report.print(
        Report.result(ok),
        all.isEmpty()
            ? "The timers allow for the light times."
            : apply
                ? "Changed " + mibFile() + "."
                : "The timers of " + Words.count(all.size(), "peer") + " are too short.");
    return ok;
  }
}
