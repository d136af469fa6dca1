package org.downrange.spacelink;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Puts a direction's {@link Coding} around each frame, and takes it off. It changes only copies.
 */
final class FrameCoder {
  private final FrameSettings settings;
  private final Coding coding;
  private final boolean plain;
  private final FrameCodec codec;
  private final @Nullable Randomizer randomizer;
  private final ByteBuffer marker;
  private final GrowingBuffer copy = new GrowingBuffer();
  private final GrowingBuffer coded = new GrowingBuffer();

  FrameCoder(FrameSettings settings) {
    this.settings = settings;
    coding = settings.coding();
    plain = coding.equals(Coding.NONE);
    codec = FrameCodec.of(settings);
    randomizer = settings.randomizer();
    marker = coding.syncMarker().buffer();
  }

  static LayerMeter meter(List<LayerMeter> meters, FrameSettings settings, LongSupplier clock) {
    return settings.coding().isCltu()
        ? SendPipeline.meter(meters, "CLTUs", "CLTU", clock)
        : SendPipeline.meter(meters, "Synchronization", "frame", clock);
  }

  /** The frame as it goes on the wire, good until the next call. */
  ByteBuffer encode(ByteBuffer frame) {
    ByteBuffer out = coded.emptied(coding.codedLength(frame.remaining()));
    if (coding.isCltu()) {
      Cltu.encode(randomized(frame), coding.cltuTail(), out);
    } else {
      out.put(marker.duplicate()).put(randomized(frame).duplicate());
      GrowingBuffer.putZeros(out, coding.trailer());
    }
    return coded.view();
  }

  /** Hands over the frames in one unit from the wire; false if the unit or a frame was damaged. */
  boolean decode(ByteBuffer unit, LayerMeter meter, Predicate<ByteBuffer> sink) {
    if (plain) {
      return sink.test(withoutFill(unit));
    } else if (coding.isCltu()) {
      return decodeCltu(unit, meter, sink);
    } else if (!GrowingBuffer.agrees(unit, unit.position(), marker)) {
      meter.drop("did not begin with the sync marker " + coding.syncMarker(), "");
      return false;
    }
    int length = unit.remaining() - marker.limit() - coding.trailer();
    if (length < 0 || length > settings.length() + Cltu.INFORMATION) {
      meter.drop(
          "had the wrong length, and this link takes "
              + (settings.isFixedLength() ? "" : "at most ")
              + Words.count(coding.codedLength(settings.length()), "octet")
              + " on the wire",
          Words.count(unit.remaining(), "octet"));
      return false;
    }
    meter.pass(unit.remaining());
    return sink.test(withoutFill(randomized(unit.slice(unit.position() + marker.limit(), length))));
  }

  private boolean decodeCltu(ByteBuffer cltu, LayerMeter meter, Predicate<ByteBuffer> sink) {
    boolean whole;
    try {
      whole = Cltu.decode(cltu, null, coded.emptied(cltu.remaining()));
    } catch (MalformedPacketException e) {
      meter.drop("did not begin with the start sequence " + Cltu.START, "");
      return false;
    }
    ByteBuffer rest = randomized(coded.view());
    boolean sound = true;
    boolean cut = rest.remaining() < Cltu.INFORMATION;
    // What is left after the last frame is fill, which is less than a codeblock.
    while (sound && !cut && rest.remaining() >= Cltu.INFORMATION) {
      int length = codec.length(rest);
      cut = length > rest.remaining();
      if (!cut) {
        sound = sink.test(rest.slice(rest.position(), length));
        rest.position(rest.position() + length);
      }
    }
    if (cut || !whole) {
      meter.drop("had a codeblock with bad parity, or ended before the frame did", "");
      return false;
    }
    meter.pass(cltu.remaining());
    return sound;
  }

  /** A modem that decodes CLTUs itself may leave their fill after a frame of varying length. */
  private ByteBuffer withoutFill(ByteBuffer frame) {
    if (settings.isFixedLength() || frame.remaining() < FrameCodec.PREFIX) {
      return frame;
    }
    int length = codec.length(frame);
    int fill = frame.remaining() - length;
    return fill > 0 && fill < Cltu.INFORMATION ? frame.slice(frame.position(), length) : frame;
  }

  private ByteBuffer randomized(ByteBuffer frame) {
    if (randomizer == null) {
      return frame;
    }
    copy.clear();
    copy.append(frame);
    randomizer.apply(copy.view());
    return copy.view();
  }
}
