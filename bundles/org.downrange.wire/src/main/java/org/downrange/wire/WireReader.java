package org.downrange.wire;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads big-endian fields within bounds, and can tell a sink where each one lay. */
public final class WireReader {
  private final ByteBuffer buffer;
  private final @Nullable FieldSink sink;
  private final int limit;
  private int position;

  /** Reads the buffer's remaining octets, leaving its position alone. */
  public WireReader(ByteBuffer buffer, @Nullable FieldSink sink) {
    this(buffer, sink, buffer.position(), buffer.limit());
  }

  private WireReader(ByteBuffer buffer, @Nullable FieldSink sink, int position, int limit) {
    this.buffer = buffer;
    this.sink = sink;
    this.position = position;
    this.limit = limit;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return limit - position;
  }

  /** Reads an unsigned integer of 1 to 8 octets. */
  public long unsigned(Field field, int octets) throws MalformedPacketException {
    int start = take(field, octets);
    long value = 0;
    for (int i = 0; i < octets; i++) {
      value = (value << 8) | (buffer.get(start + i) & 0xFF);
    }
    if (sink != null) {
      sink.field(field, start, octets, value);
    }
    return value;
  }

  /**
   * Reads {@code width} bits of the next octet, the lowest of them at bit {@code shift}. The octet
   * stays unread until {@link #endBits}.
   */
  public int bits(Field field, int shift, int width) throws MalformedPacketException {
    require(field, 1);
    int value = ((buffer.get(position) & 0xFF) >> shift) & ((1 << width) - 1);
    if (sink != null) {
      sink.field(field, position, 1, (long) value);
    }
    return value;
  }

  /** Reads one bit, as {@link #bits} does. */
  public boolean flag(Field field, int shift) throws MalformedPacketException {
    return bits(field, shift, 1) == 1;
  }

  /** Moves past the octet whose bits were just read. */
  public void endBits() {
    position++;
  }

  /**
   * Reads up to 56 bits that may cross octets, and start {@code firstBit} bits on from the top of
   * the next octet. The octets stay unread until {@link #endBits(int)}.
   */
  public long bitField(Field field, int firstBit, int width) throws MalformedPacketException {
    int first = firstBit / 8;
    int end = (firstBit + width + 7) / 8;
    require(field, end);
    long value = 0;
    for (int i = first; i < end; i++) {
      value = (value << 8) | (buffer.get(position + i) & 0xFF);
    }
    value = (value >>> (8 * end - firstBit - width)) & ((1L << width) - 1);
    if (sink != null) {
      sink.field(field, position + first, end - first, value);
    }
    return value;
  }

  /** Moves past the octets whose bit fields were just read. */
  public void endBits(int octets) {
    position += octets;
  }

  /** Returns a view of the next octets, good for as long as the buffer is. */
  public ByteBuffer view(Field field, int length) throws MalformedPacketException {
    int start = take(field, length);
    if (sink != null) {
      sink.field(field, start, length, buffer.slice(start, length));
    }
    return buffer.slice(start, length);
  }

  /** Returns a copy of the next octets. */
  public Octets octets(Field field, int length) throws MalformedPacketException {
    return Octets.copyOf(view(field, length));
  }

  /** Reads UTF-8, or Latin-1 where the octets are not UTF-8, so that distinct names stay so. */
  public String text(Field field, int length) throws MalformedPacketException {
    int start = take(field, length);
    String text = Octets.copyOf(buffer.slice(start, length)).text();
    if (sink != null) {
      sink.field(field, start, length, text);
    }
    return text;
  }

  /** Moves past the next octets, and returns a reader of them alone. */
  public WireReader part(Field field, int length) throws MalformedPacketException {
    int start = take(field, length);
    return new WireReader(buffer, sink, start, start + length);
  }

  private int take(Field field, int length) throws MalformedPacketException {
    require(field, length);
    position += length;
    return position - length;
  }

  private void require(Field field, int length) throws MalformedPacketException {
    if (length < 0 || length > remaining()) {
      throw new MalformedPacketException(
          field.label() + " needs " + length + " octets, and " + remaining() + " are left");
    }
  }
}
