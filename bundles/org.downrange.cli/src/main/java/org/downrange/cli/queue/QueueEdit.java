package org.downrange.cli.queue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.station.SendQueue;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that change transfers, which they take by number. */
abstract class QueueEdit extends StationJob {
  @Parameters(
      paramLabel = "NUMBER",
      arity = "1..*",
      description = "Numbers from queue list, or ranges such as 3-40.")
  List<String> ranges = new ArrayList<>();

  abstract void change(StationServices station, List<Transfer> transfers) throws IOException;

  boolean mayMissDeadlines() {
    return false;
  }

  @Override
  protected final boolean run(StationRun run) throws IOException {
    Map<Long, Transfer> all =
        run.station.transfers().now().stream()
            .collect(Collectors.toMap(Transfer::number, each -> each));
    List<Transfer> chosen = Arguments.numbered(ranges, "transfer", all);
    change(run.station, chosen);
    if (mayMissDeadlines()) {
      QueueJob.warnOfDeadlines(run);
    }
    run.site.settle(Duration.ofSeconds(1));
    run.site.close();
    JsonObject result = JsonLines.result(true);
    result.addProperty("transfers", chosen.size());
    run.report.print(result, "Changed " + SendQueue.words(numbers(chosen)) + ".");
    return true;
  }

  private static List<Long> numbers(List<Transfer> transfers) {
    return transfers.stream().map(Transfer::number).toList();
  }

  /** Acts on all of them or, if it does not apply to one, on none. */
  private abstract static class Acting extends QueueEdit {
    private final Transfer.Action action;

    Acting(Transfer.Action action) {
      this.action = action;
    }

    @Override
    void change(StationServices station, List<Transfer> transfers) throws IOException {
      for (Transfer each : transfers) {
        if (!each.actions().contains(action)) {
          throw new IllegalArgumentException(
              ("cannot " + action + " transfer " + each.number() + ": it is " + each.state())
                  .toLowerCase(Locale.ROOT));
        }
      }
      for (Transfer each : transfers) {
        station.transfers().act(each.number(), action);
      }
    }
  }

  /** {@code queue hold}. */
  @Command(
      name = "hold",
      description = "Keeps queued files back.",
      footer = "  downrange queue hold 3-40")
  static final class Hold extends Acting {
    Hold() {
      super(Transfer.Action.HOLD);
    }
  }

  /** {@code queue release}. */
  @Command(
      name = "release",
      description = "Lets held files go in their turn.",
      footer = "  downrange queue release 3-40")
  static final class Release extends Acting {
    Release() {
      super(Transfer.Action.RELEASE);
    }
  }

  /** {@code queue cancel}. */
  @Command(
      name = "cancel",
      description = "Takes files out of the queue, or cancels their transfers.",
      footer = "  downrange queue cancel 7 9")
  static final class Cancel extends Acting {
    Cancel() {
      super(Transfer.Action.CANCEL);
    }
  }

  /** {@code queue retry}. */
  @Command(
      name = "retry",
      description = "Queues again what failed or was cancelled.",
      footer = "  downrange queue retry 7")
  static final class Retry extends Acting {
    Retry() {
      super(Transfer.Action.RETRY);
    }
  }

  /** {@code queue set}. */
  @Command(
      name = "set",
      description = "Sets queued files' priority, times or order.",
      footer = "  downrange queue set 7 9 --priority 10 --not-before 14:30")
  static final class Change extends QueueEdit {
    @Option(
        names = "--priority",
        paramLabel = "0..255",
        order = 1,
        description = "Higher goes first.")
    @Nullable Integer priority;

    @Option(
        names = "--not-before",
        paramLabel = "TIME",
        order = 2,
        description = "Such as 14:30 or +10min, in UTC; or none.")
    @Nullable String notBefore;

    @Option(
        names = "--deadline",
        paramLabel = "TIME",
        order = 3,
        description = "When they should have ended; or none.")
    @Nullable String deadline;

    @Option(
        names = "--fixed-order",
        negatable = true,
        order = 4,
        description =
            "Whether they keep their places, even where another order would use a pass better.")
    @Nullable Boolean fixedOrder;

    @Override
    boolean mayMissDeadlines() {
      return deadline != null;
    }

    private static @Nullable Instant time(String option, @Nullable String text) {
      return text == null || text.equals("none")
          ? null
          : Arguments.time(option, text, Instant.now());
    }

    @Override
    void change(StationServices station, List<Transfer> transfers) throws IOException {
      if (priority == null && notBefore == null && deadline == null && fixedOrder == null) {
        throw new IllegalArgumentException(
            "give --priority, --not-before, --deadline or --fixed-order");
      }
      Instant time = time("--not-before", notBefore);
      Instant due = time("--deadline", deadline);
      if (priority != null) {
        station.queue().setPriority(numbers(transfers), priority);
      }
      if (notBefore != null) {
        station.queue().setNotBefore(numbers(transfers), time);
      }
      if (deadline != null) {
        station.queue().setDeadline(numbers(transfers), due);
      }
      if (fixedOrder != null) {
        station.queue().setFixedOrder(numbers(transfers), fixedOrder);
      }
    }
  }

  /** {@code queue move}. */
  @Command(
      name = "move",
      description =
          "Reorders queued files. They take the priority of their new place, and keep that place.",
      footer = "  downrange queue move 9 --before 3")
  static final class Move extends QueueEdit {
    @Option(
        names = "--before",
        paramLabel = "NUMBER",
        order = 1,
        description = "Just before this one.")
    @Nullable Long before;

    @Option(
        names = "--after",
        paramLabel = "NUMBER",
        order = 2,
        description = "Just after this one.")
    @Nullable Long after;

    @Option(names = "--top", order = 3, description = "To the head of the queue.")
    boolean top;

    @Option(names = "--bottom", order = 4, description = "To its tail.")
    boolean bottom;

    @Override
    void change(StationServices station, List<Transfer> transfers) throws IOException {
      if (Stream.of(before != null, after != null, top, bottom).filter(given -> given).count()
          != 1) {
        throw new IllegalArgumentException("give one of --before, --after, --top and --bottom");
      }
      Long beside = before == null ? after : before;
      if (beside == null) {
        station.queue().moveToEnd(numbers(transfers), top);
      } else {
        station.queue().move(numbers(transfers), beside, before != null);
      }
    }
  }
}
