package org.downrange.station.internal.queue;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.station.ListedFile;

/** The sizes that the latest listings gave, by which gets are planned. */
final class ListedSizes {
  private static final int FOLDERS = 8;

  private final Map<String, Map<String, Long>> byFolder = new LinkedHashMap<>();

  void put(long peer, String folder, List<ListedFile> files) {
    Map<String, Long> sizes = new HashMap<>();
    files.forEach(file -> sizes.put(file.name(), file.size()));
    byFolder.remove(RemotePaths.key(peer, folder));
    byFolder.put(RemotePaths.key(peer, folder), sizes);
    if (byFolder.size() > FOLDERS) {
      byFolder.remove(byFolder.keySet().iterator().next());
    }
  }

  /** -1 if it is not known. */
  long of(long peer, String name) {
    return byFolder
        .getOrDefault(RemotePaths.key(peer, RemotePaths.folder(name)), Map.of())
        .getOrDefault(RemotePaths.last(name), -1L);
  }
}
