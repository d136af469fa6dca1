package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.BiConsumer;
import org.downrange.link.Carrier;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;

/** Several peers' carriers as one, so that they share the rate of one link. */
record SharedCarrier(Map<Long, Carrier> ways) implements Carrier {
  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    boolean more = false;
    for (Carrier way : ways.values()) {
      more |= way.receive(now, sink);
    }
    return more;
  }

  @Override
  public boolean isReady(long now, long peer) {
    return requireNonNull(ways.get(peer)).isReady(now, peer);
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    requireNonNull(ways.get(peer)).send(now, peer, packet);
  }

  @Override
  public void endTurn() {
    ways.values().forEach(Carrier::endTurn);
  }

  @Override
  public long nextDeadline(long now) {
    long next = Engine.NEVER;
    for (Carrier way : ways.values()) {
      next = Math.min(next, way.nextDeadline(now));
    }
    return next;
  }

  @Override
  public boolean isDrained() {
    return ways.values().stream().allMatch(Carrier::isDrained);
  }
}
