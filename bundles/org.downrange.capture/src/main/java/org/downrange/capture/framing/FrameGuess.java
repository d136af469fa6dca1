package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/**
 * Works out whether units, such as datagrams, each hold a transfer frame, and how. A score is about
 * how many bits bear a choice out. Headers look right by chance in any traffic that has counters,
 * so CRCs, a marker, a CLTU or the packets inside must agree.
 */
final class FrameGuess {
  /**
   * Reed-Solomon at the deepest interleaving is 256 octets, and a modem may add some of its own.
   */
  static final int LONGEST_TRAILER = 384;

  static final int MOST_UNITS = 32;

  private static final int CONVINCING = 28;

  /** Counters in other data pass for many channels. */
  private static final int MOST_UNCHECKED_CHANNELS = 6;

  /** Length fields, time stamps, and the headers of CSP, AX.25 and Cortex. */
  private static final int[] LEADING = {0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 23, 30, 32, 64};

  private final Framing given;
  private @Nullable Found best;

  record Found(Framing framing, int score) {
    /** A CRC that holds outweighs any other sign. */
    boolean beats(@Nullable Found other) {
      if (other == null) {
        return true;
      }
      boolean alike =
          framing.is(Setting.CRC) == other.framing.is(Setting.CRC)
              || Math.min(score, other.score) < CONVINCING;
      return alike ? score > other.score : framing.is(Setting.CRC);
    }
  }

  private FrameGuess(Framing given) {
    this.given = given;
  }

  /** What the units hold, or null if they are not frames. */
  static @Nullable Found of(List<ByteBuffer> all, Framing given) {
    List<ByteBuffer> units = all.subList(0, Math.min(all.size(), MOST_UNITS));
    FrameGuess guess = new FrameGuess(given);
    for (int leading : leading(given)) {
      if (guess.best == null
          || !guess.best.framing().is(Setting.CRC)
          || guess.best.score() < CONVINCING * units.size()) {
        guess.unwrap(units, leading);
      }
    }
    return guess.best;
  }

  static int[] leading(Framing given) {
    return given.has(Setting.LEADING) ? new int[] {given.get(Setting.LEADING)} : LEADING.clone();
  }

  /** What follows so many octets in each unit that has more. */
  static List<ByteBuffer> after(List<ByteBuffer> units, int octets) {
    List<ByteBuffer> rests = new ArrayList<>();
    for (ByteBuffer unit : units) {
      if (unit.remaining() >= octets + FrameCodec.PREFIX) {
        rests.add(unit.slice(unit.position() + octets, unit.remaining() - octets));
      }
    }
    return rests;
  }

  private void unwrap(List<ByteBuffer> units, int leading) {
    Framing framing = given.found(Setting.LEADING, leading);
    List<ByteBuffer> rests = after(units, leading);
    Octets marker = Objects.requireNonNullElse(given.marker(), Coding.SYNC_MARKER);
    List<ByteBuffer> marked =
        rests.stream()
            .filter(each -> marker.length() > 0 && GrowingBuffer.agrees(each, 0, marker.buffer()))
            .toList();
    List<ByteBuffer> cltus =
        rests.stream()
            .filter(each -> Wrappings.beginsCltu(each, 0) && Wrappings.endsInTail(each))
            .toList();
    if (2 * marked.size() > rests.size() && !given.is(Setting.CLTU)) {
      tryKinds(after(marked, marker.length()), framing.withMarker(marker), 16);
    } else if (2 * cltus.size() > rests.size() && given.allows(Setting.CLTU, 1)) {
      tryKinds(
          after(cltus.stream().map(Wrappings::information).toList(), 0),
          framing.with(Setting.CLTU, true),
          16);
    } else if (given.markerLength() == 0 && !given.is(Setting.CLTU)) {
      tryKinds(rests, framing, leading == 0 || given.has(Setting.LEADING) ? 0 : -8);
    }
  }

