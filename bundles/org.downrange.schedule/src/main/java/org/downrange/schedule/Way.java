package org.downrange.schedule;

import java.util.Locale;

/** Which way packets can go in a pass. Up is from the ground. */
public enum Way {
  BOTH,
  UP,
  DOWN;

  public static Way parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "")) {
      case "", "both", "bothways", "twoway", "2way", "duplex", "up/down", "up+down", "tx/rx" ->
          BOTH;
      case "up", "uplink", "u/l", "ul", "tx", "transmit", "send", "forward" -> UP;
      case "down", "downlink", "d/l", "dl", "rx", "receive", "return" -> DOWN;
      default -> throw new IllegalArgumentException("\"" + text + "\" is not up, down or both");
    };
  }
}
