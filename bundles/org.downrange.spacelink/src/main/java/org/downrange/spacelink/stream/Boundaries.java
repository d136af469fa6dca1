package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;

/** How the units of a stream show where they begin and end. */
public interface Boundaries {
  /** The length of a unit whose start has not all come. */
  int INCOMPLETE = 0;

  /** The length of what is no unit. */
  int NO_UNIT = -1;

  /**
   * The whole length of the unit at {@code at}, where there is one octet at least. Neither the
   * answer nor the octets needed for it may exceed the longest unit.
   */
  int length(ByteBuffer stream, int at);

  /** What follows "3 octets" in the sentence about those that are skipped. */
  String skipped();

  /** Whether a unit that has come whole ends as it should. */
  default boolean endsWell(ByteBuffer unit) {
    return true;
  }

  /**
   * Whether units start with a marker, but have nothing that shows damage. Then one that holds a
   * start, and has none after it, is taken to have been cut short.
   */
  default boolean isCheckedByNextStart() {
    return false;
  }
}
