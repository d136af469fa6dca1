package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.downrange.station.ListedFile;
import org.downrange.station.internal.journal.MirroredFile;
import org.downrange.station.internal.journal.MirroredFile.Stage;
import org.downrange.station.internal.transfer.TransferEntry;
import org.downrange.station.service.Mirror;
import org.jspecify.annotations.Nullable;

/**
 * Compares a folder's listing with what is known: which files are new, changed, the same or gone.
 */
final class MirroredFiles {
  /** How long a file is remembered that listings no longer show, as when a volume is off line. */
  private static final long REMEMBERED = Duration.ofDays(30).toMillis();

  /** FAT's times go in steps of two seconds. */
  private static final long SECONDS_STEP = 2000;

  private static final Pattern SECONDS =
      Pattern.compile("\\d:\\d\\d:\\d\\d|T\\d{6}|^\\d{1,7}(\\.\\d+)?$|\\d{9}");
  private static final Pattern MINUTES = Pattern.compile("\\d:\\d\\d");

  private final FolderMirror mirror;
  private final MirrorIndex index;
  private final long peer;
  private final PathMatcher pattern;
  private final Consumer<MirroredFile> wanted;
  private final Consumer<MirroredFile> unchanged;

  /** The names of which this round's listings may tell what is no longer so. */
  private final Set<String> outdated = new HashSet<>();

  /**
   * Makes one.
   *
   * @param unchanged takes each file that is as it was, by a listing asked for after it had come
   */
  MirroredFiles(
      FolderMirror mirror, Consumer<MirroredFile> wanted, Consumer<MirroredFile> unchanged) {
    this.mirror = mirror;
    this.wanted = wanted;
    this.unchanged = unchanged;
    index = mirror.site.index();
    peer = mirror.peer;
    pattern = FileSystems.getDefault().getPathMatcher("glob:" + mirror.settings.pattern());
  }

  void roundBegins() {
    outdated.clear();
  }

  void outdate(MirroredFile file) {
    outdated.add(RemotePaths.key(peer, file.remote()));
    if (!file.aside().isEmpty()) {
      outdated.add(RemotePaths.key(peer, file.aside()));
    }
  }

  private boolean isCurrent(String name) {
    return !outdated.contains(RemotePaths.key(peer, name));
  }

