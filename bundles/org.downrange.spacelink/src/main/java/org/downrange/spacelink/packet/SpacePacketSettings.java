package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/**
 * Space Packets, sent on one APID and taken on several.
 *
 * @param send what surrounds a unit that is sent
 * @param receive what surrounds one that is taken
 */
public record SpacePacketSettings(
    int sendApid, Set<Integer> receiveApids, boolean sendTelecommand, Layout send, Layout receive)
    implements PacketSettings {
  /**
   * The packet data field: a secondary header, a prefix, the unit, padding and a CRC, in that
   * order.
   *
   * @param secondaryHeader its length where the flag tells of one. It is sent as zeros.
   * @param prefix fixed octets, such as F Prime's packet descriptor
   * @param paddedTo the whole length that a shorter packet is padded to with zeros, or 0. A
   *     receiver takes any length, and finds the padding by the unit's own length.
   * @param crc whether the last two octets are a CRC-16 of all before them
   */
  public record Layout(int secondaryHeader, Octets prefix, int paddedTo, boolean crc) {
    public static final Layout PLAIN = new Layout(0, Octets.EMPTY, 0, false);

    public Layout {
      Checks.range("the secondary header's length", secondaryHeader, 0, 65_535);
      Checks.range("the prefix's length", prefix.length(), 0, 255);
      Checks.range("paddedTo", paddedTo, 0, SpacePacket.LONGEST);
    }

    /** The octets of a packet that are neither the unit nor padding. */
    int overhead() {
      return SpacePacket.HEADER + secondaryHeader + prefix.length() + (crc ? 2 : 0);
    }
  }

  public SpacePacketSettings {
    receiveApids = Set.copyOf(receiveApids);
    Checks.range("sendApid", sendApid, 0, SpacePacket.IDLE_APID);
    Checks.that(!receiveApids.isEmpty(), "receiveApid must name an APID");
    receiveApids.forEach(apid -> Checks.range("receiveApid", apid, 0, SpacePacket.IDLE_APID));
  }

  /** Packets with nothing but the unit in them. */
  public static SpacePacketSettings plain(int sendApid, int receiveApid, boolean sendTelecommand) {
    return new SpacePacketSettings(
        sendApid, Set.of(receiveApid), sendTelecommand, Layout.PLAIN, Layout.PLAIN);
  }

  @Override
  public String name() {
    return "Space Packets";
  }

  @Override
  public int packetLength(int unit) {
    return Math.max(send.overhead() + unit, send.paddedTo());
  }

  /** A peer that wants padding has packets of one size, so none may be longer. */
  @Override
  public int longestUnit(int longestPacket) {
    int longest =
        send.paddedTo() > 0 ? send.paddedTo() : Math.min(longestPacket, SpacePacket.LONGEST);
    return longest > longestPacket ? 0 : longest - send.overhead();
  }

  @Override
  public UnaryOperator<ByteBuffer> wrapper() {
    return new SpacePacketWrapper(this);
  }

  @Override
  public Unwrapper unwrapper(LayerMeter meter, @Nullable ToIntFunction<ByteBuffer> unitLength) {
    Checks.that(
        receive.paddedTo() == 0 || unitLength != null,
        "padded packets can carry only a protocol whose units give their own length");
    return new SpacePacketUnwrapper(this, meter, receive.paddedTo() == 0 ? null : unitLength);
  }
}
