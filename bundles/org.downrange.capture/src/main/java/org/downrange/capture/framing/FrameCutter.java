package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import org.downrange.spacelink.frame.FrameCodec;

/** Cuts transfer frames, known by their marker or else by their version and spacecraft ID. */
final class FrameCutter extends Cutter {
  private final Layout layout;
  private final boolean marked;
  private final boolean crc;
  private final int trailing;
  private final int fixed;
  private final int spacecraft;
  private final long mask;

  FrameCutter(Layout layout) {
    this.layout = layout;
    Framing framing = layout.framing();
    marked = framing.markerLength() > 0;
    crc = framing.is(Setting.CRC);
    trailing = framing.get(Setting.TRAILING);
    fixed = layout.kind().isFixed() ? framing.get(Setting.LENGTH) : 0;
    spacecraft = framing.get(Setting.SPACECRAFT);
    mask = Headers.at(layout.clear(ByteBuffer.allocate(FrameCodec.PREFIX)), 0);
  }

  @Override
  int unitAt(ByteBuffer octets, int at, boolean ended) {
    int length = claimed(octets, at);
    if (length <= 0) {
      return length;
    }
    int end = at + length;
    if (end - (ended ? trailing : 0) > octets.limit()) {
      return MORE;
    }
    int frame = length - trailing - layout.start();
    boolean verified =
        crc && layout.isIntact(layout.clear(octets.slice(at + layout.start(), frame)));
    int next = claimed(octets, end);
    if (next == NONE) {
      // What comes next is rubbish, or this frame or its trailer was cut short by another.
      int inner = startWithin(octets, verified ? end - trailing : at + 1, end);
      return verified
          ? inner - at
          : inner == end && (marked || (isInStep() && !crc)) ? length : NONE;
    }
    if (verified || marked || isInStep() || (!crc && (next > 0 || ended))) {
      return Math.min(end, octets.limit()) - at;
    }
    return crc ? NONE : MORE;
  }

  private int startWithin(ByteBuffer octets, int from, int end) {
    for (int at = from; at < end; at++) {
      int length = claimed(octets, at);
      if (length > 0
          && (marked || at + length == octets.limit() || claimed(octets, at + length) > 0)) {
        return at;
      }
    }
    return end;
  }

  /** The length of the unit that seems to begin here, with all that goes around its frame. */
  private int claimed(ByteBuffer octets, int at) {
    if (!layout.hasMarker(octets, at)) {
      return NONE;
    }
    if (octets.limit() - at - layout.start() < FrameCodec.PREFIX) {
      return MORE;
    }
    long header = Headers.at(octets, at + layout.start()) ^ mask;
    int id = Headers.spacecraft(layout.kind(), header);
    boolean begins =
        marked
            ? fixed > 0 || id >= 0
            : id == spacecraft && (crc || isInStep() || Headers.isUsual(layout.kind(), header));
    return begins
        ? layout.start() + fixed + Headers.length(layout.kind(), header) + trailing
        : NONE;
  }
}
