package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.downrange.station.service.DiskFullException;
import org.downrange.wire.Words;

/** Stores a stream as a new file, which has its name only once it is whole and synced. */
public final class Intake {
  /** What is left free, so that files can still arrive and the journal be written. */
  private static final long SPARE = 16 << 20;

  private static final int BLOCK = 256 << 10;

  private Intake() {}

  /** Stores so many octets, or with -1 all that come. It never replaces a file. */
  public static void store(InputStream in, long size, Path target) throws IOException {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(target.toString());
    }
    Path folder = requireNonNull(target.getParent());
    Path existed = FilestoreRoot.nearestExisting(folder);
    requireRoom(existed, Math.max(0, size));
    Files.createDirectories(folder);
    Path draft = DurableFiles.draftFor(target);
    try {
      copy(in, size, draft);
      name(draft, target);
      DurableFiles.syncFolders(target, existed);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void copy(InputStream in, long size, Path draft) throws IOException {
    try (FileChannel file =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      OutputStream out = Channels.newOutputStream(file);
      byte[] block = new byte[BLOCK];
      for (int read = in.readNBytes(block, 0, BLOCK);
          read > 0;
          read = in.readNBytes(block, 0, BLOCK)) {
        requireRoom(draft, read);
        out.write(block, 0, read);
      }
      if (size >= 0 && file.size() != size) {
        throw new IOException(
            Words.count(file.size(), "octet") + " came of a file that has " + Words.grouped(size));
      }
      file.force(true);
    }
  }

  /** A link fails if the name has been taken meanwhile, where a rename would replace the file. */
  private static void name(Path draft, Path target) throws IOException {
    try {
      Files.createLink(target, draft);
    } catch (FileSystemException | UnsupportedOperationException e) {
      Files.move(draft, target);
    }
  }

  private static void requireRoom(Path place, long octets) throws DiskFullException {
    long free = place.toFile().getUsableSpace();
    if (octets > free - SPARE) {
      throw new DiskFullException(
          "the disk is too full for the file: " + Words.size(free) + " are free");
    }
  }
}
