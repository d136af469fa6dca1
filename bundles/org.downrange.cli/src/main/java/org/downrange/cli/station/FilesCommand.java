package org.downrange.cli.station;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.station.ListedFile;
import org.downrange.station.service.Content;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on the station's own filestore, which matter most when it is on another machine. */
@Command(
    name = "files",
    description = "Lists the station's filestore, and copies files out of it and into it.",
    footer = "  downrange files download --station https://ground.example:8443 logs/boot.txt",
    subcommands = {
      FilesCommand.Listing.class,
      FilesCommand.Download.class,
      FilesCommand.Upload.class
    })
public final class FilesCommand {
  private static boolean copied(Report report, long size, String words) {
    JsonObject result = JsonLines.result(true);
    result.addProperty("bytes", size);
    report.print(result, words + ": " + Words.size(size) + ".");
    return true;
  }

  /** {@code files list}. */
  @Command(
      name = "list",
      description = "Lists a folder of the filestore.",
      footer = "  downrange files list logs")
  static final class Listing extends StationJob {
    @Parameters(paramLabel = "FOLDER", arity = "0..1", description = "Default: the root.")
    String folder = "/";

    @Override
    protected boolean run(StationRun run) throws IOException {
      List<ListedFile> files = run.station.files().list(folder);
      files.forEach(file -> TransferLines.print(run.report, file));
      run.report.print(JsonLines.result(true), files.size() + " in all");
      return true;
    }
  }

  /** {@code files download}. */
  @Command(
      name = "download",
      description = "Copies a file of the filestore to this machine. It replaces nothing.",
      footer = "  downrange files download logs/boot.txt --as boot-0412.txt")
  static final class Download extends StationJob {
    @Parameters(paramLabel = "NAME", description = "Its name in the filestore.")
    String name = "";

    @Option(
        names = "--as",
        paramLabel = "FILE",
        order = 1,
        description = "The copy. Default: its own name, in this folder.")
    @Nullable Path file;

    @Override
    protected boolean run(StationRun run) throws IOException {
      Path target = file == null ? Path.of(name.substring(name.lastIndexOf('/') + 1)) : file;
      try (Content content = run.station.files().read(name)) {
        content.saveAs(target);
        return copied(run.report, content.size(), "Saved " + target);
      }
    }
  }

  /** {@code files upload}. */
  @Command(
      name = "upload",
      description = "Copies a file into the filestore. It replaces nothing.",
      footer = "  downrange files upload table.tbl --as tables/new.tbl")
  static final class Upload extends StationJob {
    @Parameters(paramLabel = "FILE", description = "The file.")
    Path file = Path.of("");

    @Option(
        names = "--as",
        paramLabel = "NAME",
        order = 1,
        description = "Its name in the filestore, or a folder ending in /. Default: its own name.")
    String name = "";

    @Override
    protected boolean run(StationRun run) throws IOException {
      String target = name.isEmpty() || name.endsWith("/") ? name + file.getFileName() : name;
      try (Content content = Content.of(file)) {
        run.station.files().write(target, content);
        return copied(run.report, content.size(), "Stored " + target);
      }
    }
  }
}
