package org.downrange.cli.cfdp;

import java.io.IOException;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.options.PutOptions;
import org.downrange.station.RemoteRequest;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cfdp get}. */
@Command(
    name = "get",
    description = "Has a remote entity send one of its files: here, or to a third entity.",
    footer = "  downrange cfdp get --mib ground.mib --from 2 /logs/boot.txt --as boot-0412.txt")
final class GetCommand extends RequestJob {
  @Option(
      names = "--from",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The entity that has the file.")
  String from = "";

  @Parameters(
      paramLabel = "REMOTE_NAME",
      description = "The file there; or, of a cFS, a folder ending in /.")
  String remoteName = "";

  @Option(
      names = "--as",
      paramLabel = "LOCAL_NAME",
      order = 2,
      description =
          "Its name in the receiver's filestore, or a folder ending in /. Default: its own name.")
  String localName = "";

  @Option(
      names = "--to",
      paramLabel = "ID",
      order = 3,
      description = "The entity that is to get it. Default: this one.")
  @Nullable String to;

  @Option(
      names = "--folder",
      order = 4,
      description =
          "REMOTE_NAME is a folder of a cFS: get each file in it, into the folder of --as.")
  boolean folder;

  @Option(
      names = "--delete",
      order = 4,
      description = "Have a cFS delete its copy once the file is safely here. Class 2 only.")
  boolean delete;

  @Mixin PutOptions putOptions = new PutOptions();

  @Override
  long request(StationServices station) throws IOException {
    long beneficiary = to == null ? station.links().status().id() : Arguments.entity("--to", to);
    long peer = Arguments.entity("--from", from);
    return station
        .transfers()
        .request(
            peer,
            folder || (remoteName.endsWith("/") && station.links().profile(peer).isPresent())
                ? RemoteRequest.proxyPutFolder(beneficiary, remoteName, localName)
                : RemoteRequest.proxyPut(beneficiary, remoteName, localName),
            putOptions.options().withSourceDeleted(delete));
  }
}
