package org.downrange.spacelink;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.frame.FrameSender;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerCounts;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.packet.PacketSettings;
import org.downrange.spacelink.packet.Packets;
import org.downrange.spacelink.stream.Delimiting;
import org.downrange.wire.Timers;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Units in, and what goes on the wire out. It takes a unit only when that one can start to go. */
public final class SendPipeline {
  private final StackSettings settings;
  private final Timers.Group contact;
  private final List<LayerMeter> meters = new ArrayList<>();
  private final UnaryOperator<ByteBuffer> packets;
  private final @Nullable FrameSender frames;
  private final UnaryOperator<ByteBuffer> coding;
  private final UnaryOperator<ByteBuffer> delimiting;
  private final int longestUnit;

  /** The packet that waits, on a link with no frames. */
  private final GrowingBuffer unframed = new GrowingBuffer();

  SendPipeline(
      StackSettings settings,
      Timers.Group contact,
      LongSupplier clock,
      Supplier<Optional<Clcw>> clcw) {
    this.settings = settings;
    this.contact = contact;
    PacketSettings packet = settings.packets();
    FrameSettings frame = settings.sendFrames();
    Delimiting around = settings.sendDelimiting();
    packets =
        packet == null
            ? UnaryOperator.identity()
            : metered(packet.wrapper(), meter(meters, packet.name(), "packet", clock));
    frames =
        frame == null
            ? null
            : FrameSender.of(
                new FrameSender.Context(
                    frame,
                    settings.payload(),
                    contact,
                    meter(meters, frame.type() + " frames", "frame", clock),
                    clcw));
    coding =
        frame == null || frame.coding().equals(Coding.NONE)
            ? UnaryOperator.identity()
            : metered(new FrameCoder(frame)::encode, FrameCoder.meter(meters, frame, clock));
    delimiting =
        around == null
            ? UnaryOperator.identity()
            : metered(around.wrapper(), meter(meters, around.name(), around.unit(), clock));
    if (meters.isEmpty()) {
      meter(meters, "Bare units", "packet", clock);
    }

    int longestBelow = around == null ? Integer.MAX_VALUE : around.longestUnit();
    Checks.that(
        frame == null || frame.coding().codedLength(frame.length()) <= longestBelow,
        "a frame is longer than the length field can say, which is "
            + Words.count(longestBelow, "octet"));
    int longestPacket =
        frames == null ? Math.min(longestBelow, Packets.LONGEST) : frames.longestPacket();
    longestUnit = packet == null ? longestPacket : packet.longestUnit(longestPacket);
    Checks.that(
        longestUnit > 0,
        "a packet with any data in it does not fit the "
            + Words.count(longestPacket, "octet")
            + " that the link has for it");
  }

  /** Adds a meter to a pipeline's list. */
  static LayerMeter meter(List<LayerMeter> meters, String layer, String unit, LongSupplier clock) {
    LayerMeter meter = new LayerMeter(layer, unit, clock);
    meters.add(meter);
    return meter;
  }

  private static UnaryOperator<ByteBuffer> metered(
      UnaryOperator<ByteBuffer> layer, LayerMeter meter) {
    return unit -> {
      ByteBuffer wrapped = layer.apply(unit);
      meter.pass(wrapped.remaining());
      return wrapped;
    };
  }

  /** The longest unit that it can carry. The engine's longest PDU, a NAK included, must fit. */
  public int longestUnit() {
    return longestUnit;
  }

  /**
   * The octets that the layers add to each unit of this length, while such units follow one
   * another. It is a mean where packets share frames, and leaves retransmissions out.
   */
  public double overhead(int unit) {
    PacketSettings packet = settings.packets();
    FrameSettings frame = settings.sendFrames();
    int length = packet == null ? unit : packet.packetLength(unit);
    double whole =
        frames == null || frame == null
            ? delimited(length)
            : frames.codedLength(length, each -> delimited(frame.coding().codedLength(each)));
    return whole - unit;
  }

  private double delimited(int length) {
    Delimiting around = settings.sendDelimiting();
    return length + (around == null ? 0 : around.overhead(length));
  }

  /** Whether {@link #send} would take a unit. Polling makes room, and so does a CLCW. */
  public boolean isReady() {
    return !contact.isStanding() && (frames == null ? unframed.length() == 0 : frames.isReady());
  }

  /**
   * Takes a unit, and leaves its position alone. One that it cannot carry is counted and dropped.
   *
   * @throws IllegalStateException unless it is ready
   */
  public void send(ByteBuffer unit) {
    if (!isReady()) {
      throw new IllegalStateException("the link is not ready for another unit");
    } else if (!unit.hasRemaining() || unit.remaining() > longestUnit) {
      meters
          .get(0)
          .drop(
              1,
              "packet",
              "could not be sent, since this link carries 1 to "
                  + Words.count(longestUnit, "octet")
                  + " in each",
              Words.count(unit.remaining(), "octet"));
    } else if (frames == null) {
      unframed.append(packets.apply(unit));
    } else {
      frames.send(packets.apply(unit));
    }
  }

  /** The next datagram, or piece of the stream, or null. It is good until the next poll or send. */
  public @Nullable ByteBuffer poll() {
    if (contact.isStanding()) {
      return null;
    }
    ByteBuffer next =
        frames != null ? frames.poll() : unframed.length() > 0 ? unframed.view() : null;
    unframed.clear();
    return next == null ? null : delimiting.apply(coding.apply(next));
  }

  /** Whether every unit has left, and with COP-1 has been acknowledged. */
  public boolean isDrained() {
    return frames == null ? unframed.length() == 0 : frames.isDrained();
  }

  /** How many packets wait for COP-1 to take them, or to take them again. */
  public int heldForFop() {
    return frames == null ? 0 : frames.heldForFop();
  }

  /** Each layer's counts, from the top down. */
  public List<LayerCounts> counts() {
    return meters.stream().map(LayerMeter::counts).toList();
  }

  @Nullable FrameSender frames() {
    return frames;
  }
}
