package org.downrange.cli.pics;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code pics new}. */
@Command(
    name = "new",
    description = "Start a blank statement.",
    footer = "  downrange pics new --proforma scps-tp station.pics")
final class PicsNew extends Job {
  @Mixin PicsTarget target = new PicsTarget();

  @Parameters(paramLabel = "OUT.pics", description = "The statement to write.")
  Path file = Path.of("");

  @Override
  protected boolean run(Report report) throws IOException {
    Pics pics = target.blank(file);
    StatementFile.write(pics, file);
    return PicsCommand.wrote(report, file, ", a blank statement for " + pics.list().title());
  }
}
