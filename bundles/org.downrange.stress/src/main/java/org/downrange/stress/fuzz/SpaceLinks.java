package org.downrange.stress.fuzz;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.spacelink.SpaceLinkStack;
import org.downrange.spacelink.StackSettings;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.packet.EncapsulationSettings;
import org.downrange.spacelink.packet.PacketSettings;
import org.downrange.spacelink.packet.SpacePacketSettings;
import org.downrange.spacelink.stream.Delimiting;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.spacelink.stream.LengthFieldSettings;
import org.downrange.wire.Octets;

/** The space link's decoders, behind a receiver of each usual make. None may throw. */
final class SpaceLinks {
  private static final int LENGTH = 48;
  private static final SpacePacketSettings.Layout LAYOUT =
      new SpacePacketSettings.Layout(2, Octets.ofHex("03"), 40, true);
  private static final PacketSettings SPACE_PACKETS = SpacePacketSettings.plain(1021, 1021, false);
  private static final Delimiting LENGTH_FIELD =
      new LengthFieldSettings(Octets.ofHex("4996"), 2, 4, 0, 6, Octets.ofHex("b669"));
  private static final List<StackSettings> STACKS = stacks();

  private SpaceLinks() {}

  private static List<StackSettings> stacks() {
    List<StackSettings> all = new ArrayList<>();
    // The fuzzer would seldom hit on a right CRC, so most have none.
    for (FrameSettings.Builder frames :
        List.of(
            FrameSettings.of(FrameType.TM, 42, 1, LENGTH).errorControl(false),
            FrameSettings.of(FrameType.TM, 42, 1, LENGTH)
                .secondaryHeader(3)
                .coding(Coding.marker(true)),
            FrameSettings.of(FrameType.AOS, 42, 1, LENGTH)
                .errorControl(false)
                .headerErrorControl(true)
                .insertZone(2)
                .operationalControl(true),
            FrameSettings.of(FrameType.AOS, 42, 1, LENGTH)
                .errorControl(false)
                .securityHeader(2)
                .securityTrailer(2)
                .coding(Coding.marker(false)),
            FrameSettings.of(FrameType.USLP, 42, 1, LENGTH).errorControl(false).fixedLength(true),
            FrameSettings.of(FrameType.USLP, 42, 1, LENGTH).errorControl(false).segmentation(true),
            FrameSettings.of(FrameType.TC, 42, 1, LENGTH)
                .errorControl(false)
                .segmentHeader(true)
                .segmentation(true),
            FrameSettings.of(FrameType.TC, 42, 1, LENGTH)
                .segmentHeader(true)
                .segmentation(true)
                .coding(Coding.cltu(true)))) {
      FrameSettings built = frames.build();
      all.add(new StackSettings(SPACE_PACKETS, built, built));
      all.add(new StackSettings(EncapsulationSettings.CFDP, built, built));
    }
    all.add(new StackSettings(SPACE_PACKETS, null, null));
    all.add(
        new StackSettings(
            new SpacePacketSettings(1021, Set.of(1021), false, LAYOUT, LAYOUT), null, null));
    FrameSettings sequenced =
        FrameSettings.of(FrameType.TC, 42, 1, LENGTH)
            .errorControl(false)
            .cop1(Cop1Settings.DEFAULT)
            .build();
    FrameSettings reporting =
        FrameSettings.of(FrameType.TM, 42, 1, LENGTH)
            .errorControl(false)
            .operationalControl(true)
            .build();
    all.add(new StackSettings(SPACE_PACKETS, sequenced, reporting));
    all.add(new StackSettings(SPACE_PACKETS, reporting, sequenced));
    for (StackSettings each : List.copyOf(all)) {
      all.add(each.delimitedBy(KissSettings.DEFAULT));
      all.add(each.delimitedBy(LENGTH_FIELD));
    }
    return all;
  }

  /** The first octet picks the stack, and the second how the rest is cut. */
  static void receive(byte[] input) {
    if (input.length < 2) {
      return;
    }
    boolean stream = input[1] < 0;
    SpaceLinkStack stack = stack(STACKS.get((input[0] & 0xFF) % STACKS.size()), stream);
    Consumer<ByteBuffer> sink =
        unit ->
            Target.require(unit.remaining() <= input.length, "a unit is longer than all that came");
    int piece = 1 + (input[1] & 0x7F);
    for (int at = 2; at < input.length; at += piece) {
      stack
          .receiving()
          .accept(ByteBuffer.wrap(input, at, Math.min(piece, input.length - at)), sink);
      // A FOP has frames to be acknowledged only if it is given some.
      if (stack.sending().isReady()) {
        stack.sending().send(Seeds.CFDP.get(5).buffer());
      }
      stack.handleTime(at * 10_000_000L);
      stack.sending().poll();
    }
    stack.receiving().end(sink);
    stack.status();
  }

  private static SpaceLinkStack stack(StackSettings settings, boolean stream) {
    return new SpaceLinkStack(
        settings,
        stream ? SpaceLinkStack.Medium.STREAM : SpaceLinkStack.Medium.DATAGRAMS,
        unit -> unit.remaining() < PduDecoder.LENGTH_PREFIX ? 0 : PduDecoder.length(unit));
  }

  /** What each stack sends for the sound PDUs, after the two octets that have it received. */
  static List<Octets> seeds() {
    List<Octets> seeds = new ArrayList<>();
    for (int i = 0; i < STACKS.size(); i++) {
      seeds.add(Octets.ofHex(String.format("%02xaf%s", i, sent(STACKS.get(i)))));
    }
    return seeds;
  }

  /** The same as recordings. */
  static List<Octets> recordings() {
    return IntStream.range(0, STACKS.size())
        .filter(i -> i % 5 < 2)
        .mapToObj(i -> sent(STACKS.get(i)))
        .filter(octets -> octets.length() > 0)
        .toList();
  }

  private static Octets sent(StackSettings settings) {
    SpaceLinkStack stack = stack(settings, true);
    GrowingBuffer wire = new GrowingBuffer();
    long now = 0;
    for (Octets pdu : Seeds.CFDP) {
      if (stack.sending().isReady() && pdu.length() <= stack.sending().longestUnit()) {
        stack.sending().send(pdu.buffer());
      }
      now += 20_000_000;
      stack.handleTime(now);
      for (ByteBuffer unit = stack.sending().poll(); unit != null; unit = stack.sending().poll()) {
        wire.append(unit);
      }
    }
    return Octets.copyOf(wire.view());
  }
}
