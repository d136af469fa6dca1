package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.station.internal.mib.CfdpSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The entries of CFDP's tables 8-1 and 8-2 that no other test follows from the file to the engine.
 */
class MibEntriesTest {
  @TempDir Path folder;

  @Test
  void theyReachTheEngine() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version-1.mib")) {
      EntitySettings settings =
          CfdpSettings.of(MibFile.load(Files.write(folder.resolve("a.mib"), in.readAllBytes())));
      assertThat(settings.id()).isOne();
      assertThat(settings.indications())
          .containsExactly(EntitySettings.OptionalIndication.FILE_SEGMENT_RECV);
      assertThat(settings.adjacent()).isEqualTo(Map.of(3L, Set.of(4L, 5L)));
      assertThat(settings.peers()).containsOnlyKeys(-1L, 3L);
      assertThat(settings.peers().get(-1L).mode()).isEqualTo(TransmissionMode.UNACKNOWLEDGED);
      assertThat(settings.peers().get(3L).mode()).isEqualTo(TransmissionMode.ACKNOWLEDGED);
      assertThat(settings.peers().get(-1L).retainIncomplete()).isTrue();
      assertThat(settings.peers().get(-1L).timers())
          .isEqualTo(
              new TimerSettings(
                  Duration.ofSeconds(5),
                  4,
                  Duration.ofSeconds(6),
                  5,
                  Duration.ofSeconds(7),
                  6,
                  Duration.ofHours(1),
                  Duration.ofSeconds(6),
                  Duration.ofMillis(1300)));
    }
  }
}
