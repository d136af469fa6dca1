package org.downrange.cli.history;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.model.io.AtomicFile;
import org.downrange.remote.JsonLines;
import org.downrange.station.Transfer;
import org.downrange.station.history.HistoryTable;
import org.downrange.station.history.TransferFilter;
import org.downrange.station.history.TransferOrder;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that list transfers. */
public abstract class TransferList extends StationJob {
  @Option(
      names = "--show",
      paramLabel = "WHICH",
      order = 1,
      description = "all, unfinished, queued, active, complete or failed.")
  TransferFilter filter;

  @Option(
      names = "--search",
      paramLabel = "WORDS",
      order = 2,
      description = "Only those with these words in a name, the state or its reason.")
  String search = "";

  @Option(
      names = "--sort",
      paramLabel = "KEY",
      order = 3,
      description = "queue, number, name, peer, size, progress or state.")
  TransferOrder order;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      order = 4,
      description = "Write them to this file instead.")
  @Nullable Path csv;

  TransferList(TransferFilter filter, TransferOrder order) {
    this.filter = filter;
    this.order = order;
  }

  @Override
  protected final boolean run(StationRun run) throws IOException {

    List<Transfer> shown =
        run.site.conclude().stream().filter(filter.searching(search)).sorted(order).toList();
    if (csv != null) {
      AtomicFile.write(csv, HistoryTable.csv(shown));
    } else {
      shown.forEach(transfer -> print(run.report, transfer));
    }
    JsonObject result = JsonLines.result(true);
    result.addProperty("transfers", shown.size());
    run.report.print(
        result, Words.count(shown.size(), "transfer") + (csv == null ? "" : " written to " + csv));
    return true;
  }

  private static void print(Report report, Transfer transfer) {
    report.print(
        JsonLines.listed(transfer),
        String.format(
            Locale.ROOT,
            "%6d  %-9s %3d%% %9s  %s%s",
            transfer.number(),
            transfer.state().words(),
            (int) (100 * transfer.fraction()),
            transfer.size() < 0 ? "" : Words.size(transfer.size()),
            TransferLines.what(transfer),
            transfer.reason().isEmpty() ? "" : ". " + transfer.reason()));
  }

  /** {@code queue list}. */
  @Command(
      name = "list",
      description = "Lists the unfinished transfers, in the order that they go.",
      footer = "  downrange queue list --search images")
  public static final class Queue extends TransferList {
    Queue() {
      super(TransferFilter.UNFINISHED, TransferOrder.QUEUE);
    }
  }

  /** {@code history}. */
  @Command(
      name = "history",
      description = "Lists the workspace's transfers, or exports them as CSV.",
      footer = "  downrange history --show failed --csv failed.csv")
  public static final class History extends TransferList {
    History() {
      super(TransferFilter.ALL, TransferOrder.NUMBER);
    }
  }
}
