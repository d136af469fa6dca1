package org.downrange.cli.pics;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.pics.traffic.Claim;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code pics fill}. */
@Command(
    name = "fill",
    description =
        "Answer a statement's open items from what a capture shows. No answer is changed.",
    footer = "  downrange pics fill station.pics --against pass.pcapng --address 10.77.0.2")
final class PicsFill extends Job {
  @Parameters(paramLabel = "FILE.pics", description = "The statement, which may be blank.")
  Path file = Path.of("");

  @Mixin PicsCapture capture = new PicsCapture();

  @Override
  protected boolean run(Report report) throws IOException {
    Pics pics = StatementFile.read(file);
    List<Claim> filled = capture.read(pics, report, json).fillIn(pics);
    if (!filled.isEmpty()) {
      StatementFile.write(pics, file);
    }
    for (Claim claim : filled) {
      report.print(
          PicsCapture.event("answer", claim),
          claim.item()
              + ": "
              + pics.supportColumn(claim.item())
              + ": "
              + PicsCapture.evidence(claim));
    }
    JsonObject result = JsonLines.result(true);
    result.addProperty("file", file.toString());
    result.addProperty("answers", filled.size());
    report.print(
        result,
        file
            + ": answered "
            + Words.count(filled.size(), "item")
            + ". What was not seen stays open.");
    return true;
  }
}
