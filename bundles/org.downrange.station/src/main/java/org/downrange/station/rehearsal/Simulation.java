package org.downrange.station.rehearsal;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.downrange.link.emulation.DropRule;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Link;
import org.downrange.station.internal.rehearsal.CfdpSimulation;
import org.downrange.station.internal.rehearsal.ConnectionSimulation;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * One transfer by the real engines over the emulated link, in virtual time. Unless it is untold,
 * both ends' timers and windows are set to suit the link. The same seed gives the same result.
 *
 * @param link it must have a rate
 * @param layers a link whose packets and frames carry CFDP; null for bare PDUs
 * @param untold whether the engines keep their defaults. The link then has a drop-tail queue, of
 *     one round trip unless it names another
 */
public record Simulation(
    Variant variant,
    long size,
    Emulation link,
    List<DropRule> rules,
    @Nullable Link layers,
    boolean untold) {
  private static final long LARGEST = 64L << 30;

  public Simulation {
    if (size > LARGEST) {
      throw new IllegalArgumentException("a simulation moves at most " + Words.size(LARGEST));
    } else if (link.getOutbound().getRate() == null) {
      throw new IllegalArgumentException("a simulation needs a rate");
    } else if (layers != null
        && variant != Variant.CFDP_CLASS_1
        && variant != Variant.CFDP_CLASS_2) {
      throw new IllegalArgumentException("only CFDP goes in frames");
    } else if (untold && variant == Variant.SCPS_RATE) {
      throw new IllegalArgumentException("rate control has to be told the rate");
    }
  }

  /** With engines that are told of the link. */
  public Simulation(
      Variant variant, long size, Emulation link, List<DropRule> rules, @Nullable Link layers) {
    this(variant, size, link, rules, layers, false);
  }

  /** With bare packets. */
  public Simulation(Variant variant, long size, Emulation link, List<DropRule> rules) {
    this(variant, size, link, rules, null);
  }

  /** A protocol, and the way that it is used. */
  public enum Variant {
    CFDP_CLASS_2("CFDP, class 2"),
    CFDP_CLASS_1("CFDP, class 1"),
    SCPS_RATE("SCPS-TP, rate control"),
    SCPS_VEGAS("SCPS-TP, Vegas"),
    SCPS_VJ("SCPS-TP, Van Jacobson"),
    CAT_TP("CAT_TP"),
    SCPS_AUTO("SCPS-TP, finding the rate");

    private final String words;

    Variant(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /**
   * How it went.
   *
   * @param octets how much arrived
   * @param time from the first packet until the sender knew that all had arrived, or gave up
   * @param packets in both directions
   * @param reason why it failed; otherwise empty
   * @param sent the octets that the sender put on the link, with headers and repeats
   */
  public record Result(
      boolean ok, long octets, Duration time, long packets, long lost, String reason, long sent) {
    /** With no count of what was sent. */
    public Result(boolean ok, long octets, Duration time, long packets, long lost, String reason) {
      this(ok, octets, time, packets, lost, reason, 0);
    }

    /** The octets sent for each that arrived; 0 if none did. */
    public double sentOverSize() {
      return octets == 0 ? 0 : (double) sent / octets;
    }

    /** In bits a second. */
    public double goodput() {
      return time.isZero() ? 0 : 8e9 * octets / time.toNanos();
    }

    public String words() {
      return (ok ? "" : "Failed: " + reason + ". ")
          + Words.size(octets)
          + " arrived in "
          + Words.duration(time)
          + " of virtual time, at "
          + Words.rate(goodput())
          + ". The link lost "
          + String.format(Locale.ROOT, "%,d", lost)
          + " of "
          + Words.count(packets, "packet")
          + "."
          + (ok && octets > 0
              ? String.format(
                  Locale.ROOT, " The sender sent %.3f times the file's size.", sentOverSize())
              : "");
    }
  }

  /** Runs it on the caller's thread. */
  public Result run(BooleanSupplier cancelled) {
    return variant == Variant.CFDP_CLASS_1 || variant == Variant.CFDP_CLASS_2
        ? CfdpSimulation.run(this, cancelled)
        : ConnectionSimulation.run(this, cancelled);
  }
}
