package org.downrange.conformance.harness;

import org.downrange.conformance.Packet;
import org.downrange.wire.Octets;

/** What the harness needs to know of a protocol. */
public interface Dialect {
  /** A packet in a few words. It may be malformed. */
  String summary(Octets packet, boolean outbound);

  /** Sees each packet of the peer, before any script does. */
  default void arrived(Packet packet) {}

  /** Takes a packet that no running script claims. It may answer by {@link Harness#post}. */
  default void unclaimed(Packet packet, Harness harness) {}
}
