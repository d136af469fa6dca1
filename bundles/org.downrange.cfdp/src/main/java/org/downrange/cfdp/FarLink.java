package org.downrange.cfdp;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.service.Phase;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/**
 * Spends a far peer's idle link on copies, since each PDU that is lost would cost a round trip. It
 * knows how many copies the loss calls for, and whose turn it is to send one.
 */
final class FarLink {
  /** The least round trip that is worth more than copies. */
  private static final Duration DEAR = Duration.ofSeconds(10);

  /** Copies go apart, so that one fade does not take them all. */
  private static final int PAUSES_A_ROUND_TRIP = 200;

  /** The chance of one more round of repair that is put up with. */
  private static final double RISK = 0.01;

  /** The same for a closing PDU, whose copies cost next to nothing. */
  private static final double CLOSING_RISK = 0.0001;

  private static final int MOST = 6;

  /** After so many segments, the earlier ones count half. */
  private static final int MEMORY = 100_000;

  final AckCopies acks;
  private final Peer peer;
  private final Collection<Peer> all;
  private final Timers timers;
  private final Timers.Timer lookAgain;
  private final Set<Repeater> waiting = new LinkedHashSet<>();
  private double segments;
  private double gaps;
  private @Nullable Receiver arriving;
  private long arrivedAt;

  FarLink(Peer peer, Collection<Peer> all, Timers timers) {
    this.peer = peer;
    this.all = all;
    this.timers = timers;
    acks = new AckCopies(this, timers);
    // Any expiry has the link ask for a PDU.
    lookAgain = timers.create(() -> {});
  }

  boolean isFar() {
    return roundTrip().compareTo(DEAR) >= 0;
  }

  /** By the light time, since a long timer may only mean a slow peer. */
  Duration roundTrip() {
    return peer.settings.timers().oneWayLightTime().multipliedBy(2);
  }

  Duration pause() {
    return Duration.ofNanos(roundTrip().toNanos() / PAUSES_A_ROUND_TRIP);
  }

  /** Counts segments, sent either way, and their gaps. An outage is so only one loss. */
  void observed(double newSegments, int newGaps) {
    segments += newSegments;
    gaps += newGaps;
    if (segments > MEMORY) {
      segments /= 2;
      gaps /= 2;
    }
  }

  private double loss() {
    return gaps / Math.max(1, Math.max(gaps, segments));
  }

  /** How often each repair of a file of so many segments is sent in all. */
  int repairs(double fileSegments) {
    return enough(loss(), fileSegments * loss(), RISK);
  }

  /** How often so many gaps are asked for in all. The NAK may be lost, and so may its answer. */
  int requests(int fileGaps) {
    return enough(loss() * (2 - loss()), fileGaps, RISK);
  }

  /** At least twice, since the first EOF goes before any loss can have been reported. */
  int closings() {
    return Math.max(2, enough(loss(), 1, CLOSING_RISK));
  }

  private static int enough(double loss, double pdus, double risk) {
    int times = 1;
    while (times < MOST && pdus * Math.pow(loss, times) > risk) {
      times++;
    }
    return times;
  }

  void dataArrived(Receiver receiver, boolean afterGap) {
    observed(afterGap ? 2 : 1, afterGap ? 1 : 0);
    if (receiver.phase == Phase.RECEIVING) {
      arriving = receiver;
      arrivedAt = timers.now();
    }
  }

  /** Whether the peer is in the middle of a file, which the answers to more NAKs might hold up. */
  boolean isPeerBusy() {
    return arriving != null
        && arriving.phase == Phase.RECEIVING
        && timers.now() - arrivedAt < roundTrip().toNanos();
  }

  void offer(Repeater repeater) {
    waiting.add(repeater);
  }

  void withdraw(Repeater repeater) {
    waiting.remove(repeater);
  }

  /** A copy, for a link on which the peer has nothing else to be sent. */
  @Nullable Pdu poll() {
    if (waiting.isEmpty() && !acks.isDue()) {
      return null;
    }
    // An entity is not told which of its peers share a link.
    if (all.stream().anyMatch(other -> other.isBeingServed(roundTrip()))) {
      lookAgain.start(pause());
      return null;
    }
    Pdu pdu = acks.poll();
    while (pdu == null && !waiting.isEmpty()) {
      Repeater next = waiting.iterator().next();
      waiting.remove(next);
      pdu = next.poll();
      if (pdu != null) {
        waiting.add(next);
      }
    }
    return pdu;
  }
}
