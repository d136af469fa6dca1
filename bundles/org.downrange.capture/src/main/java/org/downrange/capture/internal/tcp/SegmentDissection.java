package org.downrange.capture.internal.tcp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.downrange.capture.dissect.Coverage;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Flow;
import org.downrange.capture.dissect.Selector;
import org.downrange.capture.dissect.Step;
import org.downrange.capture.internal.link.Link;
import org.downrange.capture.internal.link.LinkProtocol;
import org.downrange.capture.internal.link.Links;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/**
 * What follows the decoding of a header of either form: its place in the connection, and its data.
 */
final class SegmentDissection {
  private final Heard segment;
  private final Side side;
  private final Dissection packet;

  private record Holes(List<Range> ranges) {}

  SegmentDissection(Heard segment, Side side, Dissection packet) {
    this.segment = segment;
    this.side = side;
    this.packet = packet;
  }

  /**
   * Goes on with the segment, whose data ends the unit. A corrupt one teaches only where numbers
   * begin.
   */
  void run(String protocol, ByteBuffer unit, boolean sound) {
    if (packet.isFirstPass()) {
      side.learn(segment);
      if (sound) {
        SegmentJudge.judge(segment, side, packet);
      }
    }
    fields();
    Holes found = packet.memory().recall(Holes.class, this::holes);
    List<Range> holes = found == null ? List.of() : found.ranges();
    for (Range hole : holes) {
      packet.derived(TcpVocabulary.HOLE_START, hole.start());
      packet.derived(TcpVocabulary.HOLE_END, hole.end());
      packet.step(side.connection, side.isForward(), Step.Kind.REQUEST, hole.start(), 0);
    }
    if (!holes.isEmpty()) {
      packet.report(
          TcpVocabulary.HOLES, () -> "the receiver lacks sequence " + Coverage.words(holes));
    }
    step();
    packet.summarise(protocol, () -> words(holes));
    if (sound
        && segment.data().hasRemaining()
        && segment.sequence() >= 0
        && packet.missing() == 0) {
      carry(unit.duplicate().position(unit.limit() - segment.data().remaining()));
    }
  }

  private void fields() {
    packet.derived(TcpVocabulary.STREAM, side.connection.number);
    packet.derived(TcpVocabulary.LENGTH, (long) segment.length());
    if (segment.sequence() >= 0) {
      packet.derived(TcpVocabulary.SEQUENCE, side.relative(segment.sequence()));
    }
    if (segment.acknowledgement() >= 0) {
      packet.derived(
          TcpVocabulary.ACKNOWLEDGEMENT, side.peer().relative(segment.acknowledgement()));
    }
    if (segment.window() >= 0) {
      packet.derived(TcpVocabulary.WINDOW, window());
    }
    for (TcpOption option : segment.options()) {
      if (option instanceof TcpOption.Capabilities
          || option instanceof TcpOption.ExtendedCapabilities) {
        packet.derived(TcpVocabulary.CAPABILITIES, 1L);
      } else if (option instanceof TcpOption.Snack) {
        packet.derived(TcpVocabulary.SNACK, 1L);
      } else if (option instanceof TcpOption.RecordBoundary) {
        packet.derived(TcpVocabulary.RECORD_BOUNDARY, 1L);
      } else if (option instanceof TcpOption.CorruptionExperienced) {
        packet.derived(TcpVocabulary.CORRUPTION, 1L);
      }
    }
  }

  private long window() {
    boolean scaled =
        !segment.control().has(Control.SYN) && side.shift >= 0 && side.peer().shift >= 0;
    return (long) segment.window() << (scaled ? side.shift : 0);
  }

  /** Each SNACK's holes as relative sequence numbers. A compressed header may leave the ACK out. */
  private @Nullable Holes holes() {
    List<Range> holes = new ArrayList<>();
    for (TcpOption option : segment.options()) {
      if (option instanceof TcpOption.Snack snack
          && side.acknowledgement >= 0
          && side.peer().fullSegment() > 0) {
        long unit = side.peer().fullSegment();
        long from = side.peer().relative(side.acknowledgement);
        snack
            .holes()
            .forEach(
                hole -> holes.add(new Range(from + hole.start() * unit, from + hole.end() * unit)));
      }
    }
    return holes.isEmpty() ? null : new Holes(holes);
  }

  private void step() {
    if (segment.length() > 0 && segment.sequence() >= 0) {
      boolean repair =
          packet.has(TcpVocabulary.RETRANSMISSION) || packet.has(TcpVocabulary.GAP_FILLED);
      packet.step(
          side.connection,
          side.isForward(),
          repair ? Step.Kind.REPAIR : Step.Kind.DATA,
          side.relative(segment.sequence()),
          segment.length());
    } else if (segment.acknowledgement() >= 0 && segment.option(TcpOption.Sack.class).isPresent()) {
      packet.step(
          side.connection,
          side.isForward(),
          Step.Kind.REQUEST,
          side.peer().relative(segment.acknowledgement()),
          0);
    } else {
      packet.step(side.connection, side.isForward(), Step.Kind.CONTROL, -1, 0);
    }
  }

  private String words(List<Range> holes) {
    return ((segment.control().bits() == 0 ? "" : "[" + segment.control() + "]")
            + (segment.sequence() < 0 ? "" : " Seq=" + side.relative(segment.sequence()))
            + (segment.acknowledgement() < 0
                ? ""
                : " Ack=" + side.peer().relative(segment.acknowledgement()))
            + (holes.isEmpty() ? "" : " SNACK " + Coverage.words(holes))
            + (segment.window() < 0 ? "" : " Win=" + window())
            + " Len="
            + segment.length()
            + (segment.option(TcpOption.RecordBoundary.class).isPresent() ? " End of record" : ""))
        .strip();
  }

  private void carry(ByteBuffer data) {
    Dissector next =
        packet.carried(
            Selector.TCP_PORT, Flow.between("tcp", side.end, side.peer().end), data, true);
    if (packet.isFirstPass() && !side.plain) {
      side.plain = next != null && next.recognises(data, true);
    }
    Link link = Links.ofStream(packet, side, side.plain, next, data, this::start);
    if (link != null) {
      link.take(
          data,
          packet,
          () -> side.framed().accept(start(), data, side, LinkProtocol.STREAM, packet));
    } else if (next != null) {
      ByteBuffer whole =
          packet.memory().recallOctets(() -> side.stream.accept(start(), data, side, next, packet));
      if (whole == null) {
        packet.handOver(next, data);
      } else {
        packet.handOver(next, whole, "Reassembled stream");
      }
    }
  }

  private long start() {
    return side.unwrapped(segment.sequence()) + (segment.control().has(Control.SYN) ? 1 : 0);
  }
}
