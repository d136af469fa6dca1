package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.MalformedPacketException;

/** Takes the units out of Encapsulation Packets. */
final class EncapsulationUnwrapper implements Unwrapper {
  private final EncapsulationSettings settings;
  private final LayerMeter meter;

  EncapsulationUnwrapper(EncapsulationSettings settings, LayerMeter meter) {
    this.settings = settings;
    this.meter = meter;
  }

  @Override
  public void accept(ByteBuffer packets, Consumer<ByteBuffer> sink) {
    ByteBuffer rest = packets.duplicate();
    while (rest.hasRemaining()) {
      EncapsulationPacket packet;
      try {
        packet = EncapsulationPacket.decode(rest, null);
      } catch (MalformedPacketException e) {
        meter.drop("could not be read as an Encapsulation Packet", String.valueOf(e.getMessage()));
        return;
      }
      rest.position(packet.data().limit());
      if (packet.protocolId() != EncapsulationPacket.IDLE) {
        take(packet, sink);
      }
    }
  }

  private void take(EncapsulationPacket packet, Consumer<ByteBuffer> sink) {
    if (packet.protocolId() != settings.protocolId()) {
      meter.drop(
          "had protocol ID "
              + packet.protocolId()
              + ", and this link takes "
              + settings.protocolId(),
          "");
    } else if (packet.protocolId() == EncapsulationPacket.EXTENDED
        && packet.extendedProtocolId() != settings.extendedProtocolId()) {
      meter.drop(
          "had extended protocol ID "
              + packet.extendedProtocolId()
              + ", and this link takes "
              + settings.extendedProtocolId(),
          "");
    } else if (!packet.data().hasRemaining()) {
      meter.drop("held nothing after the header", "");
    } else {
      meter.pass(packet.headerLength() + packet.data().remaining());
      sink.accept(packet.data().slice());
    }
  }
}
