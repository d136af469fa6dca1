package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's care of the window's class archive, with a Java that prints its arguments. */
class LauncherTest extends Bench {
  private static final String MAKE = "-XX:ArchiveClassesAtExit=";
  private static final String USE = "-XX:SharedArchiveFile=";

  @BeforeEach
  void install() throws IOException {
    Files.createDirectories(folder.resolve("configuration"));
    script(
        "downrange",
        Files.readString(ROOT.resolve("features/org.downrange.feature/root/unix/downrange")));
    script(
        "runtime/bin/java",
        """
        #!/bin/sh
        case "$*" in
          *+VerifySharedSpaces*) exit "$VERDICT" ;;
          *-version) exit 0 ;;
        esac
        printf '%s\\n' "$@"
        """);
  }

  @ParameterizedTest
  @CsvSource({"40, 0, true", "40, 1, false", "14, 0, false"})
  void onlyAWholeArchiveOfAWholeWindowIsUsed(int mebibytes, int verdict, boolean used)
      throws Exception {
    Path made = Path.of(archiveOption(verdict).substring(MAKE.length()));
    try (RandomAccessFile file = new RandomAccessFile(made.toFile(), "rw")) {
      file.setLength(mebibytes << 20);
    }
    for (int start = 0; start < 2; start++) {
      assertThat(archiveOption(verdict)).startsWith(used ? USE : MAKE);
      assertThat(made).doesNotExist();
    }
  }

  private String archiveOption(int verdict) throws Exception {
    ProcessBuilder window = new ProcessBuilder(folder.resolve("downrange").toString());
    window.environment().keySet().retainAll(Set.of("PATH"));
    window.environment().put("DISPLAY", "none");
    window.environment().put("VERDICT", Integer.toString(verdict));
    List<String> options =
        start(window).exits(0).lines().stream()
            .filter(line -> line.startsWith(MAKE) || line.startsWith(USE))
            .toList();
    assertThat(options).hasSize(1);
    return options.get(0);
  }

  private void script(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.setPosixFilePermissions(
        Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
  }
}
