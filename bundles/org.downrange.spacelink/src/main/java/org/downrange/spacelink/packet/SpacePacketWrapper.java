package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Crc16;

/** Puts each unit in one unsegmented Space Packet. */
final class SpacePacketWrapper implements UnaryOperator<ByteBuffer> {
  private final SpacePacketSettings settings;
  private final GrowingBuffer packet = new GrowingBuffer();
  private int count;

  SpacePacketWrapper(SpacePacketSettings settings) {
    this.settings = settings;
  }

  @Override
  public ByteBuffer apply(ByteBuffer unit) {
    SpacePacketSettings.Layout layout = settings.send();
    int length = settings.packetLength(unit.remaining());
    ByteBuffer out = packet.emptied(length);
    SpacePacket.putHeader(
        out,
        settings.sendTelecommand(),
        layout.secondaryHeader() > 0,
        settings.sendApid(),
        count++,
        length);
    GrowingBuffer.putZeros(out, layout.secondaryHeader());
    if (layout.prefix().length() > 0) {
      out.put(layout.prefix().buffer());
    }
    packet.append(unit);
    GrowingBuffer.putZeros(out, length - layout.overhead() - unit.remaining());
    if (layout.crc()) {
      out.putShort((short) Crc16.of(out, 0, out.position()));
    }
    return packet.view();
  }
}
