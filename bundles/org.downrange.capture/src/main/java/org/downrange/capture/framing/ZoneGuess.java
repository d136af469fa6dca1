package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.spacelink.frame.AosCodec;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.spacelink.packet.Packets;
import org.downrange.spacelink.packet.SpacePacket;

/**
 * Finds where the packets lie in one virtual channel's frames. No frame says whether it has an
 * insert zone or security fields, so each length is tried, and scored by about how many bits of the
 * packets' headers bear it out.
 */
public final class ZoneGuess {
  private static final int LONGEST_HEAD = 64;
  private static final int LONGEST_TRAILER = 64;

  /** A score that chance does not reach, even with every length to choose from. */
  private static final int CONVINCING = 10;

  private static final int OCF = 4;

  private final Layout outer;
  private final List<ByteBuffer> frames;

  /**
   * What was found.
   *
   * @param joins how many packets ended just where they should
   */
  public record Found(Layout layout, int score, int joins) {
    public boolean isConvincing() {
      return score >= CONVINCING;
    }

    /** Whether more frames would not change it. */
    public boolean isSettled() {
      return score >= 4 * CONVINCING && joins >= 3;
    }
  }

  /** The frames' data as one choice of headers cuts it. */
  private record Reading(Framing framing, List<TransferFrame> frames, int score) {}

  private record Joins(int tail, int score, int count) {}

  private ZoneGuess(Layout outer, List<ByteBuffer> frames) {
    this.outer = outer;
    this.frames = frames;
  }

  /** Takes intact frames of one channel, in their order. */
  public static Found of(Layout outer, List<ByteBuffer> frames) {
    return new ZoneGuess(outer, frames).find();
  }

  private Found find() {
    Framing given = outer.framing();
    if (outer.kind() == Kind.AOS && !given.has(Setting.HEADER_CONTROL)) {
      given =
          given.found(
              Setting.HEADER_CONTROL,
              frames.stream().allMatch(ZoneGuess::hasHeaderControl) ? 1 : 0);
    }
    // These two are skipped alike in AOS and USLP.
    Setting head =
        (outer.kind() == Kind.AOS || outer.kind() == Kind.USLP) && !given.has(Setting.INSERT_ZONE)
            ? Setting.INSERT_ZONE
            : Setting.SECURITY_HEADER;
    Found best = finish(new Reading(given, List.of(), 0));
    int longest =
        given.has(head)
            ? 0
            : Math.min(
                LONGEST_HEAD,
                frames.stream().mapToInt(ByteBuffer::remaining).max().orElse(0)
                    - 2 * FrameCodec.PREFIX);
    // Most frames have neither, and show that at once.
    for (int length = 0;
        length == 0
            || (length <= longest
                && (length > 1
                    || best.joins() == 0
                    || best.score() < 2 * CONVINCING + 2 * frames.size()));
        length++) {
      for (Framing choice : choices(length == 0 ? given : given.with(head, length))) {
        Reading reading = read(choice, length == 0 ? 0 : choice.is(Setting.SEGMENT_HEADER) ? 8 : 6);
        boolean promising = reading.score() > 0 || length == 0;
        Found found = promising ? finish(reading) : best;
        best = found.isConvincing() && found.score() > best.score() ? found : best;
      }
    }
    return best;
  }

  private static boolean hasHeaderControl(ByteBuffer frame) {
    int at = frame.position();
    return frame.remaining() > 8
        && frame.getChar(at + 6)
            == AosCodec.headerErrorControl((frame.getChar(at) << 8) | (frame.get(at + 5) & 0xFF));
  }

  private List<Framing> choices(Framing base) {
    List<Framing> choices = new ArrayList<>(List.of(base));
    if (outer.kind() == Kind.TC && !base.has(Setting.SEGMENT_HEADER)) {
      choices.add(base.with(Setting.SEGMENT_HEADER, true));
    }
    if (!outer.kind().isFixed() && !base.has(Setting.BARE)) {
      choices.addAll(choices.stream().map(each -> each.with(Setting.BARE, true)).toList());
    }
    return choices;
  }

  private Reading read(Framing framing, int cost) {
    Layout layout = Layout.of(framing);
    List<TransferFrame> read =
        layout == null
            ? List.of()
            : frames.stream().map(layout::read).filter(Objects::nonNull).toList();
    Map<Character, Integer> counts = new HashMap<>();
    int score = -cost;
    for (TransferFrame frame : read) {
      int first = carriesData(frame) ? Zones.first(frame.dataField()) : -1;
      ByteBuffer zone = Zones.data(frame.dataField()).slice();
      if (first >= 0 && first < zone.limit()) {
        score += framing.is(Setting.BARE) ? pduSigns(zone) : packetSigns(zone, first, counts);
      }
    }
    return new Reading(framing, read, score);
  }

  private boolean carriesData(TransferFrame frame) {
    return !outer.isIdle(frame) && frame.service() != TransferFrame.Service.BC;
  }

  private static int pduSigns(ByteBuffer zone) {
    Pdu pdu = PduSigns.read(zone, 0);
    int length = PduSigns.length(zone, 0);
    return pdu == null ? (length > zone.limit() ? 0 : -4) : PduSigns.isTight(pdu, length) ? 14 : 7;
  }

