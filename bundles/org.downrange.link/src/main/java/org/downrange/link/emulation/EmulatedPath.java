package org.downrange.link.emulation;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.downrange.link.Pacer;
import org.downrange.wire.Engine;
import org.jspecify.annotations.Nullable;

/** One direction of the emulated link. Each packet carries a tag: its peer, or its origin. */
final class EmulatedPath<T> {
  /** The most that is in flight. A sender waits for room; an arrival that finds none is lost. */
  private static final long MAX_OCTETS = 64 << 20;

  /** What keeping a packet costs besides its octets. */
  private static final int PACKET_COST = 100;

  /** However short a queue is, it has room for four packets of Ethernet's size. */
  private static final long LEAST_QUEUE_BITS = 4 * 1500 * 8;

  record Flight<T>(long arrival, long serial, T tag, StoredPacket packet)
      implements Comparable<Flight<T>> {
    @Override
    public int compareTo(Flight<T> other) {
      return arrival == other.arrival
          ? Long.compare(serial, other.serial)
          : Long.compare(arrival, other.arrival);
    }
  }

  private final SplittableRandom random;
  private final Interference interference;
  private final PriorityQueue<Flight<T>> flights = new PriorityQueue<>();
  private Impairments impairments;
  private boolean unimpaired;
  private Pacer pacer;
  private long serials;
  private long octetsInFlight;
  private long offered;
  private long lost;

  EmulatedPath(Impairments impairments, SplittableRandom random, Interference interference) {
    this.impairments = impairments;
    this.random = random;
    unimpaired = impairments.equals(Impairments.NONE);
    this.interference = interference;
    this.pacer = new Pacer(impairments.rate());
  }

  /** What is in flight arrives as it was going to. */
  void change(Impairments next) {
    if (next.rate() != impairments.rate()) {
      Pacer before = pacer;
      pacer = new Pacer(next.rate());
      if (next.queue() != null) {
        // Nothing overtakes what is in the queue.
        pacer.holdUntil(before.freeAt());
      }
    }
    impairments = next;
    unimpaired = next.equals(Impairments.NONE);
  }

  boolean isReady(long now) {
    return impairments.queue() != null || (pacer.freeAt() <= now && octetsInFlight < MAX_OCTETS);
  }

  private boolean isQueueFull(long now) {
    Duration queue = impairments.queue();
    return queue != null
        && impairments.rate() != Pacer.UNLIMITED
        && pacer.freeAt()
            > now
                + Math.max(queue.toNanos(), LEAST_QUEUE_BITS * 1_000_000_000 / impairments.rate());
  }

  /**
   * Whether it would do nothing to a packet but what an operator asks, so that none need be kept.
   */
  boolean isTransparent() {
    return unimpaired && flights.isEmpty();
  }

  /** Counts a packet that is not kept, and says whether it gets through. */
  boolean passes(ByteBuffer packet) {
    boolean dropped = interference.drops(packet);
    offered++;
    lost += dropped ? 1 : 0;
    return !dropped;
  }

  /** Takes a packet, {@code age} after the link's first turn. */
  void offer(long now, long age, T tag, ByteBuffer packet) {
    offered++;
    if (octetsInFlight >= MAX_OCTETS || isQueueFull(now)) {
      lost++;
      return;
    }
    if (impairments.queue() != null) {
      // A router does not make up for the time in which it stood idle.
      pacer.holdUntil(now);
    }
    long arrival = pacer.send(now, packet.remaining()) + impairments.delay().toNanos();
    if (interference.drops(packet) || happens(impairments.loss()) || isOut(age)) {
      lost++;
      return;
    }
    for (int copies = happens(impairments.duplication()) ? 2 : 1; copies > 0; copies--) {
      StoredPacket stored =
          StoredPacket.of(impairments.bitErrorRate() > 0 ? damaged(packet) : packet);
      long late = happens(impairments.reordering()) ? impairments.reorderDelay().toNanos() : 0;
      flights.add(new Flight<>(arrival + late, serials++, tag, stored));
      octetsInFlight += stored.head().length + PACKET_COST;
    }
  }

  private boolean isOut(long age) {
    return !impairments.outages().isEmpty()
        && impairments.outages().stream().anyMatch(outage -> outage.covers(age));
  }

  /** The next packet that has arrived, still in place, or null. */
  @Nullable Flight<T> arrived(long now) {
    Flight<T> first = flights.peek();
    return first != null && first.arrival() <= now ? first : null;
  }

  void removeFirst() {
    octetsInFlight -= flights.remove().packet().head().length + PACKET_COST;
  }

  long nextArrival() {
    Flight<T> first = flights.peek();
    return first == null ? Engine.NEVER : first.arrival();
  }

  long freeAt() {
    return impairments.queue() == null ? pacer.freeAt() : Engine.NEVER;
  }

  EmulatedCarrier.Tally tally() {
    return new EmulatedCarrier.Tally(offered, lost);
  }

  private boolean happens(double share) {
    return share > 0 && random.nextDouble() < share;
  }

  // The runs of good bits are geometric, so one draw finds each error.
  private ByteBuffer damaged(ByteBuffer packet) {
    byte[] octets = new byte[packet.remaining()];
    packet.get(packet.position(), octets);
    for (double bit = goodBits(); bit < 8.0 * octets.length; bit += 1 + goodBits()) {
      octets[(int) bit / 8] ^= (byte) (0x80 >> ((int) bit % 8));
    }
    return ByteBuffer.wrap(octets);
  }

  private double goodBits() {
    return Math.floor(Math.log1p(-random.nextDouble()) / Math.log1p(-impairments.bitErrorRate()));
  }
}
