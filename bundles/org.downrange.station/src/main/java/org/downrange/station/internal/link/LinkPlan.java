package org.downrange.station.internal.link;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.downrange.link.Address;
import org.downrange.link.PeerAddresses;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.pass.PassPeer;

/**
 * The links of a checked MIB, with their addresses resolved, and whom they may reach.
 *
 * @param links each link, and each means that receives for one
 * @param receiveOnly the peers on links that send nothing
 * @param cannotTransmit the peers to which there is no transmission opportunity
 */
public record LinkPlan(
    Map<LinkSettings, PeerAddresses> links,
    Set<Long> cannotTransmit,
    Set<Long> cannotReceive,
    Set<Long> receiveOnly,
    List<PassPeer> passPeers) {
  /**
   * The host that a pass with this peer is with, for an entity that is reached over a connection.
   */
  String host(String key) {
    return links.keySet().stream()
        .filter(link -> link.connection() != null)
        .flatMap(link -> link.peers().entrySet().stream())
        .filter(peer -> PassPeer.key(peer.getKey()).equals(key))
        .flatMap(peer -> peer.getValue().stream())
        .map(Address::host)
        .findFirst()
        .orElse(key);
  }

  public boolean isSimulated(long peer) {
    return links.keySet().stream()
        .anyMatch(link -> link.simulated() && link.peers().containsKey(peer));
  }
}
