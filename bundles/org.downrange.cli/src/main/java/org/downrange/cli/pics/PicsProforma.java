package org.downrange.cli.pics;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.model.io.AtomicFile;
import org.downrange.pics.proforma.Proformas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pics proforma}. */
@Command(
    name = "proforma",
    description = "Copy a shipped proforma to a file, to extend it.",
    footer = "  downrange pics proforma scps-tp ours.proforma")
final class PicsProforma extends Job {
  @Option(names = "--force", description = "Replace OUT.proforma if it exists.")
  boolean force;

  @Parameters(index = "0", paramLabel = "NAME", description = "scps-tp, cfdp or cat-tp.")
  String name = "";

  @Parameters(index = "1", paramLabel = "OUT.proforma", description = "The file to write.")
  Path file = Path.of("");

  @Override
  protected boolean run(Report report) throws IOException {
    PicsTarget.refuseToReplace(file, force);
    AtomicFile.write(file, Proformas.shipped(name));
    return PicsCommand.wrote(report, file, "");
  }
}
