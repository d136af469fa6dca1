package org.downrange.station.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.io.AtomicFile;
import org.downrange.model.io.HostFiles;
import org.downrange.station.KeptFile;
import org.downrange.station.internal.host.SharedFile;

/**
 * What the folder of kept files holds. The files are the truth, and {@code index.jsonl} describes
 * them: a heading, then a line for each, added before the file is. Several processes may share it.
 */
final class KeptIndex {
  private static final int VERSION = 1;
  private static final int SLACK = 1000;
  private static final Gson JSON = new Gson();
  private static final Pattern DATA = Pattern.compile("(?s)(\\d{1,18})-.*");

  private final Path workspace;
  private final Path folder;
  private final Path file;
  private final NavigableMap<Long, Item> items = new ConcurrentSkipListMap<>();
  private long next = 1;
  private long lines;
  private String seen = "";

  /** An entry, and its place in the folder. */
  record Item(KeptEntry entry, Path path) {}

  private record Heading(int version, long next) {}

  /** Puts an entry's data in its place. */
  interface Placing {
    void place(Item item) throws IOException;
  }

  KeptIndex(Path workspace) {
    this.workspace = workspace;
    folder = workspace.resolve("state").resolve("kept");
    file = folder.resolve("index.jsonl");
  }

  Path folder() {
    return folder;
  }

  /** By number, as the folder was when last read. */
  NavigableMap<Long, Item> items() throws IOException {
    if (Files.isDirectory(folder)) {
      whileLocked(() -> {});
    }
    return items;
  }

  /** Where the data is: in the filestore still, if it has not been moved yet. */
  Path data(Item item) {
    KeptEntry entry = item.entry();
    Path held = workspace.resolve(entry.filestore()).resolve(entry.held());
    return !entry.held().isEmpty() && Files.exists(held) ? held : item.path();
  }

  boolean exists(Item item) {
    return Files.exists(data(item), LinkOption.NOFOLLOW_LINKS);
  }

  /** Gives the entry the next number. Nobody reads the folder before its data is in place. */
  Item add(KeptEntry draft, Placing placing) throws IOException {
    AtomicReference<Item> added = new AtomicReference<>();
    whileLocked(
        () -> {
          KeptEntry entry = draft.numbered(next++);
          String heading = file.toFile().length() > 0 ? "" : heading();
          // The line break comes first, so that a line that a crash cut short spoils no other.
          Files.write(
              file,
              (heading + "\n" + JSON.toJson(entry)).getBytes(UTF_8),
              StandardOpenOption.CREATE,
              StandardOpenOption.APPEND);
          lines++;
          seen = state();
          Item item = new Item(entry, folder.resolve(entry.fileName()));
          placing.place(item);
          items.put(entry.number(), item);
          added.set(item);
        });
    return requireNonNull(added.get());
  }

  void forget(Item item) {
    items.remove(item.entry().number());
  }

  /** Drops the lines of files that are gone, once they are many. */
  void compact() throws IOException {
    whileLocked(
        () -> {
          if (lines > 2L * items.size() + SLACK) {
            StringBuilder text = new StringBuilder(heading());
            items.values().forEach(item -> text.append('\n').append(JSON.toJson(item.entry())));
            AtomicFile.write(file, text.toString().getBytes(UTF_8));
            lines = items.size();
            seen = state();
          }
        });
  }

  void sync() throws IOException {
    DurableFiles.sync(file);
    HostFiles.syncFolder(folder);
  }

  void whileLocked(RealTimeDriver.Task work) throws IOException {
    SharedFile.whileLocked(
        file,
        () -> {
          String now = state();
          if (!now.equals(seen)) {
            load();
            seen = now;
          }
          work.run();
        });
  }

  private String heading() {
    return JSON.toJson(new Heading(VERSION, next));
  }

  private String state() throws IOException {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.size() + " " + now.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    } catch (NoSuchFileException e) {
      return "none";
    }
  }

  private void load() throws IOException {
    Map<Long, Item> found = new HashMap<>();
    List<String> text =
        Files.exists(file)
            ? new String(Files.readAllBytes(file), UTF_8).lines().toList()
            : List.of();
    Heading heading =
        text.stream()
            .limit(1)
            .flatMap(line -> parse(line, Heading.class))
            .findFirst()
            .orElse(new Heading(VERSION, 1));
    if (heading.version() > VERSION) {
      throw new IOException(
          file
              + " has version "
              + heading.version()
              + ", from a later Downrange; this one reads version "
              + VERSION);
    }
    next = Math.max(next, heading.next());
    lines = text.size();
    Map<Long, Path> files = dataFiles();
    for (KeptEntry entry : text.stream().flatMap(line -> parse(line, KeptEntry.class)).toList()) {
      next = Math.max(next, entry.number() + 1);
      Path path = files.remove(entry.number());
      if (path != null) {
        found.put(entry.number(), new Item(entry, path));
      } else if (!entry.held().isEmpty()) {
        Item waiting = new Item(entry, folder.resolve(entry.fileName()));
        if (exists(waiting)) {
          found.put(entry.number(), waiting);
        }
      }
    }
    files.forEach(
        (number, path) -> {
          next = Math.max(next, number + 1);
          found.put(number, new Item(undescribed(number, path.toFile()), path));
        });
    items.keySet().retainAll(found.keySet());
    items.putAll(found);
  }

  private Map<Long, Path> dataFiles() throws IOException {
    Map<Long, Path> files = new HashMap<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder)) {
      for (Path path : all) {
        Matcher name = DATA.matcher(String.valueOf(path.getFileName()));
        if (name.matches()) {
          files.put(Long.valueOf(name.group(1)), path);
        }
      }
    }
    return files;
  }

  private static KeptEntry undescribed(long number, File data) {
    return new KeptEntry(
        number,
        data.lastModified(),
        KeptFile.Kind.UNKNOWN,
        "",
        "",
        "",
        data.length(),
        0,
        "",
        "",
        "its line of the index was lost",
        null);
  }

  private static <T> Stream<T> parse(String line, Class<T> type) {
    try {
      return Stream.ofNullable(JSON.fromJson(line, type));
    } catch (RuntimeException cutShort) {
      return Stream.empty();
    }
  }
}
