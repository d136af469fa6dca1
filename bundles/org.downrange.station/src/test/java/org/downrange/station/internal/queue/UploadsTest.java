package org.downrange.station.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.service.Content;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UploadsTest {
  @TempDir Path folder;

  private static Transfer transfer(Path file, Transfer.State state) {
    return new Transfer(
        1,
        "1:1",
        Transfer.Direction.SEND,
        2,
        "peer",
        "",
        false,
        file.toString(),
        "a",
        1,
        1,
        0,
        0,
        null,
        state,
        "",
        0,
        Instant.EPOCH,
        Duration.ZERO,
        false,
        Set.of(),
        SendOptions.DEFAULT,
        null,
        null);
  }

  @ParameterizedTest
  @CsvSource({
    "COMPLETE, false, ''",
    "SENT, true, sent",
    "CANCELLED, true, not sent",
    "FAILED, true, not sent"
  })
  void theOnlyCopyStaysUntilThePeerHasIt(Transfer.State state, boolean inHistory, String keptAs)
      throws IOException {
    Uploads uploads = new Uploads(folder);
    List<Path> stored = new ArrayList<>();
    uploads.take(
        new Content(new ByteArrayInputStream(new byte[1]), 1),
        "up/a",
        file -> {
          stored.add(file);
          return 1;
        });
    Path cut = Files.createDirectory(folder.resolve("cut"));
    Files.createFile(cut.resolve(FilestoreRoot.RESERVED + "1"));
    uploads = new Uploads(folder);
    assertThat(cut).doesNotExist();
    List<String> kept = new ArrayList<>();
    Uploads.Keeper keeper =
        (file, sent) -> kept.add(!Files.exists(file) ? "gone" : sent ? "sent" : "not sent");
    uploads.sweep(List.of(), () -> {}, keeper);
    for (int i = 0; i < 9; i++) {
      uploads.sweep(List.of(transfer(stored.get(0), state)), () -> {}, keeper);
    }
    assertThat(Files.exists(stored.get(0))).isEqualTo(inHistory);
    assertThat(kept).isEmpty();
    for (int i = 0; i < 9; i++) {
      uploads.sweep(List.of(), () -> {}, keeper);
    }
    assertThat(String.join(",", kept)).isEqualTo(keptAs);
    assertThat(folder).isEmptyDirectory();
  }
}
