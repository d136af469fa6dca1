package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.wire.Crc16;
import org.jspecify.annotations.Nullable;

/** Works out what units hold whose bounds are known: datagrams, KISS frames or lines of hex. */
public final class UnitGuess {
  private UnitGuess() {}

  /** The framing, if the units are transfer frames. */
  public static @Nullable Framing frames(List<ByteBuffer> units, Framing given) {
    FrameGuess.Found found = FrameGuess.of(units, given);
    return found == null ? null : found.framing();
  }

  /** Whether a unit has the usual header of a TM, AOS or TC frame, and ends in a good CRC. */
  public static boolean isPlainFrame(ByteBuffer unit) {
    long header = Headers.at(unit, unit.position());
    boolean usual =
        Headers.spacecraft(Kind.TM, header) >= 0
            ? Headers.isUsual(Kind.TM, header)
                || Headers.length(Kind.TC, header) == unit.remaining()
            : Headers.spacecraft(Kind.AOS, header) >= 0 && Headers.isUsual(Kind.AOS, header);
    return usual
        && unit.remaining() <= FrameType.TM.longest()
        && Crc16.of(unit, unit.position(), unit.limit()) == 0;
  }

  /** The framing, if the units are frames, packets or PDUs. */
  public static @Nullable Framing of(List<ByteBuffer> units, Framing given) {
    int[] leading = FrameGuess.leading(given);
    Framing found = plain(units, given, leading[0]);
    found = found == null ? frames(units, given) : found;
    for (int i = 1; found == null && i < leading.length; i++) {
      found = plain(units, given, leading[i]);
    }
    return found == null && given.kind() != null && !given.isFrames() ? given : found;
  }

  private static @Nullable Framing plain(List<ByteBuffer> units, Framing given, int leading) {
    List<ByteBuffer> rests = FrameGuess.after(units, leading);
    for (Kind kind : List.of(Kind.PACKETS, Kind.PDUS)) {
      List<ByteBuffer> found = new ArrayList<>();
      int filled = 0;
      for (ByteBuffer unit : given.allows(kind) ? rests : List.<ByteBuffer>of()) {
        filled += split(unit, kind == Kind.PDUS, found) ? 1 : 0;
      }
      if (2 * filled > units.size() && areConvincing(found, kind)) {
        return given.with(kind).found(Setting.LEADING, leading);
      }
    }
    return null;
  }

  /** Adds a unit's packets or PDUs to the list, if they fill it but for padding or a checksum. */
  private static boolean split(ByteBuffer unit, boolean bare, List<ByteBuffer> found) {
    List<ByteBuffer> parts = new ArrayList<>();
    int at = 0;
    while (unit.limit() - at > (at == 0 ? 0 : 4) && !Wrappings.isUniform(unit, at, unit.limit())) {
      int length = Zones.length(unit, at, bare);
      if (length <= 0 || length > unit.limit() - at) {
        return false;
      }
      parts.add(unit.slice(at, length));
      at += length;
    }
    return found.addAll(parts);
  }

  /** Whether more than their lengths shows these to be packets, or PDUs. */
  static boolean areConvincing(List<ByteBuffer> units, Kind kind) {
    return signs(units, kind) >= Math.max(2, units.size() / 8);
  }

  /** Two for each unit that is seen to be or hold a PDU, and one for each count that follows. */
  static int signs(List<ByteBuffer> units, Kind kind) {
    Map<Object, Long> next = new HashMap<>();
    int signs = 0;
    for (ByteBuffer unit : units) {
      Pdu pdu = kind == Kind.PDUS ? PduSigns.read(unit, 0) : null;
      if (pdu != null && pdu.body() instanceof Body.FileData data) {
        signs +=
            Objects.equals(next.put(pdu.header().id(), data.end()), data.offset())
                    && data.data().hasRemaining()
                ? 2
                : 0;
      } else if (pdu != null) {
        signs += PduSigns.isTight(pdu, unit.limit()) ? 2 : 0;
      } else if (kind == Kind.PACKETS) {
        signs +=
            PduSigns.isInPacket(unit, 0, unit.limit()) && (unit.get(0) < 0 || unit.get(2) < 0)
                ? 2
                : 0;
        if (unit.get(0) >= 0) {
          long count = unit.getChar(2) & SpacePacket.COUNT_MASK;
          signs +=
              Objects.equals(next.put(unit.getChar(0), count + 1), count)
                      && (unit.get(2) & 0xC0) != 0
                  ? 1
                  : 0;
        }
      }
    }
    return signs;
  }
}
