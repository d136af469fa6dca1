package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.TransferFrame;
import org.jspecify.annotations.Nullable;

/**
 * Glances at the first six octets of what may be a frame, held as one number. A search asks this at
 * every octet of a recording, where a codec would be too slow.
 */
final class Headers {
  private Headers() {}

  static long at(ByteBuffer octets, int at) {
    return (Integer.toUnsignedLong(octets.getInt(at)) << 16) | octets.getChar(at + 4);
  }

  /** What a randomizer does to a header. */
  static long mask(@Nullable Randomizer randomizer) {
    return randomizer == null
        ? 0
        : at(Layout.clear(ByteBuffer.allocate(FrameCodec.PREFIX), randomizer), 0);
  }

  /** The spacecraft ID, or -1 if the header is not of this kind. */
  static int spacecraft(Kind kind, long header) {
    return (int)
        switch (kind) {
          case TM -> header >> 46 == 0 ? header >> 36 : -1;
          case AOS -> header >> 46 == 1 ? (header >> 38) & 0xFF : -1;
          case TC ->
              (header >> 42 & 0x33) == 0
                      && header >> 44 != 1
                      && length(kind, header) >= FrameCodec.PREFIX
                  ? (header >> 32) & 0x3FF
                  : -1;
          default ->
              header >> 44 == 12 && (header & 0x1_0000) == 0 && length(kind, header) > 8
                  ? (header >> 28) & 0xFFFF
                  : -1;
        };
  }

  /** What the length field says, or zero if there is none. */
  static int length(Kind kind, long header) {
    return (int)
        (kind == Kind.TC
            ? ((header >> 16) & 0x3FF) + 1
            : kind == Kind.USLP ? (header & 0xFFFF) + 1 : 0);
  }

  /** Whether the bits that seldom vary are as they usually are. */
  static boolean isUsual(Kind kind, long header) {
    return kind == Kind.TM ? (header & 0x7800) == 0x1800 : kind != Kind.AOS || (header & 0x30) == 0;
  }

  /** About how many bits of the frames' headers bear the layout out. */
  static int signs(Layout layout, List<ByteBuffer> frames) {
    Map<Long, Long> counts = new HashMap<>();
    int score = 0;
    for (ByteBuffer octets : frames) {
      TransferFrame frame = layout.read(octets);
      if (frame != null) {
        Long earlier = counts.put(layout.channel(octets), frame.count());
        boolean usual = isUsual(layout.kind(), at(octets, octets.position()));
        score +=
            (usual ? (layout.kind() == Kind.TC ? 4 : 6) : -4)
                + (earlier != null && Layout.step(earlier, frame) == 1 ? 8 : 0)
                + (layout.isIdle(frame)
                        || frame.service() == TransferFrame.Service.BC
                        || (frame.dataField().rule() == DataField.Rule.SPANNING_PACKETS
                            && frame.dataField().pointer() < 0)
                    ? 6
                    : 0);
      }
    }
    return score;
  }
}
