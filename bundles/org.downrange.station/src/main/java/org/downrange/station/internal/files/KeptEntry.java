package org.downrange.station.internal.files;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.station.KeptFile;
import org.jspecify.annotations.Nullable;

/**
 * A line of the kept files' index.
 *
 * @param time in milliseconds since 1970
 * @param filestore the folder that it belongs in: relative if that lies in the workspace
 * @param held the name in that folder under which it waits to be moved, or empty
 * @param original what a sender said of the whole file, if this is a copy that others may complete
 */
record KeptEntry(
    long number,
    long time,
    KeptFile.Kind kind,
    String name,
    String filestore,
    String held,
    long size,
    long missing,
    String peer,
    String transaction,
    String why,
    Remains.@Nullable Original original) {

  KeptEntry {
    // The index is read by reflection, which leaves null what a line lacks.
    Stream.of(kind, name, filestore, held, peer, transaction, why).forEach(Objects::requireNonNull);
  }

  KeptEntry numbered(long next) {
    return new KeptEntry(
        next, time, kind, name, filestore, held, size, missing, peer, transaction, why, original);
  }

  /** Whether the bounds of age and size apply. What may be the only whole copy stays. */
  boolean isBounded() {
    return kind != KeptFile.Kind.UNDELIVERED && kind != KeptFile.Kind.UNKNOWN;
  }

  /** Whether it is data that the peer sent, and that never got its name. */
  boolean isRemainsFrom(String sender) {
    return peer.equals(sender) && kind != KeptFile.Kind.REPLACED && kind != KeptFile.Kind.DELETED;
  }

  /** Its number, and the end of its name in letters that are safe on any system. */
  String fileName() {
    String last = name.isEmpty() ? "transaction-" + transaction : name;
    int[] letters =
        last.substring(last.lastIndexOf('/', last.length() - 2) + 1)
            .codePoints()
            .map(c -> Character.isLetterOrDigit(c) || c == '.' || c == '-' ? c : '_')
            .toArray();
    int length = Math.min(letters.length, 56);
    String safe = number + "-" + new String(letters, letters.length - length, length);
    safe = safe.endsWith(".") ? safe + "_" : safe;
    try {
      return Path.of(safe).toString();
    } catch (InvalidPathException notInThisLocale) {
      return safe.replaceAll("\\P{ASCII}", "_");
    }
  }
}
