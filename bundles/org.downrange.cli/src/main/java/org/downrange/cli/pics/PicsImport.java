package org.downrange.cli.pics;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.pics.exchange.Import;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pics import}. */
@Command(
    name = "import",
    description = "Make a statement from a table with the columns Section, Item and Support.",
    footer = "  downrange pics import --proforma scps-tp answers.xlsx station.pics")
final class PicsImport extends Job {
  @Mixin PicsTarget target = new PicsTarget();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a CSV file that is not Unicode, such as windows-1251.")
  @Nullable Charset encoding;

  @Option(
      names = "--skip-unclear",
      description = "Import the other rows, even if some are unclear.")
  boolean skipUnclear;

  @Parameters(
      index = "0",
      paramLabel = "ANSWERS",
      description = "A CSV, XLSX, Word or Markdown file.")
  Path table = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT.pics", description = "The statement to write.")
  Path file = Path.of("");

  @Override
  protected boolean run(Report report) throws IOException {
    Pics pics = target.blank(file);
    Import outcome = Import.into(pics, table, encoding);
    outcome.warnings().forEach(warning -> PicsCommand.warn(report, json, warning));
    List<String> unclear = outcome.unclear();
    for (String row : unclear) {
      JsonObject event = JsonLines.event("unclear");
      event.addProperty("message", row);
      report.print(event, "Unclear: " + row);
    }
    if (!unclear.isEmpty() && !skipUnclear) {
      report.error(
          unclear.get(0) + (unclear.size() > 1 ? " (and " + (unclear.size() - 1) + " more)" : ""));
      throw new IOException("nothing was written; mend the table, or add --skip-unclear");
    }
    StatementFile.write(pics, file);
    return PicsCommand.wrote(
        report, file, ", with " + Words.count(pics.statement().getAnswers().size(), "answer"));
  }
}
