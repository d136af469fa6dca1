package org.downrange.station.internal.profile;

import org.downrange.station.RemoteRequest;

/** The names that a kind of peer takes. A bad one raises a {@link RefusedException}. */
public interface FileNames {
  FileNames ANY = new FileNames() {};

  /** Where a name with no folder goes, ending in a slash; or empty for the peer's root. */
  default String folder() {
    return "";
  }

  /** The whole name that a file is to have there. */
  default String destination(String name) {
    return name;
  }

  /** What the peer is told that a file is called here. */
  default String source(String name) {
    return name;
  }

  /** A get, with its names as the peer needs them. */
  default RemoteRequest get(RemoteRequest request) {
    return request;
  }
}
