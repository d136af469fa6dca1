package org.downrange.station;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.downrange.wire.Words;

/**
 * A file that is kept in the workspace, out of the filestore.
 *
 * @param number never used twice in a workspace
 * @param name the name that it had or was to have in the filestore; empty if that is not known
 * @param path where its data is
 * @param size the octets that it holds, its holes left out
 * @param missing the octets in its holes
 * @param peer the entity that sent, replaced or deleted it; empty for the operator
 * @param transaction empty for the operator
 */
public record KeptFile(
    long number,
    Instant time,
    Kind kind,
    String name,
    Path path,
    long size,
    long missing,
    String peer,
    String transaction,
    String why) {

  /** How it came to be kept. */
  public enum Kind {
    /** It came in part. */
    PARTIAL,
    /** It failed its checksum, or was never checked. */
    UNVERIFIED,
    /** It is whole and verified, but never got its name. */
    UNDELIVERED,
    REPLACED,
    DELETED,
    /** Its description was lost. */
    UNKNOWN;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it is known to be whole. */
    public boolean isSound() {
      return this == UNDELIVERED || this == REPLACED || this == DELETED;
    }
  }

  /** Its name, or failing that its file's. */
  public String title() {
    return name.isEmpty() ? String.valueOf(path.getFileName()) : name;
  }

  /** Why it cannot be restored under its own name; empty if it can. */
  public String objection() {
    return kind.isSound() && !name.isEmpty()
        ? ""
        : title()
            + " "
            + (kind.isSound() ? "has lost its name" : flaw())
            + ", so it is restored only under a name that you give";
  }

  /** Why it must not pass for the real file; empty if it may. */
  public String flaw() {
    if (kind.isSound()) {
      return "";
    }
    return missing > 0 ? "lacks " + Words.size(missing) : "is not verified";
  }
}
