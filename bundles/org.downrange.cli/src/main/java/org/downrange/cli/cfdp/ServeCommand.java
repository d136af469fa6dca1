package org.downrange.cli.cfdp;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.ControlOptions;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationServer;
import org.downrange.station.Station;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cfdp serve}. */
@Command(
    name = "serve",
    description = "Runs an entity: receives files, and goes on with unfinished transfers.",
    footer = {
      "  downrange cfdp serve --entity 2 --bind 127.0.0.1:5002 --peer 1=127.0.0.1:5001 \\",
      "      --filestore inbox --workspace spacecraft"
    })
final class ServeCommand extends StationJob {
  @Option(
      names = "--count",
      paramLabel = "N",
      order = 1,
      description = "Stop after this many transactions have ended.")
  long count = Long.MAX_VALUE;

  @Mixin ControlOptions controls = new ControlOptions();

  @Override
  protected boolean attaches() {
    return false;
  }

  @Override
  protected Station.Duty duty() {
    return Station.Duty.ALL;
  }

  @Override
  protected boolean run(StationRun run) throws IOException, InterruptedException {
    if (count < 1) {
      throw new IllegalArgumentException("--count: " + count + " is less than 1");
    }
    controls.attach(run.station.links().controls(), run.report);
    serve(run, StationServer.Listen.LOOPBACK, false);
    StationStatus status = run.station.links().status();
    JsonObject ready = JsonLines.event("ready");
    run.report.print(
        ready,
        "Entity "
            + Long.toUnsignedString(status.id())
            + (status.links().isEmpty() ? " has no link" : " listens on ")
            + status.links().stream()
                .map(StationStatus.LinkStatus::address)
                .collect(Collectors.joining(", "))
            + "; files go to "
            + status.filestore());
    boolean allSucceeded = true;
    for (long ended = 1; ; ended++) {
      Transfer transfer;
      try {
        transfer = run.next();
      } catch (StationRun.EndedException e) {
        run.report.error(Words.cause(e));
        return allSucceeded;
      }
      TransferLines.print(run.report, transfer);
      allSucceeded &= transfer.state().isSuccess();
      if (ended == count) {
        run.leave(List.of(transfer));
        return allSucceeded;
      }
    }
  }
}
