package org.downrange.cli.cfdp;

import java.io.IOException;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.StationRun;
import org.downrange.station.ListedFile;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;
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
  long request(StationServices station) throws IOException {
    return station
        .transfers()
        .request(
            Arguments.entity("--from", from),
            RemoteRequest.list(directory, localName),
            SendOptions.DEFAULT);
  }

  @Override
  void print(StationRun run, Transfer request) throws IOException {
    for (ListedFile file : run.station.transfers().listing(request.number())) {
      TransferLines.print(run.report, file);
    }
  }
}
