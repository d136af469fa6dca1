package org.downrange.capture.frame;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.downrange.wire.Octets;

/**
 * What an interface description block says.
 *
 * @param resolution a negative power of ten, or of two if the top bit is set
 * @param offset seconds to add to each stamp
 */
record PcapngPort(Interface origin, long snapLength, int resolution, long offset) {
  private static final int OPTIONS = 16;

  /** Each interface is kept in memory, and a file may describe very many. */
  private static final int LONGEST_TEXT = 128;

  /** A framing in full is longer than a name. */
  private static final int LONGEST_DESCRIPTION = 320;

  static PcapngPort read(ByteBuffer block) {
    ByteBuffer resolution = Pcapng.option(block, OPTIONS, 9);
    ByteBuffer offset = Pcapng.option(block, OPTIONS, 14);
    String description = text(block, 3, LONGEST_DESCRIPTION);
    String carries =
        description.startsWith(Interface.DESCRIPTION)
            ? description.substring(Interface.DESCRIPTION.length())
            : "";
    return new PcapngPort(
        new Interface(block.getChar(8), text(block, 2, LONGEST_TEXT), carries),
        Integer.toUnsignedLong(block.getInt(12)),
        resolution.remaining() == 1 ? resolution.get(0) & 0xFF : 6,
        offset.remaining() == 8 ? offset.getLong(0) : 0);
  }

  private static String text(ByteBuffer block, int code, int longest) {
    String text = Octets.copyOf(Pcapng.option(block, OPTIONS, code)).text().replace("\0", "");
    return text.length() <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(longest + 1, -1));
  }

  long nanoseconds(long stamp) {
    long time;
    if (resolution == 6) {
      time = stamp * 1000;
    } else if (resolution == 9) {
      time = stamp;
    } else {
      BigInteger perSecond =
          (resolution < 0x80 ? BigInteger.TEN : BigInteger.TWO).pow(resolution & 0x7F);
      time =
          new BigInteger(Long.toUnsignedString(stamp))
              .multiply(BigInteger.TEN.pow(9))
              .divide(perSecond)
              .longValue();
    }
    return time + offset * 1_000_000_000;
  }
}
