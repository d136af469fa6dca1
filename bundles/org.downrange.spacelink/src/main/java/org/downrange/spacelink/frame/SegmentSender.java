package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.cop1.Fop;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.packet.Packets;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** Gives each packet a frame of its own, or a run of them, in bypass or under COP-1. */
final class SegmentSender extends FrameSender {
  private final @Nullable Fop<Segment> fop;

  /** The packet in hand, after those that an alert gave back: a window of them at most. */
  private final Deque<Queued> queue = new ArrayDeque<>();

  /** How much of the first in the queue is in frames. */
  private int placed;

  private long serials;
  private long idleCount;

  private record Queued(long serial, Octets packet) {}

  private record Segment(Queued of, int start, int end) {}

  SegmentSender(Context context) {
    super(context);
    Cop1Settings cop1 = settings.cop1();
    fop =
        cop1 == null
            ? null
            : new Fop<>(
                cop1,
                settings.virtualChannel(),
                context.timers(),
                purged -> takeBack(purged, cop1.resendAfterAlert(), context.meter()));
  }

  @Override
  public @Nullable Fop<?> fop() {
    return fop;
  }

  @Override
  public int heldForFop() {
    return fop == null ? 0 : queue.size();
  }

  @Override
  public int longestPacket() {
    return settings.segmentation() ? Packets.LONGEST : room;
  }

  @Override
  public double codedLength(int length, IntToDoubleFunction codedFrame) {
    int full = (length - 1) / room;
    int last = settings.isFixedLength() ? room : length - full * room;
    return full * codedFrame.applyAsDouble(settings.length())
        + codedFrame.applyAsDouble(settings.length() - room + last);
  }

  @Override
  public boolean isReady() {
    return queue.isEmpty() && (fop == null || fop.hasRoom());
  }

  @Override
  public void send(ByteBuffer packet) {
    queue.add(new Queued(serials++, Octets.copyOf(packet)));
  }

  @Override
  public boolean isDrained() {
    return queue.isEmpty() && (fop == null ? !owesFrame() : fop.isSettled());
  }

  @Override
  public @Nullable ByteBuffer poll() {
    if (fop == null) {
      Optional<Segment> next = nextSegment();
      return next.isPresent() ? encodeNext(dataField(next.get())) : isDue() ? idleFrame() : null;
    }
    Fop.Transmission<Segment> next = fop.poll(this::nextSegment);
    if (next instanceof Fop.Sequenced<Segment> frame) {
      return encode(
          settings.virtualChannel(),
          TransferFrame.Service.AD,
          frame.number(),
          8,
          dataField(frame.data()));
    } else if (next instanceof Fop.Control<Segment> control) {
      DataField field =
          new DataField(
              DataField.Rule.UNSEGMENTED,
              0,
              DataField.COP1_CONTROL,
              DataField.NO_POINTER,
              control.command().encode().buffer());
      return encode(settings.virtualChannel(), TransferFrame.Service.BC, 0, 0, field);
    }
    return null;
  }

  private Optional<Segment> nextSegment() {
    Queued first = queue.peek();
    if (first == null) {
      return Optional.empty();
    }
    Segment segment = new Segment(first, placed, Math.min(placed + room, first.packet().length()));
    placed = segment.end();
    if (placed == first.packet().length()) {
      queue.remove();
      placed = 0;
    }
    return Optional.of(segment);
  }

  private DataField dataField(Segment segment) {
    Octets packet = segment.of().packet();
    ByteBuffer data = packet.buffer().position(segment.start()).limit(segment.end());
    boolean first = segment.start() == 0;
    boolean last = segment.end() == packet.length();
    if (!settings.isFixedLength()) {
      return new DataField(
          DataField.Rule.of(first, last),
          settings.map(),
          payload.protocolId(),
          DataField.NO_POINTER,
          data);
    }
    return new DataField(
        first ? DataField.Rule.UNIT_START : DataField.Rule.UNIT_REST,
        settings.map(),
        payload.protocolId(),
        last ? data.remaining() - 1 : DataField.NO_POINTER,
        ByteBuffer.allocate(room).put(data).clear());
  }

  /** A USLP frame of the idle channel, which has no security fields. */
  private ByteBuffer idleFrame() {
    int length = room + settings.securityHeader() + settings.securityTrailer();
    DataField field =
        settings.isFixedLength()
            ? new DataField(
                DataField.Rule.UNIT_START,
                0,
                DataField.IDLE_DATA,
                length - 1,
                ByteBuffer.allocate(length))
            : new DataField(
                DataField.Rule.UNSEGMENTED,
                0,
                DataField.IDLE_DATA,
                DataField.NO_POINTER,
                ByteBuffer.allocate(1));
    return encode(
        TransferFrame.IDLE_CHANNEL,
        TransferFrame.Service.AD,
        idleCount++,
        8 * UslpCodec.countLength(settings),
        field);
  }

  /** A packet goes again from its start, since the other end may have any part of it. */
  private void takeBack(List<Segment> purged, boolean resend, LayerMeter meter) {
    if (resend) {
      placed = 0;
      for (int i = purged.size() - 1; i >= 0; i--) {
        Queued packet = purged.get(i).of();
        if (queue.isEmpty() || queue.element().serial() != packet.serial()) {
          queue.addFirst(packet);
        }
      }
    } else {
      meter.drop(purged.size(), "had no acknowledgement when COP-1 stopped");
      if (placed > 0) {
        queue.remove();
        placed = 0;
      }
    }
  }
}
