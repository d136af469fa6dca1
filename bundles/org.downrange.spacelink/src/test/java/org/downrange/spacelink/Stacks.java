package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.layer.LayerCounts;
import org.downrange.spacelink.packet.EncapsulationSettings;
import org.downrange.spacelink.packet.PacketSettings;
import org.downrange.spacelink.packet.SpacePacketSettings;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.spacelink.stream.LengthFieldSettings;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.provider.Arguments;

/** What the tests of whole stacks share. */
final class Stacks {
  static final SpacePacketSettings PACKETS = SpacePacketSettings.plain(100, 100, false);
  static final long SECOND = 1_000_000_000;

  private Stacks() {}

  static FrameSettings.Builder frames(FrameType type, int length) {
    return FrameSettings.of(type, 171, 1, length);
  }

  /** A stack that takes what it sends. */
  static SpaceLinkStack loop(
      PacketSettings packets, FrameSettings.Builder frames, SpaceLinkStack.Medium medium) {
    return new SpaceLinkStack(
        new StackSettings(packets, frames.build(), frames.build()), medium, null);
  }

  static SpaceLinkStack loop(PacketSettings packets, FrameSettings.Builder frames) {
    return loop(packets, frames, SpaceLinkStack.Medium.DATAGRAMS);
  }

  static String hex(ByteBuffer octets) {
    return Octets.copyOf(octets).toString();
  }

  static ByteBuffer octets(String hex) {
    return Octets.ofHex(hex).buffer();
  }

  static String random(Random random, int length) {
    byte[] octets = new byte[length];
    random.nextBytes(octets);
    return HexFormat.of().formatHex(octets);
  }

  /** Sends the units one after another, lets the last frame be filled, and returns the wire. */
  static List<String> send(SpaceLinkStack stack, List<String> units) {
    List<String> wire = new ArrayList<>();
    for (String unit : units) {
      stack.sending().send(octets(unit));
      poll(stack, wire);
    }
    for (int i = 0; i < 3 && !stack.sending().isDrained(); i++) {
      stack.handleTime(stack.nextDeadline());
      poll(stack, wire);
    }
    assertThat(stack.sending().isDrained()).isTrue();
    return wire;
  }

  static List<String> poll(SpaceLinkStack stack, List<String> wire) {
    for (ByteBuffer next = stack.sending().poll(); next != null; next = stack.sending().poll()) {
      wire.add(hex(next));
    }
    return wire;
  }

  static List<String> receive(SpaceLinkStack stack, List<String> wire) {
    List<String> units = new ArrayList<>();
    // Not from the buffer's start, since a carrier's buffer seldom is.
    wire.forEach(
        each ->
            stack
                .receiving()
                .accept(octets("ffffff" + each).position(3), unit -> units.add(hex(unit))));
    return units;
  }

  /** The same octets, cut anywhere. */
  static List<String> recut(Random random, List<String> wire) {
    String all = String.join("", wire);
    List<String> pieces = new ArrayList<>();
    for (int at = 0; at < all.length(); ) {
      int end =
          Math.min(all.length(), at + 2 + 2 * random.nextInt(random.nextBoolean() ? 5 : 3000));
      pieces.add(all.substring(at, end));
      at = end;
    }
    return pieces;
  }

  static List<String> drops(List<LayerCounts> layers) {
    return layers.stream()
        .flatMap(
            layer -> layer.drops().stream().map(drop -> layer.layer() + ": " + drop.sentence()))
        .toList();
  }

  static List<String> drops(SpaceLinkStack stack) {
    return drops(stack.status().received());
  }

  /** Every kind of stack that can take what it sends, by name. */
  static Map<String, StackSettings> all() {
    Map<String, StackSettings> all = new LinkedHashMap<>();
    Map<String, FrameSettings.Builder> frames = new LinkedHashMap<>();
    frames.put("TM", frames(FrameType.TM, 223));
    frames.put("TM whole", frames(FrameType.TM, 223).wholePackets(true).operationalControl(true));
    frames.put(
        "TM marked",
        frames(FrameType.TM, 1115)
            .coding(Coding.marker(true))
            .secondaryHeader(4)
            .securityHeader(6)
            .securityTrailer(16));
    frames.put(
        "TM check symbols",
        frames(FrameType.TM, 223).coding(new Coding(Coding.SYNC_MARKER, true, Octets.EMPTY, 32)));
    frames.put(
        "AOS",
        frames(FrameType.AOS, 2048)
            .operationalControl(true)
            .headerErrorControl(true)
            .insertZone(5)
            .securityHeader(2)
            .securityTrailer(4));
    frames.put(
        "AOS randomized",
        frames(FrameType.AOS, 64).coding(new Coding(Octets.EMPTY, true, Octets.EMPTY, 0)));
    frames.put(
        "USLP fixed",
        frames(FrameType.USLP, 128)
            .fixedLength(true)
            .countLength(1)
            .insertZone(3)
            .map(9)
            .segmentation(true));
    frames.put(
        "USLP down",
        frames(FrameType.USLP, 300)
            .operationalControl(true)
            .segmentation(true)
            .coding(Coding.marker(true))
            .securityHeader(2));
    frames.put("USLP up", frames(FrameType.USLP, 2000).coding(Coding.cltu(true)));
    frames.put("TC", frames(FrameType.TC, 1024));
    frames.put(
        "TC segments",
        frames(FrameType.TC, 256)
            .segmentHeader(true)
            .map(63)
            .segmentation(true)
            .securityHeader(4)
            .securityTrailer(8)
            .coding(Coding.cltu(true)));
    frames.put(
        "TC old tail",
        frames(FrameType.TC, 100)
            .coding(new Coding(Octets.EMPTY, false, Octets.ofHex("55".repeat(8)), 0)));
    LengthFieldSettings cortex =
        new LengthFieldSettings(Octets.ofHex("499602d2"), 4, 4, 0, 64, Octets.ofHex("b669fd2e"));
    frames.forEach(
        (name, builder) -> {
          FrameSettings each = builder.build();
          all.put(name + ", Space Packets", new StackSettings(PACKETS, each, each));
          all.put(
              name + ", Encapsulation", new StackSettings(EncapsulationSettings.CFDP, each, each));
          all.put(
              name + ", KISS",
              new StackSettings(PACKETS, each, each).delimitedBy(new KissSettings(12, true)));
          all.put(
              name + ", length field", new StackSettings(PACKETS, each, each).delimitedBy(cortex));
          if (each.type() == FrameType.TC || each.type() == FrameType.USLP) {
            all.put(name + ", bare", new StackSettings(null, each, each));
          }
        });
    all.put("Space Packets", new StackSettings(PACKETS, null, null));
    all.put("Encapsulation", new StackSettings(new EncapsulationSettings(6, 9), null, null));
    all.put("KISS", new StackSettings(null, null, null).delimitedBy(KissSettings.DEFAULT));
    all.put(
        "KISS, no command",
        new StackSettings(null, null, null).delimitedBy(new KissSettings(0, false)));
    all.put(
        "Length prefix",
        new StackSettings(null, null, null).delimitedBy(LengthFieldSettings.prefix(2)));
    return all;
  }

  static Stream<Arguments> allOnEachMedium() {
    return all().entrySet().stream()
        .flatMap(
            each ->
                Stream.of(SpaceLinkStack.Medium.values())
                    .map(medium -> Arguments.of(Named.of(each.getKey(), each.getValue()), medium)));
  }
}
