package org.downrange.link.serial;

/**
 * A serial port, which always has 8 data bits, since it carries octets.
 *
 * @param device such as {@code /dev/ttyUSB0} or {@code COM3}
 * @param rtsCts whether the radio holds data back by the RTS and CTS lines
 */
public record SerialSettings(String device, int baud, Parity parity, int stopBits, boolean rtsCts) {
  /** The parity bit of each character. */
  public enum Parity {
    NONE,
    ODD,
    EVEN
  }

  public SerialSettings {
    if (baud < 1) {
      throw new IllegalArgumentException("the baud rate must be at least 1");
    }
    if (stopBits != 1 && stopBits != 2) {
      throw new IllegalArgumentException("a character has 1 or 2 stop bits, not " + stopBits);
    }
  }

  /** The bits of data in a second, without the start, parity and stop bits. */
  public long rate() {
    return Math.max(1, 8L * baud / (1 + 8 + (parity == Parity.NONE ? 0 : 1) + stopBits));
  }

  /** In the usual short form, such as "9600 baud, 8N1". */
  public String line() {
    return baud + " baud, 8" + parity.name().charAt(0) + stopBits + (rtsCts ? ", RTS/CTS" : "");
  }
}
