package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.layer.Reassembly;
import org.downrange.spacelink.packet.PacketExtractor;
import org.downrange.wire.Words;

/**
 * The receiving end of one virtual channel: its frame counts, and what is unfinished on its MAPs.
 */
final class VirtualChannel {
  /** More MAPs than this do not have something unfinished at once. */
  private static final int MOST_MAPS = 16;

  private final int id;
  private final Payload payload;
  private final LayerMeter meter;

  /** Sequenced and expedited frames are counted apart. */
  private final Map<TransferFrame.Service, Long> lastCounts =
      new EnumMap<>(TransferFrame.Service.class);

  /** The one that was used longest ago comes first. */
  private final Map<MapKey, MapChannel> maps = new LinkedHashMap<>(MOST_MAPS, 1, true);

  private record MapKey(TransferFrame.Service service, int map) {}

  private record MapChannel(PacketExtractor packets, Reassembly segments) {
    void abandon() {
      packets.abandon();
      segments.abandon();
    }
  }

  VirtualChannel(int id, Payload payload, LayerMeter meter) {
    this.id = id;
    this.payload = payload;
    this.meter = meter;
  }

  /** After a gap the lengths can look right by chance, so whatever is unfinished is given up. */
  void checkCount(TransferFrame frame) {
    if (frame.countBits() == 0) {
      return;
    }
    Long last = lastCounts.put(frame.service(), frame.count());
    if (last != null && ((last + 1) & ((1L << frame.countBits()) - 1)) != frame.count()) {
      meter.drop(
          "came after a gap in the count of virtual channel " + id,
          frame.count() + " followed " + last);
      maps.forEach(
          (key, map) -> {
            if (key.service() == frame.service()) {
              map.abandon();
            }
          });
    }
  }

  void abandon() {
    maps.values().forEach(MapChannel::abandon);
  }

  void accept(TransferFrame.Service service, DataField field, Consumer<ByteBuffer> sink) {
    MapChannel map = map(new MapKey(service, field.map()));
    DataField.Rule rule = field.rule();
    ByteBuffer data = field.data();
    boolean bare = payload == Payload.BARE_UNITS;
    if (field.pointer() >= data.remaining()) {
      meter.drop(
          "had a pointer that lay outside the data",
          field.pointer() + " in " + Words.count(data.remaining(), "octet"));
      map.abandon();
    } else if (rule == DataField.Rule.OCTET_STREAM
        || (bare && rule == DataField.Rule.SPANNING_PACKETS)) {
      meter.drop("held a stream of octets, and no " + (bare ? "single units" : "packets"), "");
    } else if (rule == DataField.Rule.SPANNING_PACKETS) {
      map.packets().acceptZone(data, field.pointer(), sink);
    } else {
      boolean ends = field.pointer() != DataField.NO_POINTER;
      ByteBuffer unit =
          map.segments()
              .add(
                  rule.isFirst() || rule == DataField.Rule.UNIT_START,
                  rule.isLast() || ends,
                  ends ? data.slice(data.position(), field.pointer() + 1) : data.slice());
      if (unit == null) {
        return;
      } else if (bare) {
        sink.accept(unit);
      } else if (rule == DataField.Rule.UNSEGMENTED) {
        map.packets().acceptWhole(unit, sink);
      } else {
        map.packets().acceptJoined(unit, sink);
      }
    }
  }

  private MapChannel map(MapKey key) {
    MapChannel map = maps.get(key);
    if (map == null) {
      if (maps.size() == MOST_MAPS) {
        Iterator<MapChannel> eldest = maps.values().iterator();
        eldest.next().abandon();
        eldest.remove();
      }
      map = new MapChannel(new PacketExtractor(meter), new Reassembly(meter));
      maps.put(key, map);
    }
    return map;
  }
}
