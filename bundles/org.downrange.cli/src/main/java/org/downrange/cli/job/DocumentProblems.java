package org.downrange.cli.job;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.downrange.model.io.Problem;
import org.downrange.remote.JsonLines;

/** Lists what is wrong in a proforma or a MIB. */
public final class DocumentProblems {
  private DocumentProblems() {}

  public static void print(Report report, Path file, List<Problem> problems) {
    for (Problem problem : problems) {
      JsonObject event = JsonLines.event("problem");
      event.addProperty("line", problem.line());
      event.addProperty("message", problem.message());
      report.print(event, problem.describe(file.toString()));
    }
  }
}
