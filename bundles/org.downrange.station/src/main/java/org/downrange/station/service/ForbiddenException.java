package org.downrange.station.service;

import java.io.IOException;

/** The caller lacks the right. */
public final class ForbiddenException extends IOException {
  private static final long serialVersionUID = 1;

  public ForbiddenException(String message) {
    super(message);
  }
}
