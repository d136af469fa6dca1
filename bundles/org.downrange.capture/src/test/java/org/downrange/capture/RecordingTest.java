package org.downrange.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  @TempDir Path folder;

  private static Optional<Path> record(Path file) throws IOException {
    try (Recording recording = Recording.start(new LiveRing(1), file)) {
      return recording.earlier();
    }
  }

  @Test
  void eachEarlierRecordingIsKeptUnderANumber() throws IOException {
    Path file = folder.resolve("pass.pcapng");
    assertThat(record(file)).isEmpty();
    for (int run = 1; run <= 2; run++) {
      Files.writeString(file, "run " + run);
      assertThat(record(file).orElseThrow()).hasFileName("pass." + run + ".pcapng");
    }
    assertThat(folder.resolve("pass.1.pcapng")).hasContent("run 1");
    assertThat(folder.resolve("pass.2.pcapng")).hasContent("run 2");
  }

  @Test
  void aLinkStaysALink() throws IOException {
    Path file = Files.writeString(folder.resolve("real"), "earlier");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    assertThat(record(link).orElseThrow()).hasFileName("real.1").hasContent("earlier");
    assertThat(link).isSymbolicLink().hasSameBinaryContentAs(file);
  }

  @Test
  void aDeviceIsJustWrittenTo() throws IOException {
    assertThat(record(Files.createSymbolicLink(folder.resolve("link"), Path.of("/dev/null"))))
        .isEmpty();
  }
}
