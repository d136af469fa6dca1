package org.downrange.cli.history;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.RecordsJob;
import org.downrange.model.io.AtomicFile;
import org.downrange.remote.JsonLines;
import org.downrange.station.history.AuditLog;
import org.downrange.station.pass.Times;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code audit}. */
@Command(
    name = "audit",
    description = "Lists what operators and peers have done in the workspace.",
    footer = "  downrange audit --csv audit.csv")
public final class AuditCommand extends RecordsJob {
  @Option(
      names = "--csv",
      paramLabel = "FILE",
      order = 1,
      description = "Write it to this file instead.")
  @Nullable Path csv;

  @Override
  protected boolean work(Report report) throws IOException {
    Optional<StationServices> station = station();
    List<AuditLog.Action> actions =
        station.isPresent()
            ? station.get().events().audit()
            : new AuditLog(workspaceFolder()).read();
    if (csv != null) {
      AtomicFile.write(csv, AuditLog.csv(actions));
    } else {
      for (AuditLog.Action each : actions) {
        JsonObject line = JsonLines.event("action");
        line.addProperty("time", each.time().toString());
        line.addProperty("user", each.user());
        line.addProperty("action", each.action());
        line.addProperty("details", each.details());
        report.print(
            line,
            Times.words(each.time())
                + "  "
                + each.user()
                + "  "
                + each.action()
                + (each.details().isEmpty() ? "" : ": " + each.details()));
      }
    }
    report.print(
        JsonLines.result(true),
        Words.count(actions.size(), "action") + (csv == null ? "" : " written to " + csv));
    return true;
  }
}
