package org.downrange.cattp;

import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.ResetReason;
import org.downrange.wire.Words;

/** A PDU arrives in the OPEN state (5.4.2.2). */
final class OpenState {
  private final ConnectionRecord record;
  private long quietUntil = Long.MIN_VALUE;
  private boolean peerIsOpen;

  OpenState(ConnectionRecord record) {
    this.record = record;
  }

  /** Whether the peer has shown that the last PDU of the handshake reached it. */
  boolean peerIsOpen() {
    return peerIsOpen;
  }

  void arrive(CatTpPdu pdu) {
    if (record.closing.isDisowning(pdu)) {
      record.closing.resetByPeer(pdu);
    } else if (!record.window.admits(pdu)) {
      answerUnacceptable(pdu);
    } else if (pdu.flags().has(Flags.SYN)) {
      record.closing.reject(
          pdu, ResetReason.UNEXPECTED_PDU, "the peer sent a SYN on the open connection");
    } else if (pdu.flags().has(Flags.RST)) {
      if (pdu.flags().has(Flags.ACK)) {
        record.queue.acknowledge(pdu);
      }
      record.closing.resetByPeer(pdu);
    } else {
      peerIsOpen = true;
      record.window.noteNumber(pdu);
      record.queue.acknowledge(pdu);
      record.halfOpen.heard();
      if (pdu.data().hasRemaining()) {
        record.inbound.count(record.timers.now(), 1, record.roundTrip.expected());
      }
      if (pdu.isSequenced() && !record.window.accept(pdu)) {
        record.closing.abort(
            ResetReason.UNEXPECTED_PDU,
            "the peer sent an SDU of more than "
                + Words.count(record.announced.maxSduSize(), "octet"));
      }
      record.closing.finishIfDrained();
    }
  }

  /** Tells the peer where we are. Two ends out of step must not trade bare ACKs at full speed. */
  void answerUnacceptable(CatTpPdu pdu) {
    long now = record.timers.now();
    if (pdu.isSequenced()) {
      record.window.refuse(pdu);
    } else if (now >= quietUntil) {
      quietUntil = now + 2 * record.roundTrip.timeout().toNanos();
      record.window.oweAcknowledgement();
    }
  }
}
