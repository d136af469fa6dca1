package org.downrange.capture.framing;

import java.nio.ByteBuffer;

/** Cuts after each delimiter that ends a KISS frame. */
final class KissCutter extends Cutter {
  private boolean begun;

  @Override
  int unitAt(ByteBuffer octets, int at, boolean ended) {
    if (octets.get(at) != Wrappings.FEND && !(begun && isInStep())) {
      return NONE;
    }
    int end = at;
    while (end < octets.limit() && octets.get(end) == Wrappings.FEND) {
      if (end++ - at > 16) {
        return NONE;
      }
    }
    while (end < octets.limit() && octets.get(end) != Wrappings.FEND) {
      if (end++ - at >= LONGEST) {
        return NONE;
      }
    }
    begun |= end < octets.limit();
    return end < octets.limit() ? end + 1 - at : MORE;
  }

  @Override
  public boolean isFill(ByteBuffer skipped) {
    return skipped.get(skipped.position()) == Wrappings.FEND
        && Wrappings.isUniform(skipped, skipped.position(), skipped.limit());
  }
}
