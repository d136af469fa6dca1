package org.downrange.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.capture.frame.Recording;
import org.downrange.conformance.RunRecord;
import org.downrange.model.io.AtomicFile;
import org.downrange.pics.StatementFile;
import org.jspecify.annotations.Nullable;

/** Where a run's results go. Each may be null, for one that is not wanted. */
public record ResultFiles(
    @Nullable Path statement, @Nullable Path report, @Nullable Path junit, @Nullable Path capture) {
  private static final String CAPTURE = ".pcapng";

  /** A statement or a report cites packets, so the capture goes beside it unless it has a place. */
  public ResultFiles(
      @Nullable Path statement,
      @Nullable Path report,
      @Nullable Path junit,
      @Nullable Path capture) {
    Path citing = statement == null ? report : statement;
    this.statement = statement;
    this.report = report;
    this.junit = junit;
    this.capture =
        capture != null || citing == null
            ? capture
            : citing.resolveSibling(
                String.valueOf(citing.getFileName()).replaceFirst("\\.[^.]*$", "") + CAPTURE);
  }

  /** All four, under one name with their own extensions. */
  public static ResultFiles named(Path folder, String name) {
    return new ResultFiles(
        folder.resolve(name + StatementFile.EXTENSION),
        folder.resolve(name + ".html"),
        folder.resolve(name + ".xml"),
        null);
  }

  public List<Path> all() {
    return Stream.of(statement, report, junit, capture).filter(Objects::nonNull).toList();
  }

  /**
   * Refuses, before a run begins, what could not be written after it, or would replace an input.
   */
  public void check(List<Path> inputs) throws IOException {
    Set<Path> taken = new HashSet<>();
    for (Path input : inputs) {
      taken.add(input.toRealPath());
    }
    for (Path file : all()) {
      Path folder = requireNonNullElse(file.toAbsolutePath().getParent(), file);
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new IOException(
            file + (Files.isDirectory(file) ? " is a folder" : " is not an ordinary file"));
      } else if (!Files.isDirectory(folder)) {
        throw new IOException(file + ": there is no folder " + folder);
      } else if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
        throw new AccessDeniedException(file.toString());
      } else if (!taken.add(
          Files.exists(file)
              ? file.toRealPath()
              : folder.toRealPath().resolve(file.getFileName()))) {
        throw new IOException(file + " is named twice; give each result a file of its own");
      }
    }
  }

  /**
   * Writes each that it can. An earlier statement may hold someone's work, and an earlier capture
   * its grounds, so both are kept, with a number in their names.
   *
   * @return where earlier files now are
   */
  public List<Path> write(RunResults results) throws IOException {
    RunRecord run = results.run();
    String packets = capture == null ? "" : String.valueOf(capture.getFileName());
    List<Path> kept = new ArrayList<>();
    List<IOException> failures = new ArrayList<>();
    attempt(
        capture,
        failures,
        file -> {
          Optional.ofNullable(Recording.keepEarlier(file)).ifPresent(kept::add);
          RunCapture.write(run.plan(), run.started(), run.packets(), file);
        });
    attempt(
        statement,
        failures,
        file -> {
          Optional.ofNullable(Recording.keepEarlier(file)).ifPresent(kept::add);
          StatementFile.write(results.statement(packets), file);
        });
    attempt(
        report,
        failures,
        file -> AtomicFile.write(file, HtmlReport.write(results, packets).getBytes(UTF_8)));
    attempt(
        junit,
        failures,
        file -> AtomicFile.write(file, JunitXml.write(results, packets).getBytes(UTF_8)));
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    return kept;
  }

  private interface Output {
    void write(Path file) throws IOException;
  }

  private static void attempt(@Nullable Path file, List<IOException> failures, Output output) {
    try {
      if (file != null) {
        output.write(file);
      }
    } catch (IOException e) {
      failures.add(e);
    }
  }
}
