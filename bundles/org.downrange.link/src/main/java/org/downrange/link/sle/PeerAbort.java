package org.downrange.link.sle;

import eu.dariolucia.ccsds.sle.utl.si.PeerAbortReasonEnum;
import java.io.IOException;

/** A fault of the provider's, for which the user aborts the association. */
final class PeerAbort extends IOException {
  private static final long serialVersionUID = 1;

  final PeerAbortReasonEnum diagnostic;

  PeerAbort(PeerAbortReasonEnum diagnostic, String message) {
    super(message);
    this.diagnostic = diagnostic;
  }
}
