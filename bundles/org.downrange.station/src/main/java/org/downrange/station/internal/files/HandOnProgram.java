package org.downrange.station.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.downrange.wire.Words;

/**
 * One run of the owner's program on a received file. The file's path is an argument, and no shell
 * sees it.
 */
final class HandOnProgram {
  private static final int LONGEST_QUOTE = 300;

  private HandOnProgram() {}

  /**
   * Runs it to its end, and says what went wrong, if anything.
   *
   * @throws IOException if it cannot be started, so that it is worth trying again
   */
  static Optional<String> run(HandOnRule rule, HandOnList.Due due, Path file, Path output)
      throws IOException, InterruptedException {
    Path program = Path.of(rule.command().get(0));
    if (program.isAbsolute()
        && Files.exists(program)
        && (program.startsWith(due.filestore())
            || program.toRealPath().startsWith(due.filestore()))) {
      throw new IOException(program + " lies in the filestore, where a peer could replace it");
    }
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(rule.command().stream(), Stream.of(file.toAbsolutePath().toString()))
                    .toList())
            .directory(requireNonNull(rule.mibFile().toAbsolutePath().getParent()).toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().remove("DOWNRANGE_TOKEN");
    builder
        .environment()
        .putAll(Map.of("DOWNRANGE_PEER", due.peer(), "DOWNRANGE_NAME", due.name()));
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(rule.timeLimit().toMillis(), TimeUnit.MILLISECONDS)) {
        return Optional.of(
            "was ended after " + Words.duration(rule.timeLimit()) + lastWords(output));
      }
      return process.exitValue() == 0
          ? Optional.empty()
          : Optional.of("ended with status " + process.exitValue() + lastWords(output));
    } finally {
      if (process.isAlive()) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static String lastWords(Path output) throws IOException {
    try (InputStream in = Files.newInputStream(output)) {
      in.skipNBytes(Math.max(0, Files.size(output) - LONGEST_QUOTE));
      String words =
          new String(in.readNBytes(LONGEST_QUOTE), UTF_8).strip().replaceAll("\\s+", " ");
      return words.isEmpty() ? "" : ": " + words;
    }
  }
}
