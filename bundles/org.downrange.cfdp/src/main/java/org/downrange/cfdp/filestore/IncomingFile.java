package org.downrange.cfdp.filestore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/** A file being assembled, which has no name yet. Only {@link #read} overlaps other calls. */
public interface IncomingFile {
  /** Takes up what an earlier run left, and returns its length, or -1 if it left nothing. */
  long recover();

  /** Stores the octets. A failure loses nothing that was stored before. */
  void write(long offset, ByteBuffer data) throws IOException;

  /** Fills the buffer with octets that have been stored. A waypoint may call it at any time. */
  void read(long offset, ByteBuffer into) throws IOException;

  /** Cuts the file to its size, and feeds what is really stored to the checksum. Slow. */
  void sum(long size, Checksum checksum) throws IOException;

  /**
   * Makes the file durable, and gives it its name in one step. Slow.
   *
   * @return the name that it got
   */
  String deliver(String name) throws IOException;

  /** Keeps a file that is not sound under a new name that starts with this one, and returns it. */
  String retain(String name) throws IOException;

  /**
   * Keeps what has come out of the filestore, where the operator can find it. Its transaction ID
   * may be given to {@link Filestore#create} again as soon as this returns.
   *
   * @return where it is now, or null if it is not kept
   */
  default @Nullable String setAside(Remains remains) throws IOException {
    discard();
    return null;
  }

  void discard();
}
