package org.downrange.cfdp;

import java.util.ArrayList;
import java.util.List;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.wire.Octets;

/** Copies of PDUs whose transaction is not yet known, within their peer's limit. */
final class HeldPdus {
  /** What a PDU costs in memory, its data apart. */
  private static final int OVERHEAD = 256;

  private final Peer peer;
  private List<Pdu> pdus = new ArrayList<>();
  private long octets;

  HeldPdus(Peer peer) {
    this.peer = peer;
  }

  /** Says whether there was room for it. */
  boolean add(Pdu pdu) {
    long size = OVERHEAD;
    if (pdu.body() instanceof Body.FileData data) {
      size += data.data().remaining();
    } else if (pdu.body() instanceof Body.Metadata metadata) {
      size *= 3 + metadata.options().size();
    }
    if (peer.heldOctets + size > Limits.HELD_OCTETS) {
      return false;
    }
    peer.heldOctets += size;
    octets += size;
    pdus.add(copyOf(pdu));
    return true;
  }

  /** The PDU, with its data out of the packet's buffer. */
  static Pdu copyOf(Pdu pdu) {
    return pdu.body() instanceof Body.FileData data
        ? new Pdu(
            pdu.header(),
            new Body.FileData(
                data.offset(),
                Octets.copyOf(data.data().duplicate()).buffer(),
                data.recordBoundaries(),
                data.metadata()))
        : pdu;
  }

  int count() {
    return pdus.size();
  }

  /** Hands them over, oldest first, and holds them no longer. */
  List<Pdu> take() {
    List<Pdu> taken = pdus;
    pdus = new ArrayList<>();
    peer.heldOctets -= octets;
    octets = 0;
    return taken;
  }
}
