package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.model.io.HostFiles;
import org.downrange.station.KeptFile;
import org.downrange.station.internal.files.KeptIndex.Item;
import org.downrange.wire.Range;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Moves files into and out of the workspace's folder of kept files, losing none on the way. */
public final class KeptStore {
  private static final String DRAFT = ".draft-";
  private static final AtomicLong DRAFTS = new AtomicLong(System.nanoTime());

  private final Path workspace;
  private final Clock clock;
  private final KeptIndex index;
  private final FolderSyncs syncs;
  private final AtomicLong changes = new AtomicLong();

  /** Takes a name from the file that has it. */
  interface Change {
    void run() throws IOException;
  }

  public KeptStore(Path workspace, Clock clock) {
    this.workspace = workspace;
    this.clock = clock;
    index = new KeptIndex(workspace);
    syncs = new FolderSyncs(folder -> index.sync());
  }

  KeptIndex index() {
    return index;
  }

  public List<KeptFile> list() throws IOException {
    return present(index.items().values().stream()).map(this::describe).toList();
  }

  /** The operator may have deleted files by hand, or from another process. */
  Stream<Item> present(Stream<Item> items) {
    return items.filter(index::exists);
  }

  public long stamp() {
    return changes.get() + index.folder().toFile().lastModified();
  }

  private KeptFile describe(Item item) {
    KeptEntry entry = item.entry();
    boolean placed = entry.held().isEmpty() || Files.exists(item.path());
    return new KeptFile(
        entry.number(),
        Instant.ofEpochMilli(entry.time()),
        entry.kind(),
        entry.name(),
        placed ? item.path() : index.data(item),
        entry.size(),
        entry.missing(),
        entry.peer(),
        entry.transaction(),
        entry.why());
  }

  private Path holesFile(long number) {
    return index.folder().resolve(number + ".holes");
  }

  public List<Range> holes(long number) throws IOException {
    if (!Files.exists(holesFile(number))) {
      return List.of();
    }
    return Files.readAllLines(holesFile(number)).stream()
        .filter(line -> line.matches("\\d{1,18} \\d{1,18}"))
        .map(line -> line.split(" ", 2))
        .map(ends -> new Range(Long.parseLong(ends[0]), Long.parseLong(ends[1])))
        .toList();
  }

  private String portable(Path filestore) {
    return (filestore.startsWith(workspace)
            ? Path.of(".").resolve(workspace.relativize(filestore))
            : filestore)
        .toString();
  }

  /**
   * Takes in a partial file without waiting for the disk. One that is on another file system stays
   * there, behind a link, until {@link #settle} has copied it.
   *
   * @param held the file, in the filestore's root under a name that nothing else will take
   */
  Item takeIn(Path held, Remains remains, ChangeAuthor sender) throws IOException {
    long length = Files.size(held);
    long missing = remains.holes().stream().mapToLong(Range::length).sum();
    long hollow =
        remains.holes().stream()
            .mapToLong(hole -> Math.max(0, Math.min(hole.end(), length) - hole.start()))
            .sum();
    KeptFile.Kind flawed = missing > 0 ? KeptFile.Kind.PARTIAL : KeptFile.Kind.UNVERIFIED;
    KeptEntry entry =
        new KeptEntry(
            0,
            clock.millis(),
            remains.verified() ? KeptFile.Kind.UNDELIVERED : flawed,
            remains.name(),
            portable(requireNonNull(held.getParent())),
            String.valueOf(held.getFileName()),
            length - hollow,
            missing,
            sender.peer(),
            sender.transaction(),
            remains.why(),
            remains.verified() ? null : remains.original());
    List<String> holes =
        remains.holes().stream().map(hole -> hole.start() + " " + hole.end()).toList();
    Item added =
        index.add(
            entry,
            item -> {
              if (!holes.isEmpty()) {
                Files.write(holesFile(item.entry().number()), holes);
              }
              try {
                Files.move(held, item.path(), StandardCopyOption.ATOMIC_MOVE);
              } catch (AtomicMoveNotSupportedException otherFileSystem) {
                pointAt(held, item.path());
              }
            });
    changes.incrementAndGet();
    return added;
  }

  private static void pointAt(Path held, Path link) {
    try {
      Files.createSymbolicLink(link, held);
    } catch (IOException | UnsupportedOperationException e) {
      // The path is then empty until the copy is made, and the index leads to the data.
      System.getLogger(KeptStore.class.getName()).log(System.Logger.Level.DEBUG, "link", e);
    }
  }

