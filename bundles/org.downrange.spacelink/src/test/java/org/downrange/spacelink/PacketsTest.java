package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.spacelink.Stacks.drops;
import static org.downrange.spacelink.Stacks.receive;
import static org.downrange.spacelink.Stacks.send;

import java.util.List;
import java.util.Set;
import org.downrange.spacelink.packet.EncapsulationSettings;
import org.downrange.spacelink.packet.PacketSettings;
import org.downrange.spacelink.packet.SpacePacketSettings;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

class PacketsTest {
  /** Our test units begin with their own length. */
  private static SpaceLinkStack stack(PacketSettings packets) {
    return new SpaceLinkStack(
        new StackSettings(packets, null, null),
        SpaceLinkStack.Medium.DATAGRAMS,
        unit -> unit.get());
  }

  private static SpaceLinkStack stack(SpacePacketSettings.Layout layout) {
    return stack(new SpacePacketSettings(5, Set.of(5, 6), true, layout, layout));
  }

  @Test
  void thePrefixPaddingAndCrcGoOnAndComeOff() {
    SpaceLinkStack stack = stack(new SpacePacketSettings.Layout(2, Octets.ofHex("0003"), 18, true));
    List<String> wire = send(stack, List.of("03aabb"));
    assertThat(wire)
        .containsExactly("1805c000000b" + "0000" + "0003" + "03aabb" + "000000" + "5e18");
    assertThat(receive(stack, wire)).containsExactly("03aabb");
    assertThat(stack.sending().longestUnit()).isEqualTo(6);
    assertThat(receive(stack, List.of(wire.get(0).replace("aabb", "aabc")))).isEmpty();
    assertThat(drops(stack)).containsExactly("Space Packets: 1 packet had a bad packet CRC");
  }

  @Test
  void anotherPrefixOrAUnitThatOverrunsIsDropped() {
    SpaceLinkStack stack = stack(new SpacePacketSettings.Layout(0, Octets.ofHex("03"), 12, false));
    assertThat(
            receive(
                stack, List.of("0005c00000020402aa", "0005c00000020303aa", "0005c00000030302aa00")))
        .containsExactly("02aa");
    assertThat(drops(stack))
        .containsExactly(
            "Space Packets: 1 packet did not hold a unit after the prefix 03",
            "Space Packets: 1 packet held no whole unit before the padding");
  }

  @Test
  void eachApidJoinsItsOwnSegments() {
    SpaceLinkStack stack = stack(SpacePacketSettings.Layout.PLAIN);
    assertThat(
            receive(
                stack,
                List.of(
                    "000540000000a1",
                    "000640070000b1",
                    "0007c0000000cc",
                    "07ffc000000000",
                    "000580010000a2",
                    "000680080000b2")))
        .containsExactly("a1a2", "b1b2");
    assertThat(drops(stack))
        .containsExactly("Space Packets: 1 packet came on APID 7, and this link takes 5, 6");
  }

  @Test
  void segmentsThatNeverEndAreGivenUp() {
    SpaceLinkStack stack = stack(SpacePacketSettings.Layout.PLAIN);
    String data = "ffff" + "00".repeat(65_536);
    assertThat(receive(stack, List.of("00054000" + data, "00050001" + data, "00050002" + data)))
        .isEmpty();
    assertThat(drops(stack))
        .singleElement()
        .asString()
        .contains("3 packets came as segments of a unit longer than");
  }

  @Test
  void onlyOurProtocolComesOutOfEncapsulationPackets() {
    SpaceLinkStack stack = stack(EncapsulationSettings.CFDP);
    assertThat(receive(stack, List.of("e0" + "ed03aa" + "e903bb" + "ef00000000000009cc" + "ed01")))
        .containsExactly("aa", "cc");
    assertThat(drops(stack))
        .containsExactly(
            "Encapsulation Packets: 1 packet had protocol ID 2, and this link takes 3",
            "Encapsulation Packets: 1 packet could not be read as an Encapsulation Packet (a length of 1 is less than the header's 2)");
  }
}
