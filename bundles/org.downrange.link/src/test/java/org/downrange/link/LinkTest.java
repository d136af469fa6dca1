package org.downrange.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.junit.jupiter.api.Test;

/** At 8 Mbit/s, each packet takes a millisecond. */
class LinkTest implements Engine {
  private static final long MILLISECOND = 1_000_000;

  private final Link link = new Link(MemoryCarrier.pair(1, 2).get(0), List.of(2L), 8_000_000);
  private int waiting;

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    if (waiting == 0) {
      return false;
    }
    waiting--;
    packet.put(new byte[1000]);
    return true;
  }

  @Override
  public void handleTime(long now) {}

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {}

  @Override
  public long nextDeadline() {
    return NEVER;
  }

  private int sentAt(long millis) {
    int before = waiting;
    link.transmit(millis * MILLISECOND, this);
    return before - waiting;
  }

  @Test
  void aLateTurnIsMadeUpForWithinBounds() {
    waiting = 1000;
    assertThat(sentAt(0)).isEqualTo(1);
    assertThat(sentAt(30)).isEqualTo(30);
    assertThat(sentAt(31)).isEqualTo(1);
    assertThat(sentAt(2000)).isEqualTo(51);
  }

  @Test
  void idlenessEarnsNoBurst() {
    waiting = 1;
    assertThat(sentAt(0) + sentAt(1)).isEqualTo(1);
    waiting = 1000;
    assertThat(sentAt(30)).isEqualTo(1);
  }
}
