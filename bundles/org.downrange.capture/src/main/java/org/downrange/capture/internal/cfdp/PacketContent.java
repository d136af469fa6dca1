package org.downrange.capture.internal.cfdp;

import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.framing.PduSigns;
import org.downrange.capture.framing.Wrappings;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.wire.Crc16;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * What the Space Packets of one APID carry. No header tells of it, so it is found by what fits.
 *
 * @param prefix the length of the secondary header, or of whatever else comes first
 * @param crc whether each packet ends with a CRC
 * @param padded whether other octets may follow the PDU
 */
record PacketContent(Dissector dissector, int prefix, boolean crc, boolean padded) {
  /** Some missions put a few octets first, and do not call them a secondary header. */
  private static final int LONGEST_UNFLAGGED = 8;

  private static final Dissector CFDP = new CfdpDissector();

  /**
   * What this packet shows, if anything.
   *
   * @param chosen the protocol that the user named for the APID
   * @param believed whether a PDU that fits is to be believed; null if any may be
   */
  static @Nullable PacketContent find(
      ByteBuffer unit,
      SpacePacket read,
      @Nullable Dissector chosen,
      @Nullable Predicate<Pdu> believed,
      Dissection packet) {
    ByteBuffer data = read.data();
    for (int skip = 0;
        skip
            < Math.min(
                data.remaining(),
                read.secondaryHeader() && believed == null ? PduSigns.LONGEST_PREFIX + 1 : 1);
        skip++) {
      ByteBuffer rest = data.duplicate().position(data.position() + skip);
      Dissector found =
          chosen == null
              ? packet.dissectors().recognising(rest, false)
              : chosen.recognises(rest, false) ? chosen : null;
      if (found != null && (believed == null || !(found instanceof CfdpDissector))) {
        return new PacketContent(found, skip, false, false);
      }
    }
    int longest =
        chosen != null && !(chosen instanceof CfdpDissector)
            ? -1
            : read.secondaryHeader() ? PduSigns.LONGEST_PREFIX : LONGEST_UNFLAGGED;
    for (int at = data.position();
        at < Math.min(data.limit(), data.position() + longest + 1);
        at++) {
      Pdu pdu = PduSigns.read(data, at);
      if (pdu != null) {
        int length = PduSigns.length(data, at);
        int spare = data.limit() - at - length;
        boolean crc = spare >= 2 && hasCrc(unit, data);
        int padding = spare - (crc ? 2 : 0);
        // File Data is shown by padding that begins just where it ends, or by its transaction.
        boolean fenced =
            padding == 0
                || (padding > 2
                    && Wrappings.isUniform(data, at + length, at + length + padding)
                    && data.get(at + length - 1) != data.get(at + length)
                    && pdu.header().id().source() != pdu.header().destination());
        boolean known = packet.memory().find(pdu.header().id(), CfdpTransaction.class) != null;
        boolean named = pdu.body() instanceof Body.Metadata && PduSigns.isTight(pdu, length);
        boolean fits =
            fenced
                || (PduSigns.isTight(pdu, length)
                    && Wrappings.isUniform(data, at + length, at + length + padding));
        if (named || known || (fits && (believed == null || believed.test(pdu)))) {
          return new PacketContent(CFDP, at - data.position(), crc, padding > 0);
        }
      }
    }
    return null;
  }

  static boolean hasCrc(ByteBuffer unit, ByteBuffer data) {
    return Crc16.of(unit, unit.position(), data.limit()) == 0;
  }

  /** What is unusual about it, for a reader. */
  String words() {
    return "CFDP"
        + (prefix == 0 ? "" : " after " + Words.count(prefix, "octet"))
        + (padded ? ", then padding" : "")
        + (crc ? ", then a packet CRC" : "");
  }
}
