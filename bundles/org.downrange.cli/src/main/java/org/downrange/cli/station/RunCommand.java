package org.downrange.cli.station;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.BackgroundStation;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationServer;
import org.downrange.station.Station;
import org.downrange.station.Workspace;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code station run}. */
@Command(
    name = "run",
    description = "Runs the station in the foreground, until it is stopped.",
    footer = "  downrange station run --listen 127.0.0.1:8472")
final class RunCommand extends StationJob {
  @Mixin ListenOptions api = new ListenOptions();

  @Option(names = BackgroundStation.OPTION, hidden = true)
  boolean background;

  @Override
  protected Station.Duty duty() {
    return Station.Duty.ALL;
  }

  @Override
  protected boolean attaches() {
    return false;
  }

  @Override
  protected boolean run(StationRun run) throws IOException, InterruptedException {
    StationServer server = serve(run, api.listen(), background);
    run.report.logTo(
        new StationLog(
                Workspace.visit(workspaceFolder()).stateFolder().resolve("station.log"),
                StationLog.LONGEST)
            ::add,
        background);
    ListenOptions.ready(
        run.report,
        "The station runs",
        server.url(),
        server.fingerprint(),
        ProcessHandle.current().pid());
    IdleMemory.watch(run.station);
    try {
      while (true) {
        TransferLines.print(run.report, run.next());
      }
    } catch (StationRun.EndedException e) {
      run.site.close();
      JsonObject stopped = JsonLines.event("stopped");
      stopped.addProperty("reason", Words.cause(e));
      run.report.print(stopped, "Ended: " + Words.cause(e) + ".");
      return true;
    }
  }
}
