package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.stream.KissFrame;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** Works out the framing of octets whose units have no bounds: a recording, or a TCP stream. */
public final class StreamGuess {
  private static final int MOST_PACKETS = 256;
  private static final int CORTEX = 0x499602D2;
  private static final int COVERED = 64 << 10;

  private final ByteBuffer sample;
  private final Framing given;
  private final boolean recording;

  private StreamGuess(ByteBuffer sample, Framing given, boolean recording) {
    this.sample = sample.slice();
    this.given = given;
    this.recording = recording;
  }

  /** The framing of a recording that begins so, or null if it has none. */
  public static @Nullable Framing ofRecording(ByteBuffer sample, Framing given) {
    return new StreamGuess(sample, given, true).find();
  }

  /** The same for a flow, of which more may come, so that nothing is concluded from little. */
  public static @Nullable Framing ofFlow(ByteBuffer sample, Framing given) {
    return new StreamGuess(sample, given, false).find();
  }

  /**
   * A file that CFDP carries may itself be a recording, so what accounts for every octet is first.
   */
  private @Nullable Framing find() {
    List<Supplier<@Nullable Framing>> ways =
        given.is(Setting.KISS)
            ? List.of(() -> kiss(false))
            : List.of(
                () -> endToEnd(true),
                () -> kiss(true),
                this::cltus,
                this::marked,
                this::unmarked,
                () -> recording ? endToEnd(false) : null,
                () -> kiss(false));
    for (Supplier<@Nullable Framing> way : ways) {
      Framing found = way.get();
      if (found != null) {
        return closed(found);
      }
    }
    return recording && given.kind() != null && !given.isFrames() ? given : null;
  }

  /** Where the first frames are idle and have no CRC, later ones show their length. */
  private Framing closed(Framing found) {
    if (!found.has(Setting.LENGTH)
        || found.is(Setting.CRC)
        || found.has(Setting.TRAILING)
        || found.is(Setting.KISS)
        || found.is(Setting.CLTU)) {
      return found;
    }
    Layout layout = new Layout(found);
    Map<Long, List<ByteBuffer>> channels = new TreeMap<>();
    for (ByteBuffer unit :
        FrameGuess.after(Cutter.of(found).cut(sample, Integer.MAX_VALUE), layout.start())) {
      ByteBuffer frame = layout.clear(unit);
      channels.computeIfAbsent(layout.channel(frame), key -> new ArrayList<>()).add(frame);
    }
    return channels.values().stream()
        .limit(16)
        .map(
            frames ->
                ZoneGuess.of(
                    layout, frames.subList(0, Math.min(frames.size(), 2 * FrameGuess.MOST_UNITS))))
        .max(Comparator.comparingInt(ZoneGuess.Found::joins))
        .map(zone -> FrameGuess.shortened(found, zone, found.get(Setting.LENGTH)))
        .orElse(found);
  }

  private @Nullable Framing endToEnd(boolean fromTheStart) {
    boolean framed =
        given.markerLength() > 0 || given.is(Setting.CLTU) || given.has(Setting.LENGTH);
    for (int leading :
        framed
            ? new int[0]
            : fromTheStart ? FrameGuess.leading(given) : new int[] {given.get(Setting.LEADING)}) {
      for (Kind kind : List.of(Kind.PACKETS, Kind.PDUS)) {
        if (given.allows(kind)
            && (fromTheStart ? fillsSample(kind, leading) : liesInSample(kind, leading))) {
          return given.with(kind).found(Setting.LEADING, leading);
        }
      }
    }
    return null;
  }

  private boolean fillsSample(Kind kind, int leading) {
    List<ByteBuffer> units = new ArrayList<>();
    int at = leading;
    while (at < sample.limit() && units.size() < MOST_PACKETS) {
      int length = Zones.length(sample, at, kind == Kind.PDUS);
      if (length < 0 || Zones.isFill(sample, at)) {
        return false;
      }
      if (length == 0 || length > sample.limit() - at) {
        break;
      }
      units.add(sample.slice(at, length));
      at += length + leading;
    }
    // Packets in a frame follow each other too, and so does a frame's one packet after its header.
    boolean enough =
        units.size() == MOST_PACKETS
            || (at - leading == sample.limit() && (leading == 0 || hasLengthField(units, leading)))
            || (units.size() > 8 && at > sample.limit() / 2);
    return enough
        && UnitGuess.areConvincing(units, kind)
        && (leading == 0
            || given.has(Setting.LEADING)
            || hasLengthField(units, leading)
            || (recording && unmarked() == null));
  }

  private boolean hasLengthField(List<ByteBuffer> units, int leading) {
    return leading <= 4
        && !units.isEmpty()
        && (units.size() > 1
            || IntStream.range(0, leading)
                .anyMatch(
                    at -> Math.abs((byte) (sample.get(at) - units.get(0).limit())) <= leading));
  }

