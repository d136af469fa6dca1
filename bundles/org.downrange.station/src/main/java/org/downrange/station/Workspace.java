package org.downrange.station;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The folder that holds a station's MIB and state. One process holds it at a time. */
public final class Workspace implements Closeable {
  // Closing any channel to a file drops the process's lock on it, so a second is never opened.
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path root;
  private final @Nullable FileChannel lock;

  private List<Path> inherited = List.of();

  private Workspace(Path root, @Nullable FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  /** Where this platform keeps an application's data. */
  public static Path defaultLocation() {
    String system = System.getProperty("os.name", "");
    Path home = Path.of(requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
    if (system.startsWith("Mac")) {
      return home.resolve("Library/Application Support/Downrange");
    }
    boolean windows = system.startsWith("Windows");
    Path data =
        Path.of(requireNonNullElse(System.getenv(windows ? "LOCALAPPDATA" : "XDG_DATA_HOME"), ""));
    return (data.isAbsolute() ? data : home.resolve(".local/share"))
        .resolve(windows ? "Downrange" : "downrange");
  }

  /** Another process holds the workspace. */
  public static final class InUseException extends IOException {
    private static final long serialVersionUID = 1;

    private InUseException(Path root) {
      super(
          "the workspace "
              + root
              + " is in use by another Downrange; close that one, or choose another with --workspace");
    }
  }

  /** The workspace, for one who runs no station in it and so takes no hold on it. */
  public static Workspace visit(Path folder) throws IOException {
    return new Workspace(made(folder), null);
  }

  private static Path made(Path folder) throws IOException {
    try {
      return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
    } catch (IOException e) {
      throw new IOException("cannot open the workspace " + Words.cause(e), e);
    }
  }

  /** Opens the workspace, making its folder if need be. */
  public static Workspace open(Path folder) throws IOException {
    Path root = made(folder);
    if (!OPEN.add(root)) {
      throw new InUseException(root);
    }
    try {
      FileChannel lock =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new InUseException(root);
      }
      return new Workspace(root, lock);
    } catch (IOException e) {
      OPEN.remove(root);
      throw e;
    }
  }

  public Path root() {
    return root;
  }

  /** The MIB that the workbench runs, and commands run when they are given no other. */
  public Path mibFile() {
    return root.resolve("station.mib");
  }

  /** The folder of the journal, and of whatever else only Downrange itself should touch. */
  public Path stateFolder() throws IOException {
    return Files.createDirectories(root.resolve("state"));
  }

  /** What no peer may read or write, even if a filestore takes in the workspace. */
  public List<Path> privatePaths() {
    return Stream.concat(privatePaths(root).stream(), inherited.stream()).toList();
  }

  /**
   * Opens a workspace in the state folder, whose peers can reach this one's files no more than ours
   * can.
   */
  public Workspace openWithin(String name, Path mibFile) throws IOException {
    Workspace inner = open(stateFolder().resolve(name));
    inner.inherited =
        Stream.concat(privatePaths().stream(), Stream.of(real(mibFile.toAbsolutePath()))).toList();
    return inner;
  }

  static List<Path> privatePaths(Path root) {
    // Any of them may be a link, as to a larger disk.
    return Stream.of("state", "state/kept", "lock", ".metadata", "to-open", "station.mib")
        .map(root::resolve)
        .flatMap(path -> Stream.of(path, real(path)))
        .distinct()
        .toList();
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThere) {
      return path;
    }
  }

  @Override
  public void close() throws IOException {
    if (lock != null) {
      lock.close();
      OPEN.remove(root);
    }
  }
}
