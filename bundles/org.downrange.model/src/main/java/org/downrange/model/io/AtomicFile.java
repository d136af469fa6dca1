package org.downrange.model.io;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Replaces a file in one step, which a power cut does not undo. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes through a link rather than over it, and keeps the file's permissions. */
  public static void write(Path file, byte[] content) throws IOException {
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(file.toString());
    }
    if (!Files.isDirectory(requireNonNullElse(target.getParent(), target))) {
      throw new NoSuchFileException(String.valueOf(target.getParent()));
    }
    Path draft = target.resolveSibling(".saving-" + UUID.randomUUID());
    try {
      try (FileChannel out =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        ByteBuffer octets = ByteBuffer.wrap(content);
        while (octets.hasRemaining()) {
          out.write(octets);
        }
        out.force(true);
      }
      if (exists) {
        HostFiles.copyMode(target, draft);
      }
      HostFiles.rename(draft, target);
      HostFiles.syncFolder(requireNonNullElse(target.getParent(), target));
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
