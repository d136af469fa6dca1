package org.downrange.capture.internal.merge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.capture.dissect.Analysis;
import org.downrange.capture.dissect.Count;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Observer;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.Interface;
import org.downrange.capture.frame.Scratch;
import org.downrange.capture.frame.UnitIndex;
import org.downrange.capture.framing.Kind;
import org.downrange.capture.framing.Layout;
import org.downrange.wire.Field;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Several recordings as one. It reads them all before it gives the first packet. Transfer frames
 * are taken out of datagrams and streams, and Space Packets out of datagrams, so that they can be
 * put in order whichever addresses they came from.
 */
public final class Merged implements FrameSource {
  private static final int MOST_PACKETS = 4_000_000;

  private final List<Part> parts;
  private final Entries entries = new Entries();
  private final FileChannel scratch;
  private final UnitIndex extracted;
  private final List<String> words = new ArrayList<>();
  private final Reader own;
  private int[] order = new int[0];
  private long[] times = new long[0];
  private long scratchSize;
  private int given;

  /** One of the recordings. */
  public record Part(String name, FrameSource source) {}

  /** Hears what one packet holds. */
  private static final class Heard implements Observer {
    final List<Count> frames = new ArrayList<>();
    final List<Count> packets = new ArrayList<>();
    boolean framed;
    boolean streamed;

    @Override
    public boolean wantsCounts() {
      return true;
    }

    @Override
    public void beginLayer(Field protocol, ByteBuffer octets) {
      streamed |= protocol.name().equals("tcp") || protocol.name().startsWith("scps");
    }

    @Override
    public void count(Count count) {
      framed |= !count.framing().isEmpty();
      if (count.octets().hasRemaining() && (!count.framing().isEmpty() || !framed)) {
        (framed ? frames : packets)
            .add(
                new Count(
                    count.channel(),
                    count.value(),
                    count.bits(),
                    Layout.copy(count.octets()),
                    count.framing()));
      }
    }
  }

  private Merged(List<Part> parts) throws IOException {
    this.parts = List.copyOf(parts);
    scratch = Scratch.open();
    extracted = new UnitIndex(scratch);
    own = reader();
  }

  /** Takes the parts over, unless it throws. */
  public static Merged of(List<Part> parts, Dissectors dissectors) throws IOException {
    Merged merged = new Merged(parts);
    try {
      merged.read(dissectors);
      return merged;
    } catch (IOException | UncheckedIOException e) {
      merged.scratch.close();
      throw e instanceof UncheckedIOException wrapped
          ? Objects.requireNonNull(wrapped.getCause())
          : (IOException) e;
    }
  }

  private void read(Dissectors dissectors) throws IOException {
    for (int i = 0; i < parts.size(); i++) {
      int first = entries.size();
      Part part = parts.get(i);
      try (Analysis analysis = new Analysis(dissectors, false)) {
        boolean framed = false;
        for (Frame frame = part.source().next(); frame != null; frame = part.source().next()) {
          Heard heard = new Heard();
          analysis.firstPass(frame, heard);
          enter(i, frame, heard);
          framed |= heard.framed;
          // Nothing is dissected again, so nothing need be remembered for that.
          if (frame.number() % 100_000 == 0) {
            analysis.forget(frame.number());
          }
        }
        words.addAll(part.source().framings());
        if (framed && part.source().framings().isEmpty()) {
          analysis.framings().stream()
              .filter(each -> each.contains("→"))
              .forEach(each -> words.add(part.name() + ": " + each));
        }
      }
      int[] its = IntStream.range(first, entries.size()).toArray();
      order = i == 0 ? its : Alignment.of(entries, order, its);
    }
    words.add(
        Words.count(parts.size(), "recording")
            + " put together, with "
            + Words.count(entries.size() - order.length, "duplicate")
            + " left out");
    // A recording with no times borrows those of its neighbours.
    long time =
        Arrays.stream(order)
            .mapToLong(entries::time)
            .filter(each -> each != 0)
            .findFirst()
            .orElse(0);
    times = new long[order.length];
    for (int at = 0; at < order.length; at++) {
      time = entries.time(order[at]) == 0 ? time : entries.time(order[at]);
      times[at] = time;
    }
  }

  private void enter(int part, Frame frame, Heard heard) throws IOException {
    if (entries.size() >= MOST_PACKETS) {
      throw new IOException(
          parts.get(part).name()
              + ": recordings that are opened together may hold "
              + Words.count(MOST_PACKETS, "packet")
              + " in all");
    }
    List<Count> units = heard.framed ? heard.frames : heard.packets;
    boolean bare = frame.origin().linkType() == Interface.BARE;
    if (!heard.framed && (heard.streamed || units.isEmpty())) {
      entries.add(part, frame, null);
    } else if (bare && (units.size() <= 1 || !heard.framed)) {
      entries.add(part, frame, units.size() == 1 ? units.get(0) : null);
    } else {
      for (Count each : units) {
        Scratch.write(scratch, each.octets(), scratchSize);
        entries.add(
            parts.size(),
            extracted.add(
                scratchSize,
                each.octets(),
                frame.time(),
                UnitIndex.Origin.of(
                    parts.get(part).name(),
                    heard.framed ? each.framing() : Kind.PACKETS.word(),
                    frame.direction())),
            each);
        scratchSize += each.octets().remaining();
      }
    }
  }

  @Override
  public @Nullable Frame next() throws IOException {
    return given == order.length ? null : own.read(++given);
  }

  @Override
  public Reader reader() {
    List<Reader> readers =
        Stream.concat(
                parts.stream().map(part -> part.source().reader()), Stream.of(extracted.reader()))
            .toList();
    return number -> {
      int entry = order[(int) number - 1];
      int source = entries.source(entry);
      Frame frame = Objects.requireNonNull(readers.get(source).read(entries.number(entry)));
      Interface origin =
          frame.origin().name().isEmpty()
              ? new Interface(
                  frame.origin().linkType(), parts.get(source).name(), frame.origin().carries())
              : frame.origin();
      return new Frame(
          number, times[(int) number - 1], origin, frame.direction(), frame.length(), frame.data());
    };
  }

  @Override
  public double progress() {
    return order.length == 0 ? 1 : (double) given / order.length;
  }

  @Override
  public String damage() {
    return parts.stream()
        .filter(part -> !part.source().damage().isEmpty())
        .map(part -> "in " + part.name() + ", " + part.source().damage())
        .collect(Collectors.joining("; "));
  }

  @Override
  public List<String> framings() {
    return List.copyOf(words);
  }

  @Override
  public void close() throws IOException {
    try (scratch) {
      for (Part part : parts) {
        part.source().close();
      }
    }
  }
}
