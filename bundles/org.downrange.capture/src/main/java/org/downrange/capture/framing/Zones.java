package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.packet.Packets;
import org.downrange.spacelink.packet.SpacePacket;

/** Where packets and bare PDUs begin in a frame's data. */
public final class Zones {
  private Zones() {}

  /** The data, without what follows a unit's last valid octet. */
  public static ByteBuffer data(DataField field) {
    ByteBuffer data = field.data().duplicate();
    return isUnit(field) && field.pointer() >= 0
        ? data.limit(Math.min(data.limit(), data.position() + field.pointer() + 1))
        : data;
  }

  private static boolean isUnit(DataField field) {
    return field.rule() == DataField.Rule.UNIT_START || field.rule() == DataField.Rule.UNIT_REST;
  }

  /** How far into the data the first unit begins, or -1 if none does. */
  public static int first(DataField field) {
    return field.rule() == DataField.Rule.SPANNING_PACKETS
        ? field.pointer()
        : field.rule().isFirst() || field.rule() == DataField.Rule.UNIT_START ? 0 : -1;
  }

  /** Whether the data ends a unit that is cut into segments, or is a whole one. */
  public static boolean isLast(DataField field) {
    return field.rule().isLast() || (isUnit(field) && field.pointer() >= 0);
  }

  /** As {@link Packets#length}, for a packet or a bare PDU. */
  public static int length(ByteBuffer zone, int at, boolean bare) {
    return bare ? PduSigns.length(zone, at) : Packets.length(zone, at);
  }

  /** Whether zeros stand where a header should, as some senders fill a frame. */
  public static boolean isFill(ByteBuffer zone, int at) {
    return zone.get(at) == 0
        && Wrappings.isUniform(zone, at, Math.min(zone.limit(), at + SpacePacket.HEADER));
  }
}
