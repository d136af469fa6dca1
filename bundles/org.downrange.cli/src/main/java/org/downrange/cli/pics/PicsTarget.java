package org.downrange.cli.pics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import picocli.CommandLine.Option;

/** The options of a command that starts a statement. */
final class PicsTarget {
  @Option(
      names = "--proforma",
      required = true,
      paramLabel = "NAME",
      description = "scps-tp, cfdp, cat-tp, or the path of a proforma file.")
  String proforma = "";

  @Option(names = "--force", description = "Replace OUT.pics if it exists.")
  boolean force;

  Pics blank(Path file) throws IOException {
    refuseToReplace(file, force);
    return StatementFile.blank(proforma, file);
  }

  /** Statements and proformas are people's work, unlike exports, which can be made again. */
  static void refuseToReplace(Path file, boolean force) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": this is a folder");
    }
    if (!force && Files.exists(file) && Files.size(file) > 0) {
      throw new IOException(file + " exists; add --force to replace it");
    }
  }
}
