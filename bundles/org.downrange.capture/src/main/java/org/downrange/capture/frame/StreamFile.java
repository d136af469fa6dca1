package org.downrange.capture.frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.capture.framing.Cutter;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.framing.Setting;
import org.downrange.capture.framing.Wrappings;
import org.downrange.spacelink.stream.KissFrame;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * A recording whose units lie end to end. Octets between units are listed as packets of their own.
 */
final class StreamFile implements FrameSource {
  private static final int BUFFER = 2 << 20;
  private static final int LOOKAHEAD = 512 << 10;
  private static final int LONGEST_RUBBISH = 64 << 10;

  private final Input input;
  private final Framing framing;
  private final String words;
  private final Cutter cutter;
  private final UnitIndex index;
  private final UnitIndex.Origin units;
  private final UnitIndex.Origin rubbish;
  private final ByteBuffer buffer;
  private long start;
  private boolean ended;

  /** What the cutter has found at the buffer's position: so much rubbish, and then a unit. */
  private int skipped;

  private int length;
  private long time;
  private String damage = "";

  private StreamFile(Input input, Framing framing, String form) throws IOException {
    this.input = input;
    buffer = input.buffer(BUFFER).limit(0);
    this.framing = framing;
    String name = String.valueOf(input.path.getFileName());
    words =
        name
            + ": "
            + form
            + framing.words()
            + (framing.isFrames() || framing.is(Setting.KISS) ? "" : ", end to end");
    cutter = Cutter.of(framing);
    index = new UnitIndex(input.file);
    units = UnitIndex.Origin.of(name, framing.toString(), Frame.Direction.UNKNOWN);
    rubbish = UnitIndex.Origin.of(name, Interface.UNFRAMED, Frame.Direction.UNKNOWN);
  }

  /** The recording, or null if no framing was found. */
  static @Nullable StreamFile of(Input input, @Nullable Framing framing, String form)
      throws IOException {
    return framing == null ? null : new StreamFile(input, framing, form);
  }

  @Override
  public @Nullable Frame next() throws IOException {
    while (index.limit().isEmpty()) {
      if (skipped > 0) {
        int count = Math.min(skipped, LONGEST_RUBBISH);
        skipped -= count;
        return take(count, rubbish);
      } else if (length > 0) {
        int count = length;
        length = 0;
        if (!takeTimeStamp(count)) {
          return take(count, units);
        }
      } else if (ended && !buffer.hasRemaining()) {
        damage = input.damage().isEmpty() ? damage : input.damage();
        return null;
      } else {
        cut();
      }
    }
    damage = index.limit();
    return null;
  }

  private void cut() throws IOException {
    if (!ended && buffer.remaining() < LOOKAHEAD) {
      start += buffer.position();
      ended = input.read(start, buffer).limit() < buffer.capacity();
    }
    int from = buffer.position();
    length = cutter.next(buffer, ended);
    int passed = buffer.position() - from;
    if (passed > 0 && !cutter.isFill(buffer.slice(from, passed))) {
      skipped = passed;
      buffer.position(from);
      damage =
          length == 0 && ended
              ? "the file ends with " + Words.count(passed, "octet") + " of no whole unit"
              : "";
    }
  }

  /** Takes the time that gr-satellites gives for the next frame, if this unit is one. */
  private boolean takeTimeStamp(int count) {
    ByteBuffer frame =
        framing.is(Setting.KISS) && framing.hasKissCommand() && count < 24
            ? Wrappings.unescape(buffer.slice(buffer.position(), count))
            : null;
    if (frame == null
        || frame.limit() != 9
        || frame.get(0) != KissFrame.TIME_STAMP
        || frame.getLong(1) >>> 43 != 0) {
      return false;
    }
    time = frame.getLong(1) * 1_000_000;
    buffer.position(buffer.position() + count);
    return true;
  }

  private Frame take(int count, UnitIndex.Origin origin) {
    int at = buffer.position();
    buffer.position(at + count);
    return index.add(start + at, buffer.slice(at, count), time, origin);
  }

  @Override
  public Reader reader() {
    return index.reader();
  }

  @Override
  public double progress() {
    return input.progress(start + buffer.position());
  }

  @Override
  public String damage() {
    return damage;
  }

  @Override
  public List<String> framings() {
    return List.of(words);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
