package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.layer.Reassembly;
import org.downrange.wire.Crc16;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Takes the units out of Space Packets, and joins those that come in segments. */
final class SpacePacketUnwrapper implements Unwrapper {
  private final SpacePacketSettings settings;
  private final LayerMeter meter;
  private final @Nullable ToIntFunction<ByteBuffer> unitLength;
  private final ByteBuffer prefix;
  private final String taken;
  private final Map<Integer, Source> sources = new HashMap<>();

  /** One of the APIDs that the link takes. */
  private static final class Source {
    final Reassembly segments;
    int nextCount;

    Source(LayerMeter meter) {
      segments = new Reassembly(meter);
    }
  }

  SpacePacketUnwrapper(
      SpacePacketSettings settings,
      LayerMeter meter,
      @Nullable ToIntFunction<ByteBuffer> unitLength) {
    this.settings = settings;
    this.meter = meter;
    this.unitLength = unitLength;
    prefix = settings.receive().prefix().buffer();
    taken = Checks.listed(settings.receiveApids());
    settings.receiveApids().forEach(apid -> sources.put(apid, new Source(meter)));
  }

  @Override
  public void accept(ByteBuffer packets, Consumer<ByteBuffer> sink) {
    ByteBuffer rest = packets.duplicate();
    while (rest.hasRemaining()) {
      int start = rest.position();
      SpacePacket packet;
      try {
        packet = SpacePacket.decode(rest, null);
      } catch (MalformedPacketException e) {
        meter.drop(
            SpacePacket.length(rest, start) > 0
                ? "ended before the length that a Space Packet's header gave"
                : "did not begin as a Space Packet does",
            "this link expects Space Packets");
        return;
      }
      rest.position(packet.data().limit());
      Source source = sources.get(packet.apid());
      if (source != null) {
        take(source, packet, start, sink);
      } else if (packet.apid() != SpacePacket.IDLE_APID) {
        meter.drop("came on APID " + packet.apid() + ", and this link takes " + taken, "");
      }
    }
  }

  private void take(Source source, SpacePacket packet, int start, Consumer<ByteBuffer> sink) {
    SpacePacketSettings.Layout layout = settings.receive();
    ByteBuffer data = packet.data();
    int secondary = packet.secondaryHeader() ? layout.secondaryHeader() : 0;
    int from = data.position() + secondary;
    int end = data.limit() - (layout.crc() ? 2 : 0);
    if (layout.crc() && Crc16.of(data, start, end) != data.getChar(end)) {
      meter.drop("had a bad packet CRC", "");
      return;
    } else if (from >= end) {
      meter.drop("held nothing after a secondary header of " + Words.count(secondary, "octet"), "");
      return;
    }
    meter.pass(data.limit() - start);
    if (packet.count() != source.nextCount) {
      source.segments.abandon();
    }
    source.nextCount = (packet.count() + 1) & SpacePacket.COUNT_MASK;
    ByteBuffer unit =
        source.segments.add(
            (packet.sequenceFlags() & SpacePacket.FIRST) != 0,
            (packet.sequenceFlags() & SpacePacket.LAST) != 0,
            data.slice(from, end - from));
    if (unit != null) {
      trim(unit, sink);
    }
  }

  private void trim(ByteBuffer unit, Consumer<ByteBuffer> sink) {
    if (unit.remaining() <= prefix.limit() || !GrowingBuffer.agrees(unit, 0, prefix)) {
      meter.drop("did not hold a unit after the prefix " + settings.receive().prefix(), "");
      return;
    }
    ByteBuffer rest = unit.slice(prefix.limit(), unit.remaining() - prefix.limit());
    int length = unitLength == null ? rest.remaining() : unitLength.applyAsInt(rest.duplicate());
    if (length < 1 || length > rest.remaining()) {
      meter.drop("held no whole unit before the padding", "");
    } else {
      sink.accept(rest.limit(length));
    }
  }
}
