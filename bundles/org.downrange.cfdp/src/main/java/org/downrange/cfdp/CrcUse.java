package org.downrange.cfdp;

import java.nio.ByteBuffer;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.PduDecoder;
import org.jspecify.annotations.Nullable;

/** Whether the PDUs of a peer, or of one of its transactions, have come with CRCs. */
final class CrcUse {
  private boolean with;
  private boolean without;

  void note(Header header) {
    with |= header.crc();
    without |= !header.crc();
  }

  /** Whether all that came before this PDU must have lost its CRC flag, or been another's. */
  boolean isContradictedBy(Header header) {
    return header.crc() && without && !with;
  }

  /**
   * Whether a PDU that came with no CRC flag must have had one.
   *
   * @param transaction null if the PDU has none yet
   */
  static boolean isMissing(ByteBuffer pdu, CrcUse peer, @Nullable CrcUse transaction) {
    if (transaction != null && (transaction.with || transaction.without)) {
      return transaction.with;
    }
    // One PDU in 65,536 ends in such octets by chance, so a peer that never uses CRCs is spared.
    return (peer.with || !peer.without) && PduDecoder.hasLostCrcFlag(pdu);
  }
}
