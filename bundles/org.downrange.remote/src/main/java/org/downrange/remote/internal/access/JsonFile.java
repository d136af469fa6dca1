package org.downrange.remote.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.downrange.remote.internal.json.Shapes;
import org.downrange.station.service.PrivateFile;

/** A small private file of the workspace's state, which holds one record. */
public record JsonFile<T>(Path path, Class<T> type) {
  public static <T> JsonFile<T> in(Path workspace, String name, Class<T> type) {
    return new JsonFile<>(workspace.resolve("state").resolve(name), type);
  }

  /** Empty if there is no such file. */
  public Optional<T> read() throws IOException {
    byte[] content;
    try {
      content = Files.readAllBytes(path);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          type.cast(
              Shapes.of(type)
                  .read(new JsonReader(new StringReader(new String(content, UTF_8))), null)));
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(path + " is damaged; mend or delete it", e);
    }
  }

  public void write(T value) throws IOException {
    PrivateFile.write(
        path, (Shapes.of(type).toJson(requireNonNull(value), null) + "\n").getBytes(UTF_8));
  }

  /** Changes it while no other process does. */
  public void edit(T usual, UnaryOperator<T> change) throws IOException {
    Files.createDirectories(path.resolveSibling(""));
    synchronized (JsonFile.class) {
      try (FileChannel lock =
          FileChannel.open(
              path.resolveSibling(path.getFileName() + ".lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        lock.lock();
        write(change.apply(read().orElse(usual)));
      }
    }
  }
}
