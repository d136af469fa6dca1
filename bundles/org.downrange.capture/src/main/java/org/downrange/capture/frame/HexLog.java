package org.downrange.capture.frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.framing.Kind;
import org.downrange.capture.framing.Layout;
import org.downrange.capture.framing.Setting;
import org.downrange.capture.framing.StreamGuess;
import org.downrange.capture.framing.UnitGuess;
import org.downrange.capture.framing.Zones;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * A log of hex lines. Lines that begin with other words, as of two directions, may differ in
 * framing.
 */
final class HexLog implements FrameSource {
  private static final long SAMPLE_CHARACTERS = 4 << 20;
  private static final int SAMPLE_LINES = 2000;
  private static final int MOST_LABELS = 32;
  private static final long DAY = 86_400_000_000_000L;
  private static final Pattern INBOUND = Pattern.compile("(?i)\\b(rx|recv|received|in)\\b");
  private static final Pattern OUTBOUND = Pattern.compile("(?i)\\b(tx|sent|send|sending|out)\\b");

  private final Input input;
  private final HexLines lines;
  private final FileChannel octets;
  private final UnitIndex index;
  private final Reader own;
  private final Map<String, UnitIndex.Origin> origins = new HashMap<>();
  private final UnitIndex.Origin others;
  private final List<String> words;
  private final boolean newestFirst;
  private long size;
  private int given;

  private HexLog(Input input, Charset charset, Map<String, Framing> framings, boolean newestFirst)
      throws IOException {
    this.input = input;
    this.newestFirst = newestFirst;
    lines = new HexLines(input.stream(), charset);
    octets = Scratch.open();
    index = new UnitIndex(octets);
    own = reader();
    String name = String.valueOf(input.path.getFileName());
    framings.forEach(
        (label, framing) ->
            origins.put(
                label,
                UnitIndex.Origin.of(
                    name,
                    framing.toString(),
                    INBOUND.matcher(label).find()
                        ? Frame.Direction.INBOUND
                        : OUTBOUND.matcher(label).find()
                            ? Frame.Direction.OUTBOUND
                            : Frame.Direction.UNKNOWN)));
    others = UnitIndex.Origin.of(name, "", Frame.Direction.UNKNOWN);
    words =
        (framings.isEmpty() ? List.of(Framing.OPEN) : framings.values())
            .stream()
                .map(
                    framing ->
                        name
                            + ": lines of hex"
                            + (newestFirst ? ", newest first: " : ": ")
                            + framing.words())
                .distinct()
                .toList();
  }

  /** The log, or null if its first lines hold nothing that is known. */
  static @Nullable FrameSource of(Input input, Charset charset, Framing given) throws IOException {
    HexLines lines = new HexLines(input.stream(), charset);
    Map<String, List<ByteBuffer>> labelled = new LinkedHashMap<>();
    List<ByteBuffer> all = new ArrayList<>();
    List<Long> times = new ArrayList<>();
    for (HexLines.Line line = lines.next(SAMPLE_CHARACTERS);
        line != null && all.size() < SAMPLE_LINES;
        line = lines.next(SAMPLE_CHARACTERS)) {
      all.add(line.octets());
      times.add(line.time());
      if (labelled.size() < MOST_LABELS || labelled.containsKey(line.label())) {
        labelled.computeIfAbsent(line.label(), key -> new ArrayList<>()).add(line.octets());
      }
    }
    boolean dump =
        (all.size() == 1 && !isOneUnit(all, given))
            || (!all.isEmpty() && all.get(0).remaining() >= HexLines.LONGEST);
    FrameSource stream = dump ? asStream(input, charset, given, all) : null;
    if (stream != null || all.isEmpty()) {
      return stream;
    }
    boolean newestFirst = runBackwards(times);
    if (newestFirst) {
      labelled.values().forEach(Collections::reverse);
    }
    Map<String, Framing> framings = new LinkedHashMap<>();
    List<ByteBuffer> inOrder = new ArrayList<>(all);
    if (newestFirst) {
      Collections.reverse(inOrder);
    }
    Framing common = labelled.size() > 1 ? guess(inOrder, given) : null;
    labelled.forEach(
        (label, units) -> {
          Framing found = guess(units, given);
          found = found == null && common != null && holds(common, units) ? common : found;
          if (found != null) {
            framings.put(label, found);
          }
        });
    stream = framings.isEmpty() && !dump ? asStream(input, charset, given, all) : null;
    return stream != null || (framings.isEmpty() && !given.is(Setting.HEX))
        ? stream
        : new HexLog(input, charset, framings, newestFirst);
  }

