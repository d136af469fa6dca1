package org.downrange.spacelink;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.cop1.Farm;
import org.downrange.spacelink.frame.FrameReceiver;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.Payload;
import org.downrange.spacelink.layer.Checks;
import org.downrange.spacelink.layer.LayerCounts;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.packet.PacketSettings;
import org.downrange.spacelink.packet.Unwrapper;
import org.downrange.spacelink.stream.Delimiter;
import org.downrange.spacelink.stream.Delimiting;
import org.downrange.spacelink.stream.StreamDelimiter;
import org.jspecify.annotations.Nullable;

/** What came off the wire in, and units out. Whatever it cannot use is counted and dropped. */
public final class ReceivePipeline {
  private final List<LayerMeter> meters = new ArrayList<>();
  private final SpaceLinkStack.Medium medium;
  private final @Nullable Unwrapper packets;
  private final @Nullable FrameReceiver frames;
  private final @Nullable Coded coded;
  private final @Nullable Delimiter delimiter;

  private record Coded(FrameCoder coder, LayerMeter meter) {}

  ReceivePipeline(
      StackSettings settings,
      SpaceLinkStack.Medium medium,
      @Nullable ToIntFunction<ByteBuffer> unitLength,
      LongSupplier clock,
      FrameReceiver.Listener listener) {
    this.medium = medium;
    PacketSettings packet = settings.packets();
    FrameSettings frame = settings.receiveFrames();
    packets =
        packet == null
            ? null
            : packet.unwrapper(
                SendPipeline.meter(meters, packet.name(), "packet", clock), unitLength);
    if (frame == null) {
      frames = null;
      coded = null;
    } else {
      LayerMeter meter = SendPipeline.meter(meters, frame.type() + " frames", "frame", clock);
      frames = new FrameReceiver(frame, settings.payload(), meter, listener);
      coded =
          new Coded(
              new FrameCoder(frame),
              frame.coding().equals(Coding.NONE) ? meter : FrameCoder.meter(meters, frame, clock));
    }
    delimiter = delimiter(settings, medium, meters, clock);
  }

  private static @Nullable Delimiter delimiter(
      StackSettings settings,
      SpaceLinkStack.Medium medium,
      List<LayerMeter> meters,
      LongSupplier clock) {
    FrameSettings frame = settings.receiveFrames();
    Delimiting around = settings.receiveDelimiting();
    if (around != null) {
      int longest =
          frame == null ? around.longestUnit() : frame.coding().codedLength(frame.length());
      return around.delimiter(
          SendPipeline.meter(meters, around.name(), around.unit(), clock),
          frame != null && frame.isFixedLength() ? longest : 1,
          longest);
    } else if (medium == SpaceLinkStack.Medium.DATAGRAMS) {
      return null;
    } else if (frame != null) {
      return new StreamDelimiter(
          frame.coding().isCltu() ? new CltuBoundaries(frame) : new FrameBoundaries(frame),
          SendPipeline.meter(meters, "Stream", "frame", clock));
    }
    Checks.that(
        settings.packets() != null,
        "a stream needs packets, frames, KISS or a length field to show where units end");
    return new StreamDelimiter(
        new PacketBoundaries(settings.payload() == Payload.SPACE_PACKETS),
        SendPipeline.meter(meters, "Stream", "packet", clock));
  }

  /**
   * Takes a datagram, or the next octets of the stream, and leaves them as they are.
   *
   * @param sink is given each unit, which is good only until it returns
   */
  public void accept(ByteBuffer octets, Consumer<ByteBuffer> sink) {
    if (delimiter == null) {
      take(octets, sink);
    } else {
      delimiter.accept(octets, unit -> take(unit, sink));
      if (medium == SpaceLinkStack.Medium.DATAGRAMS) {
        delimiter.end(unit -> take(unit, sink));
      }
    }
  }

  /** Hears that the stream has ended, so that nothing from it is joined to the next. */
  public void end(Consumer<ByteBuffer> sink) {
    if (delimiter != null) {
      delimiter.end(unit -> take(unit, sink));
    }
    if (frames != null) {
      frames.abandon();
    }
  }

  /** Each layer's counts, from the top down. */
  public List<LayerCounts> counts() {
    return meters.stream().map(LayerMeter::counts).toList();
  }

  /** How many sound frames of its spacecraft have come, whatever they held. */
  public long goodFrames() {
    return frames == null ? 0 : frames.goodFrames();
  }

  public SpaceLinkStack.Medium medium() {
    return medium;
  }

  @Nullable Farm farm() {
    return frames == null ? null : frames.farm();
  }

  private boolean take(ByteBuffer octets, Consumer<ByteBuffer> sink) {
    Unwrapper unwrapper = packets;
    FrameReceiver receiver = frames;
    Consumer<ByteBuffer> above =
        unwrapper == null ? sink : packet -> unwrapper.accept(packet, sink);
    if (receiver == null || coded == null) {
      above.accept(octets.slice());
      return true;
    }
    return coded.coder().decode(octets, coded.meter(), frame -> receiver.accept(frame, above));
  }
}
