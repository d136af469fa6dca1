package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.frame.FrameType;

/** Cuts from each start sequence to its tail. */
final class CltuCutter extends Cutter {
  private static final long TAIL = Cltu.TAIL.buffer().getLong();
  private static final long OLD_TAIL = 0x5555_5555_5555_5555L;
  private static final int LONGEST_DAMAGED = Cltu.lengthFor(FrameType.TC.longest());

  private final int leading;

  CltuCutter(int leading) {
    this.leading = leading;
  }

  @Override
  int unitAt(ByteBuffer octets, int at, boolean ended) {
    int start = at + leading;
    if (octets.limit() - start < 2 + Cltu.CODEBLOCK) {
      return MORE;
    }
    if (octets.getChar(start) != 0xEB90 || !(isInStep() || Wrappings.beginsCltu(octets, start))) {
      return NONE;
    }
    int end = start + 2;
    while (end + Cltu.CODEBLOCK <= octets.limit() && Cltu.isCodeblock(octets, end)) {
      end += Cltu.CODEBLOCK;
      if (end - at >= LONGEST) {
        return NONE;
      }
    }
    return end + Cltu.CODEBLOCK > octets.limit()
        ? MORE
        : tail(octets, start, end) + Cltu.CODEBLOCK - at;
  }

  /** The block that was rejected is the tail, unless a usual one follows before the next start. */
  private static int tail(ByteBuffer octets, int start, int rejected) {
    for (int at = rejected;
        at + Cltu.CODEBLOCK <= Math.min(octets.limit(), start + LONGEST_DAMAGED)
            && !Wrappings.beginsCltu(octets, at);
        at++) {
      if ((at - rejected) % Cltu.CODEBLOCK == 0
          && (octets.getLong(at) == TAIL || octets.getLong(at) == OLD_TAIL)) {
        return at;
      }
    }
    return rejected;
  }

  /** The acquisition and idle sequences are alternating bits. */
  @Override
  public boolean isFill(ByteBuffer skipped) {
    return IntStream.range(skipped.position(), skipped.limit())
        .allMatch(at -> skipped.get(at) == 0x55 || skipped.get(at) == (byte) 0xAA);
  }
}
