package org.downrange.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A process that a test started, and what it has printed. */
final class Running implements AutoCloseable {
  private final Process process;
  private final Path errors;
  private final BufferedReader output;
  private final List<String> lines = new ArrayList<>();

  Running(ProcessBuilder command, Path errors) throws IOException {
    this.errors = errors;
    process = command.redirectError(errors.toFile()).start();
    output = process.inputReader(UTF_8);
  }

  /** Reads up to the line that contains the text. */
  Running await(String text) throws IOException {
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      lines.add(line);
      if (line.contains(text)) {
        return this;
      }
    }
    throw new AssertionError("It ended without printing " + text + ": " + lines + errors());
  }

  Running exits(int status) throws IOException, InterruptedException {
    output.lines().forEach(lines::add);
    assertThat(process.waitFor())
        .as("the exit status, after %s %s", lines, errors())
        .isEqualTo(status);
    return this;
  }

  List<String> lines() {
    return lines;
  }

  List<JsonObject> results() {
    return events("result");
  }

  /** The lines of one kind. Every line must be JSON with an event. */
  List<JsonObject> events(String event) {
    return lines.stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .filter(line -> line.get("event").getAsString().equals(event))
        .toList();
  }

  JsonObject result() {
    assertThat(results()).hasSize(1);
    return results().get(0);
  }

  /** The names of the conformance tests that had this verdict. */
  List<String> tests(String verdict) {
    return events("verdict").stream()
        .filter(line -> line.get("verdict").getAsString().equals(verdict))
        .map(line -> line.get("test").getAsString())
        .toList();
  }

  String errors() throws IOException {
    return Files.readString(errors);
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** As {@code kill -9}. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  /** Gives it these lines, and then the end of its input. */
  Running type(String... input) throws IOException {
    try (Writer in = process.outputWriter(UTF_8)) {
      in.write(String.join("\n", input) + "\n");
    }
    return this;
  }
}
