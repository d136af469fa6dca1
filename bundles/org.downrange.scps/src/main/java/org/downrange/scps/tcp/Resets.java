package org.downrange.scps.tcp;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Host;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.ip.Route;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.wire.Octets;

/**
 * Sends resets (RFC 793 3.4). They are never compressed, as the peer may have lost the connection.
 */
final class Resets {
  private static final int LONGEST = Ipv4Header.FIXED + 20;

  private final Host host;

  Resets(Host host) {
    this.host = host;
  }

  /** Answers a segment that belongs to no connection here. */
  void answer(Arrival arrival) {
    Route route = host.routeTo(arrival.header.source());
    if (route == null || arrival.has(Control.RST)) {
      return;
    }
    Segment cause = arrival.segment;
    boolean acknowledges = arrival.has(Control.ACK);
    send(
        route,
        arrival.header.reply(arrival.protocol, host.settings().timeToLive()),
        Route.FEW_REPLIES,
        new Segment(
            /* sourcePort= */ cause.destinationPort(),
            /* destinationPort= */ cause.sourcePort(),
            acknowledges ? cause.acknowledgement() : 0,
            acknowledges ? 0 : (cause.sequence() + cause.length()) & 0xFFFFFFFFL,
            new Control(acknowledges ? Control.RST : Control.RST | Control.ACK),
            0,
            0,
            List.of(),
            Output.NO_DATA));
  }

  /** Tells the peer that a connection has been aborted. There is room for all to do so at once. */
  void abort(Tcb tcb) {
    SocketPair sockets = tcb.sockets;
    send(
        tcb.route(),
        new Ipv4Header(
            sockets.local().address(),
            sockets.remote().address(),
            tcb.habits.protocol(),
            Ipv4Header.serviceFor(tcb.precedence()),
            tcb.options.timeToLive(),
            Octets.EMPTY),
        Route.FEW_REPLIES + host.settings().maxConnections(),
        new Segment(
            sockets.local().port(),
            sockets.remote().port(),
            tcb.sender.number(tcb.sender.next()),
            tcb.receiver.number(tcb.receiver.next()),
            new Control(Control.RST | Control.ACK),
            0,
            0,
            List.of(),
            Output.NO_DATA));
  }

  private void send(Route route, Ipv4Header header, int bound, Segment reset) {
    ByteBuffer out = ByteBuffer.allocate(LONGEST);
    header.write(out);
    SegmentCodec.encode(reset, header.pseudoHeader(header.protocol()), out);
    host.count(Counter.TCP_OUT_SEGS);
    host.count(Counter.TCP_OUT_RSTS);
    route.reply(out.flip(), bound);
  }
}
