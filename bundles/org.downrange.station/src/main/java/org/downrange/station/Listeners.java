package org.downrange.station;

import java.io.Closeable;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Route;
import org.downrange.station.connection.ConnectionStatus;

/** Hands a station's news to each of its listeners, and its packets to each ring too. */
final class Listeners implements StationListener {
  private final StationListener first;
  private final List<StationListener> all = new CopyOnWriteArrayList<>();
  private final List<LiveRing> rings = new CopyOnWriteArrayList<>();

  Listeners(StationListener first) {
    this.first = first;
    all.add(first);
  }

  Closeable add(StationListener listener) {
    all.add(listener);
    return () -> all.remove(listener);
  }

  Closeable tap(LiveRing ring) {
    rings.add(ring);
    return () -> rings.remove(ring);
  }

  @Override
  public void event(StationEvent event) {
    all.forEach(each -> each.event(event));
  }

  @Override
  public void ended(Transfer transfer) {
    all.forEach(each -> each.ended(transfer));
  }

  @Override
  public void retrying(long failed, long next) {
    all.forEach(each -> each.retrying(failed, next));
  }

  @Override
  public void closed(Transfer transfer) {
    all.forEach(each -> each.closed(transfer));
  }

  @Override
  public void ended(ConnectionStatus connection) {
    all.forEach(each -> each.ended(connection));
  }

  @Override
  public void packet(
      StationListener.Wire wire,
      boolean outbound,
      InetSocketAddress local,
      InetSocketAddress remote,
      ByteBuffer payload) {
    first.packet(wire, outbound, local, remote, payload);
    if (!rings.isEmpty()) {
      Route route = new Route(wire.link(), wire.carries(), wire.tcp(), outbound, local, remote);
      for (LiveRing ring : rings) {
        ring.add(route, payload);
      }
    }
  }
}
