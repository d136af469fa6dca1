package org.downrange.station.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.downrange.model.io.AtomicFile;
import org.downrange.model.table.TextFile;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.internal.host.SharedFile;
import org.downrange.wire.Words;

/**
 * The stored form of the sites and watched files. The names of the records' components are that
 * form.
 */
record SourcesFile(Path file) {
  private static final int VERSION = 1;

  private record Version(int version) {}

  private record Stored(int version, List<GroundSite> sites, List<WatchedFile> watched) {}

  /** Made on first use, since most workspaces have no such file. */
  private static final class Form {
    static final Gson JSON =
        new GsonBuilder()
            .setPrettyPrinting()
            .registerTypeAdapter(Instant.class, asText(Instant::parse))
            .registerTypeAdapter(Duration.class, asText(Duration::parse))
            .registerTypeHierarchyAdapter(Path.class, asText(text -> Path.of(text)))
            .create();
  }

  /** A change to the sources, which may change the passes on its way. */
  interface Edit {
    PassSources apply(PassSources before) throws IOException;
  }

  static SourcesFile in(Path workspace) {
    return new SourcesFile(workspace.resolve("state").resolve("pass-sources.json"));
  }

  private static <T> TypeAdapter<T> asText(Function<String, T> parse) {
    return new TypeAdapter<>() {
      @Override
      public void write(JsonWriter out, T value) throws IOException {
        out.value(value.toString());
      }

      @Override
      public T read(JsonReader in) throws IOException {
        return parse.apply(in.nextString());
      }
    };
  }

  PassSources read() throws IOException {
    if (Files.notExists(file)) {
      return PassSources.NONE;
    }
    String text = TextFile.decode(TextFile.octets(file), UTF_8, file.toString(), warning -> {});
    try {
      int version = Form.JSON.fromJson(text, Version.class).version();
      if (version != VERSION) {
        throw new IllegalArgumentException(
            "it has version " + version + ", and this Downrange reads version " + VERSION);
      }
      Stored stored = Form.JSON.fromJson(text, Stored.class);
      return new PassSources(stored.sites(), stored.watched());
    } catch (RuntimeException e) {
      // Gson wraps whatever a record's constructor raises.
      throw new IOException(
          "cannot read the sites and watched files in "
              + file
              + ": "
              + Words.cause(e).lines().findFirst().orElse(""),
          e);
    }
  }

  void edit(Edit change) throws IOException {
    SharedFile.whileLocked(
        file,
        () -> {
          PassSources before = read();
          PassSources after = change.apply(before);
          if (!after.equals(before)) {
            AtomicFile.write(
                file,
                (Form.JSON.toJson(new Stored(VERSION, after.sites(), after.watched())) + "\n")
                    .getBytes(UTF_8));
          }
        });
  }
}
