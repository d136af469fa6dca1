package org.downrange.station.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Makes looking at a name and changing it one step among our own threads. */
final class NameLocks {
  private static final List<Object> LOCKS = Stream.generate(Object::new).limit(1024).toList();

  private NameLocks() {}

  /** Names that differ only in case share a lock, since they may share a file. */
  static Object of(Path path) {
    int hash = path.toString().toLowerCase(Locale.ROOT).hashCode();
    return LOCKS.get(Math.floorMod(hash, LOCKS.size()));
  }
}
