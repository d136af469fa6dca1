package org.downrange.cfdp;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.SourceFile;
import org.jspecify.annotations.Nullable;

/** A file that was delivered, against which PDUs that come later are held. */
final class DeliveredCopy {
  private final Filestore filestore;
  private final String name;
  private final long size;
  private final @Nullable SourceFile content;

  DeliveredCopy(Filestore filestore, String name, long size) {
    this.filestore = filestore;
    this.name = name;
    this.size = size;
    content = ofSize(filestore.readBack(name), size);
  }

  private static @Nullable SourceFile ofSize(@Nullable SourceFile file, long size) {
    try {
      return file != null && file.size() == size ? file : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** Whether it is still under its name, as it was delivered. */
  boolean isThere() {
    if (content == null) {
      return filestore.hasDelivered(name, size);
    }
    try {
      content.checkUnchanged();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Its octets at an offset, or null if they cannot be had. */
  @Nullable ByteBuffer read(long offset, int length) {
    if (content == null) {
      return null;
    }
    try {
      return ByteBuffer.allocate(length).put(content.read(offset, length)).flip();
    } catch (IOException e) {
      return null;
    } finally {
      content.release();
    }
  }
}
