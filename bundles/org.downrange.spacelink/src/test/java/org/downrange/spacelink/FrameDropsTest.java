package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.spacelink.Stacks.PACKETS;
import static org.downrange.spacelink.Stacks.drops;
import static org.downrange.spacelink.Stacks.frames;
import static org.downrange.spacelink.Stacks.loop;
import static org.downrange.spacelink.Stacks.receive;
import static org.downrange.spacelink.Stacks.send;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

/** Each layer says what it drops, and why. */
class FrameDropsTest {
  private static String sentBy(FrameSettings.Builder frames) {
    return send(loop(PACKETS, frames), List.of("aa")).get(0);
  }

  /** A TM frame with a packet zone of 10 octets, and no CRC. */
  private static String tm(int channel, int count, int pointer, String zone) {
    return "0ab%x00%02x%04x%s".formatted(channel << 1, count, 0x1800 | pointer, zone);
  }

  private static FrameSettings.Builder small() {
    return frames(FrameType.TM, 16).errorControl(false);
  }

  @Test
  void framesThatAreNotOursAreCountedByReason() {
    SpaceLinkStack stack = loop(PACKETS, frames(FrameType.TM, 64));
    String good = sentBy(frames(FrameType.TM, 64));
    assertThat(
            receive(
                stack,
                List.of(
                    sentBy(FrameSettings.of(FrameType.TM, 42, 1, 64)),
                    sentBy(FrameSettings.of(FrameType.TM, 171, 2, 64)),
                    sentBy(frames(FrameType.TM, 65)),
                    "",
                    sentBy(frames(FrameType.AOS, 64)),
                    good.replace("0000aa", "0000ab"),
                    good,
                    good)))
        .containsExactly("aa", "aa");
    assertThat(drops(stack))
        .containsExactly(
            "TM frames: 1 frame had spacecraft ID 42, and this link takes 171",
            "TM frames: 1 frame came on virtual channel 2, and this link takes 1",
            "TM frames: 2 frames had the wrong length, and this link takes 64 octets (the first: 65 octets)",
            "TM frames: 1 frame did not have the version number of TM frames (it began with 6ac10000)",
            "TM frames: 1 frame had a bad CRC",
            "TM frames: 1 frame came after a gap in the count of virtual channel 1 (0 followed 0)");
  }

  @Test
  void halvesOfTwoPacketsAreNotJoinedAcrossAGap() {
    List<String> wire =
        List.of(tm(1, 255, 0, "0064c0000006a1a2a3a4"), tm(1, 1, 3, "b5b6b7" + "0064c0020000cc"));
    SpaceLinkStack stack = loop(PACKETS, small());
    assertThat(receive(stack, wire)).containsExactly("cc");
    assertThat(drops(stack))
        .containsExactly(
            "TM frames: 1 frame came after a gap in the count of virtual channel 1 (1 followed 255)",
            "TM frames: 1 packet had a part in a frame that was lost",
            "TM frames: 3 octets belonged to a packet whose start was missed");
    assertThat(receive(loop(PACKETS, small().ignoreCounts(true)), wire))
        .containsExactly("a1a2a3a4b5b6b7", "cc");
  }

  @Test
  void channelsAndIdleFramesMayComeBetweenThePartsOfAPacket() {
    SpaceLinkStack stack = loop(PACKETS, small().otherVirtualChannels(Set.of(2)));
    assertThat(
            receive(
                stack,
                List.of(
                    tm(1, 255, 0, "0064c0000006a1a2a3a4"),
                    tm(2, 9, 0, "0064c0010003b1b2b3b4"),
                    tm(7, 0, 0x7FE, "55".repeat(10)),
                    tm(1, 0, 0x7FE, "55".repeat(10)),
                    tm(1, 1, 3, "a5a6a7" + "e0".repeat(7)))))
        .containsExactly("b1b2b3b4", "a1a2a3a4a5a6a7");
    assertThat(drops(stack)).isEmpty();
  }

  @Test
  void thePointerIsTrustedAndNoClaimedLengthIs() {
    SpaceLinkStack stack = loop(PACKETS, small());
    assertThat(
            receive(
                stack,
                List.of(
                    tm(1, 0, 0, "0064c0000009a1a2a3a4"),
                    tm(1, 1, 3, "a5a6a7" + "0064c0020000cc"),
                    tm(1, 2, 10, "00".repeat(10)),
                    tm(1, 3, 0, "ef0000007fffffff0000"),
                    tm(1, 4, 0, "e0e0e0e0e0e0ef000000"),
                    tm(1, 5, 0x7FF, "ff".repeat(10)),
                    tm(1, 6, 0, "40".repeat(10)))))
        .containsExactly("cc");
    assertThat(drops(stack))
        .containsExactly(
            "TM frames: 1 packet did not end where the next first header pointer said",
            "TM frames: 1 frame had a pointer that lay outside the data (10 in 10 octets)",
            "TM frames: 2 packets claimed to be longer than 65,542 octets",
            "TM frames: 10 octets lay where a packet should begin, and began none");
  }

