package org.downrange.cli.cfdp;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.options.PutOptions;
import org.downrange.cli.run.ControlOptions;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.station.RemoteNames;
import org.downrange.station.SendOptions;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cfdp put}. */
@Command(
    name = "put",
    description = "Sends files to a remote entity.",
    footer = {
      "  downrange cfdp put --entity 1 --bind 127.0.0.1:5001 --peer 2=127.0.0.1:5002 \\",
      "      --to 2 image.raw --as images/first.raw"
    })
final class PutCommand extends StationJob {
  @Option(
      names = "--to",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The destination entity.")
  String to = "";

  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "Files and folders. With none, only --message and --request are sent.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "REMOTE_NAME",
      order = 2,
      description = "The name there, or a folder ending in /. Default: the file's own name.")
  @Nullable String remoteName;

  @Option(
      names = "--unbounded",
      paramLabel = "T",
      order = 12,
      description = "Follow a growing file until it has not grown for this long.")
  @Nullable String unbounded;

  @Option(
      names = "--overlay",
      order = 13,
      description =
          "Go through waypoints by the store-and-forward overlay, and wait for the delivery report.")
  boolean overlay;

  @Option(
      names = "--trace",
      paramLabel = "TOWARD",
      order = 14,
      description =
          "With --overlay, have each waypoint report: toward the source, the destination or both.")
  Trace trace = Trace.NONE;

  /** In the order of the trace control flag's values (table 6-26). */
  enum Trace {
    NONE,
    SOURCE,
    DESTINATION,
    BOTH
  }

  @Mixin PutOptions putOptions = new PutOptions();
  @Mixin ControlOptions controls = new ControlOptions();

  @Override
  protected boolean run(StationRun run) throws IOException, InterruptedException {
    long peer = Arguments.entity("--to", to);
    controls.attach(run.station.links().controls(), run.report);
    SendOptions options = putOptions.options();
    if (overlay || trace != Trace.NONE) {
      options = options.withOverlay(trace.ordinal());
    }
    String quiet = unbounded;
    if (quiet != null) {
      options =
          options.withUnbounded(Arguments.parse("--unbounded", () -> Quantities.duration(quiet)));
    }
    if (files.isEmpty()) {
      if (options.messages().isEmpty() && options.requests().isEmpty()) {
        throw new IllegalArgumentException("name a FILE to send");
      }
      return run.finish(List.of(run.station.transfers().sendMetadata(peer, options)));
    }
    return run.finish(
        run.station
            .queue()
            .send(peer, RemoteNames.of(files, requireNonNullElse(remoteName, "")), options));
  }
}
