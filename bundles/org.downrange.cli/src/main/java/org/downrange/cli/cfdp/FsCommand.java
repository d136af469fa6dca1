package org.downrange.cli.cfdp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.station.FileOperation;
import org.downrange.station.SendOptions;
import org.downrange.station.service.StationServices;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cfdp fs}. */
@Command(
    name = "fs",
    description =
        "Creates, deletes, renames, appends to or replaces a file or directory of a remote entity.",
    footer = "  downrange cfdp fs --mib ground.mib --at 2 rename-file boot.txt boot.old")
final class FsCommand extends RequestJob {
  @Option(
      names = "--at",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The entity whose filestore it is.")
  String at = "";

  @Parameters(
      index = "0",
      paramLabel = "ACTION",
      description =
          "create-file, delete-file, rename-file, append-file, replace-file, create-directory, remove-directory, deny-file or deny-directory.")
  String action = "";

  @Parameters(
      index = "1..2",
      arity = "1..2",
      paramLabel = "NAME",
      description = "One name; two for rename, append and replace.")
  List<String> names = new ArrayList<>();

  @Override
  long request(StationServices station) throws IOException {
    return station
        .transfers()
        .sendMetadata(
            Arguments.entity("--at", at),
            SendOptions.DEFAULT
                .withClass(2)
                .withRequests(List.of(FileOperation.parse(action, names))));
  }
}