  /** Takes the listing of one folder, and returns the names of the folders in it. */
  List<String> compare(String folder, String local, List<ListedFile> listing) {
    Map<String, ListedFile> entries = byName(folder, listing);
    String key = RemotePaths.key(peer, folder);
    List<MirroredFile> known =
        index.below(peer, folder).stream()
            .filter(file -> RemotePaths.key(peer, RemotePaths.folder(file.remote())).equals(key))
            .toList();
    known.stream()
        .filter(file -> file.transfer() != 0 && file.stage() != Stage.WANTED)
        .forEach(this::outdate);
    for (MirroredFile file : known) {
      if (isCurrent(file.remote())) {
        locate(file, entries);
      }
    }
    List<String> folders = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          String remote = RemotePaths.join(folder, name);
          if (entry.directory()) {
            folders.add(name);
          } else if (isCurrent(remote)) {
            seen(index.get(peer, remote), remote, RemotePaths.join(local, name), entry);
          }
        });
    return folders;
  }

  /** Some peers list whole paths. No other name with a slash is followed. */
  private Map<String, ListedFile> byName(String folder, List<ListedFile> listing) {
    Map<String, ListedFile> entries = new LinkedHashMap<>();
    for (ListedFile entry : listing) {
      String name = RemotePaths.last(entry.name());
      List<String> before = Mirror.parts(RemotePaths.folder(entry.name()));
      if (!before.isEmpty() && !before.equals(Mirror.parts(folder))) {
        mirror.warn(
            "the listing of "
                + folder
                + " has \""
                + entry.name()
                + "\", which is not in that folder");
      } else if (!name.matches("\\.{0,2}")) {
        entries.put(name, entry);
      }
    }
    return entries;
  }

  /** Only a listing can tell for sure whether a rename took place. */
  private void locate(MirroredFile file, Map<String, ListedFile> entries) {
    ListedFile entry = entries.get(RemotePaths.last(file.remote()));
    if (!file.aside().isEmpty() && entries.containsKey(RemotePaths.last(file.aside()))) {
      index.remove(peer, file);
      index.put(peer, file.named(file.aside(), ""));
    } else if (entry == null
        || entry.directory()
        || (file.stage() == Stage.WANTED && !matches(file.remote()))) {
      missing(file);
    }
  }

  /** Takes a file that is no longer on board, or no longer wanted. */
  void missing(MirroredFile file) {
    long wall = mirror.site.clock().millis();
    if (file.stage() == Stage.WANTED) {
      mirror.withdraw(file, "It is no longer in the mirrored folder");
      MirroredFile left = requireNonNull(index.get(peer, file.remote()));
      if (left.transfer() == 0) {
        index.remove(peer, left);
        if (matches(file.remote())) {
          mirror.warn(file.remote() + " has gone from the folder before it could be fetched");
        }
      }
    } else if (file.stage() == Stage.GONE
        ? wall - file.since() > REMEMBERED
        : file.transfer() == 0 && OnBoardDeletion.isAside(file.remote())) {
      index.remove(peer, file);
    } else if (file.stage() != Stage.GONE && file.transfer() == 0) {
      index.put(peer, file.in(Stage.GONE, wall));
    }
  }

  private boolean matches(String remote) {
    try {
      return OnBoardDeletion.isAside(remote) || pattern.matches(Path.of(RemotePaths.last(remote)));
    } catch (InvalidPathException e) {
      /* Its get fails, and says why. */
      return true;
    }
  }

  private void seen(@Nullable MirroredFile file, String remote, String local, ListedFile entry) {
    if (!matches(remote)) {
      return;
    }
    /* A file that went and came back may be another, and none is deleted on a guess. */
    if (file == null
        || !file.isAsListed(entry)
        || (file.stage() == Stage.GONE && mirror.settings.delete())) {
      MirroredFile next =
          new MirroredFile(
              remote,
              file != null && OnBoardDeletion.isAside(remote) ? file.local() : local,
              entry.size(),
              entry.modified(),
              Stage.WANTED,
              mirror.site.clock().millis() + step(entry),
              file == null ? 0 : file.transfer(),
              "");
      index.put(peer, next);
      mirror
          .site
          .book()
          .find(next.transfer())
          .filter(TransferEntry::isQueued)
          .forEach(
              get ->
                  mirror
                      .site
                      .queue()
                      .change(
                          get,
                          get.options(),
                          get.place().from(Math.max(get.notBefore(), next.since()))));
      wanted.accept(next);
    } else if (file.stage() == Stage.WANTED) {
      if (file.transfer() == 0 && !OnBoardDeletion.isAside(remote)) {
        index.put(
            peer,
            new MirroredFile(
                remote, local, file.size(), file.modified(), Stage.WANTED, file.since(), 0, ""));
      }
      wanted.accept(file);
    } else if (file.stage() == Stage.GONE) {
      index.put(peer, file.in(Stage.FETCHED, 0));
    } else {
      unchanged.accept(file);
    }
  }

  /**
   * How long a get waits. Until the listed time has moved on, the file can change and still be
   * listed the same; after that, what a get brings is what the listing stands for.
   */
  private long step(ListedFile entry) {
    String time = entry.modified();
    if (time.isEmpty() || !mirror.settings.delete() || SECONDS.matcher(time).find()) {
      return SECONDS_STEP;
    }
    return (MINUTES.matcher(time).find() ? Duration.ofMinutes(1) : Duration.ofDays(1)).toMillis();
  }
}
