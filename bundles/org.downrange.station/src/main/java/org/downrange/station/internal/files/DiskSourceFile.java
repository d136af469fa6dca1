package org.downrange.station.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.station.internal.host.Closeables;
import org.jspecify.annotations.Nullable;

/** A file on disk to send. It reads ahead while the sender goes straight through. */
public final class DiskSourceFile implements SourceFile {
  private static final int READ_AHEAD = 64 << 10;
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private final Identity identity;
  private final boolean growing;
  private @Nullable FileChannel channel;
  private ByteBuffer ahead = NOTHING;
  private long aheadAt;

  /**
   * What a file was when its transfer began.
   *
   * @param modified in nanoseconds since 1970
   */
  public record Identity(String path, long size, long modified) {
    /** Looks at a file that is to be sent, and says why if it cannot be. */
    public static Identity of(Path file) throws IOException {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      if (!now.isRegularFile()) {
        throw new IOException(
            file + (now.isDirectory() ? " is a folder, not a file" : " is not an ordinary file"));
      }
      if (!Files.isReadable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      return new Identity(
          file.toAbsolutePath().toString(),
          now.size(),
          now.lastModifiedTime().to(TimeUnit.NANOSECONDS));
    }
  }

  public DiskSourceFile(Identity identity, boolean growing) {
    this.identity = identity;
    this.growing = growing;
  }

  public Identity identity() {
    return identity;
  }

  @Override
  public long size() throws IOException {
    return growing ? current().size() : identity.size();
  }

  @Override
  public ByteBuffer read(long offset, int length) throws IOException {
    if (offset < aheadAt || offset + length > aheadAt + ahead.limit()) {
      // A retransmission reads only its own octets, and leaves the read-ahead alone.
      if (offset < aheadAt) {
        return fill(ByteBuffer.allocate(length), offset, length);
      }
      int wanted = (int) Math.max(length, Math.min(READ_AHEAD, size() - offset));
      ByteBuffer buffer = ahead.capacity() < wanted ? ByteBuffer.allocate(wanted) : ahead.clear();
      ahead = NOTHING;
      ahead = fill(buffer, offset, length);
      aheadAt = offset;
    }
    return ahead.slice((int) (offset - aheadAt), length);
  }

  private ByteBuffer fill(ByteBuffer buffer, long offset, int least) throws IOException {
    if (channel == null) {
      checkUnchanged();
      channel = FileChannel.open(Path.of(identity.path()));
    }
    while (buffer.position() < least) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw changed();
      }
    }
    // Checked after the read, so that no octet of a changed file is sent.
    checkUnchanged();
    return buffer.flip();
  }

  @Override
  public void checkUnchanged() throws IOException {
    if (!current().equals(identity) && !growing) {
      throw changed();
    }
  }

  private Identity current() throws IOException {
    try {
      return Identity.of(Path.of(identity.path()));
    } catch (NoSuchFileException e) {
      throw new IOException(identity.path() + " vanished during the transfer", e);
    }
  }

  private IOException changed() {
    return new IOException(identity.path() + " changed during the transfer");
  }

  @Override
  public void release() {
    Closeables.closeQuietly(channel);
    channel = null;
    ahead = NOTHING;
  }
}
