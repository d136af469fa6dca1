package org.downrange.station.service;

import java.io.Closeable;
import java.io.IOException;
import org.downrange.capture.frame.LiveRing;

/** The packets that cross the station's links. */
public interface CaptureService {
  /** One ring's supply of packets. Closing it first brings in those that are on their way. */
  interface Tap extends Closeable {
    /** While it does not flow, another process's station holds the latest packets back for it. */
    default void setFlowing(boolean flowing) {}

    /** How many packets came faster than they could be handed over. */
    default long missed() {
      return 0;
    }
  }

  /** Adds every packet to the ring from now on. That never slows a link by more than a copy. */
  Tap tap(LiveRing ring) throws IOException;
}
