package org.downrange.station;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.downrange.wire.Words;

/** Works out what files are called at the other end. */
public final class RemoteNames {
  private static final int MOST_FILES = 100_000;

  private RemoteNames() {}

  /**
   * Each file's remote name, in order. A folder stands for every file below it.
   *
   * @param target the name for one file or folder; or a folder to put them in, ending in a slash;
   *     or empty for the root
   */
  public static Map<Path, String> of(List<Path> files, String target) throws IOException {
    boolean inFolder = target.isEmpty() || target.endsWith("/");
    if (!inFolder && files.size() > 1) {
      throw new IllegalArgumentException(
          "several files cannot all be \"" + target + "\"; end it with / to name a folder");
    }
    Map<Path, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (Path file : files) {
      String name =
          inFolder
              ? target + Objects.toString(file.toAbsolutePath().normalize().getFileName(), "")
              : target;
      Map<Path, String> own = Map.of(file, name);
      if (Files.isDirectory(file)) {
        own = below(file, true);
        own.replaceAll((path, within) -> name + "/" + within);
        if (own.isEmpty()) {
          throw new IOException(file + " has no files in it");
        }
      }
      for (String each : own.values()) {
        if (!taken.add(each)) {
          throw new IllegalArgumentException(
              "two of the files would both be \"" + each + "\" there");
        }
      }
      names.putAll(own);
    }
    return names;
  }

  /**
   * The ordinary files in a folder and below it, in order, with their names within it. Links to
   * folders are not followed.
   *
   * @param hidden whether names that start with a dot count
   */
  public static Map<Path, String> below(Path folder, boolean hidden) throws IOException {
    Map<Path, String> files = new TreeMap<>();
    Deque<Map.Entry<Path, String>> folders = new ArrayDeque<>(List.of(Map.entry(folder, "")));
    while (!folders.isEmpty()) {
      Map.Entry<Path, String> next = folders.remove();
      try (DirectoryStream<Path> entries =
          Files.newDirectoryStream(
              next.getKey(),
              entry -> hidden || !String.valueOf(entry.getFileName()).startsWith("."))) {
        for (Path entry : entries) {
          if (Files.isRegularFile(entry)) {
            files.put(entry, next.getValue() + entry.getFileName());
          } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
            folders.add(Map.entry(entry, next.getValue() + entry.getFileName() + "/"));
          }
          if (files.size() + folders.size() > MOST_FILES) {
            throw new IOException(folder + " has more than " + Words.count(MOST_FILES, "file"));
          }
        }
      } catch (DirectoryIteratorException e) {
        throw new IOException(Words.cause(e), e);
      }
    }
    return files;
  }

  /** A get of each name, for this entity. The target is as {@link #of} takes it. */
  static List<RemoteRequest> gets(long here, List<String> names, String target) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("no file is named");
    }
    if (!target.isEmpty() && !target.endsWith("/") && names.size() > 1) {
      throw new IllegalArgumentException(
          "several files cannot all be \"" + target + "\"; end it with / to name a folder");
    }
    Map<String, RemoteRequest> gets = new LinkedHashMap<>();
    for (String name : names) {
      RemoteRequest get =
          name.endsWith("/")
              ? RemoteRequest.proxyPutFolder(here, name, target)
              : RemoteRequest.proxyPut(here, name, target);
      if (gets.put(get.name(), get) != null) {
        throw new IllegalArgumentException(
            "two of the files would both be \"" + get.name() + "\" here");
      }
    }
    return List.copyOf(gets.values());
  }
}
