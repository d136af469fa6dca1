package org.downrange.station.transport;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.downrange.link.Address;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.Fact;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * A running transport endpoint. It belongs to the driver's thread, and refuses a request with an
 * {@link IllegalArgumentException} that says why.
 */
public interface Endpoint {
  /** The number of no peer. */
  long NO_PEER = -1;

  /** The key of {@link #drops} that the event log tells of. */
  String BAD_CHECKSUM = "with a bad checksum";

  Engine engine();

  /** Takes new settings, and keeps its connections. */
  void configure(TransportEndpoint model, Peers peers);

  Channel connect(String host, int port, @Nullable EObject options);

  /** Listens until the result is run. */
  Runnable listen(int port, @Nullable EObject options, Consumer<Channel> accepted);

  /** Whether a connection still needs the peer of this number. */
  boolean isUsing(long peer);

  /** The number of the peer that a packet comes from. The buffer is not moved. */
  default long senderOf(Origin origin, ByteBuffer packet) {
    Long peer = origin.exact();
    return peer == null ? NO_PEER : peer;
  }

  /** The number of the {@link EndpointPeer} behind a {@link ChannelStatus#host}. */
  default long peerAt(String host) {
    return NO_PEER;
  }

  /** Whether a packet of that peer is from this very host, where several share the peer. */
  default boolean isFrom(String host, ByteBuffer packet) {
    return true;
  }

  /** All the octets of users' data that it has sent again, or 0 if it cannot tell. */
  default long resentOctets() {
    return 0;
  }

  /** Names the hosts that are between passes, an {@link EndpointPeer} by its key. */
  default void setOutOfContact(Set<String> hosts) {}

  /** Whether a packet may go to the peer of this number now. */
  default boolean canTransmit(long peer) {
    return true;
  }

  /** Called about five times a second. */
  default void tick() {}

  /** How many packets it has dropped for each cause, in words that can follow "14 packets". */
  default Map<String, Long> drops() {
    return Map.of();
  }

  /** Its counters, and whatever else of its MIB changes as it runs. */
  List<Fact> facts();

  /** The UDP addresses behind the engine's peer numbers. */
  interface Peers {
    /** The peer's number, which is made if a wiring takes any peer. */
    long number(Address address);

    Optional<Address> address(long peer);
  }
}
