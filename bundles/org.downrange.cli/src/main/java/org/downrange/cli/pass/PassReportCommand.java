package org.downrange.cli.pass;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.model.io.AtomicFile;
import org.downrange.remote.JsonLines;
import org.downrange.station.history.PassReport;
import org.downrange.station.pass.Pass;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pass report}. */
@Command(
    name = "report",
    description = "Writes a pass's files, losses, faults and use of the link as an HTML page.",
    footer = "  downrange pass report 2 pass.html")
final class PassReportCommand extends StationJob {
  @Parameters(index = "0", paramLabel = "NUMBER", description = "Its number in pass list.")
  long number;

  @Parameters(index = "1", paramLabel = "OUT.html", description = "The page.")
  Path out = Path.of("");

  @Override
  protected boolean run(StationRun run) throws IOException {
    if (!out.toString().matches("(?is).*\\.html?")) {
      throw new IllegalArgumentException(out + ": the report's name must end in .html");
    }
    Pass pass =
        Arguments.numbered(
                List.of(Long.toString(number)),
                "pass",
                PassJob.numbered(run.station.links().status().schedule()))
            .get(0);
    PassReport report = run.station.passes().report(pass);
    AtomicFile.write(out, report.html().getBytes(StandardCharsets.UTF_8));
    JsonObject result = JsonLines.result(true);
    result.addProperty("complete", report.completed().size());
    result.addProperty("failed", report.failed());
    result.addProperty("sent", report.total(PassReport.Traffic::sent));
    result.addProperty("received", report.total(PassReport.Traffic::received));
    result.addProperty("resent", report.total(PassReport.Traffic::resent));
    result.addProperty("faults", report.faults().size());
    run.report.print(
        result,
        "Wrote "
            + out
            + ": "
            + (pass.peer().matches("\\d+")
                ? Words.count(report.completed().size(), "file") + " complete, "
                : Words.size(
                        report.total(PassReport.Traffic::sent)
                            + report.total(PassReport.Traffic::received))
                    + " carried, ")
            + Words.count(report.faults().size(), "fault")
            + ".");
    return true;
  }
}
