package org.downrange.station.internal.mib;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.model.mib.Direction;
import org.downrange.model.mib.Frames;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.UdpLink;
import org.downrange.spacelink.SpaceLinkStack;
import org.downrange.spacelink.StackSettings;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.packet.PacketSettings;
import org.downrange.spacelink.packet.ReadyMadePackets;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * The layers between a link's PDUs and its socket.
 *
 * @param medium how what is received is cut
 */
public record LinkLayers(StackSettings settings, SpaceLinkStack.Medium medium) {
  /**
   * Null for bare PDUs and for plain Space Packets, which need no stack and so may go to many
   * addresses.
   */
  public static @Nullable LinkLayers of(Mib mib, Link link) {
    return isLayered(link) ? stacked(mib, link) : null;
  }

  /** As {@link #of}, but a stack whatever the layers are. */
  public static LinkLayers stacked(Mib mib, Link link) {
    Link receiver = MibValues.receiver(link);
    Duration roundTrip = roundTrip(mib, link);
    return new LinkLayers(
        new StackSettings(
            packets(link),
            frames(link, link.getSendFrames(), roundTrip),
            frames(link, link.getReceiveFrames(), roundTrip),
            LayerValues.delimiting(link, Direction.SEND),
            LayerValues.delimiting(receiver, Direction.RECEIVE)),
        LinkSettings.Kind.of(receiver).isStream()
            ? SpaceLinkStack.Medium.STREAM
            : SpaceLinkStack.Medium.DATAGRAMS);
  }

  static boolean isLayered(Link link) {
    Link receiver = MibValues.receiver(link);
    return Stream.of(
                link.getEncapsulationPackets(),
                link.getSendFrames(),
                link.getReceiveFrames(),
                link.getKiss(),
                link.getLengthField(),
                receiver.getKiss(),
                receiver.getLengthField())
            .anyMatch(Objects::nonNull)
        || !isPlain(MibValues.spacePackets(link));
  }

  /**
   * Whether the packets, if there are any, hold nothing but a secondary header and the PDU, on one
   * APID.
   */
  public static boolean isPlain(@Nullable SpacePackets packets) {
    return packets == null
        || (packets.getOtherReceiveApids().isEmpty()
            && !packets.isSendCrc()
            && !packets.isReceiveCrc()
            && Stream.of(
                    packets.getSendPrefix(),
                    packets.getReceivePrefix(),
                    packets.getSendPaddedTo(),
                    packets.getReceivePaddedTo())
                .allMatch(Objects::isNull));
  }

  private static @Nullable PacketSettings packets(Link link) {
    SpacePackets space = MibValues.spacePackets(link);
    return space != null
        ? LayerValues.spacePackets(space)
        : link.getEncapsulationPackets() == null
            ? null
            : LayerValues.encapsulation(link.getEncapsulationPackets());
  }

  private static @Nullable FrameSettings frames(
      Link link, @Nullable Frames model, Duration roundTrip) {
    return model == null ? null : LayerValues.frames(link, model, roundTrip);
  }

  /** The longest that the peers' light times or the emulation give. */
  public static Duration roundTrip(Mib mib, Link link) {
    LinkSettings.Emulated emulation = LinkSettings.Emulated.of(link.getEmulation());
    return Stream.concat(
            MibValues.peersOn(mib, link).stream()
                .map(peer -> Quantities.duration(peer.getOneWayLightTime()).multipliedBy(2)),
            Stream.ofNullable(emulation)
                .map(each -> each.outbound().delay().plus(each.inbound().delay())))
        .reduce(Duration.ZERO, BinaryOperator.maxBy(Comparator.<Duration>naturalOrder()));
  }

  /** These layers as the other end has them, over datagrams. */
  public LinkLayers farEnd(Link link) {
    UdpLink far = FarEnd.of(link);
    return new LinkLayers(
        new StackSettings(
            packets(far),
            frames(far, far.getSendFrames(), Duration.ZERO),
            frames(far, far.getReceiveFrames(), Duration.ZERO),
            settings.receiveDelimiting(),
            settings.sendDelimiting()),
        SpaceLinkStack.Medium.DATAGRAMS);
  }

  /**
   * For a session that makes its own packets. They hold commands, which must not run twice, so an
   * alert repeats none.
   */
  LinkLayers withReadyMadePackets() {
    FrameSettings sent = settings.sendFrames();
    Cop1Settings cop1 = sent == null ? null : sent.cop1();
    if (sent != null && cop1 != null) {
      sent =
          sent.toBuilder()
              .cop1(
                  new Cop1Settings(
                      cop1.start(),
                      cop1.window(),
                      cop1.timeout(),
                      cop1.transmissionLimit(),
                      cop1.suspendOnTimeout(),
                      false,
                      cop1.farmWindow()))
              .build();
    }
    return new LinkLayers(
        new StackSettings(
            new ReadyMadePackets(),
            sent,
            settings.receiveFrames(),
            settings.sendDelimiting(),
            settings.receiveDelimiting()),
        medium);
  }

  /**
   * A stack with nothing in it yet. It throws an IllegalArgumentException if the layers do not fit
   * one another.
   */
  public SpaceLinkStack newStack() {
    return new SpaceLinkStack(
        settings,
        medium,
        pdu -> pdu.remaining() < PduDecoder.LENGTH_PREFIX ? -1 : PduDecoder.length(pdu));
  }

  public int longestPdu() {
    return newStack().sending().longestUnit();
  }

  /** Such as "Space Packets in TC and TM frames". */
  String words() {
    List<String> layers = new ArrayList<>();
    Stream.ofNullable(settings.packets()).forEach(packets -> layers.add(packets.name()));
    String frames =
        Stream.of(settings.sendFrames(), settings.receiveFrames())
            .flatMap(Stream::ofNullable)
            .map(each -> each.type().name())
            .distinct()
            .collect(Collectors.joining(" and "));
    if (!frames.isEmpty()) {
      layers.add(frames + " frames");
    }
    if (settings.sendDelimiting() instanceof KissSettings
        || settings.receiveDelimiting() instanceof KissSettings) {
      layers.add("KISS");
    }
    return layers.isEmpty() ? "PDUs with a length field" : String.join(" in ", layers);
  }
}
