package org.downrange.ui.transfers;

import java.util.List;
import org.downrange.model.mib.Operation;
import org.downrange.model.mib.RemoteEntity;

/** What a peer that is added may do here, from the least to the most. */
enum PeerRights {
  ASKED_FOR("send only the files that this station asks for"),
  /** The default: many peers cannot be asked, and a file that is refused may be the only copy. */
  DELIVER("send files, and ask for nothing"),
  READ("send files, and also list and fetch those here"),
  ALL("do everything, including deleting files here");

  final String words;

  PeerRights(String words) {
    this.words = words;
  }

  void grant(RemoteEntity peer) {
    peer.setReadOnly(this == ASKED_FOR);
    if (this != ALL) {
      peer.getDeny().addAll(Operation.VALUES);
    }
    if (this == READ) {
      peer.getDeny().removeAll(List.of(Operation.PROXY_PUT, Operation.DIRECTORY_LISTING));
    }
  }
}
