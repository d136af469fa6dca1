package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.Words;

/** Takes the packets out of one channel's frames, and drops the idle ones. */
public final class PacketExtractor {
  /** The first header pointer of a frame in which no packet starts. */
  public static final int NO_START = -1;

  private static final String TOO_LONG =
      "claimed to be longer than " + Words.count(Packets.LONGEST, "octet");
  private static final String MISPLACED = "did not end where the next first header pointer said";

  private final LayerMeter meter;
  private final GrowingBuffer unfinished = new GrowingBuffer();

  public PacketExtractor(LayerMeter meter) {
    this.meter = meter;
  }

  /** Takes the packet zone of a frame whose packets may span frames. */
  public void acceptZone(ByteBuffer zone, int pointer, Consumer<ByteBuffer> sink) {
    int before = pointer == NO_START ? zone.remaining() : pointer;
    if (unfinished.length() == 0) {
      meter.skip(before, "belonged to a packet whose start was missed");
    } else {
      unfinished.append(zone.slice(zone.position(), before));
      finish(pointer != NO_START, sink);
    }
    int rest = split(zone, zone.position() + before, sink);
    if (rest < zone.limit()) {
      unfinished.append(zone.slice(rest, zone.limit() - rest));
    }
  }

  /** Takes the data of a frame that holds whole packets only. */
  public void acceptWhole(ByteBuffer data, Consumer<ByteBuffer> sink) {
    if (split(data, data.position(), sink) < data.limit()) {
      drop("ran past the end of a frame of whole packets");
    }
  }

  /** Takes one packet that was joined from segments. Its length shows whether one is missing. */
  public void acceptJoined(ByteBuffer packet, Consumer<ByteBuffer> sink) {
    if (packet.hasRemaining() && Packets.length(packet, packet.position()) == packet.remaining()) {
      deliver(packet, packet.position(), packet.remaining(), sink);
    } else {
      drop("came in segments that did not add up to the length in the header");
    }
  }

  /** Gives up the unfinished packet, since its next octets are lost. */
  public void abandon() {
    if (unfinished.length() > 0) {
      drop("had a part in a frame that was lost");
      unfinished.clear();
    }
  }

  /** Where the pointer and the packet's length disagree, the pointer is trusted. */
  private void finish(boolean mustEnd, Consumer<ByteBuffer> sink) {
    ByteBuffer packet = unfinished.view();
    int length = Packets.length(packet, 0);
    if (length > Packets.LONGEST) {
      drop(TOO_LONG);
    } else if (length == packet.limit()) {
      deliver(packet, 0, length, sink);
    } else if (mustEnd || (length != Packets.INCOMPLETE && length < packet.limit())) {
      drop(MISPLACED);
    } else {
      return;
    }
    unfinished.clear();
  }

  /** Delivers the whole packets from {@code start}, and returns where an unfinished one begins. */
  private int split(ByteBuffer data, int start, Consumer<ByteBuffer> sink) {
    int at = start;
    while (at < data.limit()) {
      int length = Packets.length(data, at);
      if (length == Packets.NO_PACKET) {
        meter.skip(data.limit() - at, "lay where a packet should begin, and began none");
        return data.limit();
      } else if (length > Packets.LONGEST) {
        drop(TOO_LONG);
        return data.limit();
      } else if (length == Packets.INCOMPLETE || length > data.limit() - at) {
        break;
      }
      deliver(data, at, length, sink);
      at += length;
    }
    return at;
  }

  private static void deliver(ByteBuffer data, int at, int length, Consumer<ByteBuffer> sink) {
    if (!Packets.isIdle(data, at)) {
      sink.accept(data.slice(at, length));
    }
  }

  private void drop(String reason) {
    meter.drop(1, "packet", reason, "");
  }
}
