package org.downrange.cli.queue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.options.PutOptions;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.station.RemoteNames;
import org.downrange.station.SendQueue;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code queue add}. */
@Command(
    name = "add",
    description = "Queues files and folders, for the station to send.",
    footer = "  downrange queue add --to 99 images/ plan.bin --as uplink/ --priority 5")
final class QueueAdd extends StationJob {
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

  @Option(names = "--hold", order = 3, description = "Keep them until they are released.")
  boolean hold;

  @Option(
      names = "--not-before",
      paramLabel = "TIME",
      order = 4,
      description = "Such as 2027-031T14:30, 14:30 or +10min, in UTC.")
  @Nullable String notBefore;

  @Mixin PutOptions putOptions = new PutOptions();

  @Override
  protected boolean run(StationRun run) throws IOException {
    List<Long> numbers =
        run.station
            .queue()
            .add(
                Arguments.entity("--to", to),
                RemoteNames.of(files, remoteName),
                putOptions.options(),
                new SendQueue.When(
                    hold,
                    notBefore == null
                        ? null
                        : Arguments.time("--not-before", notBefore, Instant.now())));
    JsonObject result = JsonLines.result(true);
    result.addProperty("files", numbers.size());
    result.addProperty("first", numbers.get(0));
    result.addProperty("last", numbers.get(numbers.size() - 1));
    run.site.close();
    run.report.print(
        result,
        "Queued " + Words.count(numbers.size(), "file") + ", as " + SendQueue.words(numbers) + ".");
    return true;
  }
}
