package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.Fop;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** Makes the frames of one virtual channel. It holds one packet at a time, and the link pulls. */
public abstract sealed class FrameSender permits PacketZoneSender, SegmentSender {
  final FrameSettings settings;
  final Payload payload;

  /** The most data in one frame. */
  final int room;

  private final FrameCodec codec;
  private final LayerMeter meter;
  private final Supplier<Optional<Clcw>> clcw;
  private final ByteBuffer frame;
  private final Timers.Timer fillTimer;
  private final Timers.Timer idleTimer;
  private final int countBits;
  private long count;
  private boolean due;

  /**
   * What a sender works with.
   *
   * @param clcw gives what goes in the OCF, if the link has a FARM
   */
  public record Context(
      FrameSettings settings,
      Payload payload,
      Timers.Group timers,
      LayerMeter meter,
      Supplier<Optional<Clcw>> clcw) {}

  FrameSender(Context context) {
    settings = context.settings();
    payload = context.payload();
    meter = context.meter();
    clcw = context.clcw();
    payload.check(settings);
    codec = FrameCodec.of(settings);
    room = settings.length() - codec.overhead();
    Checks.that(
        room > SpacePacket.SHORTEST,
        "a frame of "
            + settings.length()
            + " octets has too little room, since "
            + codec.overhead()
            + " of them are not data");
    frame = ByteBuffer.allocate(settings.length());
    countBits =
        switch (settings.type()) {
          case TM -> 8;
          case AOS -> 24;
          case USLP -> 8 * UslpCodec.countLength(settings);
          case TC -> 0;
        };
    fillTimer = context.timers().create(() -> due = true);
    idleTimer = context.timers().create(() -> due = true);
    due = !settings.idleInterval().isZero();
  }

  public static FrameSender of(Context context) {
    return context.settings().isFixedLength() && context.payload() != Payload.BARE_UNITS
        ? new PacketZoneSender(context)
        : new SegmentSender(context);
  }

  /** The longest packet that {@link #send} takes. */
  public abstract int longestPacket();

  /** The octets on the wire for each packet of this length, while they follow one another. */
  public abstract double codedLength(int packet, IntToDoubleFunction codedFrame);

  public abstract boolean isReady();

  /** Takes a packet, when it is ready. The buffer is the caller's again when this returns. */
  public abstract void send(ByteBuffer packet);

  /** The next frame, good until the next call, or null. */
  public abstract @Nullable ByteBuffer poll();

  /** Whether every packet has left, and with COP-1 has been acknowledged. */
  public abstract boolean isDrained();

  /** How many packets wait for its FOP, which are mostly those that an alert gave back. */
  public int heldForFop() {
    return 0;
  }

  /** Its FOP, unless it sends in bypass. */
  public @Nullable Fop<?> fop() {
    return null;
  }

  /** Has a frame go within {@code fillAfter}, with or without data. */
  public final void requestFrame() {
    if (!due && !fillTimer.isRunning()) {
      fillTimer.start(settings.fillAfter());
    }
  }

  /** Whether a frame has been asked for, such as one with a new CLCW, and has not gone. */
  final boolean owesFrame() {
    return due || fillTimer.isRunning();
  }

  /** Whether a frame must go now, though it be only fill. */
  final boolean isDue() {
    return due;
  }

  /** Makes the channel's next frame, outside COP-1. */
  final ByteBuffer encodeNext(DataField field) {
    boolean up = settings.isUplink();
    return encode(
        settings.virtualChannel(),
        up ? TransferFrame.Service.BD : TransferFrame.Service.AD,
        up ? 0 : count++,
        countBits,
        field);
  }

  final ByteBuffer encode(
      int channel, TransferFrame.Service service, long number, int bits, DataField field) {
    codec.encode(
        new TransferFrame(
            settings.spacecraftId(),
            channel,
            service,
            number,
            bits,
            false,
            field,
            clcw.get().orElse(null)),
        frame.clear());
    meter.pass(frame.position());
    due = false;
    fillTimer.stop();
    if (!settings.idleInterval().isZero()) {
      idleTimer.start(settings.idleInterval());
    }
    return frame.flip();
  }
}
