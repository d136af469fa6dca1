package org.downrange.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import org.downrange.ui.widgets.Commands;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;

/**
 * The files that the window is asked to open. A launch that names files, as from a file manager,
 * leaves them in the workspace for its first window.
 */
final class OpenRequests implements Closeable {
  private static final int POLL_MILLIS = 400;
  private static final String FOLDER = "to-open";
  private static final String LOCK = "window.lock";
  private static final String REQUEST = ".path";

  private final Path folder;
  private final FileChannel lock;
  private final boolean first;
  private final Queue<Path> waiting;

  /** Takes these files and then, in the first window, the workspace's requests. */
  OpenRequests(Path workspace, List<Path> files, boolean first) throws IOException {
    this.first = first;
    folder = Files.createDirectories(workspace.resolve(FOLDER));
    lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (first) {
      lock.lock();
    }
    waiting = new ArrayDeque<>(files);
  }

  /** Opens them as they come, once the workbench has started. */
  void serve(Display display) {
    display.timerExec(POLL_MILLIS, () -> poll(display));
  }

  /** Leaves the files for the workspace's window, and says whether it has one. */
  static boolean handOver(Path workspace, List<Path> files) throws IOException {
    Path folder = workspace.resolve(FOLDER);
    if (files.isEmpty() || !Files.exists(folder.resolve(LOCK))) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      if (channel.tryLock() != null) {
        return false;
      }
    }
    for (Path file : files) {
      Path draft = Files.writeString(Files.createTempFile(folder, "", ""), file.toString());
      Files.move(draft, folder.resolve(draft.getFileName() + REQUEST));
    }
    return true;
  }

  private void poll(Display display) {
    try {
      if (PlatformUI.isWorkbenchRunning()
          && !PlatformUI.getWorkbench().isStarting()
          && !PlatformUI.getWorkbench().isClosing()) {
        if (first) {
          collect();
        }
        for (Path file = waiting.poll(); file != null; file = waiting.poll()) {
          open(file);
        }
      }
    } finally {
      serve(display);
    }
  }

  private void collect() {
    try (DirectoryStream<Path> requests = Files.newDirectoryStream(folder, "*" + REQUEST)) {
      for (Path request : requests) {
        byte[] name = Files.readAllBytes(request);
        Files.delete(request);
        waiting.add(Path.of(new String(name, UTF_8)));
      }
    } catch (IOException expected) {
      // The folder has been removed, and with it the lock that a second launch looks for.
    }
  }

  private static void open(Path file) {
    Shell shell = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
    shell.setMinimized(false);
    shell.forceActive();
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean document =
        name.endsWith(".pics") || name.endsWith(".proforma") || name.endsWith(".mib");
    Commands.run(
        document ? "org.downrange.ui.editors.open" : "org.downrange.ui.inspector.open",
        Map.of("path", file.toString()));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
