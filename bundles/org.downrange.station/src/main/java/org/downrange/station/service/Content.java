package org.downrange.station.service;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.station.internal.files.Intake;
import org.downrange.station.internal.files.UnchangedStream;

/**
 * A file's octets on their way to or from a station.
 *
 * @param size -1 if it is not known
 */
public record Content(InputStream stream, long size) implements Closeable {
  public static Content of(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + " is not an ordinary file");
    }
    UnchangedStream stream = new UnchangedStream(file);
    return new Content(stream, stream.left());
  }

  /** Writes it under a name that is free, whole or not at all. */
  public void saveAs(Path file) throws IOException {
    Intake.store(stream, size, file.toAbsolutePath());
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
