package org.downrange.scps.ip;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.downrange.scps.mib.Availability;
import org.downrange.scps.mib.RouteSettings;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.RouteStatus;
import org.downrange.wire.Engine;
import org.jspecify.annotations.Nullable;

/** One route (5.2): its state, and the rate control of all that leaves by it (6.2.2.12.3). */
public final class Route {
  /** How many answers to strangers may wait. */
  public static final int FEW_REPLIES = 256;

  /** A driver that wakes this late costs no throughput. */
  private static final long SLACK = 10_000_000;

  private static final int LONGEST = 65535;
  private static final int LEAST_ROOM = 68;

  public final Scheduler scheduler = new Scheduler();
  private final Host host;
  private final Pacer pacer = new Pacer(SLACK);
  private final Deque<ByteBuffer> replies = new ArrayDeque<>();
  private final PacketSource replySource = this::pollReply;
  private RouteSettings settings;
  private @Nullable Fragmentation fragments;
  private @Nullable ByteBuffer spare;
  private Duration rtt;
  private Duration rttVar;
  private long heldSpeed;
  private int openLoops;
  private boolean linkOut;
  private long corruptedUntil = Host.LONG_AGO;
  private long congestedUntil = Host.LONG_AGO;
  private long packets;
  private long octets;

  Route(Host host, RouteSettings settings) {
    this.host = host;
    this.settings = settings;
    rtt = settings.rtt();
    rttVar = settings.rttVar();
  }

  void configure(RouteSettings next) {
    if (!next.rtt().equals(settings.rtt()) || !next.rttVar().equals(settings.rttVar())) {
      learn(next.rtt(), next.rttVar());
    }
    if (next.sendSpeed() != settings.sendSpeed()) {
      pacer.reset();
    }
    heldSpeed = next.sendSpeed() > 0 ? next.sendSpeed() : heldSpeed;
    settings = next;
  }

  public RouteSettings settings() {
    return settings;
  }

  /** Bit/s, or 0. The last speed holds while connections remain that nothing else would limit. */
  public long speed() {
    return openLoops > 0 ? heldSpeed : settings.sendSpeed();
  }

  /** Counts in a connection that relies on the speed, and was running at {@code speed}. */
  public void addOpenLoop(long speed) {
    heldSpeed = heldSpeed > 0 ? heldSpeed : speed;
    openLoops++;
  }

  public void removeOpenLoop() {
    openLoops--;
  }

  /** The nanoseconds that a packet takes at the route's speed. */
  public long timeFor(int length) {
    long speed = speed();
    return speed == 0 ? 0 : 8_000_000_000L * (length + settings.packetOverhead()) / speed + 1;
  }

  public Duration rtt() {
    return rtt;
  }

  public Duration rttVar() {
    return rttVar;
  }

  /** Keeps a closed connection's estimates for the next (5.2.2.6, 5.2.2.7). */
  public void learn(Duration mean, Duration deviation) {
    rtt = mean;
    rttVar = deviation;
  }

  /** Whether it is neither down nor testing, though its link may be out. */
  boolean isInService() {
    return settings.availability() == Availability.UP;
  }

  public boolean isAvailable() {
    return isInService() && !linkOut;
  }

  /** Corruption ages out as the settings say, and congestion in two round trips (5.2.2.9, .10). */
  public void mark(LinkSignal signal) {
    switch (signal) {
      case OUTAGE -> linkOut = true;
      case RESTORED -> linkOut = false;
      case CORRUPTION -> corruptedUntil = host.now() + settings.corruptionAge().on(rtt).toNanos();
      case CONGESTION -> {
        congestedUntil = host.now() + 2 * rtt.toNanos();
        corruptedUntil = Host.LONG_AGO;
      }
    }
  }

  public boolean isCorrupted() {
    return corruptedUntil > host.now();
  }

  public RouteStatus status() {
    return new RouteStatus(
        settings.number(),
        isAvailable(),
        isCorrupted(),
        congestedUntil > host.now(),
        rtt,
        rttVar,
        packets,
        octets,
        isInService() && linkOut ? Availability.OUT : settings.availability());
  }

  /** Queues a packet that belongs to no connection, unless {@code bound} are waiting. */
  public void reply(ByteBuffer packet, int bound) {
    if (replies.size() >= bound || !isInService()) {
      host.count(Counter.IP_OUT_DISCARDS);
    } else {
      replies.add(packet);
      scheduler.wakeControl(replySource);
    }
  }

  private boolean pollReply(ByteBuffer out) {
    ByteBuffer reply = replies.poll();
    if (reply != null) {
      out.put(reply);
    }
    return reply != null;
  }

  long nextDeadline() {
    return pacer.freeAt() > host.now() && (fragments != null || !scheduler.isIdle())
        ? pacer.freeAt()
        : Engine.NEVER;
  }

  public boolean poll(ByteBuffer out) {
    int start = out.position();
    int mtu = Math.min(settings.mtu(), out.remaining());
    if (mtu < LEAST_ROOM) {
      throw new IllegalArgumentException(
          "a buffer of " + mtu + " octets has no room for an IPv4 packet");
    }
    if (!isInService()
        || pacer.freeAt() > host.now()
        || (fragments == null && !pollWhole(out, mtu))) {
      return false;
    }
    if (fragments != null && !fragments.writeNext(out, mtu)) {
      fragments = null;
    }
    pacer.spend(host.now(), timeFor(out.position() - start));
    packets++;
    octets += out.position() - start;
    return true;
  }

  /** Writes the next packet, or sets it aside for fragmentation. */
  private boolean pollWhole(ByteBuffer out, int mtu) {
    if (scheduler.isIdle()) {
      return false;
    }
    boolean direct = out.remaining() >= LONGEST;
    ByteBuffer target = direct ? out : spare();
    int start = target.position();
    if (!scheduler.poll(target, mtu)) {
      return false;
    }
    int length = target.position() - start;
    if (length > mtu) {
      fragments =
          new Fragmentation(
              ByteBuffer.allocate(length).put(target.slice(start, length)),
              host.nextIdentification());
      target.position(start);
    } else {
      Ipv4Header.seal(target, start, host.nextIdentification(), 0);
      if (!direct) {
        out.put(target.flip());
      }
    }
    return true;
  }

  private ByteBuffer spare() {
    if (spare == null) {
      spare = ByteBuffer.allocate(LONGEST);
    }
    return spare.clear();
  }
}
