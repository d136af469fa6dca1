package org.downrange.scps.tcp;

import java.util.List;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;

/**
 * Packs holes into SNACK options (3.5.2), with a bit-vector where that is the shorter.
 *
 * @param received the out-of-sequence queue
 * @param base the acknowledgement number
 * @param stride the peer's segment size if it counts a hole's size from a segment boundary, else 0
 */
record SnackEncoder(RangeSet received, long base, int unit, int stride, boolean longForm) {
  private static final int SHORT = 6;

  /** The most units in a hole's offset or size. */
  static final int MOST = 0xFFFF;

  /** Adds options for the first of the holes, and returns how many it has dealt with. */
  int encode(List<Range> holes, int space, List<TcpOption> options) {
    int room = space;
    int done = 0;
    while (done < holes.size() && room >= SHORT) {
      long offset = (holes.get(done).start() - base) / unit;
      if (offset > MOST) {
        return done;
      }

      long end = Math.min(offset + MOST, offset + size(holes.get(done++), offset));
      long last = end - 1;
      while (done < holes.size()) {
        long closing = blockAfter(holes.get(done));
        if (closing > end) {
          long octets = octets(end, closing);
          // Only a one makes the zeros before it count (3.5.2.5.2 d).
          if (!longForm
              || octets - octets(end, last) > SHORT
              || SHORT + octets > room
              || !isWhole(closing)) {
            break;
          }
          last = closing;
        }
        done++;
      }
      byte[] vector = new byte[(int) octets(end, last)];
      for (int bit = 0; end + bit <= last; bit++) {
        vector[bit / 8] |= (byte) (isWhole(end + bit) ? 0x80 >> (bit % 8) : 0);
      }
      options.add(new TcpOption.Snack((int) offset, (int) (end - offset), Octets.of(vector)));
      room -= SHORT + vector.length;
    }
    return done;
  }

  boolean isOutOfReach(Range hole) {
    return (hole.start() - base) / unit > MOST;
  }

  private long size(Range hole, long offset) {
    if (stride == 0) {
      return blockAfter(hole) - offset;
    }
    long remainder = hole.start() - base - offset * unit;
    long wholeSegmentsBefore = remainder - remainder % stride;
    return (wholeSegmentsBefore + hole.length() + unit - 1) / unit;
  }

  private long blockAfter(Range hole) {
    return (hole.end() - base + unit - 1) / unit;
  }

  private static long octets(long firstBlock, long lastBlock) {
    return (lastBlock - firstBlock + 8) / 8;
  }

  private boolean isWhole(long block) {
    long start = base + block * unit;
    return start < received.end() && received.covers(start, Math.min(start + unit, received.end()));
  }
}
