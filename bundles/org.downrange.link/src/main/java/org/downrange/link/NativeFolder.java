package org.downrange.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a library may unpack its native code: the temporary folder may be mounted noexec. */
public final class NativeFolder {
  private NativeFolder() {}

  /**
   * Sets the library's system property to a folder that can run code, unless the user has set it.
   *
   * @param own folders of the caller's that would do, if the usual ones do not
   * @return false if there is none
   */
  public static synchronized boolean provide(String property, List<Path> own) {
    if (System.getProperty(property) != null || !"Linux".equals(System.getProperty("os.name"))) {
      return true;
    }
    List<Path> folders = new ArrayList<>(List.of(Path.of(System.getProperty("java.io.tmpdir"))));
    Stream.concat(inVariable("XDG_CACHE_HOME", "downrange"), inVariable("HOME", ".cache/downrange"))
        .limit(1)
        .forEach(folders::add);
    folders.addAll(own);
    inVariable("XDG_RUNTIME_DIR", "").forEach(folders::add);
    Stream.of("/var/tmp", "/dev/shm").map(Path::of).forEach(folders::add);
    Optional<Path> found = folders.stream().filter(NativeFolder::runsCode).findFirst();
    found.ifPresent(folder -> System.setProperty(property, folder.toString()));
    return found.isPresent();
  }

  private static Stream<Path> inVariable(String variable, String name) {
    return Stream.ofNullable(System.getenv(variable))
        .filter(value -> value.startsWith("/"))
        .map(value -> Path.of(value, name));
  }

  private static boolean runsCode(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path probe = Files.createFile(folder.resolve("downrange-probe-" + System.nanoTime()));
      try {
        return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException e) {
      return false;
    }
  }
}
