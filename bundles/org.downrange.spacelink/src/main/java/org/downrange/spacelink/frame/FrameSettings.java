package org.downrange.spacelink.frame;

import java.time.Duration;
import java.util.Set;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.layer.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The managed parameters of the frames of one direction. Both ends must be told the same.
 *
 * @param virtualChannel the channel that is sent on, or taken
 * @param length each frame's length, or the longest where lengths vary
 * @param otherVirtualChannels more channels whose data a receiver takes
 * @param errorControl whether frames end with a CRC
 * @param operationalControl whether frames have an OCF. A receiver needs it for AOS alone.
 * @param operationalControlChannels the only AOS channels that have an OCF; empty for all
 * @param headerErrorControl for AOS
 * @param insertZone its length, for AOS and USLP. It is skipped, and sent as zeros.
 * @param secondaryHeader its whole length in the TM frames that are sent
 * @param securityHeader its length. It and the trailer are skipped, and sent as zeros.
 * @param fixedLength whether USLP frames are all of one length
 * @param downlink whether USLP frames go down, where neither a fixed length nor an OCF shows it
 * @param countLength the octets of the count in USLP frames that are sent down
 * @param segmentHeader whether TC frames have one
 * @param map the MAP that is sent on. A receiver takes every MAP.
 * @param segmentation whether a packet that is too long for a frame of varying length is cut up
 * @param wholePackets whether a sender keeps packets from spanning frames of fixed length
 * @param ignoreCounts for a sender whose frame count does not move
 * @param fillAfter how long a frame of fixed length waits for more packets
 * @param idleInterval the longest silence before an idle frame is sent, or zero for no limit
 * @param cop1 FOP-1 for a sender and FARM-1 for a receiver; null for bypass
 */
