package org.downrange.cli.mib;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.DocumentProblems;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.model.io.DocumentException;
import org.downrange.model.io.Problem;
import org.downrange.remote.JsonLines;
import org.downrange.station.MibCheck;
import org.downrange.station.MibFile;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code mib check}. It opens no link and no workspace, so a station may be running. */
@Command(
    name = "check",
    description = "List a MIB's wrong values; the exit status is 1 if it has any.",
    footer = "  downrange mib check station.mib")
final class MibCheckCommand extends Job {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The MIB; by default the workspace's.")
  @Nullable Path named;

  @Override
  protected boolean run(Report report) throws IOException {
    Path file = named == null ? workspaceFolder().resolve("station.mib") : named;
    List<Problem> problems = problems(file);
    DocumentProblems.print(report, file, problems);
    JsonObject result = JsonLines.result(problems.isEmpty());
    result.addProperty("problems", problems.size());
    report.print(
        result,
        file
            + ": "
            + (problems.isEmpty() ? "no problems" : Words.count(problems.size(), "problem"))
            + ".");
    return problems.isEmpty();
  }

  private static List<Problem> problems(Path file) throws IOException {
    try {
      return MibCheck.problems(MibFile.FORMAT.read(file));
    } catch (DocumentException e) {
      // A value of the wrong type is a problem like any other; the rest is unreadable input.
      if (e.problems().stream().allMatch(problem -> problem.feature() != null)) {
        return e.problems();
      }
      throw e;
    }
  }
}
