package org.downrange.cli.cfdp;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cfdp transfers}. */
@Command(
    name = "transfers",
    description =
        "Lists the workspace's transfers, or cancels, suspends or resumes an unfinished one.",
    footer = "  downrange cfdp transfers --mib ground.mib --cancel 1:42")
final class TransfersCommand extends StationJob {
  @Option(
      names = "--cancel",
      paramLabel = "TRANSACTION",
      order = 1,
      description = "Cancel it, and tell the peer.")
  @Nullable String cancel;

  @Option(
      names = "--suspend",
      paramLabel = "TRANSACTION",
      order = 2,
      description = "Suspend it, and keep it so when the station next runs.")
  @Nullable String suspend;

  @Option(
      names = "--resume",
      paramLabel = "TRANSACTION",
      order = 3,
      description = "Let it go on, now or when the station next runs.")
  @Nullable String resume;

  @Override
  protected boolean run(StationRun run) throws IOException, InterruptedException {
    act(run, Transfer.Action.CANCEL, cancel);
    act(run, Transfer.Action.SUSPEND, suspend);
    act(run, Transfer.Action.RESUME, resume);
    List<Transfer> all = run.site.conclude();
    for (Transfer transfer : all) {
      run.report.print(
          JsonLines.listed(transfer),
          String.format(
              Locale.ROOT,
              "%-14s %-10s %3d%%  %s",
              transfer.transaction(),
              transfer.state().words(),
              (int) (100 * transfer.fraction()),
              TransferLines.what(transfer)
                  + (transfer.kept() == null ? "" : ". " + transfer.reason())));
    }
    run.report.print(JsonLines.result(true), Words.count(all.size(), "transfer"));
    return true;
  }

  private static void act(StationRun run, Transfer.Action action, @Nullable String transaction)
      throws IOException, InterruptedException {
    StationServices station = run.station;
    if (transaction != null) {
      Transfer transfer =
          station.transfers().now().stream()
              .filter(
                  each -> !transaction.isBlank() && each.transaction().equals(transaction.strip()))
              .reduce((earlier, later) -> later)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "transaction " + transaction + " does not exist in this workspace"));
      station.transfers().act(transfer.number(), action);
      if (action != Transfer.Action.CANCEL) {
        run.site.settle(Duration.ofSeconds(1));
      } else if (!run.awaitClose(transfer.number())) {
        run.report.warn(
            transfer.peer()
                + " has not acknowledged the cancel; it is told again when the station next runs");
      }
    }
  }
}