  /** Whether the times fall, as in an export from a database. Midnight is no fall. */
  private static boolean runBackwards(List<Long> times) {
    int falls = 0;
    int rises = 0;
    for (int i = 1; i < times.size(); i++) {
      long before = times.get(i - 1);
      long step = times.get(i) - before;
      if (step > 0) {
        rises++;
      } else if (step < 0 && (before >= DAY || step > -DAY / 2)) {
        falls++;
      }
    }
    return falls > 4 * rises;
  }

  private static boolean isOneUnit(List<ByteBuffer> line, Framing given) {
    Framing found = UnitGuess.of(line, given);
    return found != null
        && holds(found, line)
        && (!found.isFrames() || (found.is(Setting.CRC) && !found.is(Setting.TRAILING)));
  }

  /** Whether lines that are too few to show a framing have that of the others. */
  private static boolean holds(Framing common, List<ByteBuffer> units) {
    ByteBuffer unit = units.get(0);
    int at = common.get(Setting.LEADING);
    return common.isFrames()
        ? new Layout(common).begins(unit)
        : at < unit.limit()
            && Zones.length(unit, at, common.kind() == Kind.PDUS) == unit.limit() - at;
  }

  private static @Nullable Framing guess(List<ByteBuffer> units, Framing given) {
    List<ByteBuffer> first = units.subList(0, Math.min(units.size(), 256));
    boolean kiss =
        first.stream()
            .allMatch(
                unit -> unit.get(0) == (byte) 0xC0 && unit.get(unit.limit() - 1) == (byte) 0xC0);
    return kiss || given.is(Setting.KISS)
        ? StreamGuess.ofRecording(joined(first), given)
        : UnitGuess.of(first, given);
  }

  private static ByteBuffer joined(List<ByteBuffer> units) {
    GrowingBuffer joined = new GrowingBuffer();
    for (int i = 0; i < units.size() && joined.length() < 2 * HexLines.LONGEST; i++) {
      joined.append(units.get(i));
    }
    return joined.view();
  }

  /** A dump of a recording, or a log of a serial line, whose lines end anywhere. */
  private static @Nullable FrameSource asStream(
      Input input, Charset charset, Framing given, List<ByteBuffer> sample) throws IOException {
    Framing found = StreamGuess.ofRecording(joined(sample), given);
    if (found == null) {
      return null;
    }
    FileChannel scratch = Scratch.open();
    try (input) {
      HexLines lines = new HexLines(input.stream(), charset);
      long size = 0;
      for (HexLines.Line line = lines.next(Long.MAX_VALUE);
          line != null;
          line = lines.next(Long.MAX_VALUE)) {
        Scratch.write(scratch, line.octets(), size);
        size += line.octets().remaining();
      }
      return StreamFile.of(Input.of(input.path, scratch), found, "a stream in hex: ");
    } catch (IOException e) {
      scratch.close();
      throw e;
    }
  }

  @Override
  public @Nullable Frame next() throws IOException {
    if (!newestFirst) {
      return nextLine();
    }
    boolean more = given == 0;
    while (more) {
      more = nextLine() != null;
    }
    return given == index.size() ? null : own.read(++given);
  }

  private @Nullable Frame nextLine() throws IOException {
    HexLines.Line line = index.limit().isEmpty() ? lines.next(Long.MAX_VALUE) : null;
    if (line == null) {
      return null;
    }
    Scratch.write(octets, line.octets(), size);
    Frame frame =
        index.add(size, line.octets(), line.time(), origins.getOrDefault(line.label(), others));
    size += frame.length();
    return frame;
  }

  @Override
  public Reader reader() {
    Reader inFile = index.reader();
    return !newestFirst
        ? inFile
        : number -> {
          Frame frame = Objects.requireNonNull(inFile.read(index.size() + 1 - number));
          return new Frame(
              number,
              frame.time(),
              frame.origin(),
              frame.direction(),
              frame.length(),
              frame.data());
        };
  }

  @Override
  public double progress() {
    return newestFirst ? (double) given / Math.max(1, index.size()) : input.progress();
  }

  @Override
  public String damage() {
    return index.limit().isEmpty() ? input.damage() : index.limit();
  }

  @Override
  public List<String> framings() {
    return lines.passed() == 0
        ? words
        : Stream.concat(
                words.stream(),
                Stream.of(
                    input.path.getFileName()
                        + ": "
                        + Words.count(lines.passed(), "line")
                        + " with no unit in hex left out"))
            .toList();
  }

  @Override
  public void close() throws IOException {
    try (input) {
      octets.close();
    }
  }
}
