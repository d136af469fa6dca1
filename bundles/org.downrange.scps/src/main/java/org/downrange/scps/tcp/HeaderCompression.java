package org.downrange.scps.tcp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.ip.Packet;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.segment.TcpOption.Capabilities;
import org.jspecify.annotations.Nullable;

/** One connection's compressor and decompressor (3.6). */
final class HeaderCompression {
  private static final int RUN = 8;

  /** The run that shows the habit in a peer whose SYN did not, and that has yet to sum rightly. */
  private static final int FIRST_RUN = 3;

  private final Tcb tcb;
  private int ownId;
  private int peerId;
  private boolean accepts;
  private boolean sends;
  private int summedWith = PseudoHeader.COMPRESSED;
  private boolean settled;
  private int doubts;
  private CompressedSegment.@Nullable Acknowledgement lastSent;

  HeaderCompression(Tcb tcb) {
    this.tcb = tcb;
  }

  /** The Com bit of our SYN. */
  boolean accepts() {
    return accepts;
  }

  int ownId() {
    return ownId;
  }

  /**
   * Com needs an identifier (3.2.3.2.4), and MITRE's code can tell only one compressed connection
   * from a host.
   */
  void offer() {
    if (tcb.options.capabilities().contains(Capability.COMPRESSION)
        && !tcb.tcp.ids.isPeerAtItsLimit(tcb)) {
      ownId = tcb.tcp.ids.claimOutbound(tcb);
      accepts = ownId != 0;
    }
  }

  /** Settles each direction by table 3-1 note 2, and returns whether either is compressed. */
  boolean negotiate(@Nullable Capabilities peer) {
    if (peer != null
        && tcb.listener != null
        && peer.compression()
        && tcb.tcp.ids.isFreeInbound(tcb, peer.connectionId())) {
      offer();
    }
    if (peer == null || !accepts || (!peer.compression() && peer.connectionId() == 0)) {
      release();
      accepts = false;
      ownId = 0;
      return false;
    }
    sends = peer.compression();
    peerId = peer.connectionId();
    if (peerId != 0) {
      tcb.tcp.ids.claimInbound(tcb, peerId);
    }
    return true;
  }

  void release() {
    tcb.tcp.ids.release(tcb, peerId, ownId);
  }

  /** Not before the peer is known to have our identifier. */
  boolean isSending() {
    return sends && tcb.sender.unacknowledged() >= 0;
  }

  /**
   * New data leaves out an ACK that has not changed (3.6.2.5); a retransmission repeats it, as the
   * last may have been lost.
   */
  CompressedSegment compress(Segment segment, boolean newData) {
    CompressedSegment.Acknowledgement acknowledgement =
        new CompressedSegment.Acknowledgement(segment.window(), segment.acknowledgement());
    boolean repeats = newData && acknowledgement.equals(lastSent) && !tcb.acknowledgements.wasDue();
    lastSent = acknowledgement;
    TcpOption.Timestamps stamps = null;
    TcpOption.Snack snack = null;
    boolean endsRecord = false;
    List<TcpOption> rest = new ArrayList<>();
    for (TcpOption option : segment.options()) {
      if (option instanceof TcpOption.Timestamps found) {
        stamps = found;
      } else if (option instanceof TcpOption.RecordBoundary) {
        endsRecord = true;
      } else if (option instanceof TcpOption.Snack found
          && snack == null
          && found.bitVector().length() == 0
          && !tcb.hasReferencePeer()) {
        snack = found;
      } else if (!(option instanceof TcpOption.NoOperation)) {
        rest.add(option);
      }
    }
    boolean urgent = segment.control().has(Control.URG);
    return new CompressedSegment(
        ownId,
        new Control(segment.control().bits() & ~(Control.ACK | Control.URG)),
        endsRecord,
        urgent ? segment.urgentPointer() : null,
        repeats ? null : acknowledgement,
        segment.length() > 0 || urgent ? segment.sequence() : null,
        snack,
        stamps == null ? null : stamps.value(),
        stamps == null ? null : stamps.echo(),
        rest,
        segment.data());
  }

  /**
   * MITRE's code sums with its number for uncompressed segments, against 3.6.2.13.2. Sums with 105
   * and 106 are one bit apart, so taking either at any time would pass damaged data: the first
   * segment of a known peer settles which, and otherwise only a run of segments changes it.
   */
  boolean verifies(Packet packet) {
    if (!sums(packet, summedWith)) {
      boolean known = tcb.hasReferencePeer();
      int other =
          IntStream.of(
                  PseudoHeader.COMPRESSED, PseudoHeader.REFERENCE_IMPLEMENTATION, PseudoHeader.TCP)
              .filter(each -> (known || each == tcb.habits.protocol()) && sums(packet, each))
              .findFirst()
              .orElse(0);
      if (other == 0 || ++doubts < (settled ? RUN : known ? 1 : FIRST_RUN)) {
        return false;
      }
      summedWith = other;
      tcb.habits.recognise();
    }
    settled = true;
    doubts = 0;
    return true;
  }

  private static boolean sums(Packet packet, int protocol) {
    return packet.header().pseudoHeader(protocol).verifies(packet.payload());
  }

  /**
   * Rebuilds the header (3.6.4 e). The texts disagree on AckR, so ACK follows from the A bit alone.
   */
  Arrival expand(Ipv4Header header, CompressedSegment in) {
    List<TcpOption> options = new ArrayList<>(in.options());
    if (in.timestamp() != null) {
      options.add(
          new TcpOption.Timestamps(
              in.timestamp(), in.timestampEcho() == null ? 0 : in.timestampEcho()));
    }
    if (in.snack() != null) {
      options.add(in.snack());
    }
    if (in.recordBoundary()) {
      options.add(new TcpOption.RecordBoundary());
    }
    CompressedSegment.Acknowledgement acknowledgement = in.acknowledgement();
    int control =
        (in.control().bits() & ~Control.ACK)
            | (acknowledgement == null ? 0 : Control.ACK)
            | (in.urgentPointer() == null ? 0 : Control.URG);
    Segment segment =
        new Segment(
            tcb.sockets.remote().port(),
            tcb.sockets.local().port(),
            in.sequence() == null ? tcb.receiver.number(tcb.receiver.next()) : in.sequence(),
            acknowledgement == null ? 0 : acknowledgement.number(),
            new Control(control),
            acknowledgement == null ? 0 : acknowledgement.window(),
            in.urgentPointer() == null ? 0 : in.urgentPointer(),
            options,
            in.data());
    return new Arrival(header, segment, tcb.habits.protocol(), in.sequence() != null);
  }
}
