package org.downrange.ui.editors.document;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.pics.StatementFile;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.osgi.service.prefs.BackingStoreException;

/** The documents that were last opened in this workspace, the newest first. */
public final class RecentFiles {
  private static final int MAX = 15;
  private static final String KEY = "recent";

  private RecentFiles() {}

  /** The preferences that hold the list, and tell of changes to it. */
  public static IEclipsePreferences store() {
    return InstanceScope.INSTANCE.getNode("org.downrange.ui.editors");
  }

  public static List<Path> all() {
    return store().get(KEY, "").lines().map(Path::of).toList();
  }

  /** Where the user last worked. */
  public static Path folder() {
    return all().stream()
        .filter(file -> !Documents.isMib(file))
        .map(StatementFile::folderOf)
        .filter(Files::isDirectory)
        .findFirst()
        .orElse(Path.of(System.getProperty("user.home")));
  }

  public static void add(Path file) {
    keep(Stream.concat(Stream.of(file), all().stream()).distinct().limit(MAX));
  }

  public static void remove(Path file) {
    keep(all().stream().filter(each -> !each.equals(file)));
  }

  private static void keep(Stream<Path> files) {
    store().put(KEY, files.map(Path::toString).collect(Collectors.joining("\n")));
    try {
      store().flush();
    } catch (BackingStoreException e) {
      ILog.of(RecentFiles.class).warn("The list of recent files cannot be saved", e);
    }
  }

  /** A name that no file in the folder last used has. */
  public static Path unused(String stem, String extension) {
    return IntStream.iterate(1, i -> i + 1)
        .mapToObj(i -> folder().resolve(stem + (i == 1 ? "" : "-" + i) + extension))
        .filter(file -> !Files.exists(file))
        .findFirst()
        .orElseThrow();
  }
}
