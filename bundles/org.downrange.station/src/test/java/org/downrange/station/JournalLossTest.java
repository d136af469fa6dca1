package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.downrange.station.internal.journal.Journal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalLossTest extends StoreBench {
  private Path file;

  private void open() throws IOException {
    file = workspace.resolve("state/journal.db");
    try (Journal journal = new Journal(file)) {
      journal.read();
      tag = journal.tag();
    }
    restart();
  }

  private Path partial() throws IOException {
    return Files.writeString(root.resolve(".downrange-" + tag + "-1-5.part"), "half");
  }

  private List<String> losses() {
    return log.events().stream()
        .filter(event -> event.kind().equals("Journal lost"))
        .map(StationEvent::text)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 100, 4096, 8192, -4096, -1})
  void oneThatIsCutIsRefusedWithAdviceThatWorks(int length) throws IOException {
    open();
    Path partial = partial();
    long cut = length < 0 ? Files.size(file) + length : length;
    try (RandomAccessFile journal = new RandomAccessFile(file.toFile(), "rw")) {
      journal.setLength(cut);
    }
    assertThatThrownBy(this::open)
        .hasMessageContaining(file.toString())
        .hasMessageContaining("move it away");
    assertThat(file).hasSize(cut);

    Files.move(file, workspace.resolve("away"));
    open();
    open();
    assertThat(losses())
        .singleElement()
        .asString()
        .contains("queue the files again", "1 partial file");
    assertThat(partial).doesNotExist();
    assertThat(kept().list().get(0).path()).hasContent("half");
  }

  @Test
  void oneThatACrashLeftEmptyAtItsFirstStartIsNoLoss() throws IOException {
    Files.createFile(workspace.resolve("state/journal.db"));
    open();
    assertThat(log.events()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withoutItsTagOnlyTheWorkspacesOwnFolderIsCleared(boolean own, @TempDir Path shared)
      throws IOException {
    root = own ? root : shared.toRealPath();
    open();
    Path partial = partial();
    Files.delete(workspace.resolve("state/journal.tag"));
    Files.createFile(workspace.resolve("state/sequence"));
    Files.delete(file);
    open();
    assertThat(kept().list()).hasSize(own ? 1 : 0);
    assertThat(losses())
        .singleElement()
        .asString()
        .contains(own ? "kept list" : partial.toString());
  }
}
