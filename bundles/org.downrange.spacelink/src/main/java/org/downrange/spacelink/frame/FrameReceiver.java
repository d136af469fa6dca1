package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.ControlCommand;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.cop1.Farm;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.MalformedPacketException;
import org.jspecify.annotations.Nullable;

/** Checks arriving frames, takes their CLCWs, runs FARM-1, and hands over what they carry. */
public final class FrameReceiver {
  private final FrameSettings settings;
  private final Payload payload;
  private final FrameCodec codec;
  private final LayerMeter meter;
  private final Listener listener;
  private final @Nullable Farm farm;
  private final Map<Integer, VirtualChannel> channels = new HashMap<>();
  private final String taken;

  /** Hears what matters to the other direction. */
  public interface Listener {
    void clcwArrived(Clcw clcw);

    /** The FARM has seen a frame, so its CLCW should be sent. */
    void reportDue();
  }

  public FrameReceiver(
      FrameSettings settings, Payload payload, LayerMeter meter, Listener listener) {
    payload.check(settings);
    this.settings = settings;
    this.payload = payload;
    this.meter = meter;
    this.listener = listener;
    codec = FrameCodec.of(settings);
    Cop1Settings cop1 = settings.cop1();
    farm = cop1 == null ? null : new Farm(settings.virtualChannel(), cop1.farmWindow(), 0);
    Stream.concat(Stream.of(settings.virtualChannel()), settings.otherVirtualChannels().stream())
        .forEach(id -> channels.put(id, new VirtualChannel(id, payload, meter)));
    taken = Checks.listed(channels.keySet());
  }

  /** Its FARM, if it runs COP-1. Without one it takes AD frames as they come. */
  public @Nullable Farm farm() {
    return farm;
  }

  /**
   * Takes one frame, and hands over each packet or bare unit that it completes.
   *
   * @return false if it was damaged, or no frame at all
   */
  public boolean accept(ByteBuffer octets, Consumer<ByteBuffer> sink) {
    TransferFrame frame;
    try {
      frame = codec.decode(octets, null);
    } catch (MalformedFrameException e) {
      String coding = otherCoding(octets);
      meter.drop(coding == null ? e.reason() : coding, coding == null ? e.example() : "");
      return false;
    }
    if (frame.spacecraftId() != settings.spacecraftId()) {
      meter.drop(
          "had spacecraft ID "
              + frame.spacecraftId()
              + ", and this link takes "
              + settings.spacecraftId(),
          "");
      return true;
    }
    meter.pass(octets.remaining());
    if (frame.clcw() != null && !frame.replay()) {
      listener.clcwArrived(frame.clcw());
    }
    VirtualChannel channel = channels.get(frame.virtualChannel());
    boolean idle = isIdle(frame);
    if (channel == null) {
      if (!idle) {
        meter.drop(
            "came on virtual channel " + frame.virtualChannel() + ", and this link takes " + taken,
            "");
      }
    } else if (isAdmitted(frame)) {
      if (!settings.ignoreCounts()) {
        channel.checkCount(frame);
      }
      if (!idle && carriesOurProtocol(frame.dataField())) {
        channel.accept(frame.service(), frame.dataField(), sink);
      }
    }
    return true;
  }

  /** How many sound frames of its spacecraft have come, idle ones too. */
  public long goodFrames() {
    return meter.counts().units();
  }

  /** Gives up whatever is unfinished, since what follows does not continue it. */
  public void abandon() {
    channels.values().forEach(VirtualChannel::abandon);
  }

  /** Names the coding of what would be a frame of ours but for a marker or the randomizer. */
  private @Nullable String otherCoding(ByteBuffer octets) {
    if (octets.remaining() < FrameCodec.PREFIX || codec.isOurs(octets)) {
      return null;
    } else if (GrowingBuffer.agrees(octets, octets.position(), Coding.SYNC_MARKER.buffer())) {
      return "began with the sync marker "
          + Coding.SYNC_MARKER
          + ", and this link expects none there";
    }
    ByteBuffer header =
        ByteBuffer.allocate(FrameCodec.PREFIX).put(0, octets, octets.position(), FrameCodec.PREFIX);
    settings.standardRandomizer().apply(header);
    return !codec.isOurs(header)
        ? null
        : settings.coding().randomized()
            ? "seemed not to be randomized, and this link takes randomized frames"
            : "seemed to be randomized, and this link takes frames that are not";
  }

  private boolean isIdle(TransferFrame frame) {
    return frame.dataField().rule() == DataField.Rule.IDLE
        || frame.dataField().protocolId() == DataField.IDLE_DATA
        || (frame.virtualChannel() == TransferFrame.IDLE_CHANNEL
            && settings.type() != FrameType.TC);
  }

  private boolean carriesOurProtocol(DataField field) {
    boolean ours = settings.type() != FrameType.USLP || field.protocolId() == payload.protocolId();
    if (!ours) {
      meter.drop(
          "had protocol ID " + field.protocolId() + ", and this link takes " + payload.protocolId(),
          "");
    }
    return ours;
  }

  /** Whether COP-1 lets the frame's data through. */
  private boolean isAdmitted(TransferFrame frame) {
    boolean control = frame.service() == TransferFrame.Service.BC;
    if (farm == null || frame.virtualChannel() != settings.virtualChannel()) {
      if (control) {
        meter.drop("held a COP-1 command, and this link has no FARM on that channel", "");
      }
      return !control;
    }
    listener.reportDue();
    if (control) {
      try {
        farm.handleControl(ControlCommand.decode(frame.dataField().data(), null));
      } catch (MalformedPacketException e) {
        meter.drop("held a COP-1 command that is neither Unlock nor Set V(R)", "");
      }
      return false;
    } else if (frame.service() == TransferFrame.Service.BD) {
      farm.handleBypass();
      return true;
    } else if (frame.countBits() != 8) {
      meter.drop("did not have the count of one octet that COP-1 needs", "");
      return false;
    }
    Farm.Verdict verdict = farm.handleSequenced((int) frame.count());
    if (verdict != Farm.Verdict.ACCEPTED) {
      meter.drop(verdict.reason(), "");
    }
    return verdict == Farm.Verdict.ACCEPTED;
  }
}
