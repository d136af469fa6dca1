package org.downrange.spacelink.layer;

import java.util.List;
import org.downrange.wire.Drops;

/**
 * What one layer has done in one direction.
 *
 * @param layer its name for the operator, such as "TM frames"
 * @param unit what it counts, in the singular
 * @param units how many good ones it made or took
 * @param octets their length, with this layer's own octets
 */
public record LayerCounts(
    String layer, String unit, long units, long octets, List<Drops.Drop> drops) {
  public LayerCounts {
    drops = List.copyOf(drops);
  }
}
