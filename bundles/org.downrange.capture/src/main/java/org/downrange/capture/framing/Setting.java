package org.downrange.capture.framing;

import java.util.List;
import java.util.Locale;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.layer.Checks;

/** One thing that can be said of a framing. It is a number, or else 1 for yes and 0 for no. */
public enum Setting {
  HEX("Lines of hex", 1),
  KISS("KISS", 1),
  KISS_COMMAND("KISS command octet", 1),
  CLTU("CLTUs", 1),
  RANDOMIZED("Randomized", 1),
  CRC("Frame error control", 1),
  LENGTH("Frame length", 65_536),
  LEADING("Octets before each unit", 4096),
  TRAILING("Octets after each frame", 4096),
  SPACECRAFT("Spacecraft ID", 65_535),
  OCF("AOS operational control field", 1),
  HEADER_CONTROL("AOS header error control", 1),
  SEGMENT_HEADER("TC segment header", 1),
  BARE("Bare PDUs in frames", 1),
  INSERT_ZONE("Insert zone", 2048),
  SECURITY_HEADER("Security header", 2048),
  SECURITY_TRAILER("Security trailer", 2048);

  private final String label;
  private final int most;

  Setting(String label, int most) {
    this.label = label;
    this.most = most;
  }

  public String label() {
    return label;
  }

  /** Its name in {@link Framing#parse}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isSwitch() {
    return most == 1;
  }

  int parse(String value) {
    if (isSwitch()) {
      Checks.that(
          List.of("", "yes", "no").contains(value),
          word() + " is yes or no, not \"" + value + "\"");
      return value.equals("no") ? 0 : 1;
    }
    Checks.that(value.matches("\\d{1,9}"), word() + " needs a number, as in " + word() + "=16");
    Checks.range(word(), Integer.parseInt(value), this == LENGTH ? FrameCodec.PREFIX + 1 : 0, most);
    return Integer.parseInt(value);
  }
}
