package org.downrange.spacelink;

import java.nio.ByteBuffer;
import org.downrange.spacelink.packet.EncapsulationPacket;
import org.downrange.spacelink.packet.Packets;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.spacelink.stream.Boundaries;

/** Packets end to end in a stream. Three bits are all that show a start, so step is easily lost. */
record PacketBoundaries(boolean spacePackets) implements Boundaries {
  @Override
  public int length(ByteBuffer stream, int at) {
    int length =
        spacePackets ? SpacePacket.length(stream, at) : EncapsulationPacket.length(stream, at);
    return length == Packets.INCOMPLETE
        ? INCOMPLETE
        : length == Packets.NO_PACKET || length > Packets.LONGEST ? NO_UNIT : length;
  }

  @Override
  public String skipped() {
    return "lay outside any whole " + (spacePackets ? "Space" : "Encapsulation") + " Packet";
  }
}
