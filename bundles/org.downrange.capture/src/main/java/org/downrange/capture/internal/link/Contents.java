package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.capture.framing.Zones;
import org.downrange.capture.internal.cfdp.CfdpDissector;
import org.downrange.capture.internal.cfdp.SpacePacketDissector;
import org.downrange.spacelink.packet.Packets;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;

/** Packets of either kind, or bare PDUs, end to end. */
record Contents(boolean bare) implements Dissector {
  private static final Dissector PDU = new CfdpDissector();
  private static final Dissector SPACE_PACKET = new SpacePacketDissector();
  private static final Dissector ENCAPSULATION = new EncapsulationDissector();

  /** Hears of each whole unit. */
  interface Visitor {
    void visit(int at, int length);
  }

  @Override
  public Field protocol() {
    return (bare ? PDU : SPACE_PACKET).protocol();
  }

  @Override
  public void describe(Vocabulary words) {}

  @Override
  public int length(ByteBuffer units) {
    return Zones.length(units, units.position(), bare);
  }

  @Override
  public Dissector refine(ByteBuffer unit, Dissectors others) {
    return bare ? PDU : unit.get(unit.position()) < 0 ? ENCAPSULATION : SPACE_PACKET;
  }

  @Override
  public void dissect(ByteBuffer unit, Dissection packet) throws MalformedPacketException {
    refine(unit, packet.dissectors()).dissect(unit, packet);
  }

  /** Visits the whole units from {@code start} on, and returns where they end. */
  int walk(ByteBuffer zone, int start, Visitor visitor) {
    int at = start;
    while (at < zone.limit() && !Zones.isFill(zone, at)) {
      int length = Zones.length(zone, at, bare);
      if (length <= 0 || length > zone.limit() - at) {
        break;
      }
      if (bare || !Packets.isIdle(zone, at)) {
        visitor.visit(at, length);
      }
      at += length;
    }
    return at;
  }
}
