package org.downrange.station.internal.connection;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.downrange.link.Address;
import org.downrange.link.SocketCarrier;
import org.downrange.link.UdpCarrier;
import org.downrange.link.tun.TunCarrier;
import org.downrange.model.mib.Gateway;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.transport.Wiring;

/**
 * The endpoints' sockets, devices and gateway ports. Each outlives a change of MIB that keeps it.
 */
final class EndpointSockets implements Closeable {
  private final Map<String, Closeable> open = new HashMap<>();

  private interface Opener {
    Closeable open() throws IOException;
  }

  /** The wiring's socket, opened if need be. Opening one changes nothing that runs. */
  SocketCarrier socket(String owner, Wiring wiring) throws IOException {
    return (SocketCarrier)
        (wiring.kind() == Wiring.Kind.TUN
            ? get("TUN " + wiring.name(), () -> new TunCarrier(wiring.name()))
            : get(
                key("UDP", owner + "/" + wiring.name(), wiring.bind()),
                () -> new UdpCarrier(wiring.bind())));
  }

  GatewayPort gateway(String owner, Gateway gateway) throws IOException {
    Address bind = Address.parse(gateway.getListen());
    return (GatewayPort)
        get(key("TCP", owner + "/" + gateway.getTo(), bind), () -> new GatewayPort(bind));
  }

  private static String key(String kind, String owner, Address bind) {
    return kind + " " + bind + (bind.port() == 0 ? " " + owner : "");
  }

  private synchronized Closeable get(String key, Opener opener) throws IOException {
    Closeable resource = open.get(key);
    if (resource == null) {
      resource = opener.open();
      open.put(key, resource);
    }
    return resource;
  }

  synchronized void keepOnly(Set<Closeable> used) {
    open.values().stream().filter(each -> !used.contains(each)).forEach(Closeables::closeQuietly);
    open.values().retainAll(used);
  }

  @Override
  public void close() {
    keepOnly(Set.of());
  }
}
