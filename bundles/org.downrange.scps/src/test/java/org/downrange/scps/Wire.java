package org.downrange.scps;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.downrange.wire.Engine;

/** One direction of a link in virtual time, with a rate, a finite queue and faults. */
final class Wire {
  long bitsPerSecond = 10_000_000;
  long delay = 260_000_000;
  int queueOctets = 64 * 1500;
  double loss;
  double duplication;
  double corruption;
  double reordering;

  Consumer<Seen> tap = packet -> {};
  long packets;
  long octets;
  long overflows;
  long arrived;

  private final Random random;
  private final PriorityQueue<Flying> flying =
      new PriorityQueue<>(Comparator.comparingLong(Flying::at).thenComparingLong(Flying::serial));
  private long busyUntil = Long.MIN_VALUE;

  private record Flying(long at, long serial, byte[] packet) {}

  Wire(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  void send(long now, byte[] packet) {
    packets++;
    octets += packet.length;
    Seen seen = new Seen(now, packet);
    tap.accept(seen);
    long start = Math.max(now, busyUntil);
    if ((start - now) * 1e-9 * bitsPerSecond / 8 > queueOctets) {
      overflows++;
      return;
    }
    busyUntil = start + 8_000_000_000L * packet.length / bitsPerSecond;
    if (random.nextDouble() < loss) {
      return;
    }
    for (int copies = random.nextDouble() < duplication ? 2 : 1; copies > 0; copies--) {
      byte[] copy = packet;
      if (random.nextDouble() < corruption) {
        copy = packet.clone();
        copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(8));
      }
      flying.add(
          new Flying(
              busyUntil + delay + (random.nextDouble() < reordering ? random.nextLong(delay) : 0),
              packets,
              copy));
    }
  }

  long nextArrival() {
    return flying.isEmpty() ? Engine.NEVER : flying.peek().at();
  }

  void deliver(long now, Endpoint to) {
    while (nextArrival() <= now) {
      arrived += flying.element().packet().length;
      to.handlePacket(Pair.ORIGIN, ByteBuffer.wrap(flying.remove().packet()));
    }
  }
}
