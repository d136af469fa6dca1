package org.downrange.cli.pass;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.pass.Times;
import org.downrange.station.schedule.WatchedFile;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;

/** {@code pass watched}. */
@Command(
    name = "watched",
    description =
        "Lists the files that import --watch and predict --watch follow. It exits with 1 if one needs attention.",
    footer = "  downrange pass watched")
final class PassWatched extends PassJob {
  @Override
  protected boolean work(Report report) throws IOException {
    List<WatchedFile> files = sources().sources().watched();
    for (WatchedFile file : files) {
      JsonObject line = JsonLines.event("watched");
      line.addProperty("name", file.name());
      line.addProperty("file", file.file().toString());
      line.addProperty("kind", file.orbit() == null ? "schedule" : "orbit");
      line.addProperty("taken", file.taken().toString());
      line.addProperty("trouble", file.trouble());
      report.print(
          line,
          file.name()
              + ": "
              + file.file()
              + ", "
              + file.words()
              + ". Last taken in at "
              + Times.words(file.taken())
              + " UTC.");
      if (!file.trouble().isEmpty()) {
        report.say("  Needs attention: " + file.trouble());
      }
    }
    boolean well = files.stream().allMatch(file -> file.trouble().isEmpty());
    report.print(JsonLines.result(well), Words.count(files.size(), "watched file"));
    return well;
  }
}
