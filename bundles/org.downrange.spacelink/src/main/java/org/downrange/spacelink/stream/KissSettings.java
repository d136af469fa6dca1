package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;

/**
 * Each unit in one KISS data frame.
 *
 * @param commandOctet whether frames begin with the port and command, as they do from a TNC
 */
public record KissSettings(int port, boolean commandOctet) implements Delimiting {
  public static final KissSettings DEFAULT = new KissSettings(0, true);

  public KissSettings {
    Checks.range("the KISS port", port, 0, commandOctet ? 15 : 0);
  }

  @Override
  public String name() {
    return "KISS";
  }

  @Override
  public String unit() {
    return "KISS frame";
  }

  /** Two values in 256 are escaped. */
  @Override
  public double overhead(double length) {
    int command = !commandOctet ? 0 : (byte) (port << 4) == KissDecoder.FEND ? 2 : 1;
    return 2 + command + length / 128;
  }

  @Override
  public int longestUnit() {
    return KissDecoder.LONGEST - 1;
  }

  @Override
  public UnaryOperator<ByteBuffer> wrapper() {
    GrowingBuffer frame = new GrowingBuffer();
    return unit -> {
      ByteBuffer out = frame.emptied(2 * unit.remaining() + 4).put(KissDecoder.FEND);
      if (commandOctet) {
        escape((byte) (port << 4), out);
      }
      for (int i = unit.position(); i < unit.limit(); i++) {
        escape(unit.get(i), out);
      }
      out.put(KissDecoder.FEND);
      return frame.view();
    };
  }

  @Override
  public Delimiter delimiter(LayerMeter meter, int shortest, int longest) {
    return new KissDelimiter(this, meter);
  }

  private static void escape(byte octet, ByteBuffer out) {
    switch (octet) {
      case KissDecoder.FEND -> out.put(KissDecoder.FESC).put(KissDecoder.TFEND);
      case KissDecoder.FESC -> out.put(KissDecoder.FESC).put(KissDecoder.TFESC);
      default -> out.put(octet);
    }
  }
}
