package org.downrange.spacelink;

import java.nio.ByteBuffer;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.stream.Boundaries;

/** CLTUs in a stream: from a start sequence to the first eight octets that are no codeblock. */
final class CltuBoundaries implements Boundaries {
  private final ByteBuffer start = Cltu.START.buffer();
  private final int longest;

  CltuBoundaries(FrameSettings settings) {
    longest = Cltu.lengthFor(settings.length());
  }

  @Override
  public int length(ByteBuffer stream, int at) {
    if (!GrowingBuffer.agrees(stream, at, start)) {
      return NO_UNIT;
    }
    int first = start.limit() + Cltu.CODEBLOCK;
    for (int length = first; length <= longest; length += Cltu.CODEBLOCK) {
      if (length > stream.limit() - at) {
        return INCOMPLETE;
      } else if (!Cltu.isCodeblock(stream, at + length - Cltu.CODEBLOCK)) {
        return length == first ? NO_UNIT : length;
      }
    }
    return NO_UNIT;
  }

  @Override
  public String skipped() {
    return "lay outside any CLTU";
  }
}
