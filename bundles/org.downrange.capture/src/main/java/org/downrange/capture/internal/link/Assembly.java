package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Consumer;
import org.downrange.capture.framing.Zones;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.layer.Reassembly;
import org.downrange.spacelink.packet.PacketExtractor;
import org.downrange.spacelink.packet.SpacePacket;

/** The unfinished packets of a run of frames with no gap in it. */
final class Assembly {
  private static final int MOST_MAPS = 16;

  private final Map<Integer, Unfinished> maps = new Recent<>(MOST_MAPS);
  private long drops;
  private final LayerMeter meter = new LayerMeter("Frames", "frame", () -> ++drops);

  private record Unfinished(PacketExtractor packets, Reassembly segments) {}

  static boolean holdsUnits(DataField field, boolean bare) {
    return field.rule() != DataField.Rule.OCTET_STREAM
        && (bare
            ? field.rule() != DataField.Rule.SPANNING_PACKETS
            : field.protocolId() == DataField.PACKETS);
  }

  /** Whether units may begin and end in this one frame. */
  static boolean hasWholeUnits(DataField field) {
    return Zones.first(field) >= 0
        && (field.rule() == DataField.Rule.SPANNING_PACKETS || Zones.isLast(field));
  }

  /** Hands over a unit that began in an earlier frame, and returns what went wrong, or nothing. */
  String add(DataField field, Contents contents, Consumer<ByteBuffer> sink) {
    long before = drops;
    Unfinished map =
        maps.computeIfAbsent(
            field.map(), key -> new Unfinished(new PacketExtractor(meter), new Reassembly(meter)));
    ByteBuffer data = Zones.data(field);
    int first = Zones.first(field);
    if (field.pointer() >= field.data().remaining()) {
      maps.remove(field.map());
    } else if (field.rule() != DataField.Rule.SPANNING_PACKETS) {
      ByteBuffer unit = map.segments().add(first == 0, Zones.isLast(field), data);
      if (unit != null && first != 0) {
        if (contents.length(unit) == unit.remaining()) {
          sink.accept(unit);
        } else {
          meter.drop(1, "packet", "came in segments that did not add up to its length", "");
        }
      }
    } else if (first < 0) {
      map.packets().acceptZone(data, PacketExtractor.NO_START, sink);
    } else {
      map.packets().acceptZone(data.slice(data.position(), first), first, sink);
      int rest = contents.walk(data, data.position() + first, (at, length) -> {});
      if (data.limit() - rest < SpacePacket.HEADER || !Zones.isFill(data, rest)) {
        map.packets().acceptZone(data.position(rest), 0, sink);
      }
    }
    return drops == before
        ? ""
        : meter.counts().drops().stream()
            .filter(drop -> drop.last() > before && drop.unit().equals("packet"))
            .map(drop -> "a packet " + drop.reason())
            .findFirst()
            .orElse("");
  }
}
