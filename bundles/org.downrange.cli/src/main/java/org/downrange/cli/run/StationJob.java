package org.downrange.cli.run;

import java.io.IOException;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.options.CaptureOption;
import org.downrange.cli.options.StationOptions;
import org.downrange.station.Station;
import org.downrange.station.Workspace;
import picocli.CommandLine.Mixin;

/** A command that runs a station. */
public abstract class StationJob extends Job {
  @Mixin StationOptions stationOptions = new StationOptions();
  @Mixin CaptureOption capture = new CaptureOption();

  protected abstract boolean run(StationRun run) throws IOException, InterruptedException;

  /** A command that is run for one job gives the peers no chance to read or change other files. */
  protected Station.Duty duty() {
    return Station.Duty.OPERATOR_ONLY;
  }

  @Override
  protected final boolean run(Report report) throws IOException, InterruptedException {
    try (Workspace open = Workspace.open(workspaceFolder());
        StationRun run =
            new StationRun(
                open,
                stationOptions.mib(open),
                stationOptions.mibFile(open),
                capture.file,
                duty(),
                report)) {
      return run(run);
    }
  }
}
