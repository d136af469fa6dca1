package org.downrange.station.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.downrange.model.io.AtomicFile;

/** Small files beside the journal, by which its loss is told from a first start. */
public final class JournalMarks {
  private static final String NO_TAG = "The journal was lost, and its tag with it.\n";

  private final Path tag;
  private final Path lost;
  private final Path sequence;

  public JournalMarks(Path stateFolder) {
    tag = stateFolder.resolve("journal.tag");
    lost = stateFolder.resolve("journal.lost");
    sequence = stateFolder.resolve("sequence");
  }

  /** Both are made only after a journal is on disk; older workspaces have only the second. */
  public boolean wasUsed() {
    return Files.exists(tag) || Files.exists(sequence);
  }

  /** The tag of the last journal, which its partial files carry. */
  public Optional<String> tag() throws IOException {
    return Files.exists(tag)
        ? Optional.of(new String(Files.readAllBytes(tag), UTF_8).strip())
            .filter(text -> text.matches("[0-9a-f]{8}"))
        : Optional.empty();
  }

  public void used(String current) throws IOException {
    if (!tag().equals(Optional.of(current))) {
      AtomicFile.write(tag, (current + "\n").getBytes(UTF_8));
    }
  }

  /** Notes a loss before a new journal hides it. */
  public void noteLoss() throws IOException {
    if (!isLost()) {
      AtomicFile.write(
          lost, (tag().isPresent() ? "The journal was lost.\n" : NO_TAG).getBytes(UTF_8));
    }
  }

  /** Whether a journal was lost, and the operator has yet to be told. */
  public boolean isLost() {
    return Files.exists(lost);
  }

  /** Whether that journal's partial files cannot be told from another workspace's. */
  public boolean isTagLost() throws IOException {
    return isLost() && new String(Files.readAllBytes(lost), UTF_8).equals(NO_TAG);
  }

  public void lossSaid() throws IOException {
    Files.deleteIfExists(lost);
  }
}
