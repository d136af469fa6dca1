package org.downrange.cli.pics;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import picocli.CommandLine.Command;

/** The {@code pics} commands. */
@Command(
    name = "pics",
    description = "Fill in, check, publish and compare conformance statements.",
    footer = "  downrange pics check station.pics",
    subcommands = {
      PicsNew.class,
      PicsImport.class,
      PicsCheck.class,
      PicsFill.class,
      PicsExport.class,
      PicsCompare.class,
      PicsOurs.class,
      PicsProforma.class,
      PicsUse.class
    })
public final class PicsCommand {
  private PicsCommand() {}

  static void warn(Report report, boolean json, String message) {
    if (!json) {
      report.error("warning: " + message);
      return;
    }
    JsonObject warning = JsonLines.event("warning");
    warning.addProperty("message", message);
    report.print(warning, message);
  }

  /** Ends a job that has written a file. */
  static boolean wrote(Report report, Path file, String what) {
    JsonObject result = JsonLines.result(true);
    result.addProperty("file", file.toString());
    report.print(result, "Wrote " + file + what + ".");
    return true;
  }
}
