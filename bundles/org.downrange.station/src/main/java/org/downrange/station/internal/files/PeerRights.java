package org.downrange.station.internal.files;

import org.downrange.model.mib.RemoteEntity;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * What the MIB lets one peer do in the filestore.
 *
 * @param quota null for no limit
 */
public record PeerRights(boolean readOnly, boolean filestoreRequests, @Nullable Long quota) {
  static final PeerRights ALL = new PeerRights(false, true, null);

  static PeerRights of(RemoteEntity peer) {
    return new PeerRights(
        peer.isReadOnly(),
        !peer.getDeny().contains(org.downrange.model.mib.Operation.FILESTORE_REQUEST),
        peer.getQuota() == null ? null : Quantities.size(peer.getQuota()));
  }
}
