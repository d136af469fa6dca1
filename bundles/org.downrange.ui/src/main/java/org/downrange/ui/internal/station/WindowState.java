package org.downrange.ui.internal.station;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Where a window keeps its layout and its unsaved edits. The first on a workspace has {@code
 * .metadata}, and each further one a folder in that.
 */
public final class WindowState implements Closeable {
  private static final int MOST_WINDOWS = 16;

  private static volatile @Nullable Path folder;

  private final FileChannel lock;
  private final boolean first;

  private WindowState(FileChannel lock, boolean first) {
    this.lock = lock;
    this.first = first;
  }

  /** Takes the first place that no other window has, and tells Equinox of it. */
  public static WindowState claim(Path workspace) throws IOException {
    for (int number = 1; number <= MOST_WINDOWS; number++) {
      Path area =
          number == 1 ? workspace : workspace.resolve(".metadata").resolve("window-" + number);
      Path metadata = Files.createDirectories(area.resolve(".metadata"));
      FileChannel lock =
          FileChannel.open(
              metadata.resolve("window.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() != null) {
        folder = metadata;
        org.eclipse.osgi.service.datalocation.Location state = Platform.getInstanceLocation();
        if (!state.isSet()) {
          // Equinox wants the path as it is, not escaped as in a URI.
          state.set(new URL("file", null, area + "/"), false);
        }
        return new WindowState(lock, number == 1);
      }
      lock.close();
    }
    throw new IOException("a workspace has at most " + Words.count(MOST_WINDOWS, "window"));
  }

  static Path folder() {
    return requireNonNull(folder, "the workbench has not started");
  }

  public boolean isFirst() {
    return first;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
