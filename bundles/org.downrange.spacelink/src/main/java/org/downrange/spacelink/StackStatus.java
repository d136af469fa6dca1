package org.downrange.spacelink;

import java.util.List;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.FopStatus;
import org.downrange.spacelink.layer.LayerCounts;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of a link's layers.
 *
 * @param sent each sending layer, from the top down
 * @param received each receiving layer, from the top down
 * @param cop1 FOP-1, unless frames go in bypass
 * @param lastClcw the latest that came, for whatever channel, in bypass too
 * @param farm what this end's FARM-1 reports, if it has one
 */
public record StackStatus(
    List<LayerCounts> sent,
    List<LayerCounts> received,
    @Nullable FopStatus cop1,
    @Nullable Clcw lastClcw,
    @Nullable Clcw farm) {
  public StackStatus {
    sent = List.copyOf(sent);
    received = List.copyOf(received);
  }
}
