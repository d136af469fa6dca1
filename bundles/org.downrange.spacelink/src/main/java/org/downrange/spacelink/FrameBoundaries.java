package org.downrange.spacelink;

import java.nio.ByteBuffer;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.stream.Boundaries;
import org.jspecify.annotations.Nullable;

/** Frames in a stream: each after its sync marker, or else known by its version and spacecraft. */
final class FrameBoundaries implements Boundaries {
  private final FrameSettings settings;
  private final FrameCodec codec;
  private final ByteBuffer marker;
  private final @Nullable Randomizer randomizer;
  private final ByteBuffer header = ByteBuffer.allocate(FrameCodec.PREFIX);

  FrameBoundaries(FrameSettings settings) {
    this.settings = settings;
    codec = FrameCodec.of(settings);
    marker = settings.coding().syncMarker().buffer();
    randomizer = settings.randomizer();
  }

  @Override
  public int length(ByteBuffer stream, int at) {
    if (!GrowingBuffer.agrees(stream, at, marker)) {
      return NO_UNIT;
    } else if (stream.limit() - at < marker.limit() + FrameCodec.PREFIX) {
      return INCOMPLETE;
    }
    header.put(0, stream, at + marker.limit(), FrameCodec.PREFIX);
    if (randomizer != null) {
      randomizer.apply(header);
    }
    int length = settings.isFixedLength() ? settings.length() : codec.length(header);
    boolean plausible =
        length >= FrameCodec.PREFIX
            && length <= settings.length()
            && (marker.hasRemaining() || codec.isOurs(header));
    return plausible ? settings.coding().codedLength(length) : NO_UNIT;
  }

  @Override
  public boolean isCheckedByNextStart() {
    return marker.hasRemaining() && !settings.errorControl();
  }

  @Override
  public String skipped() {
    return marker.hasRemaining()
        ? "lay outside any whole frame after the sync marker " + settings.coding().syncMarker()
        : "lay outside any whole "
            + settings.type()
            + " frame of spacecraft "
            + settings.spacecraftId();
  }
}
