package org.downrange.cli.queue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.station.RemoteNames;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.service.QueueService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code queue add}. */
@Command(
    name = "add",
    description = "Queues files and folders, for the station to send.",
    footer = "  downrange queue add --to 99 images/ plan.bin --as uplink/ --priority 5")
final class QueueAdd extends QueueJob {
  @Option(
      names = "--to",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The destination entity.")
  String to = "";

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files and folders.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "REMOTE_NAME",
      order = 2,
      description = "The name there, or a folder ending in /. Default: the file's own name.")
  String remoteName = "";

  @Override
  List<Long> add(QueueService queue, SendOptions options, SendQueue.When when) throws IOException {
    return queue.add(
        Arguments.entity("--to", to), RemoteNames.of(files, remoteName), options, when);
  }
}
