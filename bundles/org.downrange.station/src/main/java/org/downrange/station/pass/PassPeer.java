package org.downrange.station.pass;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.model.table.Cells;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.mib.Protocols;
import org.downrange.station.transport.EndpointPeer;
import org.downrange.station.transport.Protocol;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * Something that passes can be with: a remote entity, the far end of an SCPS-TP route, or a CAT_TP
 * peer.
 *
 * @param key the entity ID in decimal, the route's destination, or the CAT_TP peer's name
 * @param lightTime the MIB's
 */
public record PassPeer(String key, String name, Duration lightTime) {
  public static List<PassPeer> of(Mib mib) {
    List<PassPeer> all = new ArrayList<>();
    for (RemoteEntity peer : mib.getRemoteEntities()) {
      long id = Unsigned.parse(peer.getId());
      all.add(
          new PassPeer(
              key(id),
              MibValues.name(peer.getName(), id),
              Quantities.duration(peer.getOneWayLightTime())));
    }
    Set<String> keys = new HashSet<>();
    for (TransportEndpoint endpoint : mib.getEndpoints()) {
      Protocol protocol = Protocols.of(endpoint);
      for (EndpointPeer peer : protocol.peers(endpoint)) {
        // Two endpoints that name one host share its passes.
        if (keys.add(peer.key())) {
          all.add(new PassPeer(peer.key(), protocol.name() + " " + peer.key(), peer.lightTime()));
        }
      }
    }
    return List.copyOf(all);
  }

  /** Whether the key is a remote entity's, and not that of an endpoint's peer. */
  public static boolean isEntity(String key) {
    return key.matches("\\d+");
  }

  public static String key(long entity) {
    return Long.toUnsignedString(entity);
  }

  /** The peer that has this key, even if the MIB no longer does. */
  public static PassPeer withKey(List<PassPeer> peers, String key) {
    return peers.stream()
        .filter(peer -> peer.key.equals(key))
        .findFirst()
        .orElse(new PassPeer(key, key + " (not in the MIB)", Duration.ZERO));
  }

  /** The peer that a user means by an ID, an address or a name. */
  public static PassPeer named(List<PassPeer> peers, String text) {
    // A spreadsheet may have made 99 into 099 or 99.0.
    String folded = Cells.folded(text).replaceFirst("^0*(\\d+)([.,]0+)?$", "$1");
    String key = folded.matches("0x\\p{XDigit}{1,16}") ? key(Unsigned.parse(folded)) : folded;
    List<PassPeer> byKey = peers.stream().filter(peer -> peer.key.equalsIgnoreCase(key)).toList();
    List<PassPeer> byName =
        peers.stream().filter(peer -> spaced(peer.name).equals(spaced(text))).toList();
    List<PassPeer> found;
    if (!isHostName(key) && !byKey.isEmpty()) {
      found = List.of(byKey.get(0));
    } else {
      // An exported schedule has a CAT_TP peer's key, which may be an entity's name as well.
      Stream<PassPeer> exact = byKey.stream().filter(peer -> peer.key.equals(text.strip()));
      List<PassPeer> meant = Stream.concat(byName.stream(), exact).distinct().toList();
      found = meant.isEmpty() ? byKey : meant;
    }
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          found.isEmpty()
              ? "the MIB has no peer "
                  + Cells.quoted(text)
                  + (peers.isEmpty()
                      ? ""
                      : "; it has "
                          + peers.stream()
                              .limit(5)
                              .map(PassPeer::label)
                              .collect(Collectors.joining(", ")))
              : "several peers are called "
                  + Cells.quoted(text)
                  + "; give "
                  + (byKey.isEmpty()
                      ? "the entity ID"
                      : "the entity ID, or " + Cells.quoted(byKey.get(0).name)));
    }
    return found.get(0);
  }

  /** The one peer that a table with no Peer column can mean. An entity or route beats cards. */
  public static @Nullable PassPeer only(List<PassPeer> peers) {
    List<PassPeer> numbered = peers.stream().filter(peer -> !isHostName(peer.key)).toList();
    List<PassPeer> meant = numbered.isEmpty() ? peers : numbered;
    return meant.size() == 1 ? meant.get(0) : null;
  }

  private static boolean isHostName(String key) {
    return key.matches("\\p{L}.*");
  }

  private static String spaced(String name) {
    return Cells.folded(name).replaceAll("\\s+", " ");
  }

  /** Its name, and its key unless the name shows that. */
  public String label() {
    return name.endsWith(" " + key) ? name : name + " (" + key + ")";
  }
}
