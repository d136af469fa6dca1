package org.downrange.station.loan;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.link.Address;
import org.downrange.link.emulation.Impairments;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.PeerRules;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.wire.Unsigned;

/**
 * What a MIB and its profile say of a remote entity, for a client that speaks CFDP to it.
 *
 * @param entities the ID of every entity that the MIB knows
 * @param statesInactivity whether the inactivity limit is set, and not derived from other timers
 * @param slots how many transactions the peer takes at once
 * @param slotHold how long an ended transaction keeps its slot
 * @param folder where its files must go, ending in a slash; or empty if anywhere
 * @param commanded whether its profile can command it to send a file
 * @param rate of the link, in bits a second, or 0 for no limit
 * @param lossy whether the link is an emulation that loses, damages, repeats or reorders packets
 */
public record PeerTerms(
    long localId,
    PeerSettings peer,
    Set<Long> entities,
    boolean statesInactivity,
    int slots,
    Duration slotHold,
    String folder,
    boolean commanded,
    String link,
    long rate,
    boolean lossy,
    Address localAddress,
    Address peerAddress) {
  private static final Address UNKNOWN = Address.parse("4556");

  /** The terms of a MIB that has been checked. */
  public static PeerTerms of(Mib written, long id) {
    Mib mib = Profiles.inForce(written);
    RemoteEntity peer =
        mib.getRemoteEntities().stream()
            .filter(each -> Unsigned.parse(each.getId()) == id)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the MIB has no remote entity " + Long.toUnsignedString(id)));
    EntitySettings entity = CfdpSettings.of(mib);
    Set<Long> entities = new HashSet<>(entity.peers().keySet());
    entities.add(entity.id());
    entities.addAll(entity.adjacent().keySet());
    entity.adjacent().values().forEach(entities::addAll);
    LinkSettings link = LinkSettings.of(mib, requireNonNull(MibValues.link(mib, peer.getLink())));
    Optional<ReceiveSlots> slots =
        Optional.ofNullable(Profiles.of(peer)).flatMap(profile -> profile.slots(peer));
    PeerRules rules = PeerRules.of(peer);
    List<Impairments> emulated =
        Stream.ofNullable(link.emulation())
            .flatMap(each -> Stream.of(each.outbound(), each.inbound()))
            .toList();
    return new PeerTerms(
        entity.id(),
        requireNonNull(entity.peers().get(id)),
        Set.copyOf(entities),
        peer.getInactivityLimit() != null,
        Math.min(
            peer.getMaxOpenTransfers(), slots.map(ReceiveSlots::count).orElse(Integer.MAX_VALUE)),
        slots.map(ReceiveSlots::hold).orElse(Duration.ZERO),
        rules.names().folder(),
        rules.isCommanded(),
        link.name(),
        LongStream.concat(
                LongStream.of(link.rate()), emulated.stream().mapToLong(Impairments::rate))
            .filter(rate -> rate > 0)
            .min()
            .orElse(0),
        emulated.stream()
            .anyMatch(
                each ->
                    each.loss() + each.bitErrorRate() + each.reordering() + each.duplication() > 0
                        || !each.outages().isEmpty()),
        link.bind(),
        link.peers().getOrDefault(id, Optional.empty()).orElse(UNKNOWN));
  }
}
