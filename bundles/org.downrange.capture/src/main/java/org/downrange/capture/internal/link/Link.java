package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.downrange.capture.dissect.Count;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.framing.Cutter;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.framing.Kind;
import org.downrange.capture.framing.Layout;
import org.downrange.capture.framing.Setting;
import org.downrange.capture.framing.Wrappings;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.stream.KissFrame;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One direction of a framed link: it cuts the units, and takes off what goes around them. */
public final class Link {
  private final Framing framing;
  private final @Nullable Layout layout;
  private final @Nullable Frames frames;
  private final @Nullable Cutter cutter;
  private final int leading;
  private List<ByteBuffer> backlog;
  private ByteBuffer pending = ByteBuffer.allocate(0);

  /**
   * Makes a link.
   *
   * @param scope links with equal ones share their virtual channels
   * @param backlog payloads that came before the framing was known
   */
  Link(Framing framing, Object scope, boolean stream, List<ByteBuffer> backlog) {
    this.framing = framing;
    this.backlog = backlog;
    layout = framing.isFrames() ? new Layout(framing) : null;
    frames = layout == null ? null : new Frames(layout, scope);
    cutter = stream ? Cutter.of(framing) : null;
    leading = framing.get(Setting.LEADING);
  }

  /** The link of a recording's units, or null if the words are no framing. */
  static @Nullable Link recorded(String words, Object scope) {
    try {
      return new Link(Framing.parse(words), scope, false, List.of());
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  Framing framing() {
    return framing;
  }

  /**
   * Dissects the units that a payload completes.
   *
   * @param ordered on the first pass, the octets that now follow in order; null for the payload's
   */
  public void take(ByteBuffer payload, Dissection packet, Supplier<@Nullable ByteBuffer> ordered) {
    if (frames != null && packet.wantsCounts()) {
      packet.count(new Count(0, 0, 0, ByteBuffer.allocate(0), framing.toString()));
    }
    ByteBuffer batch = packet.memory().recallOctets(() -> cut(payload, ordered.get(), packet));
    if (batch == null) {
      unit(payload, packet);
      return;
    }
    // Each unit of a batch follows its length.
    for (int at = batch.position(); at < batch.limit(); at += 4 + batch.getInt(at)) {
      ByteBuffer unit = batch.slice(at + 4, batch.getInt(at));
      packet.within("Unit of the stream", unit, () -> unit(unit, packet));
    }
  }

  /** The batch of whole units, or null if that is just the payload. */
  private @Nullable ByteBuffer cut(
      ByteBuffer payload, @Nullable ByteBuffer ordered, Dissection packet) {
    if (cutter == null && backlog.isEmpty()) {
      return null;
    }
    List<ByteBuffer> units = new ArrayList<>();
    boolean alone = backlog.isEmpty() && ordered == null && !pending.hasRemaining();
    if (cutter == null) {
      backlog.stream().filter(each -> layout != null && layout.begins(each)).forEach(units::add);
      units.add(payload);
    } else {
      GrowingBuffer joined = new GrowingBuffer();
      joined.append(pending);
      backlog.forEach(joined::append);
      joined.append(ordered == null ? payload : ordered);
      pending = joined.view();
      cutPending(cutter, units, packet);
    }
    backlog = List.of();
    if (alone && units.size() == 1 && units.get(0).remaining() == payload.remaining()) {
      return null;
    }
    ByteBuffer batch =
        ByteBuffer.allocate(units.stream().mapToInt(unit -> 4 + unit.remaining()).sum());
    units.forEach(unit -> batch.putInt(unit.remaining()).put(unit.duplicate()));
    return batch.flip();
  }

  private void cutPending(Cutter by, List<ByteBuffer> units, Dissection packet) {
    int length = 1;
    while (length > 0) {
      int from = pending.position();
      length = by.next(pending, false);
      if (pending.position() > from && !by.isFill(pending.slice(from, pending.position() - from))) {
        reportRubbish(pending.position() - from, packet);
      }
      if (length > 0) {
        units.add(pending.slice(pending.position(), length));
        pending.position(pending.position() + length);
      }
    }
    pending = Layout.copy(pending);
  }

  static void reportRubbish(int octets, Dissection packet) {
    packet.report(
        LinkVocabulary.RUBBISH, () -> "no whole unit lies in " + Words.count(octets, "octet"));
  }

  private void unit(ByteBuffer unit, Dissection packet) {
    if (framing.is(Setting.KISS)) {
      packet.handOver(new Layer(LinkProtocol.KISS.protocol(), this::kiss), unit);
    } else {
      content(unit, packet);
    }
  }

  private void kiss(ByteBuffer unit, Dissection packet) throws MalformedPacketException {
    ByteBuffer frame = Wrappings.unescape(unit);
    if (frame == null) {
      throw new MalformedPacketException(
          "the frame has an escape that KISS does not define, or is too long");
    }
    packet.within(
        "KISS frame",
        frame,
        () -> {
          KissFrame read =
              framing.hasKissCommand()
                  ? command(frame, packet)
                  : new KissFrame(0, KissFrame.DATA, frame);
          ByteBuffer data = read.data();
          packet.summarise(
              "KISS",
              () ->
                  "Port "
                      + read.port()
                      + ", command "
                      + read.command()
                      + ", "
                      + Words.count(data.remaining(), "octet"));
          if (read.command() == KissFrame.DATA && data.hasRemaining()) {
            content(data, packet);
          } else if (read.command() == KissFrame.TIME_STAMP && data.remaining() == 8) {
            packet.field(
                LinkVocabulary.TIME_STAMP, data.position(), 8, data.getLong(data.position()));
          } else {
            packet.handOver(null, data);
          }
        });
  }

  private static KissFrame command(ByteBuffer frame, Dissection packet) {
    try {
      return KissFrame.decode(frame, packet.sink());
    } catch (MalformedPacketException e) {
      throw new IllegalStateException("a KISS frame is never empty", e);
    }
  }

  private void content(ByteBuffer unit, Dissection packet) {
    boolean coded =
        leading > 0
            || framing.markerLength() > 0
            || (layout != null
                && !framing.is(Setting.CLTU)
                && (framing.is(Setting.RANDOMIZED) || framing.is(Setting.TRAILING)));
    if (coded) {
      packet.handOver(new Layer(LinkVocabulary.CODING, this::coding), unit);
    } else {
      inner(unit, packet);
    }
  }

  private void coding(ByteBuffer unit, Dissection packet) throws MalformedPacketException {
    WireReader in = new WireReader(unit, packet.sink());
    if (leading > 0) {
      in.view(LinkVocabulary.LEADING, leading);
    }
    if (framing.markerLength() > 0
        && !in.octets(LinkVocabulary.MARKER, framing.markerLength()).equals(framing.marker())) {
      throw new MalformedPacketException("the marker is not " + framing.marker());
    }
    ByteBuffer rest = unit.duplicate().position(in.position());
    if (layout == null || frames == null || framing.is(Setting.CLTU)) {
      inner(rest, packet);
      return;
    }
    ByteBuffer frame = layout.frame(layout.clear(rest));
    in.part(LinkVocabulary.CODING, frame.remaining());
    if (in.remaining() > 0) {
      in.view(LinkVocabulary.TRAILING, in.remaining());
    }
    if (framing.is(Setting.RANDOMIZED)) {
      packet.derived(LinkVocabulary.RANDOMIZED, layout.kind() == Kind.TC ? 2L : 1L);
      packet.handOver(frames, frame, "Derandomized frame");
    } else {
      packet.handOver(frames, frame);
    }
  }

  private void inner(ByteBuffer unit, Dissection packet) {
    if (framing.is(Setting.CLTU)) {
      packet.handOver(new Layer(LinkProtocol.CLTU.protocol(), this::cltu), unit);
    } else if (frames != null) {
      frames(unit, packet);
    } else if (framing.kind() == null) {
      packet.handOver(
          unit.hasRemaining() ? packet.dissectors().recognising(unit, false) : null, unit);
    } else {
      plain(unit, packet);
    }
  }

  /** Whatever follows the last whole packet is padding, or a radio's checksum. */
  private void plain(ByteBuffer unit, Dissection packet) {
    Contents contents = new Contents(framing.kind() == Kind.PDUS);
    int end = contents.walk(unit, unit.position(), (at, length) -> {});
    int whole = end == unit.position() ? unit.limit() : end;
    packet.handOver(contents, unit.duplicate().limit(whole));
    packet.handOver(null, unit.duplicate().position(whole));
  }

  /** Less than a codeblock after a frame is a CLTU's fill. */
  private void frames(ByteBuffer octets, Dissection packet) {
    ByteBuffer rest = octets.duplicate();
    do {
      ByteBuffer frame = Objects.requireNonNull(layout).frame(rest);
      rest.position(frame.limit());
      packet.handOver(frames, frame);
    } while (rest.remaining() >= Cltu.INFORMATION);
  }

  private void cltu(ByteBuffer unit, Dissection packet) throws MalformedPacketException {
    ByteBuffer information = ByteBuffer.allocate(unit.remaining());
    boolean whole = Cltu.decode(unit, packet.sink(), information);
    int blocks = information.flip().remaining() / Cltu.INFORMATION;
    packet.summarise(
        "CLTU", () -> Words.count(blocks, "codeblock") + (whole ? "" : " [bad parity]"));
    if (framing.is(Setting.RANDOMIZED)) {
      packet.derived(LinkVocabulary.RANDOMIZED, 2L);
    }
    if (!whole) {
      packet.report(
          LinkVocabulary.BAD_PARITY,
          () ->
              "codeblock " + (blocks + 1) + " has bad parity, so the spacecraft would stop there");
    } else if (layout != null && information.hasRemaining()) {
      ByteBuffer clear = layout.clear(information);
      packet.within("CLTU's information", clear, () -> frames(clear, packet));
    }
  }
}
