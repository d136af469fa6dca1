package org.downrange.link;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.spacelink.packet.SpacePacketSettings;
import org.downrange.spacelink.packet.Unwrapper;
import org.downrange.wire.Drops;
import org.downrange.wire.Octets;
import org.downrange.wire.Origin;

/** Puts each packet in one unsegmented CCSDS Space Packet, and takes segmented ones too. */
public final class SpacePacketCarrier extends CarrierLayer {
  /** The packet length field is one less than the octets after the primary header. */
  public static final Framing FRAMING =
      new Framing() {
        @Override
        public int prefix() {
          return SpacePacket.HEADER;
        }

        @Override
        public int length(ByteBuffer stream) {
          return SpacePacket.length(stream, stream.position());
        }
      };

  private final SpacePacketSettings settings;
  private final UnaryOperator<ByteBuffer> wrapper;
  private final LayerMeter meter;
  private final Map<Set<Long>, Unwrapper> unwrappers = new HashMap<>();
  private long heardAt;

  /** The APID and the length of the secondary header, for each direction. */
  public record Settings(
      int sendApid,
      int receiveApid,
      boolean sendTelecommand,
      int sendSecondaryHeader,
      int receiveSecondaryHeader) {}

  public SpacePacketCarrier(Carrier inner, Settings settings) {
    super(inner);
    this.settings =
        new SpacePacketSettings(
            settings.sendApid(),
            Set.of(settings.receiveApid()),
            settings.sendTelecommand(),
            new SpacePacketSettings.Layout(settings.sendSecondaryHeader(), Octets.EMPTY, 0, false),
            new SpacePacketSettings.Layout(
                settings.receiveSecondaryHeader(), Octets.EMPTY, 0, false));
    wrapper = this.settings.wrapper();
    meter = new LayerMeter(this.settings.name(), "packet", () -> heardAt);
  }

  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    heardAt = now;
    return inner.receive(
        now,
        (origin, packets) -> {
          if (origin.peers().isEmpty()) {
            sink.accept(origin, packets);
          } else {
            unwrappers
                .computeIfAbsent(origin.peers(), peers -> settings.unwrapper(meter, null))
                .accept(packets, unit -> sink.accept(origin, unit));
          }
        });
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    inner.send(now, peer, wrapper.apply(packet));
  }

  @Override
  public int overhead() {
    return settings.packetLength(0) + inner.overhead();
  }

  @Override
  public long ignored() {
    return meter.counts().drops().stream().mapToLong(Drops.Drop::count).sum() + inner.ignored();
  }

  @Override
  public List<Drops.Drop> drops() {
    return Stream.concat(meter.counts().drops().stream(), inner.drops().stream()).toList();
  }
}