  private boolean liesInSample(Kind kind, int leading) {
    List<ByteBuffer> units =
        new PacketCutter(kind == Kind.PDUS, leading).cut(sample, Integer.MAX_VALUE);
    // A search through any large file finds a few units by chance, so most must show a sign.
    List<ByteBuffer> bare =
        units.stream()
            .map(unit -> unit.slice(leading, unit.limit() - leading))
            .filter(unit -> unit.limit() > 1)
            .toList();
    return 2 * octets(units) > sample.limit()
        && UnitGuess.signs(bare, kind)
            >= Math.max(Math.max(4, sample.limit() / 16_384), 3 * bare.size() / 4);
  }

  private static int octets(List<ByteBuffer> units) {
    return units.stream().mapToInt(ByteBuffer::remaining).sum();
  }

  /**
   * Most Space Packets' headers have a delimiter, so frames that share theirs are looked for last.
   */
  private @Nullable Framing kiss(boolean ownDelimiters) {
    if (!given.allows(Setting.KISS, 1)) {
      return null;
    }
    List<ByteBuffer> cut = new KissCutter().cut(sample, 4 * FrameGuess.MOST_UNITS);
    List<ByteBuffer> frames =
        cut.stream().map(Wrappings::unescape).filter(Objects::nonNull).toList();
    // That the user named the kind of unit is no sign of KISS.
    Framing kiss =
        new Framing(given.is(Setting.KISS) ? given.kind() : null, given.marker(), given.settings())
            .with(Setting.KISS, true);
    long opened = cut.stream().filter(unit -> unit.get(0) == Wrappings.FEND).count();
    boolean own =
        4 * opened >= 3L * cut.size()
            && (cut.size() > 2 || (!cut.isEmpty() && sample.get(0) == Wrappings.FEND));
    if (!given.is(Setting.KISS)
        && (4 * frames.size() < 3 * cut.size()
            || own != ownDelimiters
            || (!own && frames.size() < 4))) {
      return null;
    }
    List<ByteBuffer> data =
        frames.stream()
            .filter(frame -> (frame.get(0) & 0xF) == KissFrame.DATA)
            .map(frame -> frame.slice(1, frame.limit() - 1))
            .toList();
    boolean commands = given.hasKissCommand() && 2 * octets(data) > octets(frames);
    Framing found = commands ? UnitGuess.of(data, kiss) : null;
    if ((found == null || (found.isFrames() && !found.is(Setting.CRC)))
        && given.allows(Setting.KISS_COMMAND, 0)
        && !frames.isEmpty()) {
      Framing without = UnitGuess.of(frames, kiss.with(Setting.KISS_COMMAND, false));
      found = found == null || (without != null && without.is(Setting.CRC)) ? without : found;
    }

    boolean plainly =
        commands
            && frames.size() == cut.size()
            && own
            && (2 * octets(cut) > sample.limit() || cut.size() == 4 * FrameGuess.MOST_UNITS);
    if (found != null
        && (own || given.is(Setting.KISS) || found.is(Setting.CRC) || !found.is(Setting.LEADING))) {
      return given.allows(Objects.requireNonNull(found.kind())) ? found : null;
    }
    return recording && !given.isFrames() && (plainly || given.is(Setting.KISS))
        ? new Framing(given.kind(), null, kiss.settings())
        : null;
  }

  private @Nullable Framing cltus() {
    if (!given.allows(Setting.CLTU, 1) || given.markerLength() > 0) {
      return null;
    }
    Cutter cutter = new CltuCutter(0);
    List<ByteBuffer> units = new ArrayList<>();
    List<Integer> gaps = new ArrayList<>();
    ByteBuffer rest = sample.duplicate();
    int end = 0;
    for (int length = cutter.next(rest, true);
        length > 0 && units.size() < FrameGuess.MOST_UNITS;
        length = cutter.next(rest, true)) {
      gaps.add(cutter.isFill(sample.slice(end, rest.position() - end)) ? 0 : rest.position() - end);
      units.add(rest.slice(rest.position(), length));
      end = rest.position() + length;
      rest.position(end);
    }
    Framing found =
        units.isEmpty()
            ? null
            : UnitGuess.frames(units, given.with(Setting.CLTU, true).with(Setting.LEADING, 0));
    int gap =
        gaps.isEmpty() || gaps.get(0) > 64 || gaps.stream().distinct().count() > 1
            ? 0
            : gaps.get(0);
    return found == null
        ? null
        : found.with(
            Setting.LEADING, given.has(Setting.LEADING) ? given.get(Setting.LEADING) : gap);
  }

  private @Nullable Framing marked() {
    Octets marker = Objects.requireNonNullElse(given.marker(), Coding.SYNC_MARKER);
    ByteBuffer pattern = marker.buffer();
    List<Integer> starts = new ArrayList<>();
    for (int at = 0;
        marker.length() > 0
            && at + marker.length() <= sample.limit()
            && starts.size() <= 2 * FrameGuess.MOST_UNITS;
        at++) {
      if (GrowingBuffer.agrees(sample, at, pattern)) {
        starts.add(at);
      }
    }
    FrameGuess.Found found = starts.isEmpty() ? null : between(starts, 0, given.withMarker(marker));
    return found == null ? null : found.framing();
  }

