package org.downrange.conformance.scps;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.downrange.conformance.Packet;
import org.downrange.conformance.transport.Conversation;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.Trial;
import org.downrange.scps.segment.CompressedCodec;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/**
 * The tester's end of a TCP connection. It sends only what a script tells it to, and acknowledges
 * nothing by itself. Offsets count from each end's first octet of data.
 */
final class TcpEnd extends Conversation<Heard> {
  /** The MSS that the tester offers. It is small, so that a few segments fit any peer's window. */
  static final int MSS = 128;

  static final int WINDOW = 4096;
  private static final int SYN_TRIES = 3;
  private static final int MOST_KEPT = 1 << 16;

  final Hosts hosts;
  final int localPort;

  /** What each segment from now on says or carries. */
  int window = WINDOW;

  int acknowledged;
  int service;
  List<TcpOption> standing = List.of();

  /** The sequence number of the tester's first octet of data. */
  long first;

  private final RangeSet arrived = new RangeSet();
  private final ByteBuffer stream = ByteBuffer.allocate(MOST_KEPT);
  private int remotePort;
  private int protocol;
  private long peerFirst;
  private int peerId = -1;
  private int peerAcknowledged;
  private int peerWindow;
  private int written;
  private int highest;
  private boolean alive;

  /** A remote port of 0 waits for the peer to connect from any. */
  TcpEnd(Trial trial, Hosts hosts, int localPort, int remotePort) {
    super(trial);
    this.hosts = hosts;
    this.localPort = localPort;
    this.remotePort = remotePort;
    protocol = hosts.protocol();
    first = Integer.toUnsignedLong(trial.campaign().random().nextInt());
  }

  int remotePort() {
    return remotePort;
  }

  int protocol() {
    return protocol;
  }

  long ours(int offset) {
    return (first + offset) & 0xFFFFFFFFL;
  }

  long theirs(int offset) {
    return (peerFirst + offset) & 0xFFFFFFFFL;
  }

  Outbound segment(int offset, int length) {
    return new Outbound(this, offset, length);
  }

  /** A segment without data, at the end of what {@link #write} has sent. */
  Outbound bare() {
    return segment(written, 0);
  }

  Outbound syn(TcpOption... options) {
    return segment(-1, 0)
        .control(Control.SYN)
        .with(new TcpOption.MaximumSegmentSize(MSS))
        .with(options);
  }

  Packet transmit(Octets packet, int end, String remark) {
    highest = Math.max(highest, end);
    return test.send(packet, remark);
  }

  /** Sends a SYN until it is answered. Null if it never is. */
  @Nullable Heard call(Outbound syn) {
    Heard answer = null;
    for (int tries = 0; answer == null && tries < SYN_TRIES; tries++) {
      syn.send();
      answer = await(each -> true, trial.target().patience());
    }
    return answer;
  }

  /** The peer's SYN-ACK, which the test needs and does not judge. */
  Heard begin(Outbound syn) {
    Heard answer = call(syn);
    if (answer == null) {
      throw test.inconclusive("The peer did not answer the SYN.");
    } else if (!isSynAck(answer)) {
      throw test.inconclusive(
          "The connection did not open: " + answer.packet().summary() + ".", answer.packet());
    }
    return answer;
  }

  static boolean isSynAck(Heard segment) {
    return segment.has(Control.SYN | Control.ACK)
        && !segment.isReset()
        && segment.acknowledgement() == 0;
  }

  /** Goes through the handshake, and returns the peer's SYN-ACK. */
  Heard open(TcpOption... options) {
    Heard answer = begin(syn(options));
    bare().send();
    return answer;
  }

  /** The SYN with which the peer connects. */
  Heard accept() {
    return awaitOpening(each -> each.has(Control.SYN) && !each.has(Control.ACK));
  }

  /** The first acknowledgement to reach this offset must be of just that. */
  Heard expectAck(int offset, String expectation) {
    Heard ack = expect(expectation, each -> each.acknowledges(offset));
    check(ack.acknowledgement() == offset, expectation, ack);
    return ack;
  }

  /** Shows that the connection lives, and has taken no data before: 40 octets are acknowledged. */
  Heard expectUntouched(String expectation) {
    segment(0, 40).send();
    return expectAck(40, expectation);
  }

  /** Sends more of the stream, as the peer's window allows, and waits until it is acknowledged. */
  void write(int length) {
    int end = written + length;
    while (written < end) {
      int size = Math.min(MSS, end - written);
      if (written + size > peerAcknowledged + peerWindow) {
        require(
            "room in the peer's window",
            each -> !each.isReset() && written + size <= peerAcknowledged + peerWindow);
      }
      segment(written, size).control(Control.ACK | Control.PSH).send();
      written += size;
    }
  }

