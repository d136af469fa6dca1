package org.downrange.cli.mirror;

import java.io.IOException;
import java.util.Optional;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.MibEditJob;
import org.downrange.remote.JsonLines;
import org.downrange.station.service.Mirror;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The commands that change the MIB's mirrored folders: the station's if one runs, or else its file.
 */
abstract class MirrorEdit extends MibEditJob {
  @Option(
      names = "--from",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The entity that has the folder.")
  String from = "";

  @Parameters(paramLabel = "REMOTE_FOLDER", description = "The folder on board.")
  String folder = "";

  final long peer() {
    return Arguments.entity("--from", from);
  }

  /** {@code mirror add}. */
  @Command(
      name = "add",
      description = "Mirrors a folder on board, or changes how.",
      footer = "  downrange mirror add --from 99 /data --as downlink --pattern '*.raw' --delete")
  static final class Add extends MirrorEdit {
    @Option(
        names = "--as",
        paramLabel = "LOCAL_FOLDER",
        order = 2,
        description = "The folder in the filestore. Default: the last part of the other name.")
    @Nullable String localFolder;

    @Option(
        names = "--pattern",
        paramLabel = "GLOB",
        order = 3,
        description = "Only files with such names. Default: all.")
    @Nullable String pattern;

    @Option(
        names = "--priority",
        paramLabel = "0..255",
        order = 4,
        description = "That of its gets. Higher goes first.")
    @Nullable Integer priority;

    @Option(
        names = "--delete",
        order = 5,
        description = "Delete each file on board once it is verified and synced here.")
    boolean delete;

    @Option(
        names = "--every",
        paramLabel = "T",
        order = 6,
        description = "How often it is listed again while contact lasts. Default: 1min.")
    @Nullable String every;

    @Option(
        names = "--fail-folder",
        paramLabel = "FOLDER",
        order = 7,
        description = "Where a cFS moves files whose playback failed. Default: /cf/fail.")
    @Nullable String failFolder;

    @Override
    protected boolean work(Report report) throws IOException {
      String text = every;
      Mirror mirror =
          new Mirror(
              peer(),
              folder,
              localFolder,
              pattern,
              priority,
              delete,
              text == null ? null : Arguments.parse("--every", () -> Quantities.duration(text)),
              failFolder);
      Optional<StationServices> station = station();
      if (station.isPresent()) {
        station.get().queue().mirror(mirror);
      } else {
        editFile(mirror::addTo, "Mirror a folder", mirror.words());
      }
      report.print(
          JsonLines.result(true),
          "Mirroring "
              + mirror.words()
              + (station.isPresent() ? "." : ", whenever a station runs."));
      return true;
    }
  }

  /** {@code mirror remove}. */
  @Command(
      name = "remove",
      description = "Stops mirroring a folder. The files that have come stay.",
      footer = "  downrange mirror remove --from 99 /data")
  static final class Remove extends MirrorEdit {
    @Override
    protected boolean work(Report report) throws IOException {
      String words = folder + " of entity " + Long.toUnsignedString(peer());
      Optional<StationServices> station = station();
      if (station.isPresent()) {
        station.get().queue().unmirror(peer(), folder);
      } else {
        editFile(mib -> Mirror.removeFrom(mib, peer(), folder), "Stop mirroring", words);
      }
      report.print(JsonLines.result(true), "No longer mirroring " + words + ".");
      return true;
    }
  }
}
