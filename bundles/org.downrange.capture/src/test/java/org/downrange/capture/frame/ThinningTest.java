package org.downrange.capture.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class ThinningTest {
  private static final InetSocketAddress END =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 7);
  private static final Route ROUTE = new Route("link", "", false, false, END, END);

  private final LiveRing ring = new LiveRing(200);
  private long time = 1_000_000_000;
  private int sent;

  private void send(int packets, int aSecond) {
    for (int i = 0; i < packets; i++) {
      time += 1_000_000_000 / aSecond;
      ring.add(ROUTE, ByteBuffer.allocate(4).putInt(0, ++sent), time);
    }
  }

  /**
   * How many packets are held. They must be the latest, with none left out and their own numbers.
   */
  private int held() {
    LiveRing.Watch watch = ring.watch();
    ByteBuffer payload = ByteBuffer.allocate(4);
    for (long number = watch.first(); number <= sent; number++) {
      assertThat(watch.entry(number, payload).number())
          .isEqualTo(number)
          .isEqualTo(payload.getInt());
    }
    return (int) (sent - ring.dropped());
  }

  @Test
  void aFastLinkAndABurstAreKeptWhole() {
    ring.setThinning(true);
    send(100_000, 39_000);
    send(44_000, 400_000);
    assertThat(held()).isEqualTo(144_000);
  }

  @Test
  void ofATorrentOnlyItsEndIsKeptAndThenAllThatFollows() {
    ring.setThinning(true);
    send(300_000, 400_000);
    send(3, 100);
    assertThat(held()).isBetween(3, 203);
    time += 1_000_000_000;
    send(5000, 20_000);
    assertThat(held()).isBetween(5003, 5203);
  }

  @Test
  void aRingThatIsNotToldToThinKeepsATorrent() {
    send(300_000, 400_000);
    assertThat(held()).isEqualTo(300_000);
  }
}
