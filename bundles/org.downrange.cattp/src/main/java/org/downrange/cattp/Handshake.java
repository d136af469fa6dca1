package org.downrange.cattp;

import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.ResetReason;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.wire.Octets;

/** The SYN-SENT and SYN-RCVD states (5.4.2.4, 5.4.2.5), with version handling (5.3.1.7). */
final class Handshake {
  private final ConnectionRecord record;
  private Octets peerIdentification = Octets.EMPTY;

  Handshake(ConnectionRecord record) {
    this.record = record;
  }

  static boolean hasLegalParameters(CatTpPdu syn) {
    return syn.variable() instanceof VariableArea.Parameters offer
        && offer.maxPduSize() >= ConnectionSettings.MIN_PDU_SIZE;
  }

  Octets peerIdentification() {
    return peerIdentification;
  }

  /** What our SYN announces. An identification that the peer would discard it for is left out. */
  VariableArea.Parameters parameters() {
    ConnectionSettings ours = record.announced;
    boolean fits =
        record.isActive()
            || ConnectionSettings.MIN_PDU_SIZE + ours.identification().length()
                <= record.segmentation.maxPduSize();
    return new VariableArea.Parameters(
        ours.maxPduSize(), ours.maxSduSize(), fits ? ours.identification() : Octets.EMPTY);
  }

  /** Takes the SYN that a listener admitted, whatever its version. */
  void answer(CatTpPdu syn) {
    synchronize(syn);
    record.halfOpen.watch();
  }

  void arriveInSynSent(CatTpPdu pdu) {
    Flags flags = pdu.flags();
    if (flags.has(Flags.RST)) {
      if (acknowledgesSyn(pdu)) {
        record.closing.resetByPeer(pdu);
      }
    } else if (!flags.has(Flags.ACK)) {
      record.closing.reject(pdu, ResetReason.UNEXPECTED_PDU, "the peer sent a SYN of its own");
    } else if (!acknowledgesSyn(pdu)) {
      if (!flags.has(Flags.SYN)) {
        rejectStray(pdu); // The peer's end of an earlier connection is still open (A.6).
      }
    } else if (flags.has(Flags.SYN)) {
      takeSynAck(pdu);
    }
  }

  private void takeSynAck(CatTpPdu pdu) {
    if (pdu.flags().version() != 0) {
      record.closing.reject(
          pdu,
          ResetReason.VERSION_NOT_SUPPORTED,
          "the peer answered with version " + pdu.flags().version());
    } else if (!hasLegalParameters(pdu)) {
      record.closing.reject(
          pdu,
          ResetReason.ILLEGAL_PARAMETERS,
          "the peer's maximum PDU size is below " + ConnectionSettings.MIN_PDU_SIZE);
    } else {
      synchronize(pdu);
      record.queue.acknowledge(pdu);
      record.window.oweAcknowledgement();
      record.enter(ConnectionState.OPEN);
    }
  }

  void arriveInSynRcvd(CatTpPdu pdu) {
    Flags flags = pdu.flags();
    if (flags.has(Flags.SYN)
        && !flags.has(Flags.ACK)
        && pdu.sequence() == SequenceNumbers.wrap(record.window.current())) {
      record.queue.repeatSyn();
    } else if (record.closing.isDisowning(pdu)) {
      record.closing.resetByPeer(pdu);
    } else if (!record.window.admits(pdu)) {
      record.open.answerUnacceptable(pdu);
    } else if (flags.has(Flags.RST)) {
      record.closing.resetByPeer(pdu);
    } else if (flags.has(Flags.SYN)) {
      record.closing.reject(pdu, ResetReason.UNEXPECTED_PDU, "the peer sent a second SYN");
    } else if (flags.has(Flags.EACK) || !acknowledgesSyn(pdu)) {
      rejectStray(pdu);
    } else {
      record.enter(ConnectionState.OPEN);
      record.open.arrive(pdu);
    }
  }

  private boolean acknowledgesSyn(CatTpPdu pdu) {
    return pdu.flags().has(Flags.ACK) && record.queue.isSyn(pdu.acknowledgement());
  }

  private void rejectStray(CatTpPdu pdu) {
    record.reply(record.id.rejection(pdu, ResetReason.UNEXPECTED_PDU));
  }

  private void synchronize(CatTpPdu syn) {
    VariableArea.Parameters offer = (VariableArea.Parameters) syn.variable();
    peerIdentification = offer.identification();
    record.segmentation.limitTo(offer);
    record.window.synchronize(syn.sequence());
  }
}
