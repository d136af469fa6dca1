package org.downrange.station.internal.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.transport.Channel;
import org.jspecify.annotations.Nullable;

/** One thing to send: a file, a message, or a stream without end. */
public final class DataSource implements Closeable {
  private static final int CHUNK = 1 << 18;

  private final ByteBuffer buffer;
  private final Source source;
  private final @Nullable Closeable resource;
  private final long size;
  private final Channel.Mark mark;
  private boolean exhausted;

  private interface Source {
    /** Adds to the buffer, and says whether that was the last. */
    boolean fill(ByteBuffer buffer) throws IOException;
  }

  private DataSource(
      int room, Source source, @Nullable Closeable resource, long size, Channel.Mark mark) {
    this.buffer = ByteBuffer.allocate(room).flip();
    this.source = source;
    this.resource = resource;
    this.size = size;
    this.mark = mark;
  }

  static DataSource message(ByteBuffer data, Channel.Mark mark) {
    DataSource message =
        new DataSource(data.remaining(), buffer -> true, null, data.remaining(), mark);
    message.buffer.clear().put(data).flip();
    message.exhausted = true;
    return message;
  }

  /** A file, which fails if it changes before its last octet has been read. */
  public static DataSource file(Path file) throws IOException {
    DiskSourceFile.Identity identity = DiskSourceFile.Identity.of(file);
    FileChannel content = FileChannel.open(file);
    Source source =
        buffer -> {
          boolean last = content.read(buffer) < 0 || content.position() >= identity.size();
          if (last && !identity.equals(DiskSourceFile.Identity.of(file))) {
            throw new IOException(file + " changed while it was being sent");
          }
          return last;
        };
    return new DataSource(CHUNK, source, content, identity.size(), Channel.Mark.END);
  }

  static DataSource telemetry() {
    SampleReadings readings = new SampleReadings(1);
    Source source =
        buffer -> {
          while (buffer.remaining() > SampleReadings.LONGEST_LINE) {
            buffer.put(readings.nextLine().getBytes(UTF_8));
          }
          return false;
        };
    return new DataSource(CHUNK / 2, source, null, -1, Channel.Mark.NONE);
  }

  /** Its length; -1 if it has no end. */
  long size() {
    return size;
  }

  /** Writes once, and returns how many octets the channel took. */
  int writeTo(Channel channel) throws IOException {
    // Kept full enough that only the last message is short.
    if (!exhausted && buffer.remaining() < 1 << 16) {
      exhausted = source.fill(buffer.compact());
      buffer.flip();
    }
    int before = buffer.remaining();
    if (before > 0) {
      channel.write(buffer, exhausted ? mark : Channel.Mark.NONE);
    }
    return before - buffer.remaining();
  }

  boolean isSpent() {
    return exhausted && !buffer.hasRemaining();
  }

  @Override
  public void close() {
    Closeables.closeQuietly(resource);
  }
}