  private void tryKinds(List<ByteBuffer> units, Framing framing, int prior) {
    for (Kind kind : Kind.FRAMES) {
      for (int randomized = 0; randomized < 2; randomized++) {
        if (given.allows(kind) && given.allows(Setting.RANDOMIZED, randomized)) {
          Randomizer randomizer =
              randomized == 0 ? null : Layout.randomizer(kind, framing.is(Setting.CLTU));
          List<ByteBuffer> ours = ofOneSpacecraft(units, kind, randomizer);
          if (2 * ours.size() > units.size()) {
            judge(ours, framing.with(kind).found(Setting.RANDOMIZED, randomized), kind, prior);
          }
        }
      }
    }
  }

  /** The clear units of the commonest spacecraft, if they are most of all. */
  private List<ByteBuffer> ofOneSpacecraft(
      List<ByteBuffer> units, Kind kind, @Nullable Randomizer randomizer) {
    long mask = Headers.mask(randomizer);
    Map<Integer, List<ByteBuffer>> bySpacecraft = new HashMap<>();
    for (ByteBuffer unit : units) {
      long header = Headers.at(unit, 0) ^ mask;
      int spacecraft = Headers.spacecraft(kind, header);
      if (spacecraft >= 0
          && given.allows(Setting.SPACECRAFT, spacecraft)
          && Headers.length(kind, header) <= unit.limit()) {
        bySpacecraft.computeIfAbsent(spacecraft, key -> new ArrayList<>()).add(unit);
      }
    }
    return bySpacecraft.values().stream()
        .filter(most -> 2 * most.size() > units.size())
        .flatMap(List::stream)
        .map(unit -> randomizer == null ? unit : Layout.clear(unit, randomizer))
        .toList();
  }

  private void judge(List<ByteBuffer> units, Framing wrapping, Kind kind, int prior) {
    int room =
        commonest(
            units.stream().map(unit -> unit.limit() - Headers.length(kind, Headers.at(unit, 0))));
    int length =
        !kind.isFixed()
            ? 0
            : given.has(Setting.LENGTH)
                ? given.get(Setting.LENGTH)
                : given.has(Setting.TRAILING)
                    ? room - given.get(Setting.TRAILING)
                    : lengthByCrc(units, room, kind);
    Framing framing =
        wrapping
            .with(Setting.SPACECRAFT, Headers.spacecraft(kind, Headers.at(units.get(0), 0)))
            .found(Setting.LENGTH, length);
    if (length > room) {
      return;
    }
    Layout checked = Layout.of(framing.with(Setting.CRC, true));
    if (checked == null) {
      return;
    }
    List<ByteBuffer> frames =
        units.stream().filter(unit -> unit.limit() >= length).map(checked::frame).toList();
    List<ByteBuffer> intact = frames.stream().filter(checked::isIntact).toList();
    int trailing = framing.is(Setting.CLTU) ? 0 : room - length;
    boolean byCrc =
        !intact.isEmpty()
            && 8 * intact.size() >= frames.size()
            && (trailing == 0 || !kind.isFixed() || intact.size() > 1 || frames.size() == 1);
    boolean crc = given.has(Setting.CRC) ? given.is(Setting.CRC) : byCrc;
    framing = framing.with(Setting.CRC, crc);
    if (isOpen(framing, kind)) {
      framing = framing.with(Setting.LENGTH, Math.min(room, kind.type().longest()));
    } else if (!given.has(Setting.TRAILING)) {
      // A length that the user gave is closed, even with nothing after it.
      framing =
          given.has(Setting.LENGTH)
              ? framing.with(Setting.TRAILING, trailing)
              : framing.found(Setting.TRAILING, trailing);
    }
    Layout layout = Layout.of(framing);
    if (layout != null) {
      weigh(
          layout,
          (crc ? intact.stream() : units.stream().map(layout::frame)).distinct().toList(),
          room,
          trailing,
          prior);
    }
  }

  /** Where a frame with no CRC ends is told by its packets. */
  private boolean isOpen(Framing framing, Kind kind) {
    return kind.isFixed()
        && !framing.is(Setting.CRC)
        && !given.has(Setting.LENGTH)
        && !given.has(Setting.TRAILING);
  }

