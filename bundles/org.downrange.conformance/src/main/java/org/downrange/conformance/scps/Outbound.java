package org.downrange.conformance.scps;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.downrange.conformance.Packet;
import org.downrange.conformance.transport.Filler;
import org.downrange.scps.segment.CompressedCodec;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.scps.segment.TcpOption;

/** A segment that a script is about to send. It has ACK set, unless the script says otherwise. */
final class Outbound {
  private final TcpEnd end;
  private final int offset;
  private final int length;
  private final List<TcpOption> options;
  private int control = Control.ACK;
  private int acknowledgement;
  private int service;
  private int connectionId;
  private boolean damaged;

  Outbound(TcpEnd end, int offset, int length) {
    this.end = end;
    this.offset = offset;
    this.length = length;
    options = new ArrayList<>(end.standing);
    acknowledgement = end.acknowledged;
    service = end.service;
  }

  Outbound control(int bits) {
    control = bits;
    return this;
  }

  Outbound acknowledging(int number) {
    acknowledgement = number;
    return this;
  }

  Outbound with(TcpOption... more) {
    options.addAll(List.of(more));
    return this;
  }

  /** Sets the ECN field of its IP header. */
  Outbound marked(int codePoint) {
    service |= codePoint;
    return this;
  }

  Outbound compressed(int id) {
    connectionId = id;
    return this;
  }

  /** Changes its last octet once the checksum has been made. */
  Outbound damaged() {
    damaged = true;
    return this;
  }

  Packet send() {
    return send(damaged ? "damaged" : "");
  }

  Packet send(String remark) {
    int protocol = connectionId == 0 ? end.protocol() : PseudoHeader.COMPRESSED;
    PseudoHeader network = end.hosts.pseudoHeader(protocol);
    ByteBuffer out = ByteBuffer.allocate(100 + length);
    ByteBuffer data = Filler.at(offset, length);
    long number = (control & Control.ACK) == 0 ? 0 : end.theirs(acknowledgement);
    if (connectionId == 0) {
      int urgent = (control & Control.URG) == 0 ? 0 : length - 1;
      SegmentCodec.encode(
          new Segment(
              end.localPort,
              end.remotePort(),
              end.ours(offset),
              number,
              new Control(control),
              end.window,
              urgent,
              options,
              data),
          network,
          out);
    } else {
      CompressedCodec.encode(
          new CompressedSegment(
              connectionId,
              new Control(control & ~Control.ACK),
              false,
              null,
              (control & Control.ACK) == 0
                  ? null
                  : new CompressedSegment.Acknowledgement(end.window, number),
              end.ours(offset),
              null,
              null,
              null,
              options,
              data),
          network,
          out);
    }
    if (damaged) {
      out.put(out.position() - 1, (byte) (out.get(out.position() - 1) ^ 1));
    }
    return end.transmit(
        end.hosts.outbound(protocol, service, out.flip()),
        offset + length + (control & Control.FIN),
        remark);
  }
}
