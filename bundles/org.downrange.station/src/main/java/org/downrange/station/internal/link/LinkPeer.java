package org.downrange.station.internal.link;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.downrange.link.Pacer;
import org.downrange.station.internal.journal.OctetCounts;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Engine;
import org.jspecify.annotations.Nullable;

/** One peer of a link: what its pass lets through, and what has crossed. */
public final class LinkPeer {
  /** How much lost time may be made up. A pass is short, and a busy machine wakes threads late. */
  private static final long CATCH_UP = 50_000_000;

  private static final long UNHEARD = Long.MIN_VALUE;

  final long number;

  /** What passes call it; empty if they cannot name it. */
  final String key;

  /** What its link adds to each packet. */
  int overhead;

  private boolean open = true;
  private long rate = Pacer.UNLIMITED;
  private Pacer pacer = new Pacer(Pacer.UNLIMITED);
  private long heardAt = UNHEARD;
  private long sent;
  private long received;
  private long resent;

  public LinkPeer(long number, String key) {
    this.number = number;
    this.key = key;
  }

  /** One that stands for the peers that the MIB does not name, and so is always in contact. */
  public static LinkPeer unnamed() {
    return new LinkPeer(Endpoint.NO_PEER, "");
  }

  void gate(boolean canTransmit, long passRate) {
    open = canTransmit;
    if (passRate != rate) {
      rate = passRate;
      pacer = new Pacer(passRate, CATCH_UP);
    }
  }

  public boolean isOpen() {
    return open;
  }

  long rate() {
    return rate;
  }

  boolean isPaced() {
    return rate != Pacer.UNLIMITED;
  }

  long freeAt() {
    return pacer.freeAt();
  }

  /** As {@link Engine#pollPacket}, within a pass and at no more than its rate. */
  public boolean pollPacket(long now, Engine engine, long peer, ByteBuffer packet) {
    int before = packet.position();
    if (!open || pacer.freeAt() > now || !engine.pollPacket(peer, packet)) {
      return false;
    }
    pacer.send(now, packet.position() - before + overhead);
    sent += packet.position() - before;
    return true;
  }

  public void received(long now, int octets) {
    heardAt = now;
    received += octets;
  }

  public void resent(long octets) {
    resent += octets;
  }

  @Nullable Duration sinceHeard(long now) {
    return heardAt == UNHEARD ? null : Duration.ofNanos(Math.max(0, now - heardAt));
  }

  /** What has crossed since the last call. */
  OctetCounts takeCounts() {
    OctetCounts counts = new OctetCounts(sent, received, resent);
    sent = 0;
    received = 0;
    resent = 0;
    return counts;
  }
}
