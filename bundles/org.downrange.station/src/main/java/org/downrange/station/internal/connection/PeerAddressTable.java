package org.downrange.station.internal.connection;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import org.downrange.link.Address;
import org.downrange.station.internal.link.OpenLink;
import org.jspecify.annotations.Nullable;

/** The numbers and UDP addresses of one link's peers, with the strangers that it has taken. */
final class PeerAddressTable {
  /** Above every number that a protocol gives the peers of its MIB. */
  private static final AtomicLong STRANGERS = new AtomicLong(1L << 62);

  private static final int MOST_STRANGERS = 1024;

  final OpenLink link;
  private final boolean anyPeer;
  private final Map<Long, InetSocketAddress> strangers = new LinkedHashMap<>();
  private final Map<String, Long> byAddress = new HashMap<>();

  /** Keeps the strangers that an earlier book knew on the same socket. */
  PeerAddressTable(OpenLink link, boolean anyPeer, List<PeerAddressTable> earlier) {
    this.link = link;
    this.anyPeer = anyPeer;
    earlier.stream()
        .filter(old -> anyPeer && old.link.spec().socket().equals(link.spec().socket()))
        .forEach(old -> strangers.putAll(old.strangers));
    peersChanged();
  }

  private void peersChanged() {
    byAddress.clear();
    for (Map<Long, InetSocketAddress> peers : List.of(named(), strangers)) {
      peers.forEach((number, address) -> byAddress.put(Address.of(address).toString(), number));
    }
    link.setStrangers(strangers);
  }

  private Map<Long, InetSocketAddress> named() {
    return link.spec().addresses().byPeer();
  }

  Optional<Address> address(long peer) {
    return Optional.ofNullable(strangers.getOrDefault(peer, named().get(peer))).map(Address::of);
  }

  /** The number of the peer at a numeric address, if it has one. */
  @Nullable Long known(String address) {
    return byAddress.get(address);
  }

  /** Numbers a stranger; null if it takes none, or no more. */
  @Nullable Long admit(String address, LongPredicate inUse) {
    if (!anyPeer) {
      return null;
    }
    if (strangers.size() >= MOST_STRANGERS) {
      strangers.keySet().removeIf(stranger -> !inUse.test(stranger));
    }
    if (strangers.size() >= MOST_STRANGERS) {
      return null;
    }
    Address parsed = Address.parse(address);
    long number = STRANGERS.incrementAndGet();
    strangers.put(number, new InetSocketAddress(parsed.host(), parsed.port()));
    peersChanged();
    return number;
  }
}
