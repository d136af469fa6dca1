package org.downrange.cfdp.pdu;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;

/** Length, value objects (table 5-2). */
final class Lv {
  static final int MAX_LENGTH = 255;

  private Lv() {}

  static String readText(WireReader in, Field field) throws MalformedPacketException {
    return in.text(field, readLength(in));
  }

  static int readLength(WireReader in) throws MalformedPacketException {
    return (int) in.unsigned(Fields.VALUE_LENGTH, 1);
  }

  /** The charset of names that were read from so many octets, their lengths apart. */
  static Charset charset(String names, int octets) {
    return names.length() == octets && names.getBytes(UTF_8).length != octets ? ISO_8859_1 : UTF_8;
  }

  static void writeText(ByteBuffer out, String text) {
    writeText(out, text, UTF_8);
  }

  static void writeText(ByteBuffer out, String text, Charset charset) {
    Charset able = charset.equals(UTF_8) || !charset.newEncoder().canEncode(text) ? UTF_8 : charset;
    write(out, "the name \"" + text + "\"", () -> out.put(text.getBytes(able)));
  }

  /** Writes whatever {@code value} puts in the buffer, after its length. */
  static void write(ByteBuffer out, String what, Runnable value) {
    int start = out.put((byte) 0).position();
    value.run();
    int length = out.position() - start;
    if (length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          what + " takes " + length + " octets, and CFDP allows " + MAX_LENGTH);
    }
    out.put(start - 1, (byte) length);
  }
}
