package org.downrange.cli.pics;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.model.io.AtomicFile;
import org.downrange.pics.OwnStatements;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pics ours}. */
@Command(
    name = "ours",
    description = "Copy Downrange's own statement to a file.",
    footer = "  downrange pics ours scps-tp downrange.pics")
final class PicsOurs extends Job {
  @Option(names = "--force", description = "Replace OUT.pics if it exists.")
  boolean force;

  @Parameters(index = "0", paramLabel = "NAME", description = "scps-tp, cfdp or cat-tp.")
  String name = "";

  @Parameters(index = "1", paramLabel = "OUT.pics", description = "The file to write.")
  Path file = Path.of("");

  @Override
  protected boolean run(Report report) throws IOException {
    PicsTarget.refuseToReplace(file, force);
    AtomicFile.write(file, OwnStatements.content(name));
    return PicsCommand.wrote(report, file, ", Downrange's statement for " + name);
  }
}