  private static int packetSigns(ByteBuffer zone, int first, Map<Character, Integer> counts) {
    int score = 0;
    int at = first;
    for (int seen = 0; seen < 100 && at < zone.limit(); seen++) {
      int length = Packets.length(zone, at);
      if (length <= 0 || length > Packets.LONGEST || Zones.isFill(zone, at)) {
        break;
      }
      boolean whole = zone.get(at) >= 0 && (zone.get(at + 2) & 0xC0) == 0xC0;
      if (Packets.isIdle(zone, at)) {
        score += zone.get(at) < 0 ? 1 : 12;
      } else if (PduSigns.isInPacket(zone, at, length)) {
        score += whole || zone.get(at) < 0 ? 14 : 4;
      }
      if (whole) {
        int count = zone.getChar(at + 2);
        score += Objects.equals(counts.put(zone.getChar(at), count), count - 1) ? 14 : 2;
      }
      at += length;
    }
    return score;
  }

  /** Finds how many octets at the end of the data are not data. */
  private Found finish(Reading reading) {
    Framing framing = reading.framing();
    // With no CRC to end it, a frame may be followed by anything.
    boolean open =
        outer.kind().isFixed() && !framing.is(Setting.CRC) && !framing.has(Setting.TRAILING);
    boolean mayHaveOcf = outer.kind() == Kind.AOS && !framing.has(Setting.OCF);
    int end = framing.get(Setting.LENGTH) - (framing.is(Setting.CRC) ? 2 : 0);
    // Reed-Solomon (255,223) makes blocks that no frame's length is likely to match by chance.
    int parity = open && end % 255 == 0 && end / 255 <= 5 ? end / 255 * 32 : 0;
    int usual = parity + (mayHaveOcf && endInClcws(end - parity) ? OCF : 0);
    Joins best = joins(reading, usual, 0);
    int longest =
        open
            ? FrameGuess.LONGEST_TRAILER
            : framing.has(Setting.SECURITY_TRAILER) ? 0 : LONGEST_TRAILER;
    for (int tail = 0;
        !reading.frames().isEmpty() && tail <= longest + (mayHaveOcf ? OCF : 0);
        tail++) {
      Joins other = joins(reading, tail, 4);
      best = other.count() > 0 && other.score() > best.score() ? other : best;
    }
    int tail = best.tail();
    if (mayHaveOcf && tail >= OCF && (tail == OCF || endInClcws(open ? end - tail + OCF : end))) {
      framing = framing.with(Setting.OCF, true);
      tail -= OCF;
    }
    if (tail > 0) {
      framing =
          open
              ? framing.with(Setting.LENGTH, end - tail)
              : framing.with(Setting.SECURITY_TRAILER, tail);
    }
    return new Found(
        Objects.requireNonNullElse(Layout.of(framing), outer),
        reading.score() + best.score(),
        best.count());
  }

  /** Whether each frame has, before this place, the fixed bits of a CLCW of COP-1. */
  private boolean endInClcws(int end) {
    return end > 8 + OCF
        && frames.stream()
            .allMatch(
                frame ->
                    frame.remaining() >= end
                        && (frame.getInt(frame.position() + end - OCF) & 0xE303_0100)
                            == 0x0100_0000);
  }

  /** Follows the packets' lengths from frame to frame, and checks them against the pointers. */
  private Joins joins(Reading reading, int tail, int cost) {
    boolean bare = reading.framing().is(Setting.BARE);
    int good = 0;
    int bad = 0;
    int packets = 0;
    long owed = -1;
    long count = 0;
    boolean filled = false;
    for (TransferFrame frame : reading.frames()) {
      owed = Layout.step(count, frame) > 1 ? -1 : owed;
      count = frame.count();
      ByteBuffer data = Zones.data(frame.dataField());
      int size = data.remaining() - tail;
      boolean spans = frame.dataField().rule() == DataField.Rule.SPANNING_PACKETS;
      int first = Zones.first(frame.dataField());
      if (!carriesData(frame)) {
        continue;
      }
      if (size <= 0 || first >= size) {
        bad++;
        owed = -1;
        continue;
      }
      if (first < 0) {
        good += owed == size ? 1 : 0;
        bad += owed >= 0 && owed < size ? 1 : 0;
        owed = owed < size ? -1 : owed - size;
        continue;
      }
      good += owed == first && (spans || first > 0) && !filled ? 1 : 0;
      bad += owed >= 0 && owed != first ? 1 : 0;
      ByteBuffer zone = data.slice(data.position(), size);
      long at = first;
      int length = 1;
      while (at < size && length > 0) {
        length = Zones.isFill(zone, (int) at) ? 0 : Zones.length(zone, (int) at, bare);
        filled = !spans || (length > 0 && Packets.isIdle(zone, (int) at));
        at += Math.max(0, length);
        packets += length > SpacePacket.HEADER ? 1 : 0;
      }
      // Any packet ends somewhere, so where packets span frames only fill shows the end.
      filled &= at == size;
      good += filled ? 1 : 0;
      bad += length < 0 ? 1 : 0;
      owed = length > 0 ? at - size : -1;
    }
    // Packets of one size join as well when a whole one is left out of each frame.
    return new Joins(
        tail, 9 * good - 6 * bad + (good > 0 ? Math.min(packets, 1000) : 0) - cost, good);
  }
}
