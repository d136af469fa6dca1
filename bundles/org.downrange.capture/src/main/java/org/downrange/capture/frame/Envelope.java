package org.downrange.capture.frame;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.wire.InternetChecksum;
import org.downrange.wire.Octets;

/** Makes up the IP and transport headers that a socket does not show. */
final class Envelope {
  /** Room for IPv6 and TCP headers. */
  static final int LONGEST = 60;

  private final Route route;
  private final Interface origin;
  private final Octets source;
  private final Octets destination;
  private final PseudoHeader pseudo;

  Envelope(Route route) {
    this.route = route;
    origin = new Interface(Interface.RAW_IP, route.link(), route.isBare() ? "" : route.carries());
    byte[] remote = route.remote().getAddress().getAddress();
    byte[] local = route.local().getAddress().getAddress();
    // A socket bound to every address shows as IPv6 even when its peer is IPv4.
    local = local.length == remote.length ? local : new byte[remote.length];
    source = Octets.of(route.outbound() ? local : remote);
    destination = Octets.of(route.outbound() ? remote : local);
    pseudo = PseudoHeader.of(source, destination, route.tcp() ? 6 : 17);
  }

  Route route() {
    return route;
  }

  Frame frame(
      long number,
      long time,
      int sequence,
      int acknowledgement,
      ByteBuffer payload,
      ByteBuffer out) {
    out.clear();
    if (route.isBare()) {
      out.put(payload);
    } else {
      wrap(number, sequence, acknowledgement, payload, out);
    }
    out.flip();
    return new Frame(
        number,
        time,
        origin,
        route.outbound() ? Frame.Direction.OUTBOUND : Frame.Direction.INBOUND,
        out.limit(),
        out.slice());
  }

  private void wrap(
      long number, int sequence, int acknowledgement, ByteBuffer payload, ByteBuffer out) {
    int length = payload.remaining() + (route.tcp() ? 20 : 8);
    if (source.length() == 4) {
      out.putShort((short) 0x4500)
          .putShort((short) (20 + length))
          .putShort((short) number)
          .putShort((short) 0x4000);
      out.put((byte) 64)
          .put((byte) pseudo.protocol())
          .putShort((short) 0)
          .put(source.buffer())
          .put(destination.buffer());
      out.putShort(10, (short) InternetChecksum.finish(InternetChecksum.sum(out, 0, 20)));
    } else {
      out.putInt(0x60000000)
          .putShort((short) length)
          .put((byte) pseudo.protocol())
          .put((byte) 64)
          .put(source.buffer())
          .put(destination.buffer());
    }
    int from = (route.outbound() ? route.local() : route.remote()).getPort();
    int to = (route.outbound() ? route.remote() : route.local()).getPort();
    if (route.tcp()) {
      SegmentCodec.encode(
          new Segment(
              from,
              to,
              Integer.toUnsignedLong(sequence),
              Integer.toUnsignedLong(acknowledgement),
              new Control(Control.PSH | Control.ACK),
              0xFFFF,
              0,
              List.of(),
              payload),
          pseudo,
          out);
    } else {
      int start = out.position();
      out.putShort((short) from)
          .putShort((short) to)
          .putShort((short) length)
          .putShort((short) 0)
          .put(payload);
      int checksum = pseudo.checksum(out, start, out.position());
      out.putShort(start + 6, (short) (checksum == 0 ? 0xFFFF : checksum));
    }
  }
}
