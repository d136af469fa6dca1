package org.downrange.station.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.downrange.model.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * The received files that have yet to be handed on, each noted in a small file of the workspace so
 * that a crash forgets none.
 */
final class HandOnList {
  private static final int VERSION = 1;
  private static final Gson JSON = new Gson();

  private final Path folder;

  /** The last file to come under each name. It is read from the notes when it is first needed. */
  private @Nullable Map<Path, Due> latest;

  /**
   * One file.
   *
   * @param name within the filestore
   * @param identity tells it from a later file of that name
   * @param time when it came, in milliseconds since 1970
   * @param movedTo where it is, or is about to be; empty until a move has begun
   */
  record Due(
      int version,
      String filestore,
      String name,
      String identity,
      String peer,
      String transaction,
      long time,
      String movedTo) {
    Due {
      // It is read by reflection, which leaves null what a file lacks.
      Stream.of(filestore, name, identity, peer, transaction, movedTo)
          .forEach(Objects::requireNonNull);
    }

    /** The draft is the file, before it takes the name. */
    static Due of(Path filestore, Path name, Path draft, ChangeAuthor sender, long time)
        throws IOException {
      return new Due(
          VERSION,
          filestore.toString(),
          name.toString(),
          identity(draft),
          sender.peer(),
          sender.transaction(),
          time,
          "");
    }

    /** What a rename leaves as it is, even to another file system. */
    private static String identity(Path file) throws IOException {
      return Files.size(file) + "@" + file.toFile().lastModified() / 1000;
    }

    Path path() {
      return Path.of(filestore).resolve(name);
    }

    boolean isInPlace() throws IOException {
      return Files.isRegularFile(path(), LinkOption.NOFOLLOW_LINKS)
          && identity(path()).equals(identity);
    }

    Due moving(Path target) {
      return new Due(
          version, filestore, name, identity, peer, transaction, time, target.toString());
    }
  }

  HandOnList(Path stateFolder) {
    folder = stateFolder.resolve("hand-on");
  }

  /** Where a program's output goes. */
  Path output() {
    return folder.resolve("output.log");
  }

  /** A delivery that a crash has made us repeat takes the place of its first note. */
  private static String key(Due due) {
    return UUID.nameUUIDFromBytes((due.transaction() + " " + due.path()).getBytes(UTF_8))
        .toString();
  }

  private Path file(Due due) {
    return folder.resolve(key(due) + ".json");
  }

  /** Where a file waits once a later one has taken its name. */
  Path shelf(Due due) {
    return folder.resolve(key(due)).resolve(requireNonNull(due.path().getFileName()));
  }

  /** Notes a file that is about to take its name. */
  synchronized void add(Due due) throws IOException {
    put(due);
    if (latest != null) {
      latest.put(due.path(), due);
    }
  }

  /** Saves the file that this transaction is about to replace, if that is still to be handed on. */
  synchronized void shelve(Path path, String transaction) throws IOException {
    if (!Files.exists(path)) {
      return;
    }
    if (latest == null) {
      Map<Path, Due> read = new HashMap<>();
      all(damaged -> {}).forEach(due -> read.put(due.path(), due));
      latest = read;
    }
    Due due = latest.get(path);
    if (due != null
        && !due.transaction().equals(transaction)
        && due.isInPlace()
        && Files.notExists(shelf(due))) {
      DurableFiles.duplicate(path, shelf(due));
    }
  }

  void put(Due due) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      DurableFiles.syncFolder(requireNonNull(folder.getParent()));
    }
    AtomicFile.write(file(due), JSON.toJson(due).getBytes(UTF_8));
  }

  synchronized void remove(Due due) throws IOException {
    Files.deleteIfExists(shelf(due));
    Files.deleteIfExists(folder.resolve(key(due)));
    Files.deleteIfExists(file(due));
    if (latest != null) {
      latest.computeIfPresent(due.path(), (path, last) -> key(last).equals(key(due)) ? null : last);
    }
  }

  /** Oldest first. A note that cannot be read is passed to {@code damaged}, and left. */
  List<Due> all(Consumer<Path> damaged) throws IOException {
    List<Due> all = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[!.]*.json")) {
        for (Path file : files) {
          read(file).ifPresentOrElse(all::add, () -> damaged.accept(file));
        }
      }
    }
    all.sort(Comparator.comparingLong(Due::time));
    return all;
  }

  private static Optional<Due> read(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    try {
      return Optional.ofNullable(JSON.fromJson(text, Due.class))
          .filter(due -> due.version() == VERSION);
    } catch (RuntimeException notOurs) {
      return Optional.empty();
    }
  }
}
