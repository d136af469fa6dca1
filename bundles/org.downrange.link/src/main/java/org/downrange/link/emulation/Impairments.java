package org.downrange.link.emulation;

import java.time.Duration;
import java.util.List;
import org.downrange.link.Pacer;
import org.jspecify.annotations.Nullable;

/**
 * What the emulated link does to one direction. Shares run from 0 to 1.
 *
 * @param rate in bits a second, or {@code Pacer.UNLIMITED}
 * @param reordering the share of packets that are held back by {@code reorderDelay}
 * @param queue the longest that a packet waits for its turn at the rate, as in a router that drops
 *     what finds its queue full; null to make the sender wait instead
 */
public record Impairments(
    long rate,
    Duration delay,
    double loss,
    double bitErrorRate,
    double reordering,
    Duration reorderDelay,
    double duplication,
    List<Outage> outages,
    @Nullable Duration queue) {

  /** With no queue. */
  public Impairments(
      long rate,
      Duration delay,
      double loss,
      double bitErrorRate,
      double reordering,
      Duration reorderDelay,
      double duplication,
      List<Outage> outages) {
    this(rate, delay, loss, bitErrorRate, reordering, reorderDelay, duplication, outages, null);
  }

  public static final Impairments NONE =
      new Impairments(Pacer.UNLIMITED, Duration.ZERO, 0, 0, 0, Duration.ZERO, 0, List.of());

  /**
   * A time in which every packet is lost, counted from the link's first turn.
   *
   * @param every the period at which it comes again, or null
   */
  public record Outage(Duration start, Duration length, @Nullable Duration every) {
    boolean covers(long time) {
      long since = time - start.toNanos();
      return since >= 0 && (every == null ? since : since % every.toNanos()) < length.toNanos();
    }
  }
}
