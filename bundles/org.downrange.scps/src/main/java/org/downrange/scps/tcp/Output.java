package org.downrange.scps.tcp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.segment.CompressedCodec;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.State;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/**
 * Builds a connection's packets. Reports of holes go only on bare ACKs, so data segments keep one
 * size.
 */
final class Output {
  static final ByteBuffer NO_DATA = Octets.EMPTY.buffer();
  static final int OPTION_SPACE = 40;

  /** What the Record Boundary option takes, with its padding. */
  static final int RECORD_OPTION = 4;

  private static final TcpOption PAD = new TcpOption.NoOperation();

  private final Tcb tcb;

  Output(Tcb tcb) {
    this.tcb = tcb;
  }

  /**
   * Between SCPS ends the pointer is at the last urgent octet (6.2.4.2.3); elsewhere just past it
   * (RFC 9293 3.8.5).
   */
  static int urgentBias(Tcb tcb) {
    return tcb.negotiation.hasScpsPeer() ? 1 : 0;
  }

  /** A SYN, with the data and FIN that TCP for Transactions lets it carry. */
  void syn(ByteBuffer out, @Nullable Sent text, boolean fin) {
    boolean answers = tcb.state() != State.SYN_SENT;
    List<TcpOption> options = tcb.negotiation.synOptions();
    if (text != null && text.endsRecord) {
      options.add(new TcpOption.RecordBoundary());
    }
    int control =
        Control.SYN
            | (answers ? Control.ACK : 0)
            | (fin ? Control.FIN : 0)
            | (text == null ? 0 : Control.PSH)
            | tcb.ecn.synBits(answers);
    int window = Math.min(0xFFFF, tcb.receiver.capacity());
    if (answers) {
      tcb.acknowledgements.sent();
    }
    write(
        out,
        segment(
            -1,
            control,
            window,
            options,
            text == null ? NO_DATA : tcb.sender.view(text.start, text.end)),
        false);
  }

  void data(ByteBuffer out, Sent sent) {
    boolean fresh = sent.transmissions == 1 && !sent.fin;
    List<TcpOption> options = standingOptions();
    if (sent.endsRecord) {
      options.add(new TcpOption.RecordBoundary());
    }
    int control =
        (sent.fin ? Control.FIN : 0) | (sent.push ? Control.PSH : 0) | tcb.ecn.bits(fresh);
    Segment segment =
        acknowledging(
            sent.start,
            control,
            options,
            sent.fin ? NO_DATA : tcb.sender.view(sent.start, sent.end));
    // A peer that has lost the connection can reset only what it can read.
    send(out, segment, !tcb.retransmission.isStruggling(), fresh);
  }

  /** One octet, for a closed window or a link that is out. */
  void probe(ByteBuffer out, long offset, boolean endsRecord) {
    List<TcpOption> options = standingOptions();
    if (endsRecord) {
      options.add(new TcpOption.RecordBoundary());
    }
    send(
        out,
        acknowledging(offset, tcb.ecn.bits(false), options, tcb.sender.view(offset, offset + 1)),
        false,
        false);
  }

  /** RFC 1122 4.2.3.6. */
  void keepAlive(ByteBuffer out) {
    send(
        out,
        acknowledging(tcb.sender.next() - 1, tcb.ecn.bits(false), standingOptions(), NO_DATA),
        false,
        false);
  }

  void acknowledgement(ByteBuffer out, boolean compressible) {
    List<TcpOption> options = standingOptions();
    int room = OPTION_SPACE - tcb.negotiation.standingOptions();
    if (tcb.corruption.takeOption()) {
      Collections.addAll(options, PAD, PAD, new TcpOption.CorruptionExperienced());
      room -= 4;
    }
    tcb.acknowledgements.addReports(options, room);
    send(
        out,
        acknowledging(tcb.sender.next(), tcb.ecn.bits(false), options, NO_DATA),
        compressible,
        false);
  }

  private List<TcpOption> standingOptions() {
    List<TcpOption> options = new ArrayList<>(4);
    if (tcb.uses(Capability.TIMESTAMPS)) {
      Collections.addAll(options, PAD, PAD, tcb.timestamps.option());
    }
    if (tcb.uses(Capability.TRANSACTIONS)) {
      Collections.addAll(options, PAD, PAD, tcb.transactions.option());
    }
    return options;
  }

  private Segment acknowledging(
      long offset, int control, List<TcpOption> options, ByteBuffer data) {
    int window = tcb.receiver.advertise();
    tcb.acknowledgements.sent();
    return segment(offset, control | Control.ACK, window, options, data);
  }

  private Segment segment(
      long offset, int control, int window, List<TcpOption> options, ByteBuffer data) {
    long urgent = offset < 0 ? 0 : tcb.sender.urgentEnd() - offset;
    return new Segment(
        tcb.sockets.local().port(),
        tcb.sockets.remote().port(),
        tcb.sender.number(offset),
        (control & Control.ACK) == 0 ? 0 : tcb.receiver.number(tcb.receiver.next()),
        new Control(control | (urgent > 0 ? Control.URG : 0)),
        window,
        urgent > 0 ? (int) Math.min(0xFFFF, urgent - urgentBias(tcb)) : 0,
        options,
        data);
  }

  private void send(ByteBuffer out, Segment segment, boolean compressible, boolean fresh) {
    if (compressible && tcb.compression.isSending()) {
      Ipv4Header header = header(out, PseudoHeader.COMPRESSED, fresh);
      CompressedCodec.encode(
          tcb.compression.compress(segment, fresh),
          header.pseudoHeader(PseudoHeader.COMPRESSED),
          out);
      tcb.host.count(Counter.COMPR_HEADER_SEND_INV);
    } else {
      write(out, segment, fresh);
    }
  }

  private void write(ByteBuffer out, Segment segment, boolean fresh) {
    int protocol = tcb.habits.protocol();
    SegmentCodec.encode(segment, header(out, protocol, fresh).pseudoHeader(protocol), out);
  }

  /** Only new data may be marked by a router (RFC 3168 6.1.4, 6.1.5). */
  private Ipv4Header header(ByteBuffer out, int protocol, boolean fresh) {
    int service =
        Ipv4Header.serviceFor(tcb.precedence())
            | (tcb.options.typeOfService() << 2)
            | (fresh && tcb.uses(Capability.ECN) ? Ipv4Header.ECN_CAPABLE : 0);
    Ipv4Header header =
        new Ipv4Header(
            tcb.sockets.local().address(),
            tcb.sockets.remote().address(),
            protocol,
            service,
            tcb.options.timeToLive(),
            tcb.options.networkOptions());
    header.write(out);
    return header;
  }
}
