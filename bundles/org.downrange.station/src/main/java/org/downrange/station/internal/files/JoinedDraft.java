package org.downrange.station.internal.files;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.Checksum;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;

/**
 * A file that is put together from copies. A copy is taken only if it agrees with what is there.
 */
final class JoinedDraft implements Closeable {
  private static final int BLOCK = 256 << 10;

  final Path path;
  private final FileChannel out;
  private final RangeSet filled = new RangeSet();
  private final ByteBuffer ours = ByteBuffer.allocate(BLOCK);
  private final ByteBuffer theirs = ByteBuffer.allocate(BLOCK);

  JoinedDraft(Path path) throws IOException {
    this.path = path;
    out =
        FileChannel.open(
            path, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  /** Adds the parts that a copy holds, unless one of its octets differs from one that is there. */
  boolean take(Path copy, RangeSet held) throws IOException {
    try (FileChannel in = FileChannel.open(copy)) {
      for (Range part : held.ranges()) {
        long at = part.start();
        for (Range gap : filled.gaps(part.start(), part.end())) {
          if (!agrees(in, at, gap.start())) {
            return false;
          }
          at = gap.end();
        }
        if (!agrees(in, at, part.end())) {
          return false;
        }
      }
      for (Range part : held.ranges()) {
        for (Range gap : filled.gaps(part.start(), part.end())) {
          write(in, gap);
        }
        filled.add(part.start(), part.end());
      }
    }
    return true;
  }

  private boolean agrees(FileChannel in, long start, long end) throws IOException {
    for (long at = start; at < end; at += BLOCK) {
      if (!read(in, theirs, at, end).equals(read(out, ours, at, end))) {
        return false;
      }
    }
    return true;
  }

  private void write(FileChannel in, Range gap) throws IOException {
    for (long at = gap.start(); at < gap.end(); at += BLOCK) {
      for (ByteBuffer block = read(in, theirs, at, gap.end()); block.hasRemaining(); ) {
        out.write(block, at + block.position());
      }
    }
  }

  private static ByteBuffer read(FileChannel file, ByteBuffer block, long at, long end)
      throws IOException {
    block.clear().limit((int) Math.min(BLOCK, end - at));
    while (block.hasRemaining()) {
      if (file.read(block, at + block.position()) < 0) {
        throw new EOFException("a kept file was cut short");
      }
    }
    return block.flip();
  }

  /** Whether it is whole and has this checksum. If so it is synced too. */
  boolean verify(long size, ChecksumType type, long checksum) throws IOException {
    if (filled.total() != size || filled.end() != size) {
      return false;
    }
    Checksum sum = type.start();
    for (long at = 0; at < size; at += BLOCK) {
      sum.update(read(out, ours, at, size));
    }
    if (sum.getValue() == checksum) {
      out.force(true);
    }
    return sum.getValue() == checksum;
  }

  /** Deletes it, unless it has been given a name. */
  @Override
  public void close() throws IOException {
    out.close();
    Files.deleteIfExists(path);
  }
}