public record FrameSettings(
    FrameType type,
    int spacecraftId,
    int virtualChannel,
    int length,
    Set<Integer> otherVirtualChannels,
    boolean errorControl,
    boolean operationalControl,
    Set<Integer> operationalControlChannels,
    boolean headerErrorControl,
    int insertZone,
    int secondaryHeader,
    int securityHeader,
    int securityTrailer,
    boolean fixedLength,
    boolean downlink,
    int countLength,
    boolean segmentHeader,
    int map,
    boolean segmentation,
    boolean wholePackets,
    boolean ignoreCounts,
    Duration fillAfter,
    Duration idleInterval,
    Coding coding,
    @Nullable Cop1Settings cop1) {
  public FrameSettings {
    otherVirtualChannels = Set.copyOf(otherVirtualChannels);
    operationalControlChannels = Set.copyOf(operationalControlChannels);
    String of = " of " + type + " frames";
    Checks.range("spacecraftId" + of, spacecraftId, 0, type.lastSpacecraftId());
    Checks.range("virtualChannel" + of, virtualChannel, 0, type.lastVirtualChannel());
    for (int other : otherVirtualChannels) {
      Checks.range("virtualChannel" + of, other, 0, type.lastVirtualChannel());
    }
    operationalControlChannels.forEach(each -> Checks.range("a channel with an OCF", each, 0, 63));
    Checks.range("length" + of, length, 6, type.longest());
    Checks.range("insertZone", insertZone, 0, length);
    Checks.range("secondaryHeader", secondaryHeader, 0, 64);
    Checks.range("securityHeader", securityHeader, 0, length);
    Checks.range("securityTrailer", securityTrailer, 0, length);
    Checks.range("countLength", countLength, 0, 7);
    Checks.range("map" + of, map, 0, type == FrameType.USLP ? 15 : 63);
    Checks.period("fillAfter", fillAfter, Duration.ZERO);
    Checks.period("idleInterval", idleInterval, Duration.ZERO);

    boolean tc = type == FrameType.TC;
    boolean aos = type == FrameType.AOS;
    boolean uslp = type == FrameType.USLP;
    boolean varying = tc || (uslp && !fixedLength);
    only(operationalControl, !tc, "operationalControl", "TM, AOS and USLP frames");
    only(headerErrorControl, aos, "headerErrorControl", "AOS frames");
    only(
        !operationalControlChannels.isEmpty(),
        aos && operationalControl,
        "a list of channels with an OCF",
        "AOS frames with operationalControl");
    only(insertZone > 0, aos || uslp, "insertZone", "AOS and USLP frames");
    only(secondaryHeader > 0, type == FrameType.TM, "secondaryHeader", "TM frames");
    only(fixedLength || downlink, !tc, "fixedLength or downlink", "TM, AOS and USLP frames");
    only(segmentHeader, tc, "segmentHeader", "TC frames");
    only(map > 0, segmentHeader || uslp, "map", "USLP frames, and TC frames with a segmentHeader");
    only(
        segmentation,
        segmentHeader || uslp,
        "segmentation",
        "USLP frames, and TC frames with a segmentHeader");
    only(!idleInterval.isZero(), !tc, "idleInterval", "TM, AOS and USLP frames");
    only(coding.isCltu(), tc || uslp, "a CLTU", "TC and USLP frames");
    only(
        cop1 != null,
        varying && !downlink && !operationalControl,
        "cop1",
        "TC frames, and USLP frames of varying length that go up");
  }

  private static void only(boolean used, boolean allowed, String name, String where) {
    Checks.that(!used || allowed, name + " is only for " + where);
  }

  /** Begins settings with error control, and with nothing else that is optional. */
  public static Builder of(FrameType type, int spacecraftId, int virtualChannel, int length) {
    return new Builder(type, spacecraftId, virtualChannel, length);
  }

  public Builder toBuilder() {
    return of(type, spacecraftId, virtualChannel, length)
        .otherVirtualChannels(otherVirtualChannels)
        .errorControl(errorControl)
        .operationalControl(operationalControl)
        .operationalControlChannels(operationalControlChannels)
        .headerErrorControl(headerErrorControl)
        .insertZone(insertZone)
        .secondaryHeader(secondaryHeader)
        .securityHeader(securityHeader)
        .securityTrailer(securityTrailer)
        .fixedLength(fixedLength)
        .downlink(downlink)
        .countLength(countLength)
        .segmentHeader(segmentHeader)
        .map(map)
        .segmentation(segmentation)
        .wholePackets(wholePackets)
        .ignoreCounts(ignoreCounts)
        .fillAfter(fillAfter)
        .idleInterval(idleInterval)
        .coding(coding)
        .cop1(cop1);
  }

  public boolean isFixedLength() {
    return type == FrameType.TM || type == FrameType.AOS || fixedLength;
  }

  public boolean isUplink() {
    return !isFixedLength() && !operationalControl && !downlink;
  }

  /** The randomizer, if there is one. */
  public @Nullable Randomizer randomizer() {
    return coding.randomized() ? standardRandomizer() : null;
  }

  /** The one that these frames have if they are randomized. */
  Randomizer standardRandomizer() {
    return type == FrameType.TC || coding.isCltu() ? Randomizer.TC : Randomizer.TM;
  }

  /** Sets the parameters by name. */
  public static final class Builder {
    private final FrameType type;
    private final int spacecraftId;
    private final int virtualChannel;
    private final int length;
    private Set<Integer> otherVirtualChannels = Set.of();
    private boolean errorControl = true;
    private boolean operationalControl;
    private Set<Integer> operationalControlChannels = Set.of();
    private boolean headerErrorControl;
    private int insertZone;
    private int secondaryHeader;
    private int securityHeader;
    private int securityTrailer;
    private boolean fixedLength;
    private boolean downlink;
    private int countLength = 4;
    private boolean segmentHeader;
    private int map;
    private boolean segmentation;
    private boolean wholePackets;
    private boolean ignoreCounts;
    private Duration fillAfter = Duration.ofMillis(10);
    private Duration idleInterval = Duration.ZERO;
    private Coding coding = Coding.NONE;
    private @Nullable Cop1Settings cop1;

    private Builder(FrameType type, int spacecraftId, int virtualChannel, int length) {
      this.type = type;
      this.spacecraftId = spacecraftId;
      this.virtualChannel = virtualChannel;
      this.length = length;
    }

    public Builder otherVirtualChannels(Set<Integer> value) {
      otherVirtualChannels = value;
      return this;
    }

    public Builder errorControl(boolean value) {
      errorControl = value;
      return this;
    }

    public Builder operationalControl(boolean value) {
      operationalControl = value;
      return this;
    }

    public Builder operationalControlChannels(Set<Integer> value) {
      operationalControlChannels = value;
      return this;
    }

    public Builder headerErrorControl(boolean value) {
      headerErrorControl = value;
      return this;
    }

    public Builder insertZone(int value) {
      insertZone = value;
      return this;
    }

    public Builder secondaryHeader(int value) {
      secondaryHeader = value;
      return this;
    }

    public Builder securityHeader(int value) {
      securityHeader = value;
      return this;
    }

    public Builder securityTrailer(int value) {
      securityTrailer = value;
      return this;
    }

    public Builder fixedLength(boolean value) {
      fixedLength = value;
      return this;
    }

    public Builder downlink(boolean value) {
      downlink = value;
      return this;
    }

    public Builder countLength(int value) {
      countLength = value;
      return this;
    }

    public Builder segmentHeader(boolean value) {
      segmentHeader = value;
      return this;
    }

    public Builder map(int value) {
      map = value;
      return this;
    }

    public Builder segmentation(boolean value) {
      segmentation = value;
      return this;
    }

    public Builder wholePackets(boolean value) {
      wholePackets = value;
      return this;
    }

    public Builder ignoreCounts(boolean value) {
      ignoreCounts = value;
      return this;
    }

    public Builder fillAfter(Duration value) {
      fillAfter = value;
      return this;
    }

    public Builder idleInterval(Duration value) {
      idleInterval = value;
      return this;
    }

    public Builder coding(Coding value) {
      coding = value;
      return this;
    }

    public Builder cop1(@Nullable Cop1Settings value) {
      cop1 = value;
      return this;
    }

    /** Makes the settings, or throws an IllegalArgumentException that names what is wrong. */
    public FrameSettings build() {
      return new FrameSettings(
          type,
          spacecraftId,
          virtualChannel,
          length,
          otherVirtualChannels,
          errorControl,
          operationalControl,
          operationalControlChannels,
          headerErrorControl,
          insertZone,
          secondaryHeader,
          securityHeader,
          securityTrailer,
          fixedLength,
          downlink,
          countLength,
          segmentHeader,
          map,
          segmentation,
          wholePackets,
          ignoreCounts,
          fillAfter,
          idleInterval,
          coding,
          cop1);
    }
  }
}
