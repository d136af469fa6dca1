package org.downrange.station.internal.files;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.downrange.station.StationEvent.Severity;
import org.downrange.wire.Words;

/** Sets aside the partial files that the journal does not know, at a start. */
final class OrphanedPartials {
  private static final Pattern PARTIAL =
      Pattern.compile(Pattern.quote(FilestoreRoot.RESERVED) + "[^-]+-(\\d+)-(\\d+)(-.*)?\\.part");

  private final DisplacedFileKeeper keeper;
  private final Path workspace;

  OrphanedPartials(DisplacedFileKeeper keeper, Path workspace) {
    this.keeper = keeper;
    this.workspace = workspace;
  }

  /**
   * Does so, and says if the journal was lost.
   *
   * @param prefix of this workspace's partial files
   */
  void setAside(Path filestore, String prefix, Set<Path> known) throws IOException {
    JournalMarks marks = new JournalMarks(workspace.resolve("state"));
    List<Path> orphans = new ArrayList<>();
    List<Path> strangers = new ArrayList<>();
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(filestore, FilestoreRoot.RESERVED + "*.part")) {
      for (Path file : all) {
        if (known.contains(file) || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          continue;
        }
        if (String.valueOf(file.getFileName()).startsWith(prefix)) {
          orphans.add(file);
        } else if (marks.isTagLost()) {
          // A filestore outside the workspace may be another workspace's too.
          (filestore.startsWith(workspace) ? orphans : strangers).add(file);
        }
      }
    }
    int kept = keep(orphans);
    String where =
        Words.count(kept, "partial file")
            + " that the journal does not know "
            + (kept == 1 ? "is" : "are")
            + " now kept; \"downrange kept list\" shows what.";
    if (marks.isLost()) {
      keeper.log().noted(Severity.WARNING, "Journal lost", loss(kept > 0 ? where : "", strangers));
      marks.lossSaid();
    } else if (kept > 0) {
      keeper.log().warn("", where);
    }
  }

  private int keep(List<Path> orphans) {
    int kept = 0;
    Set<String> beingCopied = orphans.isEmpty() ? Set.of() : beingCopied();
    for (Path file : orphans) {
      String name = String.valueOf(file.getFileName());
      Matcher id = PARTIAL.matcher(name);
      try {
        if (!id.matches() || beingCopied.contains(name)) {
          continue;
        }
        if (Files.size(file) == 0) {
          Files.delete(file);
        } else {
          keeper.setAsideOrphan(
              file, new ChangeAuthor(id.group(1), id.group(1) + ":" + id.group(2)));
          kept++;
        }
      } catch (IOException e) {
        keeper.log().warn("", "A partial file stays where it is: " + Words.cause(e));
      }
    }
    return kept;
  }

  private Set<String> beingCopied() {
    try {
      return keeper.store().index().items().values().stream()
          .map(item -> item.entry().held())
          .collect(Collectors.toSet());
    } catch (IOException e) {
      keeper.log().warn("", Words.cause(e));
      return Set.of();
    }
  }

  private String loss(String kept, List<Path> strangers) {
    return "The journal "
        + workspace.resolve("state").resolve("journal.db")
        + " was missing from a workspace that has been used, so the queue, the open transactions"
        + " and the history are gone. If you have a copy, stop the station and put it back;"
        + " if not, queue the files again."
        + (kept.isEmpty() ? "" : " " + kept)
        + (strangers.isEmpty()
            ? ""
            : " These partial files are left alone, since they may be another workspace's: "
                + strangers.stream().map(Path::toString).collect(Collectors.joining(", ")));
  }
}
