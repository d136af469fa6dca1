package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.layer.Reassembly;
import org.downrange.wire.Octets;

/**
 * Each unit in a message whose header gives its length.
 *
 * @param marker what each message begins with; may be empty
 * @param offset where the big-endian length field lies in the message
 * @param width its octets, from 1 to 4
 * @param bias what is added to the field to give the length of the whole message
 * @param header the octets before the unit, marker and field included. The others are sent as
 *     zeros.
 * @param trailer what each message ends with; may be empty
 */
public record LengthFieldSettings(
    Octets marker, int offset, int width, int bias, int header, Octets trailer)
    implements Delimiting {
  public LengthFieldSettings {
    Checks.range("the length field's width", width, 1, 4);
    Checks.range("the header's length", header, marker.length() + width, 4096);
    Checks.range("the length field's offset", offset, marker.length(), header - width);
    Checks.range("the trailer's length", trailer.length(), 0, 32);
    Checks.range("the length field's bias", bias, -4096, header + trailer.length() + 1);
  }

  /** A field of so many octets before each unit, which counts the unit alone. */
  public static LengthFieldSettings prefix(int width) {
    return new LengthFieldSettings(Octets.EMPTY, 0, width, width, width, Octets.EMPTY);
  }

  @Override
  public String name() {
    return "Length field";
  }

  @Override
  public String unit() {
    return "message";
  }

  @Override
  public double overhead(double length) {
    return around();
  }

  @Override
  public int longestUnit() {
    return (int) Math.min(Reassembly.LONGEST, (1L << (8 * width)) - 1 + bias - around());
  }

  @Override
  public UnaryOperator<ByteBuffer> wrapper() {
    GrowingBuffer message = new GrowingBuffer();
    return unit -> {
      int length = around() + unit.remaining();
      ByteBuffer out = message.emptied(length).put(marker.buffer());
      GrowingBuffer.putZeros(out, header - marker.length());
      for (int i = 0; i < width; i++) {
        out.put(offset + i, (byte) ((length - bias) >> (8 * (width - 1 - i))));
      }
      out.put(unit.duplicate()).put(trailer.buffer());
      return message.view();
    };
  }

  @Override
  public Delimiter delimiter(LayerMeter meter, int shortest, int longest) {
    return new LengthFieldDelimiter(this, meter, shortest, longest);
  }

  int around() {
    return header + trailer.length();
  }
}
