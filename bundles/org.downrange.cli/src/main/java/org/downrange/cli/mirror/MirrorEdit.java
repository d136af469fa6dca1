package org.downrange.cli.mirror;
import org.downrange.wire.Quantities;
import org.downrange.remote.JsonLines;
import org.downrange.station.service.StationServices;
import java.util.Optional;
import org.downrange.cli.job.Report;
import picocli.CommandLine.Command;
import org.downrange.station.history.AuditLog;
import org.downrange.station.MibCheck;
import org.downrange.model.io.Problem;
import java.util.List;
import org.downrange.station.MibFile;
import org.downrange.station.Workspace;
import java.io.IOException;
import org.downrange.model.mib.Mib;
import java.util.function.Consumer;
import org.downrange.cli.job.Arguments;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Option;
import org.downrange.cli.run.RecordsJob;
import org.downrange.station.service.Mirror;

/** The commands that change the MIB's mirrored folders: the station's if one runs, or else its file. */
abstract class MirrorEdit extends RecordsJob {
  @Option(names = "--from", paramLabel = "ID", required = true, order = 1, description = "The entity that has the folder.")
  String from = "";

  @Parameters(paramLabel = "REMOTE_FOLDER", description = "The folder on board.")
  String folder = "";

  @Option(names = "--mib", paramLabel = "FILE", order = 20, description = "The MIB to change. Default: the workspace's.")
  @Nullable Path named;

  @Override
  protected final boolean attaches() { return named == null; }

  final long peer() { return Arguments.entity("--from", from); }

  final void editFile(Consumer<Mib> change, String action, String details) throws IOException {
    Workspace workspace = Workspace.visit(workspaceFolder());
    Path file = named == null ? workspace.mibFile() : named;
    Mib mib = named == null ? MibFile.loadOrCreate(workspace) : MibFile.load(file);
    change.accept(mib);
    List<Problem> problems = MibCheck.problems(mib);
    if (!problems.isEmpty()) { throw new IllegalArgumentException(problems.get(0).message()); }
    MibFile.save(mib, file);
    new AuditLog(workspace.root()).record(action, details);
  }

  /** {@code mirror add}. */
  @Command(name = "add", description = "Mirrors a folder on board, or changes how.", footer = "  downrange mirror add --from 99 /data --as downlink --pattern '*.raw' --delete")
  static final class Add extends MirrorEdit {
    @Option(names = "--as", paramLabel = "LOCAL_FOLDER", order = 2, description = "The folder in the filestore. Default: the last part of the other name.")
    @Nullable String localFolder;

    @Option(names = "--pattern", paramLabel = "GLOB", order = 3, description = "Only files with such names. Default: all.")
    @Nullable String pattern;

    @Option(names = "--priority", paramLabel = "0..255", order = 4, description = "That of its gets. Higher goes first.")
    @Nullable Integer priority;

    @Option(names = "--delete", order = 5, description = "Delete each file on board once it is verified and synced here.")
    boolean delete;

    @Option(names = "--every", paramLabel = "T", order = 6, description = "How often it is listed again while contact lasts. Default: 1min.")
    @Nullable String every;

    @Option(names = "--fail-folder", paramLabel = "FOLDER", order = 7, description = "Where a cFS moves files whose playback failed. Default: /cf/fail.")
    @Nullable String failFolder;

    @Override
    protected boolean work(Report report) throws IOException {
      String text = every;
      Mirror mirror = new Mirror(peer(), folder, localFolder, pattern, priority, delete, text == null ? null : Arguments.parse("--every", () -> Quantities.duration(text)), failFolder);
      Optional<StationServices> station = station();
      if (station.isPresent()) { station.get().queue().mirror(mirror); } else { editFile(mirror::addTo, "Mirror a folder", mirror.words()); }
      report.print(JsonLines.result(true), "Mirroring " + mirror.words() + (station.isPresent() ? "." : ", whenever a station runs."));
      return true;
    }
  }

  /** {@code mirror remove}. */
  @Command(name = "remove", description = "Stops mirroring a folder. The files that have come stay.", footer = "  downrange mirror remove --from 99 /data")
  static final class Remove extends MirrorEdit {
    @Override
    protected boolean work(Report report) throws IOException {
      String words = folder + " of entity " + Long.toUnsignedString(peer());
      Optional<StationServices> station = station();
      if (station.isPresent()) { station.get().queue().unmirror(peer(), folder); } else { editFile(mib -> Mirror.removeFrom(mib, peer(), folder), "Stop mirroring", words); }
      report.print(JsonLines.result(true), "No longer mirroring " + words + ".");
      return true;
    }
  }
}
