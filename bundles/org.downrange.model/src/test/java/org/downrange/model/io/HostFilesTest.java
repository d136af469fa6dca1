package org.downrange.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostFilesTest {
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFolderThatGivesEinvalIsNoFailure() {
    assertThatCode(() -> HostFiles.syncFolder(Path.of("/proc"))).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "Operation not supported,true",
    "Input/output error,false",
    "No space left on device,false"
  })
  void aDiskThatFailsIsOne(String words, boolean passed) {
    assertThat(HostFiles.isUnsupported(new IOException(words))).isEqualTo(passed);
  }

  @Test
  void aTargetThatIsOpenIsWaitedForAndThenNamed() throws IOException {
    AtomicInteger pauses = new AtomicInteger();
    HostFiles.whenClosed(Path.of("a"), () -> openWhile(pauses.get() < 3), pauses::incrementAndGet);
    assertThat(pauses).hasValue(3);
    assertThatThrownBy(() -> HostFiles.whenClosed(Path.of("a"), () -> openWhile(true), () -> {}))
        .hasMessageStartingWith("a: it is open in another program");
  }

  private static void openWhile(boolean open) throws IOException {
    if (open) {
      throw new AccessDeniedException("a");
    }
  }
}
