package org.downrange.station.internal.link;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.downrange.link.Pacer;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.LoanService;
import org.downrange.station.service.LoanService.Packet;
import org.downrange.wire.Engine;
import org.downrange.wire.Octets;
import org.downrange.wire.Origin;

/**
 * Stands in for an engine toward one peer, and holds its packets for the client that has borrowed
 * it. Only {@link #await} is for any thread; the rest belongs to the driver's.
 */
public final class LentPeer implements Engine {
  final LinkGroup group;
  final long peer;
  final String name;
  private final Deque<Octets> outbox = new ArrayDeque<>();
  private final List<Packet> crossed = new ArrayList<>();
  private final Pacer pacer;
  private long now;
  private long calledAt;
  private boolean overrun;

  LentPeer(LinkGroup group, long peer, String name, long rate, long now) {
    pacer = new Pacer(rate);
    this.group = group;
    this.peer = peer;
    this.name = name;
    this.now = now;
    calledAt = now;
  }

  /** The peer's number on its links. */
  public long peer() {
    return peer;
  }

  /** What users call the peer. An endpoint's goes by its host. */
  public String name() {
    return name;
  }

  /** Whether it is a CFDP entity of these links. */
  public boolean isOf(LinkGroup links) {
    return group.equals(links);
  }

  public void send(List<Octets> packets) {
    if (packets.stream().anyMatch(each -> each.length() == 0 || each.length() > 0xFFFF)) {
      throw new IllegalArgumentException("a packet has from 1 to 65535 octets");
    } else if (outbox.size() + packets.size() > LoanService.MOST_PACKETS) {
      throw new IllegalArgumentException(
          "at most " + LoanService.MOST_PACKETS + " packets may wait for the link");
    }
    outbox.addAll(packets);
  }

  /** Returns when something has crossed, or the time is up. */
  @SuppressWarnings("WaitNotInLoop") // Waking early costs only an empty answer.
  public synchronized void await(Duration limit) throws InterruptedException {
    if (crossed.isEmpty() && limit.toMillis() > 0) {
      wait(limit.toMillis());
    }
  }

  /** Fails if any has been lost, since a record with a hole in it would mislead. */
  public synchronized LoanService.Crossed take() throws ConflictException {
    if (overrun) {
      throw new ConflictException(
          "more than "
              + LoanService.MOST_PACKETS
              + " packets of "
              + name
              + " waited to be taken, and some are lost");
    }
    List<Packet> all = List.copyOf(crossed);
    crossed.clear();
    return new LoanService.Crossed(now, all);
  }

  private synchronized void note(boolean sent, Octets octets) {
    if (crossed.size() < LoanService.MOST_PACKETS) {
      crossed.add(new Packet(sent, now, octets));
    } else {
      overrun = true;
    }
    notifyAll();
  }

  void renew() {
    calledAt = now;
  }

  boolean hasLapsed() {
    return now - calledAt > LoanService.LEASE.toNanos();
  }

  @Override
  public void handleTime(long time) {
    now = time;
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    note(false, Octets.copyOf(packet));
  }

  @Override
  public boolean pollPacket(long to, ByteBuffer packet) {
    Octets next = pacer.freeAt() > now ? null : outbox.poll();
    if (next != null) {
      pacer.send(now, next.length());
      packet.put(next.buffer());
      note(true, next);
    }
    return next != null;
  }

  @Override
  public long nextDeadline() {
    return outbox.isEmpty() || pacer.freeAt() <= now ? NEVER : pacer.freeAt();
  }
}
