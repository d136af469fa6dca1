package org.downrange.capture.frame;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.wire.Words;

/**
 * Where the units of a recording lie in a file. A recording's units have no headers of a capture.
 */
public final class UnitIndex {
  private final FileChannel file;
  private final LongColumn offsets = new LongColumn();
  private final LongColumn shapes = new LongColumn();
  private final LongColumn times = new LongColumn();
  private final List<Origin> origins = new ArrayList<>();
  private final Map<Origin, Integer> numbers = new HashMap<>();

  /** Where a unit came from, and which way it went. */
  public record Origin(Interface source, Frame.Direction direction) {
    /** A source of bare units, which are framed as these words say. */
    public static Origin of(String name, String framing, Frame.Direction direction) {
      return new Origin(new Interface(Interface.BARE, name, framing), direction);
    }
  }

  public UnitIndex(FileChannel file) {
    this.file = file;
  }

  /** Notes a unit that lies at the offset, and returns it as the next frame. */
  public Frame add(long offset, ByteBuffer unit, long time, Origin origin) {
    int number = numbers.computeIfAbsent(origin, key -> origins.size());
    if (number == origins.size()) {
      origins.add(origin);
    }
    offsets.add(offset);
    shapes.add((long) number << 32 | unit.remaining());
    times.add(time);
    return new Frame(
        offsets.size(), time, origin.source(), origin.direction(), unit.remaining(), unit.slice());
  }

  public int size() {
    return offsets.size();
  }

  /** Why no more units can be read, or empty if they can. */
  String limit() {
    return size() < CaptureFile.MOST_PACKETS
        ? ""
        : "a file can have only " + Words.grouped(size()) + " packets indexed";
  }

  public FrameSource.Reader reader() {
    Window window = new Window(file);
    return number -> {
      int row = (int) number - 1;
      int length = (int) shapes.get(row);
      Origin origin = origins.get((int) (shapes.get(row) >> 32));
      return new Frame(
          number,
          times.get(row),
          origin.source(),
          origin.direction(),
          length,
          window.read(offsets.get(row), length, ByteOrder.BIG_ENDIAN));
    };
  }
}
