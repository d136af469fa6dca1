package org.downrange.station.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.downrange.station.service.ConflictException;

/** A file's octets, of which the last are withheld if it has been written to meanwhile. */
public final class UnchangedStream extends InputStream {
  private final Path file;
  private final BasicFileAttributes before;
  private final FileChannel channel;
  private long left;

  public UnchangedStream(Path file) throws IOException {
    this.file = file;
    before = Files.readAttributes(file, BasicFileAttributes.class);
    channel = FileChannel.open(file);
    left = channel.size();
  }

  /** How many octets are still to come. */
  public long left() {
    return left;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    if (left == 0) {
      return length == 0 ? 0 : -1;
    }
    int read = channel.read(ByteBuffer.wrap(into, from, (int) Math.min(length, left)));
    if (read < 0 || (read == left && hasChanged())) {
      throw new ConflictException(file + " has changed while it was read");
    }
    left -= read;
    return read;
  }

  /** One that has only lost its name, to a newer file or to none, is read to its end as it was. */
  private boolean hasChanged() throws IOException {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return Objects.equals(now.fileKey(), before.fileKey())
          && (now.size() != before.size()
              || !now.lastModifiedTime().equals(before.lastModifiedTime()));
    } catch (NoSuchFileException e) {
      return channel.size() != before.size();
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
