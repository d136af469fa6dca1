package org.downrange.link;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.downrange.wire.Drops;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;

/** Puts each packet in one unsegmented CCSDS Space Packet, and takes segmented ones too. */
public final class SpacePacketCarrier extends CarrierLayer {
  private static final int PRIMARY_HEADER = 6;
  private static final int TELECOMMAND = 0x1000;
  private static final int SECONDARY_HEADER_FLAG = 0x0800;
  private static final int APID = 0x07FF;
  private static final int UNSEGMENTED = 0xC000;

  /** The packet length field is one less than the octets after the primary header. */
  public static final Framing FRAMING =
      new Framing() {
        @Override
        public int prefix() {
          return PRIMARY_HEADER;
        }

        @Override
        public int length(ByteBuffer stream) {
          int at = stream.position();
          return (stream.get(at) & 0xE0) == 0 ? PRIMARY_HEADER + stream.getChar(at + 4) + 1 : -1;
        }
      };

  private final Settings settings;
  private final ByteBuffer outgoing = ByteBuffer.allocateDirect(1 << 17);
  private final Drops drops = new Drops();
  private final Map<Set<Long>, PacketSegments> segments = new HashMap<>();
  private int count;

  /** The APID and the length of the secondary header, for each direction. */
  public record Settings(
      int sendApid,
      int receiveApid,
      boolean sendTelecommand,
      int sendSecondaryHeader,
      int receiveSecondaryHeader) {}

  public SpacePacketCarrier(Carrier inner, Settings settings) {
    super(inner);
    this.settings = settings;
  }

  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    return inner.receive(now, (origin, packets) -> unwrap(now, origin, packets, sink));
  }

  private void unwrap(
      long now, Origin origin, ByteBuffer packets, BiConsumer<Origin, ByteBuffer> sink) {
    if (origin.peers().isEmpty()) {
      sink.accept(origin, packets);
      return;
    }
    while (packets.hasRemaining()) {
      int at = packets.position();
      int length = packets.remaining() < PRIMARY_HEADER ? -1 : FRAMING.length(packets);
      if (length < 0 || length > packets.remaining()) {
        drops.add(
            now,
            length < 0
                ? "did not begin as a Space Packet does"
                : "ended before the length that a Space Packet's header gave",
            "this link expects Space Packets");
        return;
      }
      int identification = packets.getChar(at);
      int headers =
          PRIMARY_HEADER
              + ((identification & SECONDARY_HEADER_FLAG) == 0
                  ? 0
                  : settings.receiveSecondaryHeader());
      packets.position(at + length);
      if ((identification & APID) != settings.receiveApid()) {
        drops.add(
            now,
            "came on APID "
                + (identification & APID)
                + ", and this link takes "
                + settings.receiveApid(),
            "");
      } else if (headers >= length) {
        drops.add(
            now,
            "held nothing after a secondary header of "
                + Words.count(headers - PRIMARY_HEADER, "octet"),
            "");
      } else {
        ByteBuffer unit =
            segments
                .computeIfAbsent(origin.peers(), peers -> new PacketSegments(drops))
                .add(now, packets.getChar(at + 2), packets.slice(at + headers, length - headers));
        if (unit != null) {
          sink.accept(origin, unit);
        }
      }
    }
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    int secondary = settings.sendSecondaryHeader();
    outgoing
        .clear()
        .putShort(
            (short)
                ((settings.sendTelecommand() ? TELECOMMAND : 0)
                    | (secondary > 0 ? SECONDARY_HEADER_FLAG : 0)
                    | settings.sendApid()));
    outgoing
        .putShort((short) (UNSEGMENTED | count))
        .putShort((short) (secondary + packet.remaining() - 1));
    count = (count + 1) & 0x3FFF;
    inner.send(now, peer, outgoing.put(new byte[secondary]).put(packet).flip());
  }

  @Override
  public long ignored() {
    return drops.total() + inner.ignored();
  }

  @Override
  public List<Drops.Drop> drops() {
    return Stream.concat(drops.all().stream(), inner.drops().stream()).toList();
  }
}
