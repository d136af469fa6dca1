package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.LayerMeter;
import org.jspecify.annotations.Nullable;

/** What a link puts each unit in. */
public sealed interface PacketSettings
    permits SpacePacketSettings, ReadyMadePackets, EncapsulationSettings {
  /** The layer's name for the operator. */
  String name();

  /** The whole length of the packet that is sent for a unit. */
  int packetLength(int unit);

  /** The longest unit whose packet is no longer than this. It is under 1 if none fits. */
  int longestUnit(int longestPacket);

  /** Makes what puts a unit in a packet. Each packet is good until the next call. */
  UnaryOperator<ByteBuffer> wrapper();

  /**
   * Makes what takes the units out of packets.
   *
   * @param unitLength the length that the unit at a buffer's position claims, or under 1 if it is
   *     none. Only padded packets need it.
   */
  Unwrapper unwrapper(LayerMeter meter, @Nullable ToIntFunction<ByteBuffer> unitLength);
}
