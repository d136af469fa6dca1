package org.downrange.cli.history;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.RecordsJob;
import org.downrange.remote.JsonLines;
import org.downrange.station.KeptFile;
import org.downrange.station.KeptFiles;
import org.downrange.station.pass.Times;
import org.downrange.station.service.JoinedFile;
import org.downrange.station.service.KeptService;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on kept files. */
@Command(
    name = "kept",
    description = "Finds and restores files that came in part, or were replaced or deleted.",
    footer = "  downrange kept list",
    subcommands = {
      KeptCommand.Listing.class,
      KeptCommand.Restore.class,
      KeptCommand.Join.class,
      KeptCommand.Remove.class
    })
public final class KeptCommand {
  private static List<KeptFile> chosen(KeptService kept, List<String> ranges) throws IOException {
    return Arguments.numbered(
        ranges,
        "kept file",
        kept.list().stream().collect(Collectors.toMap(KeptFile::number, file -> file)));
  }

  private static JsonObject event(String kind, KeptFile file) {
    JsonObject line = JsonLines.event(kind);
    line.addProperty("number", file.number());
    line.addProperty("name", file.name());
    return line;
  }

  /** Finds them through the station, or in the workspace. */
  private abstract static class KeptJob extends RecordsJob {
    final KeptService kept() throws IOException {
      Optional<StationServices> station = station();
      return station.isPresent() ? station.get().kept() : KeptFiles.in(workspaceFolder());
    }
  }

  /** {@code kept list}. */
  @Command(
      name = "list",
      description = "Lists the kept files, oldest first.",
      footer = "  downrange kept list")
  static final class Listing extends KeptJob {
    @Override
    protected boolean work(Report report) throws IOException {
      KeptService kept = kept();
      List<KeptFile> files = kept.list();
      for (KeptFile file : files) {
        JsonObject line = event("kept", file);
        line.addProperty("kind", file.kind().word());
        line.addProperty("time", file.time().toString());
        line.addProperty("bytes", file.size());
        line.addProperty("kept", file.path().toString());
        line.add("holes", JsonLines.holes(kept.holes(file.number())));
        line.addProperty("peer", file.peer());
        line.addProperty("transaction", file.transaction());
        line.addProperty("reason", file.why());
        report.print(
            line,
            String.format(
                "%4d  %s  %-11s  %9s  %s%s",
                file.number(),
                Times.words(file.time()),
                file.kind().word(),
                Words.size(file.size()),
                file.title(),
                (file.missing() > 0 ? ", which " + file.flaw() : "")
                    + (file.why().isEmpty() ? "" : ": " + file.why())));
        report.say("      " + file.path());
      }
      report.print(
          JsonLines.result(true),
          Words.count(files.size(), "kept file")
              + ", "
              + Words.size(files.stream().mapToLong(KeptFile::size).sum()));
      return true;
    }
  }

  /** {@code kept restore}. */
  @Command(
      name = "restore",
      description = "Puts kept files back in their filestore. Whatever they replace is kept.",
      footer = "  downrange kept restore 12 --as logs/yesterday.bin")
  static final class Restore extends KeptJob {
    @Parameters(
        paramLabel = "NUMBER",
        arity = "1..*",
        description = "Numbers from kept list, or ranges such as 1-3.")
    List<String> ranges = new ArrayList<>();

    @Option(
        names = "--as",
        paramLabel = "NAME",
        order = 1,
        description = "Its name in the filestore. A file that is not known to be whole needs one.")
    @Nullable String name;

    @Override
    protected boolean work(Report report) throws IOException {
      KeptService kept = kept();
      List<KeptFile> files = chosen(kept, ranges);
      if (name != null && files.size() > 1) {
        throw new IllegalArgumentException(
            "--as names one file, and " + files.size() + " are chosen");
      }
      for (KeptFile file : name == null ? files : List.<KeptFile>of()) {
        if (!file.objection().isEmpty()) {
          throw new IllegalArgumentException(file.objection() + ": add --as NAME");
        }
      }
      for (KeptFile file : files) {
        KeptService.Restored restored = kept.restore(file.number(), name);
        KeptFile replaced = restored.replaced();
        JsonObject line = event("restored", file);
        line.addProperty("path", restored.path().toString());
        if (replaced != null) {
          line.addProperty("replaced", replaced.number());
        }
        report.print(
            line,
            "Restored "
                + restored.path()
                + "."
                + (replaced == null
                    ? ""
                    : " What it replaced is kept file " + replaced.number() + "."));
        if (!file.flaw().isEmpty()) {
          report.warn(restored.path() + " " + file.flaw() + ".");
        }
      }
      report.print(JsonLines.result(true), Words.count(files.size(), "file") + " restored");
      return true;
    }
  }

  /** {@code kept join}. */
  @Command(
      name = "join",
      description =
          "Joins incomplete copies of a file, where together they are whole and the checksum agrees. The exit status is 1 if none are.",
      footer = "  downrange kept join --with /mnt/svalbard/workspace")
  static final class Join extends KeptJob {
    @Option(
        names = "--with",
        paramLabel = "WORKSPACE",
        order = 1,
        description =
            "Another station's workspace, or a copy of it, whose copies count too. Repeats.")
    List<Path> others = new ArrayList<>();

    @Override
    protected boolean work(Report report) throws IOException {
      List<JoinedFile> files = kept().join(others.stream().map(Path::toAbsolutePath).toList());
      for (JoinedFile file : files) {
        JsonObject line = JsonLines.event("joined");
        line.addProperty("path", file.path().toString());
        line.addProperty("bytes", file.size());
        line.addProperty("copies", file.copies());
        report.print(line, file.words() + ".");
      }
      if (files.isEmpty()) {
        report.printFailure(JsonLines.result(false), JoinedFile.NONE);
      } else {
        report.print(JsonLines.result(true), Words.count(files.size(), "file") + " joined");
      }
      return !files.isEmpty();
    }
  }

  /** {@code kept remove}. */
  @Command(
      name = "remove",
      description = "Deletes kept files for good.",
      footer = "  downrange kept remove 1-3")
  static final class Remove extends KeptJob {
    @Parameters(
        paramLabel = "NUMBER",
        arity = "1..*",
        description = "Numbers from kept list, or ranges such as 1-3.")
    List<String> ranges = new ArrayList<>();

    @Override
    protected boolean work(Report report) throws IOException {
      KeptService kept = kept();
      List<KeptFile> files = chosen(kept, ranges);
      for (KeptFile file : files) {
        kept.remove(file.number());
        report.print(event("removed", file), "Removed " + file.title() + ".");
      }
      report.print(JsonLines.result(true), Words.count(files.size(), "file") + " removed");
      return true;
    }
  }
}
