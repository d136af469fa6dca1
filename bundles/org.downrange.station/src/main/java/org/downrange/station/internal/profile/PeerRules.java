package org.downrange.station.internal.profile;

import org.downrange.cfdp.service.RefusedException;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.mib.MibValues;
import org.jspecify.annotations.Nullable;

/**
 * Refuses at once what one peer would refuse later, or ignore.
 *
 * @param receiveOnly whether its link sends nothing
 */
public record PeerRules(@Nullable Profile profile, FileNames names, boolean receiveOnly) {
  /** For a peer with no profile, which is taken to do all that the standard says. */
  public static final PeerRules STANDARD = new PeerRules(null, FileNames.ANY, false);

  private static final long LARGE = 1L << 32;

  /** The rules for a peer that has its defaults. */
  public static PeerRules of(RemoteEntity peer) {
    Profile profile = Profiles.of(peer);
    Link link = peer.eContainer() instanceof Mib mib ? MibValues.link(mib, peer.getLink()) : null;
    return new PeerRules(
        profile,
        profile == null ? FileNames.ANY : profile.fileNames(peer),
        link != null && link.isReceiveOnly());
  }

  public boolean isCommanded() {
    return profile != null && profile.isCommanded();
  }

  /** Checks that a file can be sent, and returns its name as the peer needs it. */
  public String destination(String name) {
    requireUplink();
    return names.destination(name);
  }

  private void requireUplink() {
    if (receiveOnly) {
      throw new RefusedException("nothing can be sent to this peer, since its link only receives");
    }
  }

  /** Checks a Put, of a file of this size. */
  public void checkPut(long size, SendOptions options) {
    if (options.deletesSource()) {
      throw new RefusedException("only a get can delete its source");
    }
    require(Ability.LARGE_FILES, size >= LARGE);
    require(Ability.UNBOUNDED_FILES, options.unbounded() != null);
    require(Ability.STORE_AND_FORWARD, options.overlay());
    checkOptions(options);
  }

  /** Checks a request, and returns it with its names as the peer needs them. */
  public RemoteRequest check(RemoteRequest request, SendOptions options, long localId) {
    requireUplink();
    require(Ability.LISTING, request.kind() == RemoteRequest.Kind.LIST);
    require(Ability.STATUS_REPORTS, request.kind() == RemoteRequest.Kind.STATUS);
    require(Ability.STORE_AND_FORWARD, request.kind() == RemoteRequest.Kind.OVERLAY);
    if (request.kind() != RemoteRequest.Kind.PROXY_PUT) {
      return request;
    }
    if (!isCommanded() && (request.isFolder() || options.deletesSource())) {
      throw new RefusedException(
          "a proxy put cannot "
              + (request.isFolder() ? "ask for a whole folder" : "delete its source")
              + "; only a peer with the cfs profile does that");
    }
    require(Ability.THIRD_PARTY, request.beneficiary() != localId);
    checkOptions(options);
    return names.get(request);
  }

  private void checkOptions(SendOptions options) {
    require(Ability.FILESTORE_REQUESTS, !options.requests().isEmpty());
    require(Ability.MESSAGES, !options.messages().isEmpty());
    require(Ability.CLOSURE, Boolean.TRUE.equals(options.closure()));
    require(Ability.FAULT_HANDLERS, !options.faultHandlers().isEmpty());
    require(Ability.RECORDS, options.recordBoundaries());
  }

  private void require(Ability ability, boolean needed) {
    if (needed && profile != null && profile.lacks().contains(ability)) {
      throw new RefusedException(ability.lackedBy(profile));
    }
  }
}
