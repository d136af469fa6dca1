package org.downrange.cli.queue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.service.QueueService;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code queue get}. */
@Command(
    name = "get",
    description = "Queues gets, for the station to ask for as the passes allow.",
    footer =
        "  downrange queue get --from 99 logs/boot.txt --size 80KiB --priority 5 --deadline +6h")
final class QueueGet extends QueueJob {
  @Option(
      names = "--from",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The entity that has the files.")
  String from = "";

  @Parameters(
      paramLabel = "REMOTE_NAME",
      arity = "1..*",
      description = "Files there; or, of a cFS, folders ending in /.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "LOCAL_NAME",
      order = 2,
      description =
          "The name in the filestore, or a folder ending in /. Default: the file's own name.")
  String localName = "";

  @Option(
      names = "--size",
      paramLabel = "SIZE",
      order = 2,
      description =
          "About how large each is, for the forecast. Default: as a recent listing gave it.")
  @Nullable String size;

  @Option(
      names = "--delete",
      order = 4,
      description = "Have a cFS delete its copy once the file is safely here. Class 2 only.")
  boolean delete;

  @Override
  List<Long> add(QueueService queue, SendOptions options, SendQueue.When when) throws IOException {
    String text = size;
    long octets = text == null ? -1 : Arguments.parse("--size", () -> Quantities.size(text));
    return queue.addGets(
        Arguments.entity("--from", from),
        names,
        localName,
        options.withExpectedSize(octets).withSourceDeleted(delete),
        when);
  }
}
