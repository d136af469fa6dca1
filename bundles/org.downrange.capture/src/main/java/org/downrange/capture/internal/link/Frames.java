package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.downrange.capture.dissect.ChecksumStatus;
import org.downrange.capture.dissect.Count;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Memory;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.capture.framing.Kind;
import org.downrange.capture.framing.Layout;
import org.downrange.capture.framing.Setting;
import org.downrange.capture.framing.Zones;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.ControlCommand;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.MalformedFrameException;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The transfer frames of one link, once nothing is around them. */
final class Frames implements Dissector {
  private static final int MOST_CHANNELS = 256;

  private final Layout outer;
  private final Object scope;
  private final String alone;
  private final int shape;

  private record Key(Object scope, int shape, long channel) {}

  /** What a capture's frames have shown so far. */
  private static final class State {
    final Map<Key, Channel> channels = new Recent<>(MOST_CHANNELS);
    final Map<Key, Clcw> reports = new Recent<>(MOST_CHANNELS);
  }

  Frames(Layout outer, Object scope) {
    this.outer = outer;
    this.scope = scope;
    alone = outer.framing().unwrapped().toString();
    shape = 2 * outer.framing().get(Setting.LENGTH) + outer.framing().get(Setting.CRC);
  }

  @Override
  public Field protocol() {
    return LinkProtocol.ALL.get(outer.kind().ordinal()).protocol();
  }

  @Override
  public void describe(Vocabulary words) {}

  @Override
  public void dissect(ByteBuffer octets, Dissection packet) throws MalformedPacketException {
    packet.derived(LinkVocabulary.FRAME, 1L);
    if (octets.remaining() < Math.max(FrameCodec.PREFIX, outer.framing().get(Setting.LENGTH))) {
      outer.codec().decode(octets, packet.sink());
    }
    Key key = new Key(scope, shape, outer.channel(octets));
    boolean intact = outer.isIntact(octets);
    Memory memory = packet.memory();
    Channel channel = packet.isFirstPass() && intact ? channel(key, packet) : null;
    Layout learned =
        memory.recall(
            Layout.class,
            () ->
                channel == null
                    ? null
                    : channel.learn(octets, changed -> memory.bind(key, changed)));
    Layout layout =
        learned == null
            ? Objects.requireNonNullElse(memory.find(key, Layout.class), outer)
            : learned;
    TransferFrame frame;
    try {
      frame = layout.codec().decode(layout.frame(octets), packet.sink());
    } catch (MalformedFrameException e) {
      if (packet.wantsCounts()) {
        packet.count(new Count(0, 0, 0, octets, alone));
      }
      if (intact || outer.codec().length(octets) != octets.remaining()) {
        throw e;
      }
      ChecksumStatus.BAD.report(LinkVocabulary.CRC_STATUS, LinkVocabulary.BAD_CRC, packet);
      packet.summarise(
          outer.kind().name(), () -> Words.count(octets.remaining(), "octet") + " [bad CRC]");
      return;
    }
    if (outer.framing().is(Setting.CRC)) {
      ChecksumStatus.GOOD.report(LinkVocabulary.CRC_STATUS, LinkVocabulary.BAD_CRC, packet);
    }
    if (packet.wantsCounts()) {
      packet.count(
          new Count(
              key.channel() << 2 | frame.service().ordinal(),
              frame.count(),
              frame.countBits(),
              octets,
              alone));
    }
    ByteBuffer joined =
        memory.recallOctets(() -> channel == null ? null : channel.take(frame, octets, packet));
    Clcw clcw = frame.clcw();
    if (clcw != null) {
      packet.derived(LinkVocabulary.CLCW, 1L);
      if (packet.isFirstPass() && clcw.cop() == 1 && !frame.replay()) {
        judge(clcw, frame, packet);
      }
    }
    ControlCommand command =
        frame.service() == TransferFrame.Service.BC
            ? ControlCommand.decode(frame.dataField().data(), packet.sink())
            : null;
    packet.summarise(outer.kind().name(), () -> words(frame, command, layout));
    Contents contents = new Contents(layout.framing().is(Setting.BARE));
    if (joined != null) {
      packet.handOver(contents, joined, "Joined from frames");
    }
    if (command == null) {
      show(frame, layout, contents, packet);
    }
  }

