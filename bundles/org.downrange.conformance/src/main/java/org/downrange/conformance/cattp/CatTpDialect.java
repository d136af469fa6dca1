package org.downrange.conformance.cattp;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Dialect;
import org.downrange.conformance.transport.Campaign;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;

/** Describes PDUs, and holds each of the peer's to the rules that know no exception. */
final class CatTpDialect implements Dialect {
  static final String HEADER = "Every header fits its flags and the length of its PDU";
  static final String CHECKSUM = "Every PDU has the right checksum, with no pseudo-header";
  static final String RESERVED = "The RFU octets of every header are zero";
  static final String FLAGS = "Every PDU has an allowed combination of flags and data";
  static final String BORDER = "No right window border is below the one before it";

  private final Campaign campaign;

  /** The latest PDU to announce a window, by its two ports. */
  private final Map<List<Integer>, CatTpPdu> announced = new HashMap<>();

  CatTpDialect(Campaign campaign) {
    this.campaign = campaign;
  }

  @Override
  public void arrived(Packet packet) {
    ByteBuffer in = packet.octets().buffer();
    campaign.observe(CHECKSUM, CatTpCodec.checksumHolds(in), packet);
    CatTpPdu pdu;
    try {
      pdu = CatTpCodec.decode(in, null);
    } catch (MalformedPacketException e) {
      campaign.observe(HEADER, false, packet);
      return;
    }
    Flags flags = pdu.flags();
    campaign.observe(HEADER, true, packet);
    campaign.observe(RESERVED, in.getShort(1) == 0, packet);
    campaign.observe(
        FLAGS,
        flags.isLegal()
            && !pdu.hasForbiddenData()
            && (!flags.has(Flags.SEG) || pdu.data().hasRemaining()),
        packet);
    List<Integer> ports = List.of(pdu.sourcePort(), pdu.destinationPort());
    if (flags.has(Flags.RST) || !flags.has(Flags.ACK)) {
      announced.remove(ports);
      return;
    }
    CatTpPdu before = announced.put(ports, pdu);
    // One that acknowledges less has been overtaken on the link.
    if (before != null
        && !flags.has(Flags.SYN)
        && (short) (pdu.acknowledgement() - before.acknowledgement()) >= 0) {
      campaign.observe(
          BORDER,
          (short) (pdu.acknowledgement() - before.acknowledgement()) + pdu.window()
              >= before.window(),
          packet);
    }
  }

  @Override
  public String summary(Octets packet, boolean outbound) {
    CatTpPdu pdu;
    try {
      pdu = CatTpCodec.decode(packet.buffer(), null);
    } catch (MalformedPacketException e) {
      return "a malformed PDU: " + e.getMessage();
    }
    Flags flags = pdu.flags();
    return "["
        + flags
        + "] seq="
        + pdu.sequence()
        + (flags.has(Flags.ACK) ? " ack=" + pdu.acknowledgement() + " win=" + pdu.window() : "")
        + (flags.version() == 0 ? "" : " version=" + flags.version())
        + describe(pdu.variable())
        + (pdu.data().hasRemaining() ? " len=" + pdu.data().remaining() : "");
  }

  private static String describe(VariableArea area) {
    if (area instanceof VariableArea.Parameters offer) {
      return " max PDU="
          + offer.maxPduSize()
          + " max SDU="
          + offer.maxSduSize()
          + (offer.identification().length() == 0 ? "" : " id=" + offer.identification());
    } else if (area instanceof VariableArea.OutOfSequence list) {
      return " EACK=" + list.numbers();
    }
    return area instanceof VariableArea.Reason reason ? " reason=" + reason.code() : "";
  }
}
