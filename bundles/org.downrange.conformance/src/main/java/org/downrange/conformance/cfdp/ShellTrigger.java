package org.downrange.conformance.cfdp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.downrange.wire.Words;

/** Runs the user's command for each file that the peer is to send. */
record ShellTrigger(String command) implements Trigger {
  /** Names go into the command as they are, so they may hold nothing that a shell would act on. */
  private static final Pattern PLAIN = Pattern.compile("(?!-)[\\w./:+@,=-]*");

  private static final int MOST_OUTPUT = 300;

  static void check(String command, String... names) {
    if (!command.contains("{destination}")) {
      throw new IllegalArgumentException(
          "--send-command needs {destination}, by which the tester knows the file; it may also have {source} and {class}");
    }
    for (String name : names) {
      if (!PLAIN.matcher(name).matches()) {
        throw new IllegalArgumentException(
            "\""
                + Words.printable(name)
                + "\" cannot go into --send-command; use only letters, digits and ./_-");
      }
    }
  }

  @Override
  public CompletableFuture<String> request(String source, String name, boolean acknowledged) {
    String line =
        command
            .replace("{source}", source)
            .replace("{destination}", name)
            .replace("{class}", acknowledged ? "2" : "1");
    CompletableFuture<String> result = new CompletableFuture<>();
    Thread runner = new Thread(() -> result.complete(run(line, result)), "Downrange send command");
    runner.setDaemon(true);
    runner.start();
    return result;
  }

  private static String run(String line, CompletableFuture<String> result) {
    try {
      Path log = Files.createTempFile("downrange-command", ".log");
      try {
        Process process =
            new ProcessBuilder(
                    File.separatorChar == '/'
                        ? List.of("/bin/sh", "-c", line)
                        : List.of("cmd.exe", "/c", line))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        process.getOutputStream().close();
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
          if (result.isCancelled()) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroyForcibly();
          }
        }
        int status = process.exitValue();
        try (InputStream output = Files.newInputStream(log)) {
          String text =
              Words.printable(
                  new String(output.readNBytes(MOST_OUTPUT), UTF_8)
                      .strip()
                      .replaceAll("\\s+", " "));
          return status == 0
              ? ""
              : "the command ended with status " + status + (text.isEmpty() ? "" : ": " + text);
        }
      } finally {
        Files.deleteIfExists(log);
      }
    } catch (IOException | InterruptedException e) {
      return "the command could not be run: " + Words.cause(e);
    }
  }
}
