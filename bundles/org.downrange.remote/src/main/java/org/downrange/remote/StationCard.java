package org.downrange.remote;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.downrange.remote.internal.access.JsonFile;
import org.downrange.station.Workspace;
import org.downrange.station.service.ForbiddenException;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * How the owner reaches the station that runs in a workspace. It is {@code state/station.json}.
 *
 * @param url on loopback
 * @param token the owner's, which is new in each run
 * @param arguments the command line that started it, in {@code directory}
 * @param mib the file of its MIB; null if options have made or changed that
 * @param background whether nothing else watches over it, so that a window may restart it
 */
public record StationCard(
    String url,
    String token,
    long pid,
    List<String> arguments,
    Path directory,
    @Nullable Path mib,
    boolean background) {
  /** Closing any channel to a file drops the process's lock on it, so ours are never probed. */
  private static final Set<Path> POSTED = new HashSet<>();

  private static JsonFile<StationCard> file(Path workspace) {
    return JsonFile.in(workspace, "station.json", StationCard.class);
  }

  private static Path lock(Path workspace) throws IOException {
    return workspace.toRealPath().resolve("state").resolve("station.lock");
  }

  /** That of the station which runs there. A card that a killed station has left does not count. */
  public static Optional<StationCard> find(Path workspace) throws IOException {
    try {
      return isHeld(lock(workspace)) ? file(workspace).read() : Optional.empty();
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (AccessDeniedException e) {
      throw new ForbiddenException(
          Words.cause(e) + "; others than the workspace's owner use --station and a token");
    }
  }

  private static boolean isHeld(Path lock) throws IOException {
    synchronized (POSTED) {
      if (POSTED.contains(lock)) {
        return true;
      } else if (!Files.isRegularFile(lock)) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(lock)) {
        return channel.tryLock(0, Long.MAX_VALUE, true) == null;
      }
    }
  }

  /** The card on show, for as long as its station runs. */
  static final class Posting implements Closeable {
    private final Path card;
    private final Path lock;
    private final FileChannel channel;
    private final @Nullable Object identity;

    /** The caller holds the workspace. */
    Posting(Workspace workspace, StationCard card) throws IOException {
      workspace.stateFolder();
      this.card = file(workspace.root()).path();
      lock = lock(workspace.root());
      file(workspace.root()).write(card);
      synchronized (POSTED) {
        channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        channel.lock();
        POSTED.add(lock);
      }
      identity = Files.readAttributes(lock, BasicFileAttributes.class).fileKey();
    }

    /** Whether the workspace has been deleted or moved. A disk that merely fails does not count. */
    boolean isGone() {
      try {
        return !Objects.equals(
            identity, Files.readAttributes(lock, BasicFileAttributes.class).fileKey());
      } catch (IOException e) {
        return e instanceof NoSuchFileException;
      }
    }

    @Override
    public void close() throws IOException {
      synchronized (POSTED) {
        try (channel) {
          if (!isGone()) {
            Files.deleteIfExists(card);
          }
        } finally {
          POSTED.remove(lock);
        }
      }
    }
  }
}
