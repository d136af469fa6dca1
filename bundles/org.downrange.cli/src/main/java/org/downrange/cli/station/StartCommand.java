package org.downrange.cli.station;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.downrange.cli.job.Report;
import org.downrange.cli.options.CaptureOption;
import org.downrange.cli.run.StationChoice;
import org.downrange.remote.BackgroundStation;
import org.downrange.remote.ProcessService;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationCard;
import org.downrange.remote.StationServer;
import org.downrange.station.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code station start}. */
@Command(
    name = "start",
    description = "Starts the station in the background, and returns once it answers.",
    footer = "  downrange station start")
final class StartCommand extends StationChoice {
  @Mixin ListenOptions api = new ListenOptions();
  @Mixin CaptureOption capture = new CaptureOption();

  @Override
  protected boolean attaches() {
    return false;
  }

  @Override
  protected boolean run(Report report) throws IOException {
    List<String> arguments =
        requireNonNull(spec).root().commandLine().getParseResult().originalArgs();
    Optional<StationCard> running = StationCard.find(workspaceFolder());
    StationCard card =
        running.isPresent()
            ? running.get()
            : BackgroundStation.start(
                Workspace.visit(workspaceFolder()), arguments, Path.of("").toAbsolutePath());
    boolean same =
        words(card.arguments()).equals(words(arguments))
            && card.directory().equals(Path.of("").toAbsolutePath());
    if (!same
        && !(means(card)
            && capture.file == null
            && api.listen().equals(StationServer.Listen.LOOPBACK))) {
      throw inUse(card);
    }
    ProcessService.About about = StationAddress.of(card).process().about();
    ListenOptions.ready(
        report,
        running.isPresent() ? "The station runs already" : "The station runs",
        about.url(),
        about.fingerprint(),
        about.pid());
    return true;
  }

  private static List<String> words(List<String> arguments) {
    return arguments.stream()
        .skip(2)
        .filter(word -> !word.equals("--json") && !word.equals(BackgroundStation.OPTION))
        .toList();
  }
}
