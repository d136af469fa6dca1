package org.downrange.station.internal.journal;

import org.downrange.station.ListedFile;

/**
 * What a mirror knows of one file on board. The journal stores these components by name.
 *
 * @param remote its name there
 * @param local the name that it is asked for under
 * @param size as it was listed; -1 if the listing has none
 * @param modified as it was listed; may be empty
 * @param since in milliseconds since 1970: when a get of it may begin, or when it was found gone
 * @param transfer the get, rename or delete that is unfinished; or 0
 * @param aside the name that it is being renamed to on board, before it is deleted; or empty
 */
public record MirroredFile(
    String remote,
    String local,
    long size,
    String modified,
    Stage stage,
    long since,
    long transfer,
    String aside) {
  /** How far a file has come. */
  public enum Stage {
    WANTED,
    /** It is here, but nothing proves that this is the file that was listed. */
    FETCHED,
    /** It is here and synced, with the size that was listed and a checksum that agrees. */
    VERIFIED,
    /** It was fetched, and the latest listing no longer has it. */
    GONE
  }

  public boolean isAsListed(ListedFile listed) {
    return size == listed.size() && modified.equals(listed.modified());
  }

  public MirroredFile in(Stage next, long time) {
    return new MirroredFile(remote, local, size, modified, next, time, transfer, aside);
  }

  public MirroredFile during(long number) {
    return new MirroredFile(remote, local, size, modified, stage, since, number, aside);
  }

  /** With its name on board, and the one that it is about to have. */
  public MirroredFile named(String name, String next) {
    return new MirroredFile(name, local, size, modified, stage, since, transfer, next);
  }
}
