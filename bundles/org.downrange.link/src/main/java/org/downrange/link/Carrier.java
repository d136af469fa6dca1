package org.downrange.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.util.List;
import java.util.function.BiConsumer;
import org.downrange.wire.Drops;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.jspecify.annotations.Nullable;

/** One means of moving whole packets to peers. It never blocks. */
public interface Carrier {
  /**
   * Hands over a bounded batch of arrivals and does its own housekeeping; true if more may wait.
   */
  boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink);

  /** Whether {@link #send} would take a packet for the peer now. */
  boolean isReady(long now, long peer);

  /** Whether there is a connection to the peer. A carrier that needs none always has. */
  default boolean isConnected(long peer) {
    return true;
  }

  /**
   * Whether the peer could be heard. It differs where each direction has a connection of its own.
   */
  default boolean isReceiving(long peer) {
    return isConnected(peer);
  }

  /** How many arrivals were not for us, and never reached the engine. */
  default long ignored() {
    return 0;
  }

  /** The same arrivals, by reason. */
  default List<Drops.Drop> drops() {
    return List.of();
  }

  /** The octets that it adds to each packet, which a rate counts too. */
  default int overhead() {
    return 0;
  }

  /** Takes a packet. The buffer is the caller's again when this returns. */
  void send(long now, long peer, ByteBuffer packet);

  /** Hears that no more will be sent for now, so that what it has gathered must leave. */
  default void endTurn() {}

  /** The next time after {@code now} at which it needs a turn, sockets apart. */
  default long nextDeadline(long now) {
    return Engine.NEVER;
  }

  /** Whether every packet that it took has left. */
  boolean isDrained();

  /** Has its sockets wake the selector. */
  default void register(Selector selector) throws IOException {}

  /** What is wrong with it now, in words, or null. */
  default @Nullable String problem() {
    return null;
  }
}
