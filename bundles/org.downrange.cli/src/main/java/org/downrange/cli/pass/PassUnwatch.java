package org.downrange.cli.pass;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.schedule.WatchedFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pass unwatch}. */
@Command(
    name = "unwatch",
    description = "Stops following a schedule or an orbit. Its passes stay.",
    footer = "  downrange pass unwatch week.csv")
final class PassUnwatch extends PassJob {
  @Parameters(paramLabel = "NAME", description = "A name from pass watched, or the file's path.")
  String name = "";

  @Override
  protected boolean work(Report report) throws IOException {
    List<WatchedFile> all = sources().sources().watched();
    Path path = Path.of(name).toAbsolutePath().normalize();
    List<String> byPath =
        all.stream().filter(file -> file.file().equals(path)).map(WatchedFile::name).toList();
    for (String each :
        byPath.isEmpty() || all.stream().anyMatch(file -> file.name().equals(name))
            ? List.of(name)
            : byPath) {
      sources().unwatch(each);
    }
    report.print(JsonLines.result(true), "Stopped watching " + name + ". Its passes stay.");
    return true;
  }
}
