package org.downrange.cli.queue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.downrange.cli.run.ControlOptions;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationServer;
import org.downrange.station.Station;
import org.downrange.station.Transfer;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code queue run}. */
@Command(
    name = "run",
    description =
        "Sends the queue as the passes allow, and ends when it is done or no pass is left.",
    footer = "  downrange queue run")
final class QueueRun extends StationJob {
  @Mixin ControlOptions controls = new ControlOptions();

  @Override
  protected Station.Duty duty() {
    return Station.Duty.ALL;
  }

  @Override
  protected boolean run(StationRun run) throws IOException, InterruptedException {
    controls.attach(run.station.links().controls(), run.report);
    List<Transfer> unfinished =
        run.station.transfers().now().stream().filter(each -> !each.state().hasEnded()).toList();
    if (run.site.isOwn()) {
      serve(run, StationServer.Listen.LOOPBACK, false);
    }
    Set<Long> still =
        run.station.transfers().now().stream()
            .filter(
                each ->
                    each.state() == Transfer.State.HELD || each.state() == Transfer.State.SUSPENDED)
            .map(Transfer::number)
            .collect(Collectors.toSet());
    List<Long> awaited =
        unfinished.stream()
            .map(Transfer::number)
            .filter(number -> !still.contains(number))
            .toList();
    run.report.print(
        JsonLines.event("ready"),
        Words.count(awaited.size(), "transfer")
            + " to go"
            + (still.isEmpty() ? "." : "; " + still.size() + " more held or suspended."));
    return run.finish(awaited);
  }
}
