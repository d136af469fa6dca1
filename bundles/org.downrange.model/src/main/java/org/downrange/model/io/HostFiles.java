package org.downrange.model.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** The two steps of replacing a file in which systems differ. */
public final class HostFiles {
  /** EINVAL, ENOTSUP and ENOSYS, of which Java gives only the words. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile("(?i)invalid argument|not supported|not implemented");

  private static final int TRIES = 20;
  private static final long PAUSE_NANOS = 100_000_000;

  private HostFiles() {}

  interface Step {
    void run() throws IOException;
  }

  /** Makes the folder's entries durable, where the system has a way to. */
  public static void syncFolder(Path folder) throws IOException {
    if (isPosix(folder)) {
      try {
        force(folder);
      } catch (IOException e) {
        if (!isUnsupported(e)) {
          throw e;
        }
      }
    }
  }

  private static void force(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  /** Some network file systems sync no folder, and a drop box cannot be opened for it. */
  static boolean isUnsupported(IOException failure) {
    String words = String.valueOf(failure.getMessage());
    return failure instanceof FileSystemException
        ? failure instanceof AccessDeniedException
        : UNSUPPORTED.matcher(words).find() || words.equals(invalidArgument());
  }

  /** EINVAL in the user's language, from a file that can never be synced. */
  private static String invalidArgument() {
    try {
      force(Path.of("/dev/null"));
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** Renames the file in one step, over the target if there is one. */
  public static void rename(Path file, Path target) throws IOException {
    Step rename = () -> Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
    if (isPosix(target)) {
      rename.run();
    } else {
      whenClosed(target, rename, () -> LockSupport.parkNanos(PAUSE_NANOS));
    }
  }

  /** Windows replaces no file that is open, and its virus scanner opens each new one briefly. */
  static void whenClosed(Path target, Step step, Runnable pause) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        step.run();
        return;
      } catch (NoSuchFileException | AtomicMoveNotSupportedException e) {
        throw e;
      } catch (FileSystemException e) {
        if (tries == TRIES) {
          throw new IOException(target + ": it is open in another program, or is read-only", e);
        }
        pause.run();
      }
    }
  }

  /** Gives a file the permissions of the one that it is to replace. */
  public static void copyMode(Path from, Path to) throws IOException {
    if (isPosix(to)) {
      Set<PosixFilePermission> mode = Files.getPosixFilePermissions(from);
      // A file system with one mode for all its files may refuse to be told it.
      if (!mode.equals(Files.getPosixFilePermissions(to))) {
        Files.setPosixFilePermissions(to, mode);
      }
    }
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
