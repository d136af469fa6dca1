package org.downrange.cli.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.downrange.cli.job.Report;
import org.downrange.model.mib.Mib;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationCard;
import org.downrange.remote.StationServer;
import org.downrange.station.Station;
import org.downrange.station.Workspace;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** A command that needs a station. It goes to the workspace's, or runs one for itself. */
public abstract class AttachingJob extends StationChoice {
  /** Another command may be about to end, or a station about to answer. */
  private static final Duration TURN = Duration.ofSeconds(5);

  @Mixin AttachOptions attach = new AttachOptions();

  protected abstract boolean run(StationRun run) throws IOException, InterruptedException;

  /** A command that is run for one job gives the peers no chance to read or change other files. */
  protected Station.Duty duty() {
    return Station.Duty.OPERATOR_ONLY;
  }

  /** Where the station's traffic is recorded, or null. */
  protected @Nullable Path recording() {
    return null;
  }

  /** Makes a station of its own a full one, as {@link StationRun#serve} does. */
  protected final StationServer serve(
      StationRun run, StationServer.Listen listen, boolean background) throws IOException {
    CommandLine.ParseResult line = requireNonNull(spec).root().commandLine().getParseResult();
    return run.serve(
        listen,
        new StationServer.Origin(
            line.originalArgs(),
            namesOnlyAMib()
                ? stationOptions.mibFile(Workspace.visit(workspaceFolder())).toRealPath()
                : null,
            background));
  }

  @Override
  protected boolean run(Report report) throws IOException, InterruptedException {
    if (attach.isGiven() && (!attaches() || !givenOptions().isEmpty())) {
      throw new IllegalArgumentException(
          "--station cannot go with "
              + (attaches() ? givenOptions().get(0) : "a command that runs a station here"));
    }
    for (long start = System.nanoTime(); ; Thread.sleep(50)) {
      Optional<StationCard> card =
          attach.isGiven() ? Optional.empty() : StationCard.find(workspaceFolder());
      if (card.isPresent() && !(attaches() && means(card.get()))) {
        throw inUse(card.get());
      }
      Optional<StationAddress> address = attach.find(workspaceFolder(), report);
      if (address.isPresent() && (card.isPresent() || attach.isGiven())) {
        return run(listener -> AttachedSite.open(address.get(), listener), report);
      }
      try (Workspace open = Workspace.open(workspaceFolder())) {
        Mib mib = stationOptions.mib(open);
        return run(
            listener ->
                new OwnSite(
                    open,
                    new Station(
                        open,
                        mib,
                        stationOptions.mibFile(open),
                        listener,
                        Clock.systemUTC(),
                        duty())),
            report);
      } catch (Workspace.InUseException e) {
        if (System.nanoTime() - start > TURN.toNanos()) {
          throw e;
        }
      }
    }
  }

  private boolean run(Site.Opener site, Report report) throws IOException, InterruptedException {
    try (StationRun run = new StationRun(site, recording(), report)) {
      try {
        return run(run);
      } catch (StationRun.EndedException e) {
        report.printFailure(
            JsonLines.result(false),
            Words.cause(e) + "; what is unfinished goes on when it next runs");
        return false;
      }
    }
  }
}
