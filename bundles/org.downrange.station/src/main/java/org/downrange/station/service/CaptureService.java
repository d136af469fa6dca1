package org.downrange.station.service;

import java.io.Closeable;
import java.io.IOException;
import org.downrange.capture.frame.LiveRing;

/**
 * The packets that cross the station's links. Taking them never slows a link by more than a copy.
 */
public interface CaptureService {
  /** Adds every packet to the ring from now on. Closing first brings in those on their way. */
  Closeable tap(LiveRing ring) throws IOException;

  /** The same, for the eye: of a flood, only the newest packets may come until it has ebbed. */
  default Closeable sample(LiveRing ring) throws IOException {
    return tap(ring);
  }

  /** Adds to a ring that has had only samples all that the station holds, while any tap is open. */
  default void fill(LiveRing ring) throws IOException {}
}
