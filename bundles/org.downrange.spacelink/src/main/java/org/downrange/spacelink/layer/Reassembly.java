package org.downrange.spacelink.layer;

import java.nio.ByteBuffer;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Joins a unit that comes in segments, each in a packet or a frame. */
public final class Reassembly {
  /** More than the longest PDU. */
  public static final int LONGEST = 1 << 17;

  private final LayerMeter meter;
  private final GrowingBuffer joined = new GrowingBuffer();
  private int segments;

  public Reassembly(LayerMeter meter) {
    this.meter = meter;
  }

  /** Takes a segment, and returns the unit if that completes one. */
  public @Nullable ByteBuffer add(boolean first, boolean last, ByteBuffer data) {
    if (first) {
      abandon();
      if (last) {
        return data;
      }
      joined.clear();
    } else if (segments == 0) {
      meter.drop(
          "came with the sequence flags of a later segment, and no first segment before", "");
      return null;
    }
    segments++;
    if (joined.length() + data.remaining() > LONGEST) {
      meter.drop(segments, "came as segments of a unit longer than " + Words.size(LONGEST));
      segments = 0;
      return null;
    }
    joined.append(data);
    segments = last ? 0 : segments;
    return last ? joined.view() : null;
  }

  /** Gives up the unfinished unit, if there is one. */
  public void abandon() {
    meter.drop(segments, "came as segments of a unit whose other segments did not");
    segments = 0;
  }
}
