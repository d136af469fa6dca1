package org.downrange.station.internal.link;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import org.downrange.station.pass.Contact;
import org.downrange.wire.Engine;

/** One engine's peers by number. Finding one allocates nothing, since each packet does it. */
public final class PeerTable {
  private final LinkPeer[] peers;
  private final long[] numbers;
  private final LinkPeer unnamed;
  private LinkPeer[] paced = {};

  /** A table in which {@code unnamed} stands for every number that it does not have. */
  public PeerTable(Collection<LinkPeer> named, LinkPeer unnamed) {
    peers =
        named.stream()
            .sorted(Comparator.comparingLong(peer -> peer.number))
            .toArray(LinkPeer[]::new);
    numbers = Arrays.stream(peers).mapToLong(peer -> peer.number).toArray();
    this.unnamed = unnamed;
  }

  public LinkPeer get(long number) {
    int at = Arrays.binarySearch(numbers, number);
    return at < 0 ? unnamed : peers[at];
  }

  /**
   * Gates each peer by its contact.
   *
   * @param silent the keys of those that are out of contact, whatever their own passes say
   */
  public void follow(PassGate gate, Set<String> silent) {
    for (LinkPeer peer : peers) {
      Contact contact = gate.contact(peer.key);
      peer.gate(contact.transmit().open() && !silent.contains(peer.key), contact.rate());
    }
    paced = Arrays.stream(peers).filter(LinkPeer::isPaced).toArray(LinkPeer[]::new);
  }

  /** When a pass's rate next lets a packet go, or {@link Engine#NEVER} if none is held back. */
  public long pacedUntil(long now) {
    long next = Engine.NEVER;
    for (LinkPeer peer : paced) {
      next = peer.freeAt() > now ? Math.min(next, peer.freeAt()) : next;
    }
    return next;
  }
}
