package org.downrange.capture.frame;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file or a pipe, gzipped or not, whose octets can be read at any place that has been reached.
 */
final class Input implements Closeable {
  final Path path;
  final FileChannel file;
  private final @Nullable Spool spool;
  private final DoubleUnaryOperator share;
  private long size;
  private volatile long reached;

  /** Makes a source of an input. */
  interface Opener<T> {
    T open(Input input) throws IOException;
  }

  private Input(Path path, FileChannel file, @Nullable Spool spool, DoubleUnaryOperator share)
      throws IOException {
    this.path = path;
    this.file = file;
    this.spool = spool;
    this.share = share;
    size = spool == null ? file.size() : spool.extendTo(Window.LONGEST_RECORD);
  }

  /** Octets that are all in this channel already. */
  static Input of(Path path, FileChannel file) throws IOException {
    double length = (double) file.size();
    return new Input(path, file, null, at -> at / length);
  }

  /** Opens the file for the opener, and closes it again if that refuses it. */
  static <T> T open(Path path, Opener<T> opener) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException(path + ": a folder, not a capture file");
    }
    FileChannel source = FileChannel.open(path);
    FileChannel scratch = null;
    try {
      boolean regular = Files.isRegularFile(path);
      double length = regular ? (double) source.size() : 0;
      PushbackInputStream in = new PushbackInputStream(new ChannelStream(source), 3);
      byte[] mark = in.readNBytes(3);
      in.unread(mark);
      boolean gzip =
          Arrays.equals(mark, new byte[] {0x1F, (byte) 0x8B, 8})
              || Arrays.equals(mark, new byte[] {0x1F, (byte) 0x8B});
      if (regular && !gzip) {
        return opener.open(of(path, source));
      }
      scratch = Scratch.open();
      Spool spool = new Spool(gzip ? new GZIPInputStream(in, 1 << 16) : in, scratch);
      return opener.open(
          new Input(
              path, scratch, spool, at -> regular ? ChannelStream.position(source) / length : 0));
    } catch (IOException e) {
      source.close();
      if (scratch != null) {
        scratch.close();
      }
      boolean early =
          e instanceof DamageException || e instanceof EOFException || e instanceof ZipException;
      throw early ? new IOException(path + ": the file's header is cut off or damaged", e) : e;
    }
  }

  /** How far it can be read: to its end, or well past the longest record at this place. */
  long available(long position) throws IOException {
    if (spool != null && size < position + Window.LONGEST_RECORD + 16) {
      size = spool.extendTo(position + Window.LONGEST_RECORD + (1 << 20));
    }
    return size;
  }

  /** A buffer of this size, or one that just holds more than a smaller file. */
  ByteBuffer buffer(int most) throws IOException {
    return ByteBuffer.allocate((int) Math.min(most, available(0) + 1));
  }

  /** Fills the buffer from this place on, as far as there are octets, and flips it. */
  ByteBuffer read(long position, ByteBuffer into) throws IOException {
    into.clear()
        .limit((int) Math.max(0, Math.min(into.capacity(), available(position) - position)));
    while (into.hasRemaining()) {
      if (file.read(into, position + into.position()) < 0) {
        break;
      }
    }
    return into.flip();
  }

  /** All the octets, in order. */
  InputStream stream() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count =
            Input.this.read(position, ByteBuffer.wrap(into, offset, length).slice()).limit();
        position += count;
        reached = position;
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  /** The share that lies before this place, from 0 to 1. */
  double progress(long position) {
    return Math.min(1, share.applyAsDouble((double) position));
  }

  /** The share that its latest {@link #stream} has been through. */
  double progress() {
    return progress(reached);
  }

  /** Why unpacking ended early, or empty. */
  String damage() {
    return spool == null ? "" : spool.damage();
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (spool != null) {
        spool.close();
      }
    }
  }
}
