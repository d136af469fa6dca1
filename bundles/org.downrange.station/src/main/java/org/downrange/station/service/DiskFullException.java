package org.downrange.station.service;

import java.io.IOException;

/** The disk has no room for a file. */
public final class DiskFullException extends IOException {
  private static final long serialVersionUID = 1;

  public DiskFullException(String message) {
    super(message);
  }
}
