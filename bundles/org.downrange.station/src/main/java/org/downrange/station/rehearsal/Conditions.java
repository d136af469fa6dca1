package org.downrange.station.rehearsal;

import java.time.Duration;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Impairments;
import org.downrange.model.mib.MibFactory;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * What an operator sets of an emulated link, the same both ways, written as in the MIB. Null leaves
 * a value as it is.
 *
 * @param rate empty for no limit
 * @param delay one way
 * @param queue the longest wait in a drop-tail queue; empty for no such queue
 */
public record Conditions(
    @Nullable String rate, @Nullable String delay, @Nullable String loss, @Nullable String queue) {
  private static final Duration LONGEST_DELAY = Duration.ofDays(30);

  public Conditions {
    if (rate != null && !rate.isEmpty()) {
      Quantities.rate(rate);
    }
    if (delay != null && Quantities.duration(delay).compareTo(LONGEST_DELAY) > 0) {
      throw new IllegalArgumentException("\"" + delay + "\" is more than 30d");
    }
    if (loss != null) {
      Quantities.probability(loss);
    }
    if (queue != null
        && !queue.isEmpty()
        && Quantities.duration(queue).compareTo(LONGEST_DELAY) > 0) {
      throw new IllegalArgumentException("\"" + queue + "\" is more than 30d");
    }
  }

  /** Those that leave the queue as it is. */
  public Conditions(@Nullable String rate, @Nullable String delay, @Nullable String loss) {
    this(rate, delay, loss, null);
  }

  /** Those of the outbound direction. */
  public static Conditions of(Emulation emulation) {
    Impairments out =
        Objects.requireNonNullElseGet(
            emulation.getOutbound(), MibFactory.eINSTANCE::createImpairments);
    return new Conditions(
        Objects.requireNonNullElse(out.getRate(), ""),
        out.getDelay(),
        out.getLoss(),
        out.getQueue());
  }

  /** These, with the other's values for those that they leave as they are. */
  public Conditions over(Conditions other) {
    return new Conditions(
        rate == null ? other.rate : rate,
        delay == null ? other.delay : delay,
        loss == null ? other.loss : loss,
        queue == null ? other.queue : queue);
  }

  public void applyTo(Emulation emulation) {
    emulation.setOutbound(applied(emulation.getOutbound()));
    emulation.setInbound(applied(emulation.getInbound()));
  }

  private Impairments applied(@Nullable Impairments before) {
    Impairments way =
        Objects.requireNonNullElseGet(before, MibFactory.eINSTANCE::createImpairments);
    if (rate != null) {
      way.setRate(rate.isEmpty() ? null : rate);
    }
    if (delay != null) {
      way.setDelay(delay);
    }
    if (loss != null) {
      way.setLoss(loss);
    }
    if (queue != null) {
      way.setQueue(queue.isEmpty() ? null : queue);
    }
    return way;
  }

  /** A new emulation with these conditions. */
  public Emulation emulation(int seed) {
    Emulation emulation = MibFactory.eINSTANCE.createEmulation();
    emulation.setSeed(seed);
    applyTo(emulation);
    return emulation;
  }

  public String words() {
    return Stream.of(
            rate == null ? null : rate.isEmpty() ? "no rate limit" : "rate " + rate,
            delay == null ? null : "delay " + delay,
            loss == null ? null : "loss " + loss,
            queue == null ? null : queue.isEmpty() ? "no queue" : "queue " + queue)
        .filter(Objects::nonNull)
        .collect(Collectors.joining(", "));
  }
}
