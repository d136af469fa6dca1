package org.downrange.cli.station;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.RecordsJob;
import org.downrange.remote.BackgroundStation;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationCard;
import picocli.CommandLine.Command;

/** The station's commands. */
@Command(
    name = "station",
    description = "Runs the station as a service, which windows, commands and scripts attach to.",
    footer = "  downrange station start",
    subcommands = {
      RunCommand.class,
      StartCommand.class,
      StatusCommand.class,
      StationCommand.Stop.class,
      StationCommand.Reload.class,
      TokenCommand.class
    })
public final class StationCommand {
  static String noneIn(Path workspace) {
    return "no station runs in the workspace " + workspace;
  }

  /** {@code station stop}. */
  @Command(
      name = "stop",
      description = "Stops the workspace's station. Unfinished transfers go on when it next runs.",
      footer = "  downrange station stop")
  static final class Stop extends Job {
    @Override
    protected boolean run(Report report) throws IOException {
      Optional<StationCard> card = StationCard.find(workspaceFolder());
      if (card.isPresent()) {
        BackgroundStation.stop(workspaceFolder(), card.get());
      }
      JsonObject result = JsonLines.result(true);
      result.addProperty("stopped", card.isPresent());
      report.print(
          result,
          card.isPresent()
              ? "The station has stopped."
              : "Nothing to do: " + noneIn(workspaceFolder()) + ".");
      return true;
    }
  }

  /** {@code station reload}. */
  @Command(
      name = "reload",
      description = "Has the station run its MIB's file as it is now, without dropping transfers.",
      footer = "  downrange station reload")
  static final class Reload extends RecordsJob {
    @Override
    protected boolean work(Report report) throws IOException {
      station().orElseThrow(() -> new IOException(noneIn(workspaceFolder()))).mib().reload();
      report.print(JsonLines.result(true), "The station runs its MIB as it is now.");
      return true;
    }
  }
}
