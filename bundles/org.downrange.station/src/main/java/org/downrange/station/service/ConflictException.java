package org.downrange.station.service;

import java.io.IOException;

/** A change would overwrite one that the caller has not seen. */
public final class ConflictException extends IOException {
  private static final long serialVersionUID = 1;

  public ConflictException(String message) {
    super(message);
  }
}
