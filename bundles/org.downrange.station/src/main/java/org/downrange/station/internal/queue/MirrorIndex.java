package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.downrange.station.internal.journal.MirroredFile;
import org.downrange.station.internal.transfer.JournalKeeper;
import org.jspecify.annotations.Nullable;

/** What the mirrors know of the files on board. Each change is journalled with its transfer's. */
public final class MirrorIndex {
  private final NavigableMap<String, MirroredFile> files;
  private final Map<Long, String> byTransfer = new HashMap<>();
  private final JournalKeeper journal;

  public MirrorIndex(Map<String, MirroredFile> stored, JournalKeeper journal) {
    this.journal = journal;
    files = new TreeMap<>(stored);
    files.forEach(
        (key, file) -> {
          if (file.transfer() != 0) {
            byTransfer.put(file.transfer(), key);
          }
        });
  }

  @Nullable MirroredFile get(long peer, String name) {
    return files.get(RemotePaths.key(peer, name));
  }

  /** The file that an unfinished transfer is about. */
  @Nullable MirroredFile of(long transfer) {
    String key = byTransfer.get(transfer);
    return key == null ? null : files.get(key);
  }

  /** The files in a folder and below it. */
  List<MirroredFile> below(long peer, String folder) {
    String key = RemotePaths.key(peer, folder);
    /* A key ends in a slash, and the digit zero comes next after that. */
    return List.copyOf(files.subMap(key, key.substring(0, key.length() - 1) + '0').values());
  }

  void put(long peer, MirroredFile file) {
    change(RemotePaths.key(peer, file.remote()), file);
  }

  void remove(long peer, MirroredFile file) {
    change(RemotePaths.key(peer, file.remote()), null);
  }

  private void change(String key, @Nullable MirroredFile file) {
    MirroredFile old = file == null ? files.remove(key) : files.put(key, file);
    if (old != null) {
      byTransfer.remove(old.transfer(), key);
    }
    if (file != null && file.transfer() != 0) {
      byTransfer.put(file.transfer(), key);
    }
    if (!Objects.equals(old, file)) {
      journal.recordMirrored(key, file);
    }
  }

  /** Lets go of the transfers that are not unfinished. */
  void keepTransfers(LongPredicate unfinished) {
    Map.copyOf(byTransfer)
        .forEach(
            (number, key) -> {
              if (!unfinished.test(number)) {
                change(key, requireNonNull(files.get(key)).during(0));
              }
            });
  }

  /** Whether what is noted now would outlast a crash. */
  boolean isSound() {
    return !journal.isFailing();
  }
}
