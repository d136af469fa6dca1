package org.downrange.ui.transfers;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.station.StationStatus;
import org.downrange.station.service.StationServices;

/** An entity that can be sent to: a peer, or one that is reached through waypoints. */
record Destination(long id, String label, int serviceClass, boolean distant) {

  static List<Destination> all(StationServices station) {
    StationStatus status = station.links().status();
    return Stream.concat(
            status.peers().stream()
                .map(
                    peer ->
                        new Destination(
                            peer.id(),
                            peer.label() + ", entity " + Long.toUnsignedString(peer.id()),
                            peer.serviceClass(),
                            false)),
            status.distant().stream()
                .map(
                    id ->
                        new Destination(
                            id,
                            "Entity " + Long.toUnsignedString(id) + ", through waypoints",
                            2,
                            true)))
        .toList();
  }

  static void requireAny(StationServices station) throws IOException {
    if (all(station).isEmpty()) {
      throw new IOException("the MIB has no remote entity; choose File > Add a Real Peer first");
    }
  }

  /** The entity's place in the list, or the first place if it is not there. */
  static int indexOf(List<Destination> all, long id) {
    return Math.max(0, all.stream().map(Destination::id).toList().indexOf(id));
  }
}
