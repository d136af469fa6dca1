package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.jspecify.annotations.Nullable;

/**
 * Encapsulation Packets of one protocol, in both directions.
 *
 * @param extendedProtocolId counts only where {@code protocolId} is 6
 */
public record EncapsulationSettings(int protocolId, int extendedProtocolId)
    implements PacketSettings {
  public static final EncapsulationSettings CFDP =
      new EncapsulationSettings(EncapsulationPacket.CFDP, 0);

  public EncapsulationSettings {
    Checks.range("protocolId", protocolId, 1, 7);
    Checks.range(
        "extendedProtocolId",
        extendedProtocolId,
        0,
        protocolId == EncapsulationPacket.EXTENDED ? 15 : 0);
  }

  @Override
  public String name() {
    return "Encapsulation Packets";
  }

  @Override
  public int packetLength(int unit) {
    return EncapsulationPacket.headerFor(protocolId, unit) + unit;
  }

  @Override
  public int longestUnit(int longestPacket) {
    int unit = longestPacket - 2;
    while (packetLength(unit) > longestPacket) {
      unit--;
    }
    return unit;
  }

  @Override
  public UnaryOperator<ByteBuffer> wrapper() {
    GrowingBuffer packet = new GrowingBuffer();
    return unit -> {
      int header = EncapsulationPacket.headerFor(protocolId, unit.remaining());
      new EncapsulationPacket(protocolId, extendedProtocolId, header, unit)
          .encode(packet.emptied(header + unit.remaining()));
      return packet.view();
    };
  }

  @Override
  public Unwrapper unwrapper(LayerMeter meter, @Nullable ToIntFunction<ByteBuffer> unitLength) {
    return new EncapsulationUnwrapper(this, meter);
  }
}
