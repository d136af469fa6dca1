package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.Map;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.capture.framing.PduSigns;
import org.downrange.capture.internal.cfdp.CfdpDissector;
import org.downrange.spacelink.packet.EncapsulationPacket;
import org.downrange.spacelink.packet.Packets;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;

/** Encapsulation Packets (133.1-B). */
public final class EncapsulationDissector implements Dissector {
  private static final Field PROTOCOL = new Field("encap", "CCSDS Encapsulation Packet");
  private static final Dissector PDU = new CfdpDissector();

  @Override
  public Field protocol() {
    return PROTOCOL;
  }

  @Override
  public void describe(Vocabulary words) {
    words
        .constants(EncapsulationPacket.class)
        .without(words.field("encap.data"))
        .named(
            words.field("encap.protocol_id"),
            Map.of(
                EncapsulationPacket.IDLE,
                "Idle",
                EncapsulationPacket.CFDP,
                "CFDP",
                EncapsulationPacket.EXTENDED,
                "Extended"));
  }

  @Override
  public int length(ByteBuffer units) {
    int length = EncapsulationPacket.length(units, units.position());
    return length > Packets.LONGEST ? NO_UNIT : length;
  }

  @Override
  public boolean recognises(ByteBuffer payload, boolean stream) {
    int length = length(payload);
    return length > 0
        && length <= payload.remaining()
        && PduSigns.isInPacket(payload, payload.position(), length);
  }

  @Override
  public void dissect(ByteBuffer unit, Dissection packet) throws MalformedPacketException {
    EncapsulationPacket read = EncapsulationPacket.decode(unit, packet.sink());
    ByteBuffer data = read.data();
    packet.summarise(
        "ENCAP",
        () -> "Protocol ID " + read.protocolId() + ", " + Words.count(data.remaining(), "octet"));
    if (data.hasRemaining()) {
      packet.handOver(
          read.protocolId() == EncapsulationPacket.CFDP
              ? PDU
              : packet.dissectors().recognising(data, false),
          data);
    }
  }
}