  /** Makes what was taken in durable, and in the workspace. Slow. */
  void settle(Item item) throws IOException {
    Path data = index.data(item);
    try {
      if (data.equals(item.path())) {
        DurableFiles.sync(data);
        syncs.sync(index.folder());
        return;
      }
      Path draft = draft();
      try {
        DurableFiles.copy(data, draft);
        index.whileLocked(
            () -> {
              if (Files.exists(data)) {
                HostFiles.rename(draft, item.path());
              }
            });
        syncs.sync(index.folder());
        Files.delete(data);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (NoSuchFileException e) {
      // It may have been restored or removed meanwhile.
      if (index.exists(item)) {
        throw e;
      }
    }
  }

  Path draft() throws IOException {
    if (!Files.isDirectory(index.folder())) {
      Files.createDirectories(index.folder());
      DurableFiles.syncFolder(requireNonNull(index.folder().getParent()));
    }
    return index
        .folder()
        .resolve(DRAFT + ProcessHandle.current().pid() + "-" + DRAFTS.incrementAndGet());
  }

  /** Deletes the second copies that crashed processes were making. */
  void deleteDrafts() throws IOException {
    try (DirectoryStream<Path> all = Files.newDirectoryStream(index.folder(), DRAFT + "*")) {
      for (Path draft : all) {
        String process = String.valueOf(draft.getFileName()).split("-", -1)[1];
        if (process.matches("\\d{1,18}") && ProcessHandle.of(Long.parseLong(process)).isEmpty()) {
          Files.deleteIfExists(draft);
        }
      }
    }
  }

  /**
   * Keeps the file at the path, if there is one, and only then makes the change. Slow.
   *
   * @return the kept file, or null if there was none
   */
  @Nullable KeptFile displace(
      Path filestore, Path path, KeptFile.Kind kind, ChangeAuthor actor, Change change)
      throws IOException {
    synchronized (NameLocks.of(path)) {
      if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        change.run();
        return null;
      }
      Item item;
      try {
        item =
            keepCopy(
                filestore,
                path,
                filestore.relativize(path).toString().replace(File.separatorChar, '/'),
                kind,
                actor,
                kind.word() + " by " + actor);
      } catch (IOException e) {
        throw new IOException(
            "the earlier file cannot be kept in the workspace, so it stays: " + Words.cause(e), e);
      }
      Object before = identity(path);
      try {
        change.run();
      } catch (IOException e) {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && before.equals(identity(path))) {
          delete(item);
        }
        throw e;
      }
      return describe(item);
    }
  }

  private static Object identity(Path path) throws IOException {
    BasicFileAttributes file = attributes(path);
    return Arrays.asList(file.fileKey(), file.size(), file.lastModifiedTime());
  }

  private static BasicFileAttributes attributes(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
  }

  /**
   * Keeps a copy of an upload that the peer has not confirmed. One that never went out stays for
   * good.
   */
  public void keepUpload(Path filestore, Path file, boolean sent) throws IOException {
    keepCopy(
        filestore,
        file,
        String.valueOf(file.getFileName()),
        sent ? KeptFile.Kind.DELETED : KeptFile.Kind.UNDELIVERED,
        ChangeAuthor.OPERATOR,
        sent ? "an upload that was sent with no confirmation" : "an upload that was not delivered");
  }

  private Item keepCopy(
      Path filestore, Path path, String name, KeptFile.Kind kind, ChangeAuthor actor, String why)
      throws IOException {
    BasicFileAttributes file = attributes(path);
    KeptEntry entry =
        new KeptEntry(
            0,
            clock.millis(),
            kind,
            name,
            portable(filestore),
            "",
            file.size(),
            0,
            actor.peer(),
            actor.transaction(),
            (file.isSymbolicLink() ? "a link, " : "") + why,
            null);
    Path draft = draft();
    try {
      if (!file.isRegularFile() || !isLinked(draft, path)) {
        DurableFiles.copy(path, draft);
      }
      Item item = index.add(entry, added -> HostFiles.rename(draft, added.path()));
      changes.incrementAndGet();
      syncs.sync(index.folder());
      return item;
    } catch (IOException e) {
      Files.deleteIfExists(draft);
      throw e;
    }
  }

  private static boolean isLinked(Path link, Path file) {
    try {
      Files.createLink(link, file);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private Item find(long number) throws IOException {
    return present(Stream.ofNullable(index.items().get(number)))
        .findFirst()
        .orElseThrow(() -> new IOException("there is no kept file " + number));
  }

  public Restoration restore(long number, String name, List<Path> hidden) throws IOException {
    Item item = find(number);
    if (item.entry().filestore().isEmpty()) {
      throw new IOException(
          "it is not known which filestore " + item.path() + " belongs in; copy it from there");
    }
    if (!item.entry().held().isEmpty() && !Files.isRegularFile(index.data(item))) {
      throw new IOException(
          "the data of kept file "
              + number
              + " is in "
              + item.entry().filestore()
              + ", and is out of reach");
    }
    FilestoreRoot root = filestoreOf(item, hidden);

    Path target = root.fileEntry(name);
    KeptFile replaced =
        displace(
            root.folder(),
            target,
            KeptFile.Kind.REPLACED,
            ChangeAuthor.OPERATOR,
            () -> DurableFiles.move(index.data(item), target));
    delete(item);
    return new Restoration(target, replaced);
  }

  FilestoreRoot filestoreOf(Item item, List<Path> hidden) throws IOException {
    return FilestoreRoot.open(workspace.resolve(item.entry().filestore()), hidden);
  }

  public void remove(long number) throws IOException {
    delete(find(number));
  }

  void delete(Item item) throws IOException {
    Files.deleteIfExists(index.data(item));
    Files.deleteIfExists(item.path());
    if (item.entry().missing() > 0) {
      Files.deleteIfExists(holesFile(item.entry().number()));
    }
    index.forget(item);
    changes.incrementAndGet();
  }

  /** Where a file was put back, and the file that it took the place of, if any. */
  public record Restoration(Path path, @Nullable KeptFile replaced) {}
}
