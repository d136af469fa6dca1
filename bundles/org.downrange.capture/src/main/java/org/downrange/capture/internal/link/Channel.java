package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.framing.Kind;
import org.downrange.capture.framing.Layout;
import org.downrange.capture.framing.Setting;
import org.downrange.capture.framing.ZoneGuess;
import org.downrange.capture.framing.Zones;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One virtual channel as a bystander sees it. It learns where its packets lie as frames come. */
final class Channel {
  private static final int MOST_HELD = 24;
  private static final int FRAMES_BETWEEN_LATE_GUESSES = 256;

  private final Layout outer;
  private final Deque<ByteBuffer> held = new ArrayDeque<>();
  private final Map<TransferFrame.Service, Sequence> sequences =
      new EnumMap<>(TransferFrame.Service.class);
  private final GrowingBuffer joined = new GrowingBuffer();
  private Layout layout;
  private boolean settled;

  /** How well the layout was borne out, if at all convincingly. */
  private int score;

  private long dataFrames;
  private int number;

  Channel(Layout outer) {
    this.outer = outer;
    layout = outer;
  }

  /** What it has found inside the frames, or nothing. */
  String words() {
    int after = outer.framing().get(Setting.LENGTH) - layout.framing().get(Setting.LENGTH);
    String inner =
        Stream.of(
                layout.framing().innerWords(),
                after == 0 ? "" : "the last " + Words.count(after, "octet") + " left out")
            .filter(each -> !each.isEmpty())
            .collect(Collectors.joining(", "));
    return inner.isEmpty() ? "" : outer.kind() + " virtual channel " + number + ": " + inner;
  }

  /** The layout, if this intact frame had it guessed anew; otherwise null. */
  @Nullable Layout learn(ByteBuffer octets, Consumer<Layout> changed) {
    if (settled) {
      return null;
    }
    TransferFrame frame = layout.read(octets);
    boolean empty =
        frame != null
            && (frame.service() == TransferFrame.Service.BC
                || (layout.isIdle(frame)
                    && ((score > 0 && outer.kind() == Kind.AOS)
                        || outer.kind() == Kind.TM
                        || frame.virtualChannel() == TransferFrame.IDLE_CHANNEL)));
    if (empty && !held.isEmpty()) {
      return null;
    }
    held.add(Layout.copy(octets));
    if (held.size() > MOST_HELD) {
      held.remove();
    }
    if (dataFrames++ >= MOST_HELD && dataFrames % FRAMES_BETWEEN_LATE_GUESSES != 0) {
      return null;
    }
    ZoneGuess.Found found = ZoneGuess.of(outer, List.copyOf(held));
    // The frames that bore the layout out may no longer be held.
    if (dataFrames > MOST_HELD && found.score() <= score) {
      return null;
    }
    score = found.isConvincing() ? found.score() : 0;
    if (!found.layout().framing().equals(layout.framing())) {
      readAgain(found.layout());
      changed.accept(layout);
    }
    settled = found.isSettled();
    if (settled) {
      held.clear();
    }
    return layout;
  }

  /** Reads the earlier frames with a new layout, and keeps the packets that the old one missed. */
  private void readAgain(Layout better) {
    List<ByteBuffer> earlier = List.copyOf(held).subList(0, held.size() - 1);
    Set<ByteBuffer> shown = new HashSet<>();
    replay(earlier, packet -> shown.add(Layout.copy(packet)));
    layout = better;
    Map<TransferFrame.Service, Sequence> fresh =
        replay(
            earlier,
            packet -> {
              if (!shown.contains(packet)) {
                joined.append(packet);
              }
            });
    sequences.forEach((service, sequence) -> sequence.adopt(fresh.get(service)));
  }

  private Map<TransferFrame.Service, Sequence> replay(
      List<ByteBuffer> frames, Consumer<ByteBuffer> sink) {
    Map<TransferFrame.Service, Sequence> fresh = new EnumMap<>(TransferFrame.Service.class);
    Contents contents = new Contents(layout.framing().is(Setting.BARE));
    for (ByteBuffer octets : frames) {
      TransferFrame frame = layout.read(octets);
      if (frame != null && frame.service() != TransferFrame.Service.BC && !layout.isIdle(frame)) {
        Assembly assembly =
            fresh
                .computeIfAbsent(frame.service(), key -> new Sequence())
                .follow(frame, octets, isResent(frame), (rule, text) -> {});
        DataField field = frame.dataField();
        if (assembly != null && Assembly.holdsUnits(field, contents.bare())) {
          assembly.add(field, contents, sink);
          ByteBuffer data = Zones.data(field);
          if (Assembly.hasWholeUnits(field)) {
            contents.walk(
                data,
                data.position() + Zones.first(field),
                (at, length) -> sink.accept(data.slice(at, length)));
          }
        }
      }
    }
    return fresh;
  }

  /** Whether COP-1 may send the frame again. */
  private boolean isResent(TransferFrame frame) {
    return !outer.kind().equals(Kind.TM)
        && frame.countBits() == 8
        && frame.service() == TransferFrame.Service.AD
        && frame.dataField().rule() != DataField.Rule.SPANNING_PACKETS;
  }

  /** Takes the next frame, and returns the packets that it ends and that began before it. */
  @Nullable ByteBuffer take(TransferFrame frame, ByteBuffer octets, Dissection packet) {
    number = frame.virtualChannel();
    if (frame.service() == TransferFrame.Service.BC) {
      // Set V(R) moves the count on purpose.
      if (frame.dataField().data().remaining() > 1) {
        sequences.remove(TransferFrame.Service.AD);
      }
    } else if (number != TransferFrame.IDLE_CHANNEL || outer.kind() == Kind.TC) {
      Assembly assembly =
          sequences
              .computeIfAbsent(frame.service(), key -> new Sequence())
              .follow(
                  frame,
                  octets,
                  isResent(frame),
                  (rule, text) ->
                      packet.report(rule, () -> "virtual channel " + number + ": " + text));
      Contents contents = new Contents(layout.framing().is(Setting.BARE));
      if (assembly != null
          && !layout.isIdle(frame)
          && Assembly.holdsUnits(frame.dataField(), contents.bare())) {
        String fault = assembly.add(frame.dataField(), contents, joined::append);
        // Until the layout is sure, a fault may be only the guess's.
        if (settled && !fault.isEmpty()) {
          packet.report(LinkVocabulary.BROKEN, () -> "virtual channel " + number + ": " + fault);
        }
      }
    }
    ByteBuffer packets = joined.length() == 0 ? null : joined.view();
    joined.clear();
    return packets;
  }
}
