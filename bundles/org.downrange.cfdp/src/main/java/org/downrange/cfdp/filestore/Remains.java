package org.downrange.cfdp.filestore;

import java.util.List;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/**
 * What has come of a file that does not get its name.
 *
 * @param name the name that it was to have, or one made of its transaction's
 * @param holes what is missing, up to the size that its sender gave
 * @param verified whether it is whole, and its checksum agrees
 * @param why the reason, in words
 * @param original what the sender said of the whole file, by which another copy can be joined to
 *     this one; null if it gave no size
 */
public record Remains(
    String name, List<Range> holes, boolean verified, String why, @Nullable Original original) {
  /** With nothing known of the whole file. */
  public Remains(String name, List<Range> holes, boolean verified, String why) {
    this(name, holes, verified, why, null);
  }

  /**
   * The whole file.
   *
   * @param checksumType null if no Metadata came, so that the name is unknown too
   * @param checksum null if no EOF came
   */
  public record Original(long size, @Nullable Integer checksumType, @Nullable Long checksum) {}
}
