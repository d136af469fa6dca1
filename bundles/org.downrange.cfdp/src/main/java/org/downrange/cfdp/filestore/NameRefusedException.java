package org.downrange.cfdp.filestore;

import java.io.IOException;
import org.downrange.wire.Words;

/** Nothing stands in a file's way but its name, so that it can still be taken and set aside. */
public final class NameRefusedException extends IOException {
  private static final long serialVersionUID = 1L;

  public NameRefusedException(IOException cause) {
    super(Words.cause(cause), cause);
  }
}