  private Channel channel(Key key, Dissection packet) {
    return packet
        .memory()
        .state(State.class, State::new)
        .channels
        .computeIfAbsent(
            key,
            unused -> {
              Channel fresh = new Channel(outer);
              packet.found(fresh::words);
              return fresh;
            });
  }

  /** Dissects the packets that lie wholly in this frame. */
  private static void show(TransferFrame frame, Layout layout, Contents contents, Dissection packet)
      throws MalformedPacketException {
    DataField field = frame.dataField();
    ByteBuffer data = Zones.data(field);
    if (layout.isIdle(frame)) {
      span(LinkVocabulary.FILL, data, data.position(), data.limit(), packet);
    } else if (!Assembly.holdsUnits(field, contents.bare())) {
      packet.handOver(null, data);
    } else if (field.pointer() >= field.data().remaining()) {
      throw new MalformedPacketException(
          "the pointer is "
              + field.pointer()
              + ", and the data has "
              + Words.count(field.data().remaining(), "octet"));
    } else if (!Assembly.hasWholeUnits(field)) {
      span(LinkVocabulary.PART, data, data.position(), data.limit(), packet);
    } else {
      int start = data.position() + Zones.first(field);
      span(LinkVocabulary.PART, data, data.position(), start, packet);
      int[] shown = {start};
      int end =
          contents.walk(
              data,
              start,
              (at, length) -> {
                span(LinkVocabulary.FILL, data, shown[0], at, packet);
                packet.handOver(contents, data.duplicate().limit(at + length).position(at));
                shown[0] = at + length;
              });
      int fill =
          end < data.limit() && Zones.isFill(data, end) && data.limit() - end > 1
              ? data.limit()
              : end;
      span(LinkVocabulary.FILL, data, shown[0], fill, packet);
      if (field.rule() == DataField.Rule.SPANNING_PACKETS) {
        span(LinkVocabulary.PART, data, fill, data.limit(), packet);
      } else {
        packet.handOver(null, data.position(fill));
      }
    }
  }

  private static void span(Field field, ByteBuffer data, int from, int to, Dissection packet) {
    if (from < to && packet.sink() != null) {
      packet.field(field, from, to - from, data.slice(from, to - from));
    }
  }

  /** A flag stays set in many CLCWs, and is reported when it rises. */
  private void judge(Clcw clcw, TransferFrame frame, Dissection packet) {
    Clcw before =
        packet
            .memory()
            .state(State.class, State::new)
            .reports
            .put(new Key(scope, frame.spacecraftId(), clcw.virtualChannel()), clcw);
    Supplier<String> words =
        () ->
            "virtual channel "
                + clcw.virtualChannel()
                + " of the uplink expects frame "
                + clcw.report();
    if (clcw.lockout() && (before == null || !before.lockout())) {
      packet.report(
          LinkVocabulary.LOCKOUT,
          () -> words.get() + ", and takes no sequenced frame until it is unlocked");
    }
    if (clcw.retransmit() && (before == null || !before.retransmit())) {
      packet.report(LinkVocabulary.RETRANSMIT, words);
    }
    if (clcw.waiting() && (before == null || !before.waiting())) {
      packet.report(LinkVocabulary.WAIT, words);
    }
  }

  private static String words(
      TransferFrame frame, @Nullable ControlCommand command, Layout layout) {
    Clcw clcw = frame.clcw();
    return "Spacecraft "
        + frame.spacecraftId()
        + ", channel "
        + frame.virtualChannel()
        + (layout.kind() == Kind.TC || frame.service() != TransferFrame.Service.AD
            ? ", " + frame.service()
            : "")
        + (frame.countBits() > 0 ? ", count " + frame.count() : "")
        + (command instanceof ControlCommand.SetVr set
            ? ", Set V(R) to " + set.number()
            : command != null ? ", Unlock" : layout.isIdle(frame) ? ", idle" : "")
        + (clcw == null || clcw.cop() != 1
            ? ""
            : ", CLCW N(R)="
                + clcw.report()
                + (clcw.lockout() ? " lockout" : "")
                + (clcw.waiting() ? " wait" : "")
                + (clcw.retransmit() ? " retransmit" : ""));
  }
}