  /** Keeps the layout if its sound frames prove it, and better than any before. */
  private void weigh(Layout layout, List<ByteBuffer> sound, int room, int trailing, int prior) {
    Framing framing = layout.framing();
    Kind kind = layout.kind();
    boolean crc = framing.is(Setting.CRC);
    boolean open = isOpen(framing, kind);
    int headers =
        Headers.signs(layout, sound)
            + (kind.isFixed() ? 0 : (trailing == 0 ? 10 : 2) * sound.size());
    boolean told = given.kind() != null;
    // One frame's header is too little to search on, unless it stands where a frame should.
    boolean faint =
        headers < 6 * sound.size() || (prior < 0 && sound.size() == 1 && kind.isFixed());
    if (!crc && !told && prior <= 0 && faint) {
      return;
    }
    int proof =
        Math.max(0, prior) + (crc ? (trailing == 0 || !kind.isFixed() ? 16 : 8) * sound.size() : 0);
    int joins = 0;
    Map<Long, List<ByteBuffer>> channels =
        sound.stream().collect(Collectors.groupingBy(layout::channel));
    for (List<ByteBuffer> channel : channels.values()) {
      ZoneGuess.Found zone = ZoneGuess.of(layout, channel);
      // With no CRC, too little is left of a TC header for packets found anywhere to prove it.
      boolean loose =
          kind == Kind.TC
              && !crc
              && prior <= 0
              && trailing > 0
              && zone.layout().framing().is(Setting.SECURITY_HEADER);
      proof += loose ? 0 : Math.max(0, zone.score());
      if (open && zone.joins() > joins) {
        framing = shortened(layout.framing(), zone, room);
      }
      joins = Math.max(joins, zone.joins());
    }
    if (!crc && !told && prior <= 0 && channels.size() > MOST_UNCHECKED_CHANNELS) {
      return;
    }
    proof +=
        kind == Kind.USLP && trailing == 0 && sound.size() > 2 && headers > 20 * sound.size()
            ? 4 * sound.size()
            : 0;
    int score = proof + headers + Math.min(0, prior);
    // A single frame that seems to have no CRC may only have a bad one.
    boolean convincing =
        score >= CONVINCING
            && proof >= 12
            && (prior > 0 || proof >= 2 * sound.size())
            && (crc
                || sound.size() > 1
                || (joins > 0 && trailing == 0 && !framing.is(Setting.TRAILING)));
    Found found = new Found(framing, score);
    if ((convincing || (told && prior >= 0)) && found.beats(best)) {
      best = found;
    }
  }

  /** The framing, with the length that its packets show, if they leave no doubt. */
  static Framing shortened(Framing open, ZoneGuess.Found zone, int room) {
    int length = zone.layout().framing().get(Setting.LENGTH);
    boolean sure =
        zone.isSettled() || (zone.isConvincing() && zone.joins() > 0 && (room - length) % 32 == 0);
    return sure ? open.with(Setting.LENGTH, length).found(Setting.TRAILING, room - length) : open;
  }

  static int commonest(Stream<Integer> values) {
    return values
        .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The length at which the most units have a good CRC. */
  private static int lengthByCrc(List<ByteBuffer> units, int room, Kind kind) {
    int longest = Math.min(room, kind.type().longest());
    int[] votes = new int[longest + 1];
    for (ByteBuffer unit : units) {
      // Crc16 gives only the last value, and here each one counts.
      int crc = 0xFFFF;
      for (int at = 0; at < Math.min(longest, unit.limit()); at++) {
        int top = ((crc >> 8) ^ unit.get(at)) & 0xFF;
        top ^= top >> 4;
        crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xFFFF;
        votes[at + 1] += crc == 0 ? 1 : 0;
      }
    }
    int best = longest;
    for (int length = longest - 1;
        length > Math.max(FrameCodec.PREFIX + 2, room - LONGEST_TRAILER);
        length--) {
      // Zeros after a frame keep its CRC good, and so does the lack of a last octet that is zero.
      boolean zero =
          length == best - 1
              && votes[length] > 0
              && votes[length] == votes[best]
              && ((room - best) % 16 != 0 || votes[length - 1] == votes[best]);
      best = votes[length] > votes[best] || zero ? length : best;
    }
    return best;
  }
}
