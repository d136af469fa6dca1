package org.downrange.link.serial;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** The radio's end of a serial line. A symbolic link names the other, as udev's do. */
final class PseudoTerminal implements AutoCloseable {
  private static final C LIBC = Native.load("c", C.class);

  private final int master = LIBC.getpt();
  private final Path link;

  interface C extends Library {
    int getpt();

    int unlockpt(int descriptor);

    String ptsname(int descriptor);

    long read(int descriptor, byte[] into, long length);

    long write(int descriptor, byte[] from, long length);

    int close(int descriptor);
  }

  PseudoTerminal(Path link) throws IOException {
    this.link = link;
    assertThat(LIBC.unlockpt(master)).isZero();
    Files.createSymbolicLink(link, Path.of(LIBC.ptsname(master)));
  }

  void write(byte[] octets) {
    assertThat(LIBC.write(master, octets, octets.length)).isEqualTo(octets.length);
  }

  byte[] read(int length) {
    ByteBuffer all = ByteBuffer.allocate(length);
    byte[] piece = new byte[length];
    while (all.hasRemaining()) {
      long count = LIBC.read(master, piece, all.remaining());
      assertThat(count).isPositive();
      all.put(piece, 0, (int) count);
    }
    return all.array();
  }

  @Override
  public void close() throws IOException {
    Files.delete(link);
    LIBC.close(master);
  }
}
