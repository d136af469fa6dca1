package org.downrange.cli;

import java.io.IOException;
import org.downrange.station.Station;
import org.downrange.station.Workspace;
import picocli.CommandLine.Mixin;

/** A command that runs a station. */
abstract class StationJob extends Job {
  @Mixin StationOptions stationOptions = new StationOptions();
  @Mixin CaptureOption capture = new CaptureOption();

  abstract boolean run(StationRun run) throws IOException, InterruptedException;

  /** A command that is run for one job gives the peers no chance to read or change other files. */
  Station.Duty duty() {
    return Station.Duty.OPERATOR_ONLY;
  }

  @Override
  final boolean run(Report report) throws IOException, InterruptedException {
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
