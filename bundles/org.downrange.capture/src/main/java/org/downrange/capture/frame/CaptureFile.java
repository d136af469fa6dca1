package org.downrange.capture.frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** A pcap or pcapng file, gzipped or not. Only each packet's offset is kept in memory. */
public final class CaptureFile implements FrameSource {
  static final int MOST_PACKETS = 100_000_000;

  private final Input input;
  private final Format format;
  private final Window window;
  private final LongColumn offsets = new LongColumn();

  private long position;
  private String damage = "";

  CaptureFile(Input input) throws IOException {
    this.input = input;
    window = new Window(input.file);
    int magic = magic(input);
    if (!begins(input)) {
      throw new IOException(
          input.path
              + (input.available(0) == 0 ? ": the file is empty" : ": not a pcap or pcapng file"));
    }
    format = magic == Pcapng.SECTION ? new Pcapng() : new Pcap(window, magic);
    position = format.start();
  }

  static boolean begins(Input input) throws IOException {
    int magic = magic(input);
    return magic == Pcapng.SECTION || Pcap.begins(magic);
  }

  private static int magic(Input input) throws IOException {
    ByteBuffer head = input.read(0, ByteBuffer.allocate(4));
    return head.limit() < 4 ? 0 : head.getInt();
  }

  /** Opens the file, and reads no more than its beginning. */
  public static CaptureFile open(Path path) throws IOException {
    return Input.open(path, CaptureFile::new);
  }

  @Override
  public @Nullable Frame next() throws IOException {
    try {
      while (damage.isEmpty() && position < input.available(position)) {
        if (offsets.size() == MOST_PACKETS) {
          throw new DamageException("a file can have only this many packets indexed");
        }
        long at = position;
        Format.Extent extent = format.scan(window, at);
        position += extent.length();
        if (extent.packet()) {
          Frame frame = format.frame(window, at, offsets.size() + 1L);
          offsets.add(at);
          return frame;
        }
      }
      stop(input.damage());
    } catch (DamageException e) {
      stop(input.damage().isEmpty() ? Words.cause(e) : input.damage());
    }
    return null;
  }

  private void stop(String why) {
    if (damage.isEmpty() && !why.isEmpty()) {
      damage =
          why
              + (offsets.size() == 0
                  ? ", before the first packet"
                  : ", after packet " + offsets.size());
    }
  }

  @Override
  public Reader reader() {
    Window own = new Window(input.file);
    return number -> format.frame(own, offsets.get((int) number - 1), number);
  }

  @Override
  public double progress() {
    return input.progress(position);
  }

  @Override
  public String damage() {
    return damage;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
