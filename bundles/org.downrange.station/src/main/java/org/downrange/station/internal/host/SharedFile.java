package org.downrange.station.internal.host;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.downrange.link.RealTimeDriver;

/** A file of the workspace that several processes may change. */
public final class SharedFile {
  /** By the file's name, since one file may have several paths. */
  private static final Map<String, Object> MONITORS = new ConcurrentHashMap<>();

  private SharedFile() {}

  /** Does the work while no other thread or process does any on that file. */
  public static void whileLocked(Path file, RealTimeDriver.Task work) throws IOException {
    Path lock = file.toAbsolutePath().resolveSibling(file.getFileName() + ".lock");
    Path folder = lock.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    synchronized (
        MONITORS.computeIfAbsent(String.valueOf(file.getFileName()), any -> new Object())) {
      try (FileChannel channel =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock();
        work.run();
      }
    }
  }
}
