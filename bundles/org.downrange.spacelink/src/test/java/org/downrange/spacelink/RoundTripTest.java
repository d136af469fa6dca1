package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.wire.Engine;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of stack takes what it sends, and knows its own capacity. */
class RoundTripTest {
  private static final String ALL = "org.downrange.spacelink.Stacks#allOnEachMedium";

  private final Random random = new Random(1);

  @ParameterizedTest
  @MethodSource(ALL)
  void unitsOfEveryLengthComeOutAsTheyWentIn(StackSettings settings, SpaceLinkStack.Medium medium) {
    SpaceLinkStack stack = new SpaceLinkStack(settings, medium, null);
    int longest = stack.sending().longestUnit();
    List<String> units = new ArrayList<>();
    for (int length = 1; length <= Math.min(longest, 270); length++) {
      units.add(Stacks.random(random, length));
    }
    units.add(Stacks.random(random, longest));
    List<String> wire = Stacks.send(stack, units);
    // Alone, each ends in fill of some length, down to less than an idle packet's header.
    List<String> alone = List.copyOf(units.subList(0, units.size() - 1));
    alone.forEach(unit -> wire.addAll(Stacks.send(stack, List.of(unit))));
    units.addAll(alone);

    assertThat(
            Stacks.receive(
                stack, medium == SpaceLinkStack.Medium.STREAM ? Stacks.recut(random, wire) : wire))
        .isEqualTo(units);
    assertThat(Stacks.drops(stack)).isEmpty();
    assertThat(Stacks.drops(stack.status().sent())).isEmpty();
    assertThat(stack.status().received().get(0).units())
        .isEqualTo(stack.status().sent().get(0).units());
  }

  static Stream<Named<StackSettings>> stacks() {
    return Stacks.all().entrySet().stream().map(each -> Named.of(each.getKey(), each.getValue()));
  }

  @ParameterizedTest
  @MethodSource("stacks")
  void theOverheadIsWhatTheWireShows(StackSettings settings) {
    SpaceLinkStack stack = new SpaceLinkStack(settings, SpaceLinkStack.Medium.DATAGRAMS, null);
    int length = Math.min(stack.sending().longestUnit(), 700);
    List<String> units = Stream.generate(() -> Stacks.random(random, length)).limit(400).toList();
    double each = String.join("", Stacks.send(stack, units)).length() / 2.0 / units.size();
    assertThat(length + stack.sending().overhead(length)).isCloseTo(each, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"false, 1011", "true, 1010"})
  void aTcFrameCarriesLessThanTheUsualPdu(boolean segmentHeader, int longest) {
    SpaceLinkStack stack =
        Stacks.loop(Stacks.PACKETS, Stacks.frames(FrameType.TC, 1024).segmentHeader(segmentHeader));
    assertThat(stack.sending().longestUnit()).isEqualTo(longest);
    assertThat(Stacks.send(stack, List.of("00".repeat(longest + 1)))).isEmpty();
    assertThat(Stacks.drops(stack.status().sent()))
        .containsExactly(
            "Space Packets: 1 packet could not be sent, since this link carries 1 to "
                + Words.grouped(longest)
                + " octets in each ("
                + Words.grouped(longest + 1)
                + " octets)");
  }

  @Test
  void aFrameWaitsForMorePacketsAndNoLonger() {
    SpaceLinkStack stack =
        Stacks.loop(Stacks.PACKETS, Stacks.frames(FrameType.TM, 32).errorControl(false));
    stack.sending().send(Stacks.octets("aa"));
    stack.handleTime(9_999_999);
    stack.sending().send(Stacks.octets("bb"));
    assertThat(stack.sending().poll()).isNull();
    stack.handleTime(10_000_000);
    assertThat(Stacks.poll(stack, new ArrayList<>()))
        .containsExactly(
            "0ab200001800" + "0064c0000000aa" + "0064c0010000bb" + "07ffc0000005000000000000");
    assertThat(stack.nextDeadline()).isEqualTo(Engine.NEVER);
  }

  @Test
  void theDecoderSaysWhereEachFieldLies() throws MalformedPacketException {
    FrameSettings.Builder frames =
        Stacks.frames(FrameType.AOS, 40)
            .operationalControl(true)
            .insertZone(2)
            .securityHeader(3)
            .securityTrailer(4);
    String frame = Stacks.send(Stacks.loop(Stacks.PACKETS, frames), List.of("aa")).get(0);
    List<String> fields = new ArrayList<>();
    FieldSink sink =
        (field, offset, length, value) -> fields.add(field.name() + " " + offset + "+" + length);
    SpacePacket.decode(
        FrameCodec.of(frames.build())
            .decode(Stacks.octets("00".repeat(100) + frame).position(100), sink)
            .dataField()
            .data(),
        sink);
    assertThat(fields)
        .containsSubsequence(
            "aos.scid 100+2",
            "aos.vcid 101+1",
            "aos.vc_count 102+3",
            "tf.insert_zone 106+2",
            "tf.security_header 108+3",
            "aos.fhp 111+2",
            "tf.security_trailer 130+4",
            "clcw.report 137+1",
            "tf.fecf 138+2",
            "ccsds.apid 113+2",
            "ccsds.length 117+2");
  }
}
