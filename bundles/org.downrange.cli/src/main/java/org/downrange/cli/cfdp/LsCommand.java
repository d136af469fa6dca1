package org.downrange.cli.cfdp;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Locale;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.StationRun;
import org.downrange.station.ListedFile;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Station;
import org.downrange.station.Transfer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cfdp ls}. */
@Command(
    name = "ls",
    description = "Lists a directory of a remote entity.",
    footer = "  downrange cfdp ls --mib ground.mib --from 2 /logs")
final class LsCommand extends RequestJob {
  @Option(
      names = "--from",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The entity to ask.")
  String from = "";

  @Parameters(
      paramLabel = "REMOTE_DIRECTORY",
      arity = "0..1",
      description = "Default: the root of its filestore.")
  String directory = "/";

  @Option(
      names = "--as",
      paramLabel = "LOCAL_NAME",
      order = 2,
      description = "Keep the listing, as it came, under this name in the filestore.")
  String localName = "";

  @Override
  long request(Station station) throws IOException {
    return station.request(
        Arguments.entity("--from", from),
        RemoteRequest.list(directory, localName),
        SendOptions.DEFAULT);
  }

  @Override
  void print(StationRun run, Transfer request) throws IOException {
    for (ListedFile file : run.station.listing(request.number())) {
      JsonObject entry = Report.event("entry");
      entry.addProperty("name", file.name());
      entry.addProperty("directory", file.directory());
      entry.addProperty("size", file.size() < 0 ? null : file.size());
      entry.addProperty("modified", file.modified());
      run.report.print(
          entry,
          String.format(
              Locale.ROOT,
              "%13s  %-20s  %s",
              file.size() < 0 ? "" : file.size(),
              file.modified(),
              file.name() + (file.directory() ? "/" : "")));
    }
  }
}
