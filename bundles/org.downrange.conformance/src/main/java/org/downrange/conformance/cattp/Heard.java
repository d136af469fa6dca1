package org.downrange.conformance.cattp;

import java.util.Set;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.conformance.Packet;
import org.downrange.conformance.transport.Conversation;

/**
 * A PDU of the peer. Its numbers count from each end's SYN, which is 0.
 *
 * @param listed the numbers in its EACK
 */
record Heard(Packet packet, CatTpPdu pdu, int sequence, int acknowledgement, Set<Integer> listed)
    implements Conversation.Arrival {
  boolean has(int flags) {
    return pdu.flags().has(flags);
  }

  @Override
  public boolean isReset() {
    return has(Flags.RST);
  }

  boolean isSynAck() {
    return has(Flags.SYN | Flags.ACK) && acknowledgement == 0;
  }

  boolean hasData() {
    return pdu.data().hasRemaining();
  }

  boolean isData(int number) {
    return hasData() && sequence == number;
  }

  /** Whether it acknowledges at least so far in sequence, on a connection that goes on. */
  boolean acknowledges(int number) {
    return has(Flags.ACK) && !isReset() && !has(Flags.SYN) && acknowledgement >= number;
  }

  /** The code of a RST, or -1 if it gives none. */
  int reason() {
    return pdu.variable() instanceof VariableArea.Reason reason ? reason.code() : -1;
  }
}
