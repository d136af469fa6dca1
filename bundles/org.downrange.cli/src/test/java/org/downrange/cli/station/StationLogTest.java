package org.downrange.cli.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StationLogTest {
  @TempDir Path folder;

  @Test
  void aFullLogIsSetAsideAndOnlyTheLatestAreKept() throws IOException {
    StationLog log = new StationLog(folder.resolve("log"), 100);
    for (int i = 10; i < 30; i++) {
      log.add("a\nline, number " + i);
    }
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("log", "log.1", "log.2", "log.3", "log.4");
    assertThat(Files.readAllLines(folder.resolve("log")))
        .hasSize(2)
        .last()
        .asString()
        .endsWith(" 29");
    assertThat(Files.readAllLines(folder.resolve("log.4")).get(0)).endsWith(" 20");
  }
}
