package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.spacelink.packet.Packets;

/**
 * Cuts packets or PDUs that lie end to end. Their headers have few fixed bits, so one is trusted if
 * it names a source that was seen before, or if others follow it.
 */
final class PacketCutter extends Cutter {
  private static final int FOLLOWERS = 3;
  private static final int MOST_SOURCES = 4096;

  private final boolean bare;
  private final int leading;
  private final Set<Long> sources = new HashSet<>();

  PacketCutter(boolean bare, int leading) {
    this.bare = bare;
    this.leading = leading;
  }

  @Override
  int unitAt(ByteBuffer octets, int at, boolean ended) {
    int length = claimed(octets, at, isInStep());
    if (length <= 0 || at + length > octets.limit()) {
      return length < 0 ? NONE : MORE;
    }
    long source = source(octets, at + leading);
    boolean trusted =
        sources.contains(source)
            ? !isCutShort(octets, at, length)
            : isFollowed(octets, at, length) && !hidesAnother(octets, at, length);
    if (trusted && bare && !isInStep() && PduSigns.read(octets, at + leading) == null) {
      return NONE;
    }
    if (trusted && sources.size() < MOST_SOURCES && length - leading > 1) {
      sources.add(source);
    }
    return trusted ? length : NONE;
  }

  /** Whether no known header follows a unit, and one that is followed lies inside it. */
  private boolean isCutShort(ByteBuffer octets, int at, int length) {
    int end = at + length;
    return end != octets.limit()
        && !isKnown(octets, end)
        && !isFollowed(octets, at, length)
        && hidesAnother(octets, at, length);
  }

  private boolean hidesAnother(ByteBuffer octets, int at, int length) {
    for (int inner = at + 1; inner < at + length; inner++) {
      if (isKnown(octets, inner)) {
        int next = inner + claimed(octets, inner, false);
        if (next == octets.limit() || isKnown(octets, next)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isKnown(ByteBuffer octets, int at) {
    return claimed(octets, at, false) > 0 && sources.contains(source(octets, at + leading));
  }

  private boolean isFollowed(ByteBuffer octets, int start, int first) {
    long source = source(octets, start + leading);
    int at = start + first;
    if (!bare && octets.get(start + leading) < 0) {
      return first - leading == 1
          ? isInStep()
          : PduSigns.isInPacket(octets, start + leading, first - leading)
              || (isInStep() && (at == octets.limit() || isKnown(octets, at)));
    } else if (bare) {
      boolean continued = claimed(octets, at, false) > 0 && source(octets, at + leading) == source;
      Pdu pdu = continued || isInStep() ? PduSigns.read(octets, start + leading) : null;
      return pdu != null
          && (!isInStep()
              || at == octets.limit()
              || PduSigns.isTight(pdu, first - leading)
              || claimed(octets, at, false) > 0);
    }
    for (int i = 0; i < FOLLOWERS && at != octets.limit(); i++) {
      int length = claimed(octets, at, isInStep());
      if (length <= 0 || at + length > octets.limit()) {
        return isInStep()
            && ((length >= 0 && i > 0)
                || (octets.get(start + leading + 2) < 0
                    && PduSigns.isInPacket(octets, start + leading, first - leading)));
      } else if (isKnown(octets, at) && isInStep()) {
        return true;
      }
      at += length;
    }
    return true;
  }

  /** A packet's identification, or the widths and the start of a PDU's source entity ID. */
  private long source(ByteBuffer octets, int at) {
    return bare
        ? ((octets.get(at) & 0xE0L) << 16) | (octets.getChar(at + 3) & 0x77FF)
        : octets.get(at) < 0 ? octets.get(at) : octets.getChar(at);
  }

  private int claimed(ByteBuffer octets, int at, boolean anyFlags) {
    int start = at + leading;
    if (start >= octets.limit()) {
      return MORE;
    }
    int length = Zones.length(octets, start, bare);
    if (length <= 0 || (bare && octets.limit() - start < 5)) {
      return Math.min(length, MORE);
    }
    boolean sound =
        bare
            ? octets.getChar(start + 1) != 0
            : octets.get(start) < 0
                ? length <= Packets.LONGEST && (length > 1 || anyFlags)
                : anyFlags ? !Zones.isFill(octets, start) : (octets.get(start + 2) & 0xC0) == 0xC0;
    return sound ? leading + length : NONE;
  }
}
