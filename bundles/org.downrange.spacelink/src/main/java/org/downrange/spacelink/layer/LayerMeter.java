package org.downrange.spacelink.layer;

import java.util.function.LongSupplier;
import org.downrange.wire.Drops;

/** Counts what a layer passes and drops. A reason is what follows "3 frames" in a sentence. */
public final class LayerMeter {
  /** The unit of what is {@linkplain #skip skipped}. */
  public static final String OCTET = "octet";

  private final String layer;
  private final String unit;
  private final LongSupplier clock;
  private final Drops drops = new Drops();
  private long units;
  private long octets;

  public LayerMeter(String layer, String unit, LongSupplier clock) {
    this.layer = layer;
    this.unit = unit;
    this.clock = clock;
  }

  public void pass(int length) {
    units++;
    octets += length;
  }

  /** Drops one of the layer's own units. */
  public void drop(String reason, String example) {
    drop(1, unit, reason, example);
  }

  /** Drops so many of the layer's own units, or none. */
  public void drop(long count, String reason) {
    drop(count, unit, reason, "");
  }

  /** Drops so many of some other unit, or none. */
  public void drop(long count, String of, String reason, String example) {
    if (count > 0) {
      drops.add(clock.getAsLong(), count, of, reason, example);
    }
  }

  /** Drops octets that made no unit. */
  public void skip(long count, String reason) {
    drop(count, OCTET, reason, "");
  }

  public LayerCounts counts() {
    return new LayerCounts(layer, unit, units, octets, drops.all());
  }
}
