package org.downrange.scps.tcp;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.downrange.scps.ip.Callback;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Route;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.State;
import org.downrange.scps.service.TransportAddress;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** The LISTEN state. Each SYN gets a connection of its own, so the listener stays as it is. */
final class PassiveOpen implements Listener {
  private static final int BACKLOG = 4096;

  final TransportAddress remote;
  private final Tcp tcp;
  private final int port;
  private final Consumer<ConnectionOptions.Draft> changes;
  private final Callback callback;
  private final Timers.Timer timeout;
  private final Deque<Tcb> established = new ArrayDeque<>();
  private boolean open = true;

  PassiveOpen(
      Tcp tcp,
      int port,
      TransportAddress remote,
      Duration patience,
      Consumer<ConnectionOptions.Draft> changes) {
    this.tcp = tcp;
    this.port = port;
    this.remote = remote;
    this.changes = changes;
    callback = new Callback(tcp.host);
    timeout =
        tcp.host.timers.create(
            () -> {
              close();
              callback.fire();
            });
    if (!patience.isZero()) {
      timeout.start(patience);
    }
  }

  boolean matches(SocketPair sockets) {
    return sockets.local().port() == port
        && tcp.host.isLocal(sockets.local().address())
        && (remote.address().equals(Ipv4Address.ANY)
            || remote.address().equals(sockets.remote().address()))
        && (remote.port() == 0 || remote.port() == sockets.remote().port());
  }

  /** The listener that names the peer best gets the SYN (RFC 793 2.7). */
  int specificity() {
    return (remote.address().equals(Ipv4Address.ANY) ? 0 : 2) + (remote.port() == 0 ? 0 : 1);
  }

  void handleSyn(SocketPair sockets, Arrival syn) {
    try {
      Route route = tcp.host.requireRoute(sockets.remote().address());
      tcp.host.requireInService(route, sockets.remote().address());
      ConnectionOptions options = tcp.options(route, changes);
      if (syn.header.precedence() > tcp.host.settings().maxPrecedence()) {
        refuse(syn); // 3.2.2.2.3 e
      } else if (established.size() < BACKLOG && tcp.table.makeRoomForSyn()) {
        timeout.stop();
        new Tcb(tcp, sockets, route, options, this).opening.passive(syn);
      }
    } catch (RefusedException e) {
      refuse(syn);
    }
  }

  private void refuse(Arrival syn) {
    tcp.host.count(Counter.TCP_ATTEMPT_FAILS);
    tcp.resets.answer(syn);
  }

  void offer(Tcb tcb) {
    established.add(tcb);
    callback.fire();
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public @Nullable Connection accept() {
    Tcb tcb = established.poll();
    return tcb == null ? null : tcb.user;
  }

  @Override
  public void onChange(Runnable action) {
    callback.set(action);
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
    timeout.stop();
    tcp.forget(this);
    tcp.table.all().stream()
        .filter(tcb -> equals(tcb.listener) && tcb.state() == State.SYN_RECEIVED)
        .forEach(established::add);
    established.forEach(tcb -> tcb.user.abort());
    established.clear();
  }
}
