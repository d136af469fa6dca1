package org.downrange.capture.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** Writes one section of pcapng, with nanosecond stamps. */
public final class PcapngWriter implements Closeable, Flushable {
  private final OutputStream out;
  private final Map<Interface, Integer> ports = new HashMap<>();
  private ByteBuffer block = buffer(1 << 18);

  public PcapngWriter(OutputStream stream) throws IOException {
    out = new BufferedOutputStream(stream, 1 << 18);
    begin(Pcapng.SECTION)
        .putInt(Pcapng.BYTE_ORDER)
        .putShort((short) 1)
        .putShort((short) 0)
        .putLong(-1);
    option(4, "Downrange".getBytes(UTF_8));
    end();
  }

  public void write(Frame frame) throws IOException {
    int port = port(frame.origin());
    int captured = frame.data().remaining();
    if (block.capacity() < captured + 64) {
      block = buffer(captured + 64);
    }
    begin(Pcapng.ENHANCED_PACKET).putInt(port);
    stamp(frame.time()).putInt(captured).putInt((int) frame.length()).put(frame.data().duplicate());
    pad();
    if (frame.direction() != Frame.Direction.UNKNOWN) {
      option(2, buffer(4).putInt(frame.direction().ordinal()).array());
    }
    end();
  }

  /** Notes how many frames the recording missed, where Wireshark's file properties show it. */
  void writeDropped(long count, long time) throws IOException {
    if (!ports.isEmpty()) {
      begin(Pcapng.STATISTICS).putInt(0);
      stamp(time);
      option(5, buffer(8).putLong(count).array());
      end();
    }
  }

  /** Writes a block that tells only of missed frames, by which a stream finds its reader gone. */
  public void writeIdle(long dropped) throws IOException {
    declareAnInterface();
    writeDropped(dropped, LiveRing.now());
  }

  /** Wireshark cannot tell the type of a file with no interface. */
  private void declareAnInterface() throws IOException {
    if (ports.isEmpty()) {
      port(new Interface(Interface.RAW_IP, "", ""));
    }
  }

  private int port(Interface origin) throws IOException {
    Integer known = ports.get(origin);
    if (known != null) {
      return known;
    }
    begin(Pcapng.INTERFACE).putShort((short) origin.linkType()).putShort((short) 0).putInt(0);
    option(2, origin.name().getBytes(UTF_8));
    option(
        3,
        (origin.carries().isEmpty() ? "" : Interface.DESCRIPTION + origin.carries())
            .getBytes(UTF_8));
    option(9, new byte[] {9});
    end();
    ports.put(origin, ports.size());
    return ports.size() - 1;
  }

  /** Wireshark reads a pipe only in its own machine's byte order. */
  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
  }

  /** The high half comes first, in either byte order. */
  private ByteBuffer stamp(long time) {
    return block.putInt((int) (time >>> 32)).putInt((int) time);
  }

  private ByteBuffer begin(int type) {
    return block.clear().putInt(type).putInt(0);
  }

  private void option(int code, byte[] value) {
    int length = Math.min(value.length, 0xFFFF);
    if (length > 0) {
      block.putShort((short) code).putShort((short) length).put(value, 0, length);
      pad();
    }
  }

  private void pad() {
    while (block.position() % 4 != 0) {
      block.put((byte) 0);
    }
  }

  private void end() throws IOException {
    int length = block.putInt(0).position() + 4;
    out.write(block.putInt(length).putInt(4, length).array(), block.arrayOffset(), length);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      declareAnInterface();
    }
  }
}
