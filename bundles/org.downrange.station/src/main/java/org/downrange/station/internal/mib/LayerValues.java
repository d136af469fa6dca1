package org.downrange.station.internal.mib;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.capture.frame.HexText;
import org.downrange.link.Pacer;
import org.downrange.model.mib.Direction;
import org.downrange.model.mib.EncapsulationPackets;
import org.downrange.model.mib.FrameKind;
import org.downrange.model.mib.Frames;
import org.downrange.model.mib.Kiss;
import org.downrange.model.mib.LengthField;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.PacketType;
import org.downrange.model.mib.SpacePackets;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.packet.EncapsulationSettings;
import org.downrange.spacelink.packet.SpacePacketSettings;
import org.downrange.spacelink.stream.Delimiting;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.spacelink.stream.LengthFieldSettings;
import org.downrange.wire.Octets;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * Reads the MIB's elements for the layers of a link. Each throws an IllegalArgumentException for
 * values that do not fit one another.
 */
final class LayerValues {
  /** T1 beyond the round trip. It covers the usual time between CLCWs. */
  private static final Duration CLCW_ALLOWANCE = Duration.ofSeconds(3);

  private LayerValues() {}

  static SpacePacketSettings spacePackets(SpacePackets model) {
    return new SpacePacketSettings(
        number(model.getSendApid()),
        numbers(
            Stream.concat(Stream.of(model.getReceiveApid()), model.getOtherReceiveApids().stream())
                .toList()),
        model.getSendType() == PacketType.TELECOMMAND,
        new SpacePacketSettings.Layout(
            model.getSendSecondaryHeader(),
            octets(model.getSendPrefix()),
            size(model.getSendPaddedTo(), 0),
            model.isSendCrc()),
        new SpacePacketSettings.Layout(
            model.getReceiveSecondaryHeader(),
            octets(model.getReceivePrefix()),
            size(model.getReceivePaddedTo(), 0),
            model.isReceiveCrc()));
  }

  static EncapsulationSettings encapsulation(EncapsulationPackets model) {
    return new EncapsulationSettings(model.getProtocolId(), model.getExtendedProtocolId());
  }

  /** The link's {@code sendFrames} or {@code receiveFrames}. */
  static FrameSettings frames(Link link, Frames model, Duration roundTrip) {
    boolean uslp = model.getType() == FrameKind.USLP;
    Frames back = link.getReceiveFrames();
    boolean sent = model.equals(link.getSendFrames());
    boolean down =
        uslp
            && (model.isDownlink()
                || model.isOperationalControl()
                || (sent && back != null && (back.getType() == FrameKind.TC || back.isCop1())));
    int length = size(model.getLength(), model.getType() == FrameKind.TC ? 1024 : 1115);
    Coding coding = coding(model);
    return FrameSettings.of(
            FrameType.valueOf(model.getType().getName()),
            number(model.getSpacecraftId()),
            model.getVirtualChannel(),
            length)
        .otherVirtualChannels(numbers(model.getOtherVirtualChannels()))
        .errorControl(model.isErrorControl())
        .operationalControl(model.isOperationalControl())
        .operationalControlChannels(numbers(model.getOperationalControlChannels()))
        .headerErrorControl(model.isHeaderErrorControl())
        .insertZone(model.getInsertZone())
        .secondaryHeader(model.getSecondaryHeader())
        .securityHeader(model.getSecurityHeader())
        .securityTrailer(model.getSecurityTrailer())
        // A receiver of varying lengths takes fixed ones too, and not the other way round.
        .fixedLength(model.isSetFixedLength() ? model.isFixedLength() : sent && down)
        .downlink(down || model.isDownlink())
        .countLength(model.getCountLength())
        .segmentHeader(model.isSegmentHeader())
        .map(model.getMap())
        .segmentation(model.isSegmentation())
        .wholePackets(model.isWholePackets())
        .ignoreCounts(model.isIgnoreCounts())
        .fillAfter(Quantities.duration(model.getFillAfter()))
        .idleInterval(
            Objects.requireNonNullElse(MibValues.interval(model.getIdleInterval()), Duration.ZERO))
        .coding(coding)
        .cop1(
            model.isCop1()
                ? cop1(model, roundTrip.plus(twoFrames(link, coding.codedLength(length))))
                : null)
        .build();
  }

  private static Duration twoFrames(Link link, int length) {
    LinkSettings.Emulated emulation = LinkSettings.Emulated.of(link.getEmulation());
    long rate =
        Pacer.least(
            MibValues.sendRate(link),
            emulation == null ? Pacer.UNLIMITED : emulation.outbound().rate());
    return Duration.ofMillis(rate == Pacer.UNLIMITED ? 0 : 2 * 8000L * length / rate);
  }

  private static Coding coding(Frames model) {
    Octets marker = octets(model.getMarkerPattern());
    Octets tail = octets(model.getCltuTail());
    return new Coding(
        marker.length() == 0 && model.isSyncMarker() ? Coding.SYNC_MARKER : marker,
        model.isRandomized(),
        tail.length() == 0 && model.isCltu() ? Cltu.TAIL : tail,
        model.getTrailer());
  }

  private static Cop1Settings cop1(Frames model, Duration answer) {
    return new Cop1Settings(
        Cop1Settings.Start.valueOf(model.getCop1Start().getName()),
        model.getCop1Window(),
        Objects.requireNonNullElse(
            MibValues.interval(model.getCop1Timeout()), answer.plus(CLCW_ALLOWANCE)),
        model.getCop1Limit(),
        model.isCop1Suspend(),
        true,
        model.getFarmWindow());
  }

  /** The link's KISS or length field for one direction, if it has either. */
  static @Nullable Delimiting delimiting(Link link, Direction way) {
    Kiss kiss = link.getKiss();
    LengthField field = link.getLengthField();
    boolean byKiss =
        kiss != null && (kiss.getDirection() == Direction.BOTH || kiss.getDirection() == way);
    boolean byField =
        field != null && (field.getDirection() == Direction.BOTH || field.getDirection() == way);
    if (byKiss && byField) {
      throw new IllegalArgumentException(
          "kiss and lengthField cannot both delimit one direction; remove one, or give each a direction");
    }
    return byKiss
        ? new KissSettings(kiss.getPort(), kiss.isCommandOctet())
        : byField ? lengthField(field) : null;
  }

  static LengthFieldSettings lengthField(LengthField model) {
    Octets marker = octets(model.getMarker());
    Octets trailer = octets(model.getTrailer());
    int offset = model.isSetOffset() ? model.getOffset() : marker.length();
    int header = size(model.getHeader(), offset + model.getWidth());
    return new LengthFieldSettings(
        marker,
        offset,
        model.getWidth(),
        model.isSetBias() ? model.getBias() : header + trailer.length(),
        header,
        trailer);
  }

  private static int number(String text) {
    return (int) Unsigned.parse(text);
  }

  private static Set<Integer> numbers(List<String> texts) {
    return texts.stream().map(LayerValues::number).collect(Collectors.toSet());
  }

  private static int size(@Nullable String text, int otherwise) {
    return text == null ? otherwise : (int) Quantities.size(text);
  }

  private static Octets octets(@Nullable String hex) {
    return hex == null ? Octets.EMPTY : HexText.parse(hex);
  }
}
