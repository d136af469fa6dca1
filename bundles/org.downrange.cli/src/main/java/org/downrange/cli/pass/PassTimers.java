package org.downrange.cli.pass;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.downrange.cli.job.Report;
import org.downrange.model.mib.Mib;
import org.downrange.remote.JsonLines;
import org.downrange.station.MibFile;
import org.downrange.station.history.AuditLog;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.station.service.StationServices;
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
  @Option(names = "--apply", order = 1, description = "Put the right ones in the MIB.")
  boolean apply;

  static String words(TimerAdvice advice) {
    return advice.problem()
        + " "
        + advice.remedy()
        + " \"downrange pass timers --apply\" sets that.";
  }

  @Override
  protected boolean work(Report report) throws IOException {
    List<TimerAdvice> all = passes().timerAdvice();
    for (TimerAdvice advice : all) {
      report.warn(apply ? advice.problem() + " " + advice.remedy() : words(advice));
    }
    if (apply && !all.isEmpty()) {
      change(mib -> all.forEach(advice -> advice.applyTo(mib)));
    }
    boolean ok = apply || all.isEmpty();
    report.print(
        JsonLines.result(ok),
        all.isEmpty()
            ? "The timers allow for the light times."
            : apply
                ? "Changed " + (station().isPresent() ? "the station's MIB" : mibFile()) + "."
                : "The timers of " + Words.count(all.size(), "peer") + " are too short.");
    return ok;
  }

  private void change(Consumer<Mib> fit) throws IOException {
    Optional<StationServices> station = station();
    if (station.isPresent()) {
      station.get().mib().edit(fit);
      return;
    }
    Mib mib = mib();
    fit.accept(mib);
    MibFile.save(mib, mibFile());
    new AuditLog(workspaceFolder()).record("Fit the timers", mibFile().toString());
  }
}
