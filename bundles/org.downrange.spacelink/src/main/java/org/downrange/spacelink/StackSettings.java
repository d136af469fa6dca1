package org.downrange.spacelink;

import java.time.Duration;
import java.util.Set;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.frame.Payload;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.packet.EncapsulationSettings;
import org.downrange.spacelink.packet.PacketSettings;
import org.downrange.spacelink.stream.Delimiting;
import org.jspecify.annotations.Nullable;

/**
 * The layers of one link, from the top down. Any may be absent.
 *
 * @param sendDelimiting KISS or a length field around what is sent
 */
public record StackSettings(
    @Nullable PacketSettings packets,
    @Nullable FrameSettings sendFrames,
    @Nullable FrameSettings receiveFrames,
    @Nullable Delimiting sendDelimiting,
    @Nullable Delimiting receiveDelimiting) {
  /** How often an end with a FARM sends its CLCW, unless {@code idleInterval} says. */
  private static final Duration REPORT_INTERVAL = Duration.ofMillis(500);

  public StackSettings {
    if (sendFrames != null && sendFrames.cop1() != null) {
      Checks.that(
          receiveFrames != null && hasRoomForClcw(receiveFrames),
          "cop1 needs CLCWs, so receiveFrames must be TM, USLP, or AOS with operationalControl");
    }
    if (receiveFrames != null && receiveFrames.cop1() != null) {
      String otherwise =
          "a FARM must send CLCWs, so sendFrames must be TM, USLP, or AOS with operationalControl";
      if (sendFrames == null || !hasRoomForClcw(sendFrames)) {
        throw new IllegalArgumentException(otherwise);
      }
      Set<Integer> reporting = sendFrames.operationalControlChannels();
      Checks.that(
          reporting.isEmpty() || reporting.contains(sendFrames.virtualChannel()), otherwise);
      sendFrames =
          sendFrames.toBuilder()
              .operationalControl(true)
              .idleInterval(
                  sendFrames.idleInterval().isZero() ? REPORT_INTERVAL : sendFrames.idleInterval())
              .build();
    }
  }

  /** Settings with no KISS and no length field. */
  public StackSettings(
      @Nullable PacketSettings packets,
      @Nullable FrameSettings sendFrames,
      @Nullable FrameSettings receiveFrames) {
    this(packets, sendFrames, receiveFrames, null, null);
  }

  /** The same, with this KISS or length field in both directions. */
  public StackSettings delimitedBy(Delimiting both) {
    return new StackSettings(packets, sendFrames, receiveFrames, both, both);
  }

  Payload payload() {
    return packets == null
        ? Payload.BARE_UNITS
        : packets instanceof EncapsulationSettings
            ? Payload.ENCAPSULATION_PACKETS
            : Payload.SPACE_PACKETS;
  }

  private static boolean hasRoomForClcw(FrameSettings frames) {
    return frames.cop1() == null
        && (frames.type() == FrameType.AOS
            ? frames.operationalControl()
            : frames.type() != FrameType.TC);
  }
}
