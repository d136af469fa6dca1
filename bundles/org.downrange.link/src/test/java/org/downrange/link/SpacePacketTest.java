package org.downrange.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.wire.Drops;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

class SpacePacketTest {
  private final List<Carrier> ends = MemoryCarrier.pair(1, 2);
  private final Carrier carrier =
      new SpacePacketCarrier(
          ends.get(0), new SpacePacketCarrier.Settings(0x7FD, 0x123, true, 2, 3));

  private static List<String> received(Carrier end) {
    List<String> packets = new ArrayList<>();
    end.receive(0, (origin, packet) -> packets.add(Octets.copyOf(packet).toString()));
    return packets;
  }

  @Test
  void packetsGoOutCountedWithTheirHeadersAndTheLengthLessOne() {
    carrier.send(0, 2, Octets.ofHex("aabb").buffer());
    carrier.send(0, 2, Octets.ofHex("cc").buffer());
    assertThat(received(ends.get(1)))
        .containsExactly("1ffdc0000003" + "0000" + "aabb", "1ffdc0010002" + "0000" + "cc");
  }

  @Test
  void onlyOurApidComesInWithoutItsHeaders() {
    for (String datagram :
        List.of(
            "0923c0000004" + "010203" + "aabb" + "0124c0000000" + "ee" + "0123c0010000" + "cc",
            "0923c0000001" + "0102",
            "0123c00000ff" + "dd",
            "20")) {
      ends.get(1).send(0, 1, Octets.ofHex(datagram).buffer());
    }
    assertThat(received(carrier)).containsExactly("aabb", "cc");
    assertThat(carrier.ignored()).isEqualTo(4);
  }

  private void arrive(String... datagrams) {
    Stream.of(datagrams).forEach(each -> ends.get(1).send(0, 1, Octets.ofHex(each).buffer()));
  }

  @Test
  void segmentsAreJoinedAcrossTheWrapOfTheirCount() {
    arrive("01237fff0000" + "aa", "092300000003" + "010203" + "bb", "012380010000" + "cc");
    assertThat(received(carrier)).containsExactly("aabbcc");
  }

  @Test
  void whatIsDroppedIsCountedByItsReason() {
    arrive("012340000000aa", "012380020000cc", "00c3c0000000ee", "00c3c0010000ee", "20");
    assertThat(received(carrier)).isEmpty();
    assertThat(carrier.drops())
        .extracting(Drops.Drop::sentence)
        .containsExactly(
            "1 packet came as segments of a unit whose other segments did not",
            "1 packet came with the sequence flags of a later segment, and no first segment before",
            "2 packets came on APID 195, and this link takes 291",
            "1 packet did not begin as a Space Packet does (this link expects Space Packets)");
  }
}
