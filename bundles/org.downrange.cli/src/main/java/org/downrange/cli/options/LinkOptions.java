package org.downrange.cli.options;

import static java.util.Objects.requireNonNullElse;

import org.downrange.cli.job.Arguments;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.TcpLink;
import org.downrange.station.service.LinkStack;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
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
      names = "--stack",
      paramLabel = "NAME",
      order = 28,
      description =
          "The layers to the radio: tc-tm, tc-tm-cop1, tc-aos, uslp, cltu-cadu, tm-only or kiss.")
  @Nullable String stack;

  @Option(
      names = "--spacecraft-id",
      paramLabel = "ID",
      order = 28,
      description = "The spacecraft ID in the frames.")
  @Nullable String spacecraftId;

  @Option(
      names = "--virtual-channel",
      paramLabel = "OUT[,IN]",
      order = 28,
      description = "The frames' virtual channels. Default: 0.")
  @Nullable String channels;

  @Option(
      names = "--frame-length",
      paramLabel = "OCTETS",
      order = 28,
      description = "The length of the frames that are received. Default: 1115.")
  @Nullable String frameLength;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      order = 33,
      description = "The most to send, such as 10Mbit. Default: no limit.")
  @Nullable String rate;

  @Mixin EmulationOptions emulation = new EmulationOptions();

  /** The one link of a station that has no MIB file. */
  NetworkLink create(MibOption values) {
    boolean stream = tcp != null || (stack != null && stack(stack).newLink() instanceof TcpLink);
    NetworkLink link = stream ? MAKE.createTcpLink() : MAKE.createUdpLink();
    link.setName(stream ? "TCP" : "UDP");
    values.set(link, MODEL.getTcpLink_Role(), "--tcp", tcp);
    return link;
  }

  void override(Link link, MibOption values) {
    values.set(link, MODEL.getLink_Rate(), "--rate", rate);
    link.setEmulation(emulation.over(link.getEmulation(), values));
    if (stack != null) {
      stack(stack)
          .putOn(link, (part, attribute, setting) -> fill(values, part, attribute, setting));
    } else if (spacecraftId != null || channels != null || frameLength != null) {
      throw new IllegalArgumentException(
          "--spacecraft-id, --virtual-channel and --frame-length need --stack");
    }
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

  private static LinkStack stack(String name) {
    return Arguments.parse("--stack", () -> LinkStack.named(name));
  }

  private void fill(
      MibOption values, EObject part, EAttribute attribute, LinkStack.Setting setting) {
    String usual = setting.usual();
    switch (setting) {
      case SPACECRAFT_ID -> {
        if (spacecraftId == null) {
          throw new IllegalArgumentException("--stack " + stack + " needs --spacecraft-id");
        }
        values.set(part, attribute, "--spacecraft-id", spacecraftId);
      }
      case UP_CHANNEL -> values.set(part, attribute, "--virtual-channel", side(channels, 0));
      case DOWN_CHANNEL -> values.set(part, attribute, "--virtual-channel", side(channels, 1));
      case FRAME_LENGTH -> values.set(part, attribute, "--frame-length", frameLength);
      case SEND_APID ->
          values.set(part, attribute, "--apid", requireNonNullElse(side(apid, 0), usual));
      case RECEIVE_APID ->
          values.set(part, attribute, "--apid", requireNonNullElse(side(apid, 1), usual));
      default -> throw new IllegalStateException(setting.label() + " has no option");
    }
  }

  /** One value stands for both directions. */
  private static @Nullable String side(@Nullable String pair, int index) {
    String[] parts = pair == null ? null : pair.split(",", 2);
    return parts == null ? null : parts[Math.min(index, parts.length - 1)];
  }
}
