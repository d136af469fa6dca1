package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.layer.LayerMeter;

/** Octets that a link puts around each unit, so that it can be found in a stream. */
public sealed interface Delimiting permits KissSettings, LengthFieldSettings {
  /** The layer's name for the operator. */
  String name();

  /** What it counts, in the singular. */
  String unit();

  /**
   * The octets that it adds to a unit of this length, on average where that depends on the data.
   */
  double overhead(double length);

  int longestUnit();

  /** Makes what wraps a unit. Each result is good until the next call. */
  UnaryOperator<ByteBuffer> wrapper();

  /** Makes what finds the units, whose lengths are known to lie between these two. */
  Delimiter delimiter(LayerMeter meter, int shortest, int longest);
}
