package org.downrange.link;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.downrange.wire.Engine;

/** A carrier, its peers and its rate limit. It pulls packets from an engine at its own pace. */
public final class Link {
  /** The most packets sent in one turn, so that arrivals and timers get theirs. */
  private static final int BATCH = 92;

  /** The longest burst that makes up for a late turn. Most receivers can buffer this much. */
  private static final long CATCH_UP_BITS = 8 * 65_536;

  private static final long LONGEST_CATCH_UP = 50_000_000;

  private final Carrier carrier;
  private long[] peers;
  private final Pacer pacer;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 17);
  private int nextPeer;
  private final long catchUp;
  private final int overhead;
  private boolean exhausted = true;
  private boolean backlogged;
  private long packetsSent;
  private long octetsSent;
  private long packetsReceived;
  private long octetsReceived;

  /** What has crossed a link. */
  public record Traffic(
      long packetsSent, long octetsSent, long packetsReceived, long octetsReceived) {}

  /** Makes a link limited to so many bits a second, or {@link Pacer#UNLIMITED}. */
  public Link(Carrier carrier, Collection<Long> peers, long rate) {
    this.carrier = carrier;
    overhead = carrier.overhead();
    this.peers = peers.stream().mapToLong(Long::longValue).toArray();
    this.pacer = new Pacer(rate);
    catchUp =
        rate == Pacer.UNLIMITED
            ? 0
            : Math.min(LONGEST_CATCH_UP, CATCH_UP_BITS * 1_000_000_000 / rate);
  }

  /** Changes whom it sends to. */
  public void setPeers(Collection<Long> next) {
    peers = next.stream().mapToLong(Long::longValue).toArray();
    nextPeer = 0;
  }

  public Carrier carrier() {
    return carrier;
  }

  public Traffic traffic() {
    return new Traffic(packetsSent, octetsSent, packetsReceived, octetsReceived);
  }

  /** Whether the engine had nothing more for it at its last turn, and everything has left. */
  public boolean isDrained() {
    return exhausted && carrier.isDrained();
  }

  /** Passes arrivals to the engine; true if more may wait. */
  boolean receive(long now, Engine engine) {
    return carrier.receive(
        now,
        (origin, packet) -> {
          packetsReceived++;
          octetsReceived += packet.remaining();
          engine.handlePacket(origin, packet);
        });
  }

  /** Sends what the rate allows, peer by peer, and returns the time of the link's next turn. */
  long transmit(long now, Engine engine) {
    int sent = 0;
    int silent = 0;
    boolean blocked = false;
    while (silent < peers.length && sent < BATCH && pacer.freeAt() <= now) {
      long peer = peers[nextPeer];
      nextPeer = (nextPeer + 1) % peers.length;
      boolean ready = carrier.isReady(now, peer);
      blocked |= !ready && carrier.isConnected(peer);
      if (ready && engine.pollPacket(peer, buffer.clear())) {
        packetsSent++;
        octetsSent += buffer.flip().remaining();
        pacer.send(start(now), buffer.remaining() + overhead);
        carrier.send(now, peer, buffer);
        sent++;
        silent = 0;
      } else {
        silent++;
      }
    }
    carrier.endTurn();
    exhausted = silent == peers.length && !blocked;
    backlogged = silent < peers.length;
    return Math.min(
        carrier.nextDeadline(now),
        silent == peers.length ? Engine.NEVER : Math.max(now, pacer.freeAt()));
  }

  /** When a packet counts as begun. A pause of the thread, as for a collection, is not idleness. */
  private long start(long now) {
    return backlogged ? Math.max(pacer.freeAt(), now - catchUp) : now;
  }

  /** Gives engines and their links one turn, and returns the time of the next. */
  static long turn(long now, Map<Engine, List<Link>> engines) {
    long next = Engine.NEVER;
    for (Map.Entry<Engine, List<Link>> each : engines.entrySet()) {
      next = Math.min(next, turn(now, each.getKey(), each.getValue()));
    }
    // Last, since one engine may have given another work.
    for (Engine engine : engines.keySet()) {
      next = Math.min(next, engine.nextDeadline());
    }
    return next;
  }

  private static long turn(long now, Engine engine, List<Link> links) {
    long next = Engine.NEVER;
    for (Link link : links) {
      next = link.receive(now, engine) ? now : next;
    }
    for (Link link : links) {
      next = Math.min(next, link.transmit(now, engine));
    }
    return next;
  }
}
