package org.downrange.cli.pics;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.model.pics.Statement;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.pics.proforma.Proformas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pics use}. */
@Command(
    name = "use",
    description = "Move a statement, with all its answers, to another proforma.",
    footer = "  downrange pics use --proforma ours.proforma station.pics")
final class PicsUse extends Job {
  @Option(
      names = "--proforma",
      required = true,
      paramLabel = "NAME",
      description = "scps-tp, cfdp, cat-tp, or the path of a proforma file.")
  String proforma = "";

  @Parameters(paramLabel = "FILE.pics", description = "The statement to change.")
  Path file = Path.of("");

  @Override
  protected boolean run(Report report) throws IOException {
    // The present proforma is not read, since it may be what has gone missing.
    Statement statement = StatementFile.FORMAT.read(file);
    statement.setProforma(Proformas.renamed(proforma, Path.of(""), StatementFile.folderOf(file)));
    Pics pics = StatementFile.resolve(statement, file);
    if (!pics.strays().isEmpty()) {
      PicsCommand.warn(
          report,
          json,
          "the proforma lacks these rows, so their answers stay but are not judged: "
              + String.join(", ", pics.strays()));
    }
    StatementFile.write(pics, file);
    return PicsCommand.wrote(report, file, ", which now uses " + statement.getProforma());
  }
}
