package org.downrange.scps.tcp;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.service.State;
import org.jspecify.annotations.Nullable;

/**
 * The identifiers of compressed connections. Each end sends with the one from its own SYN
 * (3.6.2.1.2).
 */
final class ConnectionIds {
  private final Map<Key, Tcb> inbound = new HashMap<>();
  private final Map<Key, Tcb> outbound = new HashMap<>();
  private int last;

  /** A free identifier, or 0. They go round, so that a late segment finds no new connection. */
  int claimOutbound(Tcb tcb) {
    for (int tries = 0; tries < 255; tries++) {
      last = last % 255 + 1;
      if (outbound.putIfAbsent(key(tcb, last), tcb) == null) {
        return last;
      }
    }
    return 0;
  }

  /** Whether no live connection has the peer's identifier. */
  boolean isFreeInbound(Tcb tcb, int id) {
    Tcb holder = inbound.get(key(tcb, id));
    return holder == null || holder.state() == State.TIME_WAIT;
  }

  /**
   * Whether the peer is MITRE's code, by this connection or by another that is live and compressed,
   * and so has the one compressed connection that it can tell apart.
   */
  boolean isPeerAtItsLimit(Tcb tcb) {
    return IntStream.rangeClosed(1, 255)
        .mapToObj(id -> outbound.get(key(tcb, id)))
        .anyMatch(
            holder ->
                holder != null
                    && holder.state() != State.TIME_WAIT
                    && (tcb.hasReferencePeer() || holder.hasReferencePeer()));
  }

  void claimInbound(Tcb tcb, int id) {
    inbound.put(key(tcb, id), tcb);
  }

  void release(Tcb tcb, int in, int out) {
    inbound.remove(key(tcb, in), tcb);
    outbound.remove(key(tcb, out), tcb);
  }

  @Nullable Tcb findInbound(Ipv4Address local, Ipv4Address remote, int id) {
    return inbound.get(new Key(local, remote, id));
  }

  @Nullable Tcb findOutbound(Ipv4Address local, Ipv4Address remote, int id) {
    return outbound.get(new Key(local, remote, id));
  }

  private static Key key(Tcb tcb, int id) {
    return new Key(tcb.sockets.local().address(), tcb.sockets.remote().address(), id);
  }

  private record Key(Ipv4Address local, Ipv4Address remote, int id) {}
}
