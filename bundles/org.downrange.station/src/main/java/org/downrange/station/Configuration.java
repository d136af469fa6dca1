package org.downrange.station;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.link.Address;
import org.downrange.link.PeerAddresses;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.link.LinkPlan;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.PeerRules;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.profile.Profile;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.queue.QueuePolicy;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.service.Mirror;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** A checked MIB, with its folders made and its addresses resolved, for the station's thread. */
record Configuration(
    String name,
    EntitySettings entity,
    DiskFilestore.Settings filestore,
    LinkPlan plan,
    Map<Long, String> listingFormats,
    Map<Long, QueuePolicy> policies,
    Map<Long, PeerRules> rules,
    Map<Long, PeerSession.Plan> sessions,
    List<Mirror> mirrors) {

  static Configuration of(
      Mib mib, Path mibFile, Workspace workspace, Map<LinkSettings, PeerAddresses> links)
      throws IOException {
    EntitySettings entity = CfdpSettings.of(mib);
    return new Configuration(
        MibValues.name(mib.getLocalEntity().getName(), entity.id()),
        entity,
        DiskFilestore.Settings.of(mib, mibFile, workspace),
        new LinkPlan(
            links,
            without(mib, RemoteEntity::isTransmissionOpportunity),
            without(mib, RemoteEntity::isReceptionOpportunity),
            without(mib, peer -> !PeerRules.of(peer).receiveOnly()),
            PassPeer.of(mib)),
        byPeer(mib, peer -> requireNonNullElse(peer.getListingFormat(), Listings.FORMAT)),
        QueuePolicy.of(mib),
        byPeer(mib, PeerRules::of),
        sessions(mib),
        Mirror.of(mib));
  }

  private static Map<Long, PeerSession.Plan> sessions(Mib mib) throws IOException {
    Map<Long, PeerSession.Plan> plans = new HashMap<>();
    for (RemoteEntity peer : mib.getRemoteEntities()) {
      Profile profile = Profiles.of(peer);
      if (profile != null && profile.isCommanded()) {
        plans.put(
            Unsigned.parse(peer.getId()),
            profile.plan(peer, requireNonNull(MibValues.link(mib, peer.getLink()))));
      }
    }
    return Map.copyOf(plans);
  }

  /** A copy of the MIB in which no peer may ask for anything. */
  static Mib denyingAll(Mib mib) {
    Mib copy = EcoreUtil.copy(mib);
    for (RemoteEntity peer : copy.getRemoteEntities()) {
      peer.getDeny().clear();
      peer.getDeny().addAll(org.downrange.model.mib.Operation.VALUES);
    }
    return copy;
  }

  private static <T> Map<Long, T> byPeer(Mib mib, Function<RemoteEntity, T> value) {
    return mib.getRemoteEntities().stream()
        .collect(Collectors.toUnmodifiableMap(peer -> Unsigned.parse(peer.getId()), value));
  }

  private static Set<Long> without(Mib mib, Predicate<RemoteEntity> opportunity) {
    return mib.getRemoteEntities().stream()
        .filter(opportunity.negate())
        .map(peer -> Unsigned.parse(peer.getId()))
        .collect(Collectors.toUnmodifiableSet());
  }

  StationStatus.PeerStatus status(LinkSettings link, long id, boolean connected) {
    PeerSettings peer = requireNonNull(entity.peers().get(id));
    return new StationStatus.PeerStatus(
        id,
        peer.name(),
        requireNonNull(link.peers().get(id))
            .map(Address::toString)
            .orElse(link.radio() == null ? "" : link.radio().place()),
        link.simulated(),
        peer.pdu().version().issue(),
        2 - peer.mode().ordinal(),
        connected,
        connected && !plan.cannotTransmit().contains(id) && !plan.cannotReceive().contains(id),
        peer.timers().ack(),
        peer.timers().inactivity());
  }
}
