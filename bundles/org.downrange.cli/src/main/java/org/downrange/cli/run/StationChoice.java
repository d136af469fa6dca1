package org.downrange.cli.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.Job;
import org.downrange.cli.options.StationOptions;
import org.downrange.remote.StationCard;
import org.downrange.station.Workspace;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** A command that takes the STATION options, and what they say of a station that runs already. */
public abstract class StationChoice extends Job {
  @Mixin StationOptions stationOptions = new StationOptions();

  /** Whether a station that runs already will do. */
  protected boolean attaches() {
    return true;
  }

  /** The names of the STATION options that were given. */
  protected final List<String> givenOptions() {
    CommandLine.ParseResult line = requireNonNull(spec).commandLine().getParseResult();
    return requireNonNull(requireNonNull(spec).mixins().get("stationOptions")).options().stream()
        .filter(line::hasMatchedOption)
        .map(option -> option.longestName())
        .toList();
  }

  final boolean namesOnlyAMib() {
    return givenOptions().stream().allMatch("--mib"::equals);
  }

  /** Whether the command means the station of this card. */
  protected final boolean means(StationCard card) throws IOException {
    Path mib = stationOptions.mibFile(Workspace.visit(workspaceFolder()));
    return givenOptions().isEmpty()
        || (namesOnlyAMib() && Files.exists(mib) && mib.toRealPath().equals(card.mib()));
  }

  protected final IOException inUse(StationCard card) {
    return new IOException(
        "the workspace "
            + workspaceFolder()
            + " is in use by another Downrange ("
            + String.join(" ", card.arguments().subList(0, 2))
            + ", process "
            + card.pid()
            + "); "
            + (attaches()
                ? "leave out " + String.join(", ", givenOptions()) + " to use that station"
                : "end it with \"downrange station stop\"")
            + ", or choose another with --workspace");
  }
}