  @Test
  void aLostSegmentInBypassShowsInThePacketsLength() {
    SpaceLinkStack stack =
        loop(PACKETS, frames(FrameType.TC, 32).segmentHeader(true).segmentation(true));
    List<String> wire = send(stack, List.of("ab".repeat(60), "cc"));
    wire.remove(1);
    assertThat(receive(stack, wire)).containsExactly("cc");
    assertThat(drops(stack))
        .containsExactly(
            "TC frames: 1 packet came in segments that did not add up to the length in the header");
  }

  @Test
  void theFillOfACltuMayFollowATcFrameAndNothingLonger() {
    SpaceLinkStack stack = loop(PACKETS, frames(FrameType.TC, 64));
    String frame = sentBy(frames(FrameType.TC, 64));
    assertThat(receive(stack, List.of(frame + "55".repeat(6), frame + "55".repeat(7))))
        .containsExactly("aa");
    assertThat(drops(stack))
        .containsExactly(
            "TC frames: 1 frame had the wrong length for the length field (21 octets, where the field gave 14)");
  }

  @Test
  void aCltuWithBadParityIsDroppedEvenWithNoCrc() {
    FrameSettings.Builder frames =
        frames(FrameType.TC, 64).errorControl(false).coding(Coding.cltu(false));
    SpaceLinkStack stack = loop(PACKETS, frames);
    assertThat(receive(stack, List.of(sentBy(frames).replace("aa5555", "ab5555"), "1acf")))
        .isEmpty();
    assertThat(drops(stack))
        .containsExactly(
            "CLTUs: 1 CLTU had a codeblock with bad parity, or ended before the frame did",
            "CLTUs: 1 CLTU did not begin with the start sequence eb90");
  }

  @Test
  void aDamagedAosHeaderIsCaughtByItsOwnControl() {
    FrameSettings.Builder frames =
        frames(FrameType.AOS, 64).errorControl(false).headerErrorControl(true);
    SpaceLinkStack stack = loop(PACKETS, frames);
    assertThat(sentBy(frames)).startsWith("6ac100000000dd07");
    assertThat(receive(stack, List.of(sentBy(frames).replace("6ac1", "6ac3")))).isEmpty();
    assertThat(drops(stack)).containsExactly("AOS frames: 1 frame had a bad header error control");
  }

  @Test
  void uslpFramesOfAnotherProtocolAreNotTakenForUnits() {
    SpaceLinkStack stack = loop(null, frames(FrameType.USLP, 64));
    assertThat(receive(stack, List.of(sentBy(frames(FrameType.USLP, 64))))).isEmpty();
    assertThat(drops(stack))
        .containsExactly("USLP frames: 1 frame had protocol ID 0, and this link takes 5");
  }

  @Test
  void settingsThatCannotWorkAreRefusedInWords() {
    FrameSettings cop1 = frames(FrameType.TC, 64).cop1(Cop1Settings.DEFAULT).build();
    Map<String, Runnable> refused =
        Map.of(
            "spacecraftId of AOS frames must be from 0 to 255, not 256",
                () -> FrameSettings.of(FrameType.AOS, 256, 0, 64).build(),
            "length of TC frames must be from 6 to 1024, not 1115",
                () -> frames(FrameType.TC, 1115).build(),
            "insertZone is only for AOS and USLP",
                () -> frames(FrameType.TM, 64).insertZone(1).build(),
            "cop1 is only for TC frames",
                () -> frames(FrameType.TM, 64).cop1(Cop1Settings.DEFAULT).build(),
            "cop1 needs CLCWs",
                () -> new StackSettings(PACKETS, cop1, frames(FrameType.AOS, 64).build()),
            "a FARM must send CLCWs", () -> new StackSettings(PACKETS, null, cop1),
            "TM frames carry packets", () -> loop(null, frames(FrameType.TM, 64)),
            "a frame of 12 octets has too little room",
                () -> loop(PACKETS, frames(FrameType.TM, 12)),
            "a stream needs packets",
                () ->
                    new SpaceLinkStack(
                        new StackSettings(null, null, null), SpaceLinkStack.Medium.STREAM, null));
    refused.forEach(
        (words, making) ->
            assertThatThrownBy(making::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(words));
  }

  @Test
  void aMarkerOrRandomizerThatOnlyOneEndHasIsNamed() {
    Coding randomized = new Coding(Octets.EMPTY, true, Octets.EMPTY, 0);
    SpaceLinkStack plain = loop(PACKETS, frames(FrameType.TM, 64));
    receive(
        plain,
        List.of(
            sentBy(frames(FrameType.TM, 64).coding(randomized)),
            sentBy(frames(FrameType.TM, 64).coding(Coding.marker(false)))));
    assertThat(drops(plain))
        .containsExactly(
            "TM frames: 1 frame seemed to be randomized, and this link takes frames that are not",
            "TM frames: 1 frame began with the sync marker 1acffc1d, and this link expects none there");
    SpaceLinkStack coded = loop(PACKETS, frames(FrameType.TM, 64).coding(randomized));
    receive(coded, List.of(sentBy(frames(FrameType.TM, 64))));
    assertThat(drops(coded))
        .containsExactly(
            "TM frames: 1 frame seemed not to be randomized, and this link takes randomized frames");
  }
}
