package org.downrange.station.internal.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.downrange.model.io.AtomicFile;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.WatchedFolder;
import org.downrange.station.RemoteNames;
import org.downrange.station.SendOptions;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Sends the files of watched folders once they have stopped changing. One thread uses it. */
public final class FolderWatch {
  private static final Gson JSON = new Gson();
  private static final int VERSION = 1;

  private final Path memory;
  private final Sender sender;
  private final EventLog log;
  private final Map<String, Sighting> sightings = new HashMap<>();
  private final Map<Folder, String> problems = new HashMap<>();
  private @Nullable Map<String, String> sent;

  /** One watched folder of a checked MIB. */
  public record Folder(
      long peer, Path path, String remoteFolder, String pattern, Duration quietTime, int priority) {
    public static List<Folder> of(Mib mib, Path mibFile) {
      List<Folder> all = new ArrayList<>();
      for (RemoteEntity peer : mib.getRemoteEntities()) {
        for (WatchedFolder each : peer.getWatchedFolders()) {
          all.add(
              new Folder(
                  Unsigned.parse(peer.getId()),
                  MibValues.folder(each.getFolder(), mibFile),
                  Objects.requireNonNullElse(each.getRemoteFolder(), "")
                      .replaceFirst("(?<=[^/])$", "/"),
                  each.getPattern(),
                  Quantities.duration(each.getQuietTime()),
                  each.getPriority()));
        }
      }
      return List.copyOf(all);
    }

    private String key() {
      return Long.toUnsignedString(peer) + " " + remoteFolder + " " + path + File.separator;
    }
  }

  /** Queues files. */
  public interface Sender {
    void send(long peer, Path file, String remoteName, SendOptions options) throws IOException;

    /** Returns once what has been queued would survive a crash. */
    void awaitRecorded() throws IOException;
  }

  /** A file's size and time, and since when it has had them. */
  private record Sighting(String stamp, long since) {}

  /** The stored form: the stamp of each file that has been queued. */
  private record Stored(int version, @Nullable Map<String, String> sent) {}

  public FolderWatch(Path memory, Sender sender, EventLog log) {
    this.memory = memory;
    this.sender = sender;
    this.log = log;
  }

  /** Looks once. A folder that cannot be read is reported once, and looked at again. */
  public void look(List<Folder> folders, long wall) {
    problems.keySet().retainAll(folders);
    sightings
        .keySet()
        .removeIf(key -> folders.stream().noneMatch(folder -> key.startsWith(folder.key())));
    for (Folder folder : folders) {
      try {
        look(folder, wall, folders);
        problems.remove(folder);
      } catch (IOException | IllegalArgumentException e) {
        if (!Words.cause(e).equals(problems.put(folder, Words.cause(e)))) {
          log.add(StationEvent.Severity.WARNING, "", "Watched folder", Words.cause(e));
        }
      }
    }
  }

  private void look(Folder folder, long wall, List<Folder> all) throws IOException {
    Map<String, String> known = sent();
    PathMatcher wanted = FileSystems.getDefault().getPathMatcher("glob:" + folder.pattern());
    Set<String> present = new HashSet<>();
    boolean changed = false;
    for (Map.Entry<Path, String> file : RemoteNames.below(folder.path(), false).entrySet()) {
      String key = folder.key() + file.getValue();
      present.add(key);
      File plain = file.getKey().toFile();
      String stamp = plain.length() + "@" + plain.lastModified();
      if (stamp.equals(known.get(key)) || !wanted.matches(file.getKey().getFileName())) {
        continue;
      }
      Sighting first = sightings.get(key);
      if (first == null || !first.stamp().equals(stamp)) {
        sightings.put(key, new Sighting(stamp, wall));
      } else if (wall - first.since() >= folder.quietTime().toMillis()
          && offer(folder, file.getKey(), file.getValue(), key, stamp)) {
        known.put(key, stamp);
        changed = true;
      }
    }
    // A folder inside this one may be watched too, and its files are its own to forget.
    Predicate<String> gone =
        key ->
            key.startsWith(folder.key())
                && !present.contains(key)
                && all.stream()
                    .noneMatch(
                        other ->
                            other.key().length() > folder.key().length()
                                && key.startsWith(other.key()));
    sightings.keySet().removeIf(gone);
    if (known.keySet().removeIf(gone) || changed) {
      sender.awaitRecorded();
      known.keySet().removeIf(key -> all.stream().noneMatch(each -> key.startsWith(each.key())));
      AtomicFile.write(memory, JSON.toJson(new Stored(VERSION, known)).getBytes(UTF_8));
    }
  }

  /** A file that is refused keeps no other back, and is tried again when it changes. */
  private boolean offer(Folder folder, Path file, String name, String key, String stamp) {
    try {
      sender.send(
          folder.peer(),
          file,
          folder.remoteFolder() + name,
          SendOptions.DEFAULT.withPriority(folder.priority()));
      sightings.remove(key);
      return true;
    } catch (IOException | IllegalArgumentException e) {
      sightings.put(key, new Sighting(stamp, Long.MAX_VALUE));
      log.add(
          StationEvent.Severity.WARNING,
          "",
          "Watched folder",
          file + " is not sent: " + Words.cause(e));
      return false;
    }
  }

  private Map<String, String> sent() throws IOException {
    if (sent == null) {
      try {
        Stored stored =
            Files.exists(memory)
                ? JSON.fromJson(Files.readString(memory), Stored.class)
                : new Stored(VERSION, Map.of());
        if (stored == null || stored.version() != VERSION || stored.sent() == null) {
          throw new JsonParseException("it is not of version " + VERSION);
        }
        sent = new HashMap<>(stored.sent());
      } catch (JsonParseException e) {
        throw new IOException(
            "cannot read " + memory + "; move it away to send every watched file again", e);
      }
    }
    return sent;
  }
}
