package org.downrange.cli.options;

import static java.util.Objects.requireNonNullElse;

import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put the emulated link in front of a command's socket. */
public final class EmulationOptions {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;
  private static final MibFactory MAKE = MibFactory.eINSTANCE;

  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      order = 60,
      description = "Lose this share of what is sent, such as 10%%, to rehearse.")
  @Nullable String loss;

  @Option(
      names = "--inbound-loss",
      paramLabel = "SHARE",
      order = 61,
      description = "Lose this share of what arrives.")
  @Nullable String inboundLoss;

  @Option(
      names = "--delay",
      paramLabel = "T",
      order = 62,
      description = "Delay what is sent by this long.")
  @Nullable String delay;

  @Option(names = "--seed", paramLabel = "N", order = 63, description = "The seed for the losses.")
  @Nullable String seed;

  /** The emulation with these options in it; null if there was none and they ask for none. */
  public @Nullable Emulation over(@Nullable Emulation before, MibOption values) {
    if (loss == null && inboundLoss == null && delay == null) {
      return before;
    }
    Emulation emulation = requireNonNullElse(before, MAKE.createEmulation());
    emulation.setOutbound(requireNonNullElse(emulation.getOutbound(), MAKE.createImpairments()));
    emulation.setInbound(requireNonNullElse(emulation.getInbound(), MAKE.createImpairments()));
    values.set(emulation.getOutbound(), MODEL.getImpairments_Loss(), "--loss", loss);
    values.set(emulation.getInbound(), MODEL.getImpairments_Loss(), "--inbound-loss", inboundLoss);
    values.set(emulation.getOutbound(), MODEL.getImpairments_Delay(), "--delay", delay);
    values.set(emulation, MODEL.getEmulation_Seed(), "--seed", seed);
    return emulation;
  }
}
