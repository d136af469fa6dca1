package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.LayerMeter;
import org.jspecify.annotations.Nullable;

/** Space Packets that the layer above makes and reads itself, on any APID. */
public record ReadyMadePackets() implements PacketSettings {
  @Override
  public String name() {
    return "Space Packets";
  }

  @Override
  public int packetLength(int unit) {
    return unit;
  }

  @Override
  public int longestUnit(int longestPacket) {
    return Math.min(longestPacket, SpacePacket.LONGEST);
  }

  @Override
  public UnaryOperator<ByteBuffer> wrapper() {
    return UnaryOperator.identity();
  }

  @Override
  public Unwrapper unwrapper(LayerMeter meter, @Nullable ToIntFunction<ByteBuffer> unitLength) {
    return (packet, sink) -> {
      meter.pass(packet.remaining());
      sink.accept(packet.slice());
    };
  }
}
