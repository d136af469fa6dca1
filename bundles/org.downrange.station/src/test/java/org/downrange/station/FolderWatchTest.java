package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.queue.FolderWatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderWatchTest implements FolderWatch.Sender {
  @TempDir Path root;
  private final List<String> sent = new ArrayList<>();
  private final EventLog log = new EventLog(new StationListener() {});

  @Override
  public void send(long peer, Path file, String remoteName, SendOptions options) {
    sent.add(remoteName + " " + file.toFile().length());
  }

  @Override
  public void awaitRecorded() {}

  private FolderWatch watch() {
    return new FolderWatch(root.resolve("watched.json"), this, log);
  }

  private List<FolderWatch.Folder> folders() {
    return List.of(
        new FolderWatch.Folder(2, root.resolve("out"), "in/", "*.raw", Duration.ofSeconds(5), 0));
  }

  private void look(FolderWatch watch, long... seconds) {
    Arrays.stream(seconds).forEach(second -> watch.look(folders(), 1000 * second));
  }

  @Test
  void aFileGoesOnceItIsQuietAndAgainOnlyIfItChanges() throws IOException {
    Path out = Files.createDirectory(root.resolve("out"));
    Files.writeString(out.resolve("notes.txt"), "1");
    Files.writeString(out.resolve(".hidden.raw"), "1");
    Files.writeString(out.resolve("a.raw"), "1");
    FolderWatch watch = watch();
    look(watch, 0, 4);
    Files.writeString(out.resolve("a.raw"), "12");
    look(watch, 5, 9);
    assertThat(sent).isEmpty();
    look(watch, 10, 20);
    FolderWatch restarted = watch();
    look(restarted, 30, 40);
    assertThat(sent).containsExactly("in/a.raw 2");
    Files.writeString(out.resolve("a.raw"), "123");
    look(restarted, 50, 55);
    assertThat(sent).containsExactly("in/a.raw 2", "in/a.raw 3");
  }

  @Test
  void aVersion1MemoryStillKnowsWhatWasSent() throws IOException {
    Path out = Files.createDirectory(root.resolve("out"));
    for (String name : List.of("old.raw", "new.raw")) {
      Files.setLastModifiedTime(
          Files.writeString(out.resolve(name), "12"), FileTime.fromMillis(1_800_000_000_000L));
    }
    try (InputStream in = getClass().getResourceAsStream("/watched-version-1.json")) {
      Files.writeString(
          root.resolve("watched.json"),
          new String(in.readAllBytes(), UTF_8).replace("/ROOT", root.toString()));
    }
    look(watch(), 0, 10);
    assertThat(sent).containsExactly("in/new.raw 2");
  }

  @Test
  void aMissingFolderIsReportedOnce() {
    look(watch(), 0, 1, 2);
    assertThat(log.events())
        .singleElement()
        .matches(event -> event.text().endsWith("out: no such file or folder"));
  }
}
