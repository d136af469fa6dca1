package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import org.downrange.model.io.HostFiles;
import org.downrange.wire.Words;

/** File operations that a power cut cannot undo or leave half done. */
public final class DurableFiles {
  private static final FolderSyncs FOLDERS = new FolderSyncs(HostFiles::syncFolder);
  private static final int BLOCK = 64 << 10;

  /** What a copy leaves free, so that the journal can still be written. */
  private static final long SPARE = 256 << 10;

  private DurableFiles() {}

  static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  static void syncFolder(Path folder) throws IOException {
    FOLDERS.sync(folder);
  }

  /** Fails if the folder's disk lacks the room. */
  static void requireRoom(Path folder, long size, long needed) throws IOException {
    long free = folder.toFile().getUsableSpace();
    if (needed > free) {
      throw new IOException(
          "the disk is too full: the file has "
              + Words.size(size)
              + ", and "
              + Words.size(free)
              + " are free");
    }
  }

  /** Gives a synced file its name in one step, making folders as needed. */
  public static void move(Path file, Path target) throws IOException {
    Path existed = FilestoreRoot.nearestExisting(requireNonNull(target.getParent()));
    rename(file, target);
    syncFolders(target, existed);
  }

  /** The first half of a move, after which the file has its name. */
  static void rename(Path file, Path target) throws IOException {
    Path folder = requireNonNull(target.getParent());
    Files.createDirectories(folder);
    try {
      HostFiles.rename(file, target);
    } catch (AtomicMoveNotSupportedException e) {
      // The target's folder is on another file system.
      Path draft = draftFor(target);
      try {
        copy(file, draft);
        HostFiles.rename(draft, target);
      } finally {
        Files.deleteIfExists(draft);
      }
      syncFolder(folder);
      Files.delete(file);
    }
  }

  /** Gives a synced file a second name, or a copy where the file systems allow no link. */
  static void duplicate(Path file, Path target) throws IOException {
    Path folder = requireNonNull(target.getParent());
    Path existed = FilestoreRoot.nearestExisting(folder);
    Files.createDirectories(folder);
    try {
      Files.createLink(target, file);
    } catch (IOException | UnsupportedOperationException noLink) {
      Path draft = draftFor(existed.resolve("copy"));
      try {
        copy(file, draft);
        HostFiles.rename(draft, target);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
    syncFolders(target, existed);
  }

  /** The second half: syncs the target's folders, up to the one that was there before. */
  static void syncFolders(Path target, Path existed) throws IOException {
    for (Path made = target.getParent();
        made != null && made.startsWith(existed);
        made = made.getParent()) {
      syncFolder(made);
    }
  }

  /** Whether the other is a plain file with the same octets. */
  static boolean isSame(Path file, Path other) throws IOException {
    return Files.isRegularFile(other, LinkOption.NOFOLLOW_LINKS)
        && Files.isReadable(other)
        && Files.size(file) == Files.size(other)
        && Files.mismatch(file, other) < 0;
  }

  static Path draftFor(Path target) {
    return target.resolveSibling(FilestoreRoot.RESERVED + UUID.randomUUID());
  }

  /** Makes a synced copy with the same mode and time. A link stays a link, and a hole a hole. */
  static void copy(Path file, Path copy) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      Files.copy(file, copy, LinkOption.NOFOLLOW_LINKS);
      return;
    }
    Path folder = requireNonNull(copy.getParent());
    try (FileChannel in = FileChannel.open(file);
        FileChannel out = create(copy)) {
      copyModeIfTaken(file, copy);
      ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK, in.size() + 1));
      ByteBuffer zeros = ByteBuffer.allocate(block.capacity());
      for (long at = 0; in.read(block.clear(), at) > 0; at += block.limit()) {
        if (!block.flip().equals(zeros) || at + block.limit() == in.size()) {
          requireRoom(folder, in.size(), block.limit() + SPARE);
          while (block.hasRemaining()) {
            out.write(block, at + block.position());
          }
        }
      }
      // Not every file system takes a time, and the data matters more.
      copy.toFile().setLastModified(Math.max(0, file.toFile().lastModified()));
      out.force(true);
    }
  }

  /** Makes a synced file of the parts, one after another, with the mode of the file given. */
  static void compose(Path draft, Path model, List<Path> parts) throws IOException {
    long size = parts.stream().mapToLong(part -> part.toFile().length()).sum();
    requireRoom(requireNonNull(draft.getParent()), size, size);
    try (FileChannel out = create(draft)) {
      // The mode comes first, so that a private file's data is never open to others.
      HostFiles.copyMode(model, draft);
      for (Path part : parts) {
        Files.copy(part, Channels.newOutputStream(out));
      }
      out.force(true);
    }
  }

  private static FileChannel create(Path file) throws IOException {
    return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  private static void copyModeIfTaken(Path file, Path copy) {
    try {
      HostFiles.copyMode(file, copy);
    } catch (IOException e) {
      System.getLogger(DurableFiles.class.getName()).log(System.Logger.Level.DEBUG, "mode", e);
    }
  }
}