  /**
   * Has an echo wait behind a closed window, so that it leaves in full segments when that opens.
   * Returns how much of it waited.
   */
  int queueEcho(int length, int thenWindow) {
    window = 0;
    write(length);
    require("an acknowledgement of its data", each -> each.acknowledges(written));
    test.sleep(trial.target().quiet().dividedBy(5));
    int waiting = length - received();
    window = thenWindow;
    bare().send("the window opens");
    return waiting;
  }

  /** Takes and acknowledges the peer's data up to this offset, and compares it with what went. */
  void readEcho(int end) {
    String expectation = "the " + end + " octets come back as they were sent";
    while (acknowledged < end) {
      if (received() == acknowledged) {
        expect(expectation, each -> received() > acknowledged);
      }
      acknowledged = received();
      segment(highest, 0).send();
    }
    int wrong = stream.slice(0, end).mismatch(Filler.at(0, end));
    Heard evidence =
        heard().stream()
            .filter(each -> each.carries(wrong < 0 ? end - 1 : wrong))
            .reduce((one, later) -> later)
            .orElseThrow();
    test.check(
        wrong < 0,
        expectation,
        wrong < 0 ? "they did" : "octet " + wrong + " differs",
        evidence.packet());
  }

  /** Whether the peer's stream begins as the tester's does. A greeting does not. */
  boolean beginsWithEcho() {
    int length = Math.min(received(), 8);
    return length > 0 && stream.slice(0, length).equals(Filler.at(0, length));
  }

  /** How much of the peer's stream has come without a gap. */
  int received() {
    Range head = arrived.containing(0);
    return head == null ? 0 : (int) head.end();
  }

  @Override
  protected boolean owns(Packet packet) {
    IpPacket ip = hosts.inbound(packet);
    return ip != null
        && (ip.protocol() == PseudoHeader.COMPRESSED
            ? ip.payload().hasRemaining() && (ip.payload().get(0) & 0xFF) == peerId
            : ip.isUncompressedTcp() && ip.hasPorts(remotePort, localPort));
  }

  @Override
  protected @Nullable Heard arrive(Packet packet) {
    IpPacket ip = requireNonNull(hosts.inbound(packet));
    Segment segment;
    try {
      segment =
          ip.isUncompressedTcp()
              ? SegmentCodec.decode(ip.payload(), null)
              : expand(CompressedCodec.decode(ip.payload(), null));
    } catch (MalformedPacketException e) {
      return null; // The rule on headers reports it.
    }
    Control control = segment.control();
    if (control.has(Control.SYN)) {
      remotePort = segment.sourcePort();
      protocol = ip.protocol();
      peerFirst = segment.sequence() + 1;
      peerId =
          segment.options(TcpOption.Capabilities.class).stream()
              .mapToInt(TcpOption.Capabilities::connectionId)
              .filter(id -> id != 0)
              .findFirst()
              .orElse(-1);
    }
    alive = !control.has(Control.RST) && (alive || control.has(Control.SYN));
    Heard heard =
        new Heard(
            packet,
            control,
            (int) (segment.sequence() - peerFirst),
            (int) (segment.acknowledgement() - first),
            segment.data().remaining(),
            segment.options(),
            ip.service(),
            !ip.isUncompressedTcp());
    if (control.has(Control.ACK) && !heard.isReset()) {
      peerAcknowledged = heard.acknowledgement();
      peerWindow = segment.window();
    }
    if (heard.length() > 0
        && heard.sequence() >= 0
        && heard.sequence() <= MOST_KEPT - heard.length()) {
      stream.put(heard.sequence(), segment.data(), segment.data().position(), heard.length());
      arrived.add(heard.sequence(), heard.end());
    }
    return heard;
  }

  /** A field that a compressed header leaves out is as it was (3.6.4). */
  private Segment expand(CompressedSegment segment) {
    CompressedSegment.Acknowledgement ack = segment.acknowledgement();
    List<TcpOption> options = new ArrayList<>(segment.options());
    Optional.ofNullable(segment.snack()).ifPresent(options::add);
    return new Segment(
        remotePort,
        localPort,
        requireNonNullElse(segment.sequence(), theirs(received())),
        ack == null ? 0 : ack.number(),
        new Control((segment.control().bits() & ~Control.ACK) | (ack == null ? 0 : Control.ACK)),
        ack == null ? 0 : ack.window(),
        0,
        options,
        segment.data());
  }

  /** Only the exact number resets (RFC 5961 3.2), and an acknowledgement may be on its way. */
  @Override
  protected void close() {
    if (alive) {
      alive = false;
      segment(peerAcknowledged, 0).control(Control.RST | Control.ACK).send("cleaning up");
      if (highest != peerAcknowledged) {
        segment(highest, 0).control(Control.RST | Control.ACK).send("cleaning up");
      }
    }
  }
}
