package org.downrange.station.pass;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.downrange.model.io.AtomicFile;
import org.downrange.model.table.TextFile;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The schedule's stored form. The names of the records' components are that form. */
final class PassFile {
  private static final int VERSION = 1;
  private static final Gson JSON = new GsonBuilder().setPrettyPrinting().create();

  private record Version(int version) {}

  private record Stored(
      int version,
      @Nullable List<@Nullable StoredPass> passes,
      @Nullable Map<String, String> links) {}

  private record StoredPass(
      @Nullable String peer,
      @Nullable String direction,
      @Nullable String start,
      @Nullable String end,
      long rate,
      @Nullable String lightTime,
      @Nullable String name,
      @Nullable String site,
      @Nullable Double maxElevation,
      @Nullable String source) {}

  private PassFile() {}

  static PassSchedule read(Path file) throws IOException {
    if (Files.notExists(file)) {
      return PassSchedule.EMPTY;
    }
    String text = TextFile.decode(TextFile.octets(file), UTF_8, file.toString(), warning -> {});
    try {
      int version = required(JSON.fromJson(text, Version.class), "version").version();
      if (version != VERSION) {
        throw new IllegalArgumentException(
            "it has version " + version + ", and this Downrange reads version " + VERSION);
      }
      Stored stored = JSON.fromJson(text, Stored.class);
      List<Pass> passes = new ArrayList<>();
      for (StoredPass each : required(stored.passes(), "passes")) {
        passes.add(pass(required(each, "pass")));
      }
      Map<String, Boolean> forced = new HashMap<>();
      required(stored.links(), "links")
          .forEach((peer, state) -> forced.put(peer, "up".equals(state)));
      return new PassSchedule(passes, forced);
    } catch (JsonParseException | IllegalArgumentException | DateTimeException e) {
      throw new IOException(
          "cannot read the passes in "
              + file
              + ": "
              + Words.cause(e).lines().findFirst().orElse(""),
          e);
    }
  }

  private static Pass pass(StoredPass stored) {
    return new Pass(
        required(stored.peer(), "peer"),
        Pass.Direction.parse(required(stored.direction(), "direction")),
        Instant.parse(required(stored.start(), "start")),
        Instant.parse(required(stored.end(), "end")),
        stored.rate(),
        stored.lightTime() == null ? null : Duration.parse(stored.lightTime()),
        Objects.requireNonNullElse(stored.name(), ""),
        stored.site(),
        stored.maxElevation(),
        stored.source());
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException("\"" + name + "\" is missing");
    }
    return value;
  }

  static void write(PassSchedule schedule, Path file) throws IOException {
    List<@Nullable StoredPass> passes = new ArrayList<>();
    for (Pass pass : schedule.passes()) {
      passes.add(
          new StoredPass(
              pass.peer(),
              pass.direction().word(),
              pass.start().toString(),
              pass.end().toString(),
              pass.rate(),
              pass.lightTime() == null ? null : pass.lightTime().toString(),
              pass.name(),
              pass.site(),
              pass.maxElevation(),
              pass.source()));
    }
    Map<String, String> links = new TreeMap<>();
    schedule.forced().forEach((peer, up) -> links.put(peer, up ? "up" : "down"));
    AtomicFile.write(
        file, (JSON.toJson(new Stored(VERSION, passes, links)) + "\n").getBytes(UTF_8));
  }
}
