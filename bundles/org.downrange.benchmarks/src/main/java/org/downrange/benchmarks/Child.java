package org.downrange.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.downrange.wire.Words;

/** A process that a benchmark started. Its output is read as it comes, so that it never waits. */
final class Child {
  private final List<String> command;
  private final Process process;
  private final BlockingQueue<Optional<String>> unread = new LinkedBlockingQueue<>();
  private final List<String> lines = new ArrayList<>();
  private final long started = System.nanoTime();
  private volatile long peakKibibytes;
  private boolean exhausted;

  Child(ProcessBuilder builder) throws IOException {
    command = builder.command();
    process = builder.redirectErrorStream(true).start();
    daemon(
        () -> {
          try {
            process.inputReader(UTF_8).lines().forEach(line -> unread.add(Optional.of(line)));
          } catch (UncheckedIOException e) {
            unread.add(Optional.of(Words.cause(e)));
          }
          unread.add(Optional.empty());
        });
    daemon(this::watchMemory);
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
  }

  private void watchMemory() {
    while (process.isAlive()) {
      String peak = field(Path.of("/proc", Long.toString(process.pid()), "status"), "VmHWM");
      peakKibibytes = peak.isEmpty() ? peakKibibytes : Long.parseLong(peak.replaceAll("\\D", ""));
      LockSupport.parkNanos(50_000_000);
    }
  }

  /** A named line's value in a file under /proc; empty if there is none. */
  static String field(Path file, String name) {
    try {
      return Files.readAllLines(file).stream()
          .filter(line -> line.startsWith(name))
          .map(line -> line.replaceFirst(".*?:", "").strip())
          .findFirst()
          .orElse("");
    } catch (IOException e) {
      return "";
    }
  }

  private Optional<String> next() throws InterruptedException {
    Optional<String> line = exhausted ? Optional.empty() : unread.poll(20, TimeUnit.MINUTES);
    if (line == null) {
      throw new IllegalStateException(command + " hangs");
    }
    exhausted = line.isEmpty();
    line.ifPresent(lines::add);
    return line;
  }

  /** Reads up to the line that contains the text, and returns it. */
  String await(String text) throws InterruptedException {
    for (Optional<String> line = next(); line.isPresent(); line = next()) {
      if (line.get().contains(text)) {
        return line.get();
      }
    }
    throw failure("ended without printing " + text);
  }

  Child ready() throws InterruptedException {
    await("ready");
    return this;
  }

  /** Waits for it to succeed, and returns all that it printed. */
  List<String> finish() throws InterruptedException {
    while (next().isPresent()) {
      Thread.onSpinWait();
    }
    if (process.waitFor() != 0) {
      throw failure("exited with " + process.exitValue());
    }
    return lines;
  }

  private IllegalStateException failure(String what) {
    return new IllegalStateException(
        command.subList(0, Math.min(30, command.size()))
            + " "
            + what
            + ": "
            + lines.subList(Math.max(0, lines.size() - 5), lines.size()));
  }

  List<JsonObject> results() throws InterruptedException {
    return finish().stream()
        .filter(line -> line.contains("\"event\":\"result\""))
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }

  /** A number of its first result. */
  double result(String key) throws InterruptedException {
    return results().get(0).get(key).getAsDouble();
  }

  /** The seconds since it was started. */
  double age() {
    return (System.nanoTime() - started) / 1e9;
  }

  /** What it has resident now. */
  long mebibytes() {
    return Long.parseLong(
            field(Path.of("/proc", Long.toString(process.pid()), "status"), "VmRSS")
                .replaceAll("\\D", ""))
        / 1024;
  }

  long peakMebibytes() {
    return peakKibibytes / 1024;
  }

  void tell(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Asks it to end, and waits until it has. */
  void stop() {
    process.destroy();
    process.onExit().join();
  }

  void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
