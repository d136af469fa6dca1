package org.downrange.cli.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.downrange.wire.Words;

/** The station's log. A full file becomes {@code .1}, that one {@code .2}, and so on. */
final class StationLog {
  static final long LONGEST = 4 << 20;
  private static final int OLDER = 4;

  private final Path file;
  private final long longest;
  private boolean failed;

  StationLog(Path file, long longest) {
    this.file = file;
    this.longest = longest;
  }

  /**
   * A log that cannot be written stops nothing. It is opened for each line, so it may be moved
   * away.
   */
  synchronized void add(String words) {
    byte[] line =
        (Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + Words.printable(words) + "\n")
            .getBytes(UTF_8);
    try {
      if (file.toFile().length() + line.length > longest) {
        rotate();
      }
      Files.write(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      failed = false;
    } catch (IOException e) {
      if (!failed) {
        System.err.println("downrange: the log cannot be written: " + Words.cause(e));
      }
      failed = true;
    }
  }

  private void rotate() throws IOException {
    for (int age = OLDER; age > 0; age--) {
      if (Files.exists(aged(age - 1))) {
        Files.move(aged(age - 1), aged(age), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private Path aged(int age) {
    return age == 0 ? file : file.resolveSibling(file.getFileName() + "." + age);
  }
}