  private @Nullable Framing unmarked() {
    FrameGuess.Found best = null;
    if (given.markerLength() == 0 && !given.is(Setting.CLTU)) {
      for (Recurrence each : Recurrence.in(sample, given)) {
        // Naming the kind does not vouch for a length that only the search has found.
        Framing known = each.framing();
        boolean vouched = each.stride() == 0 || given.has(Setting.LENGTH);
        FrameGuess.Found found =
            between(
                each.starts(),
                each.stride(),
                vouched ? known : new Framing(null, known.marker(), known.settings()));

        best =
            found != null
                    && found.beats(best)
                    && given.allows(Objects.requireNonNull(found.framing().kind()))
                    && covers(found.framing())
                ? found
                : best;
      }
      for (int leading : best == null ? new int[] {0, 2, 4} : new int[0]) {
        best =
            best == null && leading < sample.limit() ? between(List.of(leading), 0, given) : best;
      }
    }
    return best == null ? null : best.framing();
  }

  /** With no CRC and no marker, frames must account for most of what they lie in. */
  private boolean covers(Framing framing) {
    if (framing.is(Setting.CRC) || given.kind() != null) {
      return true;
    }
    ByteBuffer start = sample.slice(0, Math.min(sample.limit(), COVERED));
    return 3 * octets(Cutter.of(framing).cut(start, Integer.MAX_VALUE))
        > 2 * start.limit() - 3 * framing.get(Setting.LENGTH);
  }

  /** The width of a field before each unit that gives its length; zero if there is none. */
  private int lengthField(List<Integer> starts, int stride) {
    for (int width : new int[] {4, 2}) {
      int fitting = 0;
      int judged = stride > 0 ? starts.size() : starts.size() - 1;
      for (int i = 0; i < judged; i++) {
        int at = starts.get(i) - width;
        long value = at < 0 ? -99 : width == 4 ? sample.getInt(at) : sample.getChar(at);
        fitting +=
            Math.abs(value - (stride > 0 ? stride : starts.get(i + 1) - starts.get(i)))
                    <= 2L * width
                ? 1
                : 0;
      }
      if (2 * fitting > judged) {
        return width;
      }
    }
    return 0;
  }

  /** Judges the units that begin at these places, and are so long, or else reach the next. */
  private FrameGuess.@Nullable Found between(List<Integer> starts, int stride, Framing known) {
    List<ByteBuffer> units = new ArrayList<>();
    int leading =
        given.has(Setting.LEADING) ? given.get(Setting.LEADING) : lengthField(starts, stride);
    for (int i = 0; i < starts.size(); i++) {
      int end =
          stride > 0
              ? starts.get(i) + stride - leading
              : i + 1 < starts.size() ? starts.get(i + 1) - leading : sample.limit();
      boolean bounded = stride > 0 || i + 1 < starts.size() || starts.size() == 1 || recording;
      if (bounded
          && end > starts.get(i)
          && end <= sample.limit()
          && end - starts.get(i) <= Cutter.LONGEST) {
        units.add(sample.slice(starts.get(i), end - starts.get(i)));
      }
    }
    FrameGuess.Found found = FrameGuess.of(units, known.with(Setting.LEADING, 0));
    if (found == null) {
      return null;
    }
    Framing framing = found.framing();
    int gap = framing.get(Setting.TRAILING);
    if (starts.size() == 1) {
      // Only a CRC or a length field shows that a lone frame is whole.
      boolean whole =
          gap == 0 && (framing.is(Setting.CRC) || recording || !framing.has(Setting.LENGTH));
      return whole || (recording && framing.markerLength() > 0)
          ? new FrameGuess.Found(
              framing.with(Setting.LEADING, starts.get(0) <= 4 ? starts.get(0) : 0), found.score())
          : null;
    }
    // A receiver's own header, before the first frame as before the others.
    int first = starts.get(0);
    int header =
        leading == 0
                && !given.has(Setting.LEADING)
                && ((first == gap && gap % 16 != 0) || (first <= gap && sample.getInt(0) == CORTEX))
            ? first
            : 0;
    // Rubbish of many lengths between frames is no trailer.
    long regular =
        units.stream()
            .filter(
                unit -> unit.limit() == framing.markerLength() + framing.get(Setting.LENGTH) + gap)
            .count();
    int trailing =
        given.has(Setting.TRAILING)
            ? given.get(Setting.TRAILING)
            : framing.has(Setting.LENGTH) && 2 * regular < units.size() ? 0 : gap - header;
    return gap > 4096
        ? null
        : new FrameGuess.Found(
            framing.with(Setting.LEADING, leading + header).found(Setting.TRAILING, trailing),
            found.score());
  }
}
