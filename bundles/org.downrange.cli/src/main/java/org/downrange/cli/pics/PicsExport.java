package org.downrange.cli.pics;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.pics.StatementFile;
import org.downrange.pics.exchange.Export;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pics export}. */
@Command(
    name = "export",
    description = "Write a statement as PDF, HTML, XLSX or CSV.",
    footer = "  downrange pics export station.pics station.pdf")
final class PicsExport extends Job {
  @Parameters(index = "0", paramLabel = "FILE.pics", description = "The statement.")
  Path file = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The file to write. Its extension chooses the format.")
  Path out = Path.of("");

  @Override
  protected boolean run(Report report) throws IOException {
    Export.write(StatementFile.read(file), out)
        .forEach(warning -> PicsCommand.warn(report, json, warning));
    return PicsCommand.wrote(report, out, "");
  }
}
