package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.spacelink.Stacks.PACKETS;
import static org.downrange.spacelink.Stacks.drops;
import static org.downrange.spacelink.Stacks.frames;
import static org.downrange.spacelink.Stacks.receive;
import static org.downrange.spacelink.Stacks.send;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.spacelink.stream.LengthFieldSettings;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Streams that lose step, and find it again. */
class StreamTest {
  private static final List<String> UNITS =
      List.of("a1".repeat(20), "b2".repeat(20), "c3".repeat(20), "d4".repeat(20));
  private static final String TEXT = Octets.ofText("boot: ok\r\n").toString();

  private final Random random = new Random(2);

  private static FrameSettings.Builder tm() {
    return frames(FrameType.TM, 48).wholePackets(true).ignoreCounts(true);
  }

  private static StackSettings both(FrameSettings.Builder frames) {
    return new StackSettings(PACKETS, frames.build(), frames.build());
  }

  private static SpaceLinkStack stream(StackSettings settings) {
    return new SpaceLinkStack(settings, SpaceLinkStack.Medium.STREAM, null);
  }

  static List<StackSettings> delimited() {
    return List.of(
        both(tm()),
        both(tm().coding(Coding.marker(true))),
        both(frames(FrameType.TC, 64)),
        both(frames(FrameType.TC, 64).coding(Coding.cltu(true))),
        both(frames(FrameType.USLP, 64).coding(Coding.marker(false))),
        both(tm()).delimitedBy(KissSettings.DEFAULT),
        both(tm()).delimitedBy(LengthFieldSettings.prefix(2)),
        both(tm())
            .delimitedBy(
                new LengthFieldSettings(
                    Octets.ofHex("499602d2"), 4, 4, 0, 12, Octets.ofHex("b669fd2e"))));
  }

  @ParameterizedTest
  @MethodSource("delimited")
  void rubbishAndAFrameCutShortCostNoOtherFrame(StackSettings settings) {
    int length = send(stream(settings), UNITS).get(1).length();
    for (int cut = 2; cut < length - 20; cut += 2) {
      SpaceLinkStack stack = stream(settings);
      List<String> wire = send(stack, UNITS);
      List<String> damaged =
          List.of(TEXT, wire.get(0), wire.get(1).substring(0, cut), wire.get(2), TEXT, wire.get(3));
      assertThat(receive(stack, Stacks.recut(random, damaged)))
          .as("cut at %d", cut / 2)
          .containsExactly(UNITS.get(0), UNITS.get(2), UNITS.get(3));
      assertThat(drops(stack)).isNotEmpty();
    }
  }

  @Test
  void whatIsSkippedIsCountedOnce() {
    SpaceLinkStack stack = stream(both(tm().coding(Coding.marker(false))));
    List<String> wire = send(stack, UNITS);
    assertThat(
            receive(
                stack,
                List.of(
                    TEXT + wire.get(0),
                    wire.get(1).replace("b2b2b2b2", "00000000"),
                    wire.get(2) + "1acf")))
        .hasSize(2);
    stack.receiving().end(unit -> {});
    assertThat(drops(stack))
        .containsExactly(
            "TM frames: 1 frame had a bad CRC",
            "Stream: 12 octets lay outside any whole frame after the sync marker 1acffc1d");
  }

  @Test
  void withNoCrcTheNextMarkerShowsThatAFrameWasCutShort() {
    SpaceLinkStack stack = stream(both(tm().errorControl(false).coding(Coding.marker(false))));
    String marked = "1acffc1d".repeat(5);
    List<String> wire = send(stack, List.of(UNITS.get(0), marked, UNITS.get(2)));
    assertThat(receive(stack, List.of(wire.get(0).substring(0, 50) + wire.get(1) + wire.get(2))))
        .containsExactly(marked, UNITS.get(2));
  }

  @Test
  void nothingIsJoinedAcrossTheEndOfAStream() {
    SpaceLinkStack stack =
        stream(new StackSettings(null, null, null).delimitedBy(KissSettings.DEFAULT));
    assertThat(receive(stack, List.of("c000aa"))).isEmpty();
    stack.receiving().end(unit -> {});
    assertThat(receive(stack, List.of("bbc000ccc0"))).containsExactly("cc");
  }

  @Test
  void kissTakesOnlyTheDataOfItsPort() {
    SpaceLinkStack stack =
        stream(new StackSettings(null, null, null).delimitedBy(KissSettings.DEFAULT));
    assertThat(send(stack, List.of("c0dbdc"))).containsExactly("c000dbdcdbdddcc0");
    assertThat(
            receive(
                stack,
                List.of(
                    "0102c0c0",
                    "c00132c0",
                    "c0091234c0",
                    "c010aac0",
                    "c000db01c0",
                    "c000dbc0",
                    "00" + "11".repeat(1 << 17),
                    "c000dbdcc0")))
        .containsExactly("c0");
    assertThat(drops(stack))
        .containsExactly(
            "KISS: 2 octets came before the first KISS frame",
            "KISS: 1 KISS frame held a command or text, and no data (command 1)",
            "KISS: 1 KISS frame came on port 1, and this link takes 0",
            "KISS: 2 KISS frames had an escape that KISS does not define",
            "KISS: 1 KISS frame ran on for more than " + Words.size(1 << 17));
  }

  @Test
  void theCodingsBeginAsTheStandardsSay() {
    ByteBuffer down = ByteBuffer.allocate(5);
    ByteBuffer up = ByteBuffer.allocate(5);
    Randomizer.TM.apply(down);
    Randomizer.TC.apply(up);
    assertThat(List.of(Stacks.hex(down), Stacks.hex(up)))
        .containsExactly("ff480ec09a", "ff399e5a68");
    SpaceLinkStack stack =
        Stacks.loop(PACKETS, frames(FrameType.TC, 1024).coding(Coding.cltu(false)));
    assertThat(send(stack, List.of("00".repeat(1011))).get(0))
        .hasSize(2 * 1186)
        .startsWith("eb90")
        .endsWith("c5c5c5c5c5c5c579");
  }

  @ParameterizedTest
  @CsvSource({"1115, 1, 4", "1113, 3, 4", "1116, 0, 4", "1115, 2, 0", "1116, 4, 0"})
  void aCortexPadsItsMessagesToWords(int length, int padding, int taken) {
    StackSettings frames = both(frames(FrameType.TM, length));
    List<String> units = List.of("a1", "b2", "c3", "d4");
    SpaceLinkStack sender = stream(frames);
    List<String> messages =
        units.stream()
            .map(unit -> send(sender, List.of(unit)).get(0))
            .map(
                frame ->
                    "499602d2%08x%s%s%sb669fd2e"
                        .formatted(
                            68 + length + padding, "00".repeat(56), frame, "00".repeat(padding)))
            .toList();
    SpaceLinkStack stack =
        stream(
            frames.delimitedBy(
                new LengthFieldSettings(
                    Octets.ofHex("499602d2"), 4, 4, 0, 64, Octets.ofHex("b669fd2e"))));
    assertThat(receive(stack, Stacks.recut(random, messages))).isEqualTo(units.subList(0, taken));
    assertThat(drops(stack)).hasSize(taken == 0 ? 1 : 0);
  }
}
