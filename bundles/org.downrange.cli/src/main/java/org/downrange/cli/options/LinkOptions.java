package org.downrange.cli.options;

import static java.util.Objects.requireNonNullElse;

import org.downrange.model.mib.Link;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.SpacePackets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape a station's links. */
final class LinkOptions {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;
  private static final MibFactory MAKE = MibFactory.eINSTANCE;

  @Option(
      names = "--tcp",
      paramLabel = "client|server",
      order = 26,
      description = "Carry PDUs on TCP, dialling the peers or waiting for them, instead of UDP.")
  @Nullable String tcp;

  @Option(
      names = "--apid",
      paramLabel = "OUT[,IN]",
      order = 27,
      description = "Put PDUs in Space Packets, with these APIDs.")
  @Nullable String apid;

  @Option(
      names = "--secondary-header",
      paramLabel = "OUT[,IN]",
      order = 28,
      description = "The octets in the Space Packets' secondary headers.")
  @Nullable String secondaryHeader;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      order = 33,
      description = "The most to send, such as 10Mbit. Default: no limit.")
  @Nullable String rate;

  @Mixin EmulationOptions emulation = new EmulationOptions();

  /** The one link of a station that has no MIB file. */
  NetworkLink create(MibOption values) {
    NetworkLink link = tcp == null ? MAKE.createUdpLink() : MAKE.createTcpLink();
    link.setName(tcp == null ? "UDP" : "TCP");
    values.set(link, MODEL.getTcpLink_Role(), "--tcp", tcp);
    return link;
  }

  void override(Link link, MibOption values) {
    values.set(link, MODEL.getLink_Rate(), "--rate", rate);
    link.setEmulation(emulation.over(link.getEmulation(), values));
    if (link instanceof NetworkLink network && (apid != null || secondaryHeader != null)) {
      if (apid == null && network.getSpacePackets() == null) {
        throw new IllegalArgumentException("--secondary-header needs --apid");
      }
      SpacePackets packets =
          requireNonNullElse(network.getSpacePackets(), MAKE.createSpacePackets());
      network.setSpacePackets(packets);
      values.set(packets, MODEL.getSpacePackets_SendApid(), "--apid", side(apid, 0));
      values.set(packets, MODEL.getSpacePackets_ReceiveApid(), "--apid", side(apid, 1));
      values.set(
          packets,
          MODEL.getSpacePackets_SendSecondaryHeader(),
          "--secondary-header",
          side(secondaryHeader, 0));
      values.set(
          packets,
          MODEL.getSpacePackets_ReceiveSecondaryHeader(),
          "--secondary-header",
          side(secondaryHeader, 1));
    }
  }

  /** One value stands for both directions. */
  private static @Nullable String side(@Nullable String pair, int index) {
    String[] parts = pair == null ? null : pair.split(",", 2);
    return parts == null ? null : parts[Math.min(index, parts.length - 1)];
  }
}
