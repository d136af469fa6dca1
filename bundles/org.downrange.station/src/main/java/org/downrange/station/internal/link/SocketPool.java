package org.downrange.station.internal.link;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.downrange.link.Address;
import org.downrange.link.SocketCarrier;
import org.downrange.station.internal.host.Closeables;
import org.jspecify.annotations.Nullable;

/** The open sockets, devices and ports. Each outlives a change of MIB that still wants it. */
public final class SocketPool {
  private final Map<Closeable, Claim> open = new LinkedHashMap<>();

  /** What the MIB that is being prepared has taken, which no other part of it may share. */
  private final Set<Closeable> taken = new HashSet<>();

  /**
   * What a part of the MIB wants.
   *
   * @param kind equal for sockets that can stand in for each other
   * @param owner tells apart those that take any port
   */
  public record Claim(Object kind, String owner, Address bind) {
    private boolean canUse(Closeable socket, Claim earlier) {
      if (!kind.equals(earlier.kind)) {
        return false;
      }
      return bind.port() == 0
          ? equals(earlier)
          : bind.equals(earlier.bind)
              || (socket instanceof SocketCarrier carrier && bind.equals(carrier.localAddress()));
    }
  }

  /** Opens what no open socket can stand in for. */
  public interface Opener<T> {
    T open() throws IOException;
  }

  /** The claim's socket, opened if need be. Opening one changes nothing that runs. */
  public synchronized <T extends Closeable> T claim(Claim claim, Class<T> type, Opener<T> opener)
      throws IOException {
    T socket = find(claim, type);
    if (socket == null) {
      socket = opener.open();
    }
    open.put(socket, claim);
    taken.add(socket);
    return socket;
  }

  synchronized <T extends Closeable> @Nullable T find(Claim claim, Class<T> type) {
    return open.entrySet().stream()
        .filter(
            each ->
                taken.contains(each.getKey())
                    ? claim.equals(each.getValue())
                    : claim.canUse(each.getKey(), each.getValue()))
        .map(each -> type.cast(each.getKey()))
        .findFirst()
        .orElse(null);
  }

  /** Ends a change of MIB, after which the next may claim any socket. */
  synchronized void endChange() {
    taken.clear();
  }

  synchronized void keepOnly(Set<Closeable> used) {
    open.keySet().stream().filter(each -> !used.contains(each)).forEach(Closeables::closeQuietly);
    open.keySet().retainAll(used);
    endChange();
  }
}
