package org.downrange.station.service;

import java.nio.file.Path;
import java.util.List;
import org.downrange.wire.Words;

/**
 * A whole, verified file that was made of incomplete copies.
 *
 * @param peer the entity that sent them
 * @param kept the numbers of the kept files that went into it, which are now removed
 * @param copies how many copies did, those of other stations included
 */
public record JoinedFile(Path path, long size, String peer, List<Long> kept, int copies) {
  /** What the events and the audit log call it. */
  public static final String ACTION = "Join kept files";

  /** Why none was made. */
  public static final String NONE = "no copies together make a whole file whose checksum agrees";

  public String words() {
    return path
        + " ("
        + Words.size(size)
        + ") is whole, and its checksum agrees. It was joined from "
        + copies
        + " copies that entity "
        + peer
        + " sent";
  }
}
