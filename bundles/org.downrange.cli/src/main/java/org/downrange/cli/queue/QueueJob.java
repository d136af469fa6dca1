package org.downrange.cli.queue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.options.PutOptions;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.service.QueueService;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that put something in the queue. */
abstract class QueueJob extends StationJob {
  @Option(names = "--hold", order = 3, description = "Keep them until they are released.")
  boolean hold;

  @Option(
      names = "--not-before",
      paramLabel = "TIME",
      order = 4,
      description = "Such as 2027-031T14:30, 14:30 or +10min, in UTC.")
  @Nullable String notBefore;

  @Mixin PutOptions putOptions = new PutOptions();

  /** Queues it, and returns the transfers' numbers. */
  abstract List<Long> add(QueueService queue, SendOptions options, SendQueue.When when)
      throws IOException;

  @Override
  protected final boolean run(StationRun run) throws IOException {
    SendOptions options = putOptions.options();
    List<Long> numbers =
        add(
            run.station.queue(),
            options,
            new SendQueue.When(
                hold,
                notBefore == null
                    ? null
                    : Arguments.time("--not-before", notBefore, Instant.now())));
    if (options.deadline() != null) {
      warnOfDeadlines(run);
    }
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

  /** Tells of each deadline that the forecast now says will be missed. */
  static void warnOfDeadlines(StationRun run) throws IOException {
    new TreeMap<>(run.station.passes().forecast().prospects())
        .forEach(
            (number, prospect) -> {
              if (prospect.late()) {
                run.report.warn("Transfer " + number + ": " + prospect.reason());
              }
            });
  }
}
