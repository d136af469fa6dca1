package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.packet.EncapsulationPacket;
import org.downrange.spacelink.packet.Packets;
import org.downrange.spacelink.packet.SpacePacket;
import org.jspecify.annotations.Nullable;

/** Lays packets end to end in frames of fixed length, and fills what is left with idle packets. */
final class PacketZoneSender extends FrameSender {
  private final ByteBuffer zone = ByteBuffer.allocate(room);
  private final GrowingBuffer packet = new GrowingBuffer();

  /** How much of the packet is in frames. */
  private int placed;

  private int pointer = DataField.NO_POINTER;

  PacketZoneSender(Context context) {
    super(context);
  }

  @Override
  public int longestPacket() {
    return settings.wholePackets() ? room - shortestFill() : Packets.LONGEST;
  }

  @Override
  public double codedLength(int length, IntToDoubleFunction codedFrame) {
    int whole = Math.max(1, (room % length == 0 ? room : room - shortestFill()) / length);
    double perFrame = settings.wholePackets() ? whole : (double) room / length;
    return codedFrame.applyAsDouble(settings.length()) / perFrame;
  }

  @Override
  public boolean isReady() {
    return placed == packet.length() && zone.hasRemaining();
  }

  @Override
  public void send(ByteBuffer next) {
    int left = zone.remaining() - next.remaining();
    if (settings.wholePackets() && left != 0 && left < shortestFill()) {
      fill();
    }
    packet.clear();
    packet.append(next);
    placed = 0;
    place();
  }

  @Override
  public @Nullable ByteBuffer poll() {
    if (zone.hasRemaining()) {
      if (!isDue()) {
        return null;
      }
      fill();
    }
    ByteBuffer frame =
        encodeNext(
            new DataField(
                DataField.Rule.SPANNING_PACKETS,
                settings.map(),
                DataField.PACKETS,
                pointer,
                zone.flip()));
    zone.clear();
    pointer = DataField.NO_POINTER;
    place();
    return frame;
  }

  @Override
  public boolean isDrained() {
    return placed == packet.length() && zone.position() == 0 && !owesFrame();
  }

  /** The least that can be filled without running on into the next frame. */
  private int shortestFill() {
    return payload == Payload.SPACE_PACKETS ? SpacePacket.SHORTEST : 0;
  }

  private void place() {
    int length = Math.min(zone.remaining(), packet.length() - placed);
    if (length > 0) {
      if (placed == 0 && pointer == DataField.NO_POINTER) {
        pointer = zone.position();
      }
      zone.put(packet.view().position(placed).limit(placed + length));
      placed += length;
      if (zone.hasRemaining()) {
        requestFrame();
      }
    }
  }

  private void fill() {
    int left = zone.remaining();
    // An idle Space Packet that has no room here runs on through the whole of the next frame.
    int length = left < shortestFill() ? left + room : left;
    ByteBuffer idle = packet.emptied(length);
    if (payload == Payload.SPACE_PACKETS) {
      SpacePacket.putHeader(idle, false, false, SpacePacket.IDLE_APID, 0, length);
      GrowingBuffer.putZeros(idle, length - SpacePacket.HEADER);
    } else {
      while (idle.position() < length) {
        idle.put(EncapsulationPacket.IDLE_OCTET);
      }
    }
    placed = 0;
    place();
  }
}
