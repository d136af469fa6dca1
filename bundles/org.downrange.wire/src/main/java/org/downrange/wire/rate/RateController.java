package org.downrange.wire.rate;

/**
 * Paces a sender to the rate at which its data arrives, and bounds what is in flight by that rate
 * and the least round trip. Loss counts as congestion only when it comes with a queue.
 *
 * <p>Reports may come for every packet or only a few times in a round trip. Times are the engine's,
 * in nanoseconds. Octets may be counted with or without headers, if always in the same way.
 */
public final class RateController {
  /** RFC 6928. */
  private static final int FIRST_PACKETS = 10;

  private static final int LEAST_PACKETS = 4;

  /** A shorter path is taken to be this long, since a thread's lateness would outweigh it. */
  private static final long SHORTEST_PATH = 4_000_000;

  /** How much lost time a late turn may make up. */
  private static final long CATCH_UP = 3_000_000;

  private static final long LEAST_ROUND_TRIP_LIFE = 10_000_000_000L;
  private static final int ROUNDS_REMEMBERED = 8;
  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  /**
   * What the sender is doing. The gains multiply the rate, and what the path holds at that rate.
   */
  private enum Phase {
    START(5, 4),
    /** As at the start but more gently, since a probe has found room or a queue has begun. */
    CLIMB(2, 2),
    DRAIN(0.7, 1.75),
    CRUISE(1, 1.75),
    PROBE(1.25, 2),
    /** Empties the queue, to learn whether the path itself has grown longer. */
    MEASURE(1, 0.5);

    final double rateGain;
    final double windowGain;

    Phase(double rateGain, double windowGain) {
      this.rateGain = rateGain;
      this.windowGain = windowGain;
    }
  }

  private final int packet;
  private final DeliveryRate delivery = new DeliveryRate();
  private final RecentMaximum deliveryRate = new RecentMaximum(ROUNDS_REMEMBERED);
  private final RecentMaximum reportSize = new RecentMaximum(ROUNDS_REMEMBERED);
  private final RandomLoss randomLoss = new RandomLoss();
  private Phase phase = Phase.START;
  private long phaseAt;
  private int phaseRounds;
  private int cycles;
  private long sendAt = LONG_AGO;
  private long limitedAt = LONG_AGO;
  private boolean silent;

  private long least = Long.MAX_VALUE;
  private long leastAt;
  private int leastRounds;
  private long latest;
  private long measured;

  private long roundAt = LONG_AGO;
  private double roundRate;
  private long roundLeast = Long.MAX_VALUE;
  private long roundDelivered;
  private long roundLost;
  private long cutAt = LONG_AGO;

  private long probeFrom = LONG_AGO;
  private long probeUntil = Long.MAX_VALUE;
  private boolean probeJudged = true;
  private double rateBefore;
  private int flatRounds;

  /** Makes one for a sender whose full packets have so many octets. */
  public RateController(int packet) {
    this.packet = packet;
  }

  /** The time from which the next packet may go. */
  public long sendAt() {
    return sendAt;
  }

  /** The most octets that may be in flight. */
  public long window() {
    if (silent) {
      return (long) LEAST_PACKETS * packet;
    }
    double octets = phase.windowGain * pipe() + (phase == Phase.MEASURE ? 0 : reportSize.get());
    return (long) Math.max(octets, (phase == Phase.START ? FIRST_PACKETS : LEAST_PACKETS) * packet);
  }

  /** What the path is thought to take, in octets a second; 0 until it has been measured. */
  public double rate() {
    return deliveryRate.get() / (1 - loss());
  }

  /** The share of packets that the path is thought to lose at any rate. */
  public double loss() {
    return randomLoss.share(20.0 * packet);
  }

  /** The least round trip of late; 0 until there has been one. */
  public long leastRoundTrip() {
    return least == Long.MAX_VALUE ? 0 : least;
  }

  /**
   * Accounts for a packet, new or repeated.
   *
   * @param inFlight the octets that were in flight before it
   */
  public void sent(long now, int octets, long inFlight) {
    if (inFlight == 0 && (now - limitedAt <= 0 || roundAt == LONG_AGO || now - sendAt > span())) {
      delivery.restart(now);
      roundAt = Math.max(roundAt, now - 1);
    }
    if (phase == Phase.PROBE && now - phaseAt >= Math.max(span(), latest)) {
      drain(now);
    }
    double rate = phase.rateGain * rate();
    if (rate > 0) {
      if (phase == Phase.START) {
        rate = Math.max(rate, 2e9 * FIRST_PACKETS * packet / span());
      }
      sendAt = Math.max(sendAt, now - CATCH_UP) + (long) (1e9 * octets / rate);
    }
  }

  /**
   * The sender could have sent, but had no data or was held by the receiver or a set rate. What is
   * measured of that time may raise the rate, but not lower it.
   */
  public void limited(long now) {
    limitedAt = now;
  }

  /**
   * Nothing has been heard for a timeout. Only a few packets may be in flight until something is.
   */
  public void timedOut(long now) {
    silent = true;
    limitedAt = now;
  }

  /** The network has said outright that it is congested. */
  public void congested(long now) {
    if (now - cutAt > Math.max(span(), latest)) {
      cut(now, 0.5 * deliveryRate.get());
    }
  }

  /**
   * Takes a report that gives a round trip.
   *
   * @param sentAt when the packet that it answers was sent
   * @param delivered the octets that it newly shows to have arrived
   * @param lost the octets newly found to be lost
   * @param inFlight the octets that are now neither
   */
  public void report(long now, long sentAt, long delivered, long lost, long inFlight) {
    latest = now - sentAt;
    roundLeast = Math.min(roundLeast, latest);
    if (latest - tolerance() / 2 <= least) {
      least = Math.min(least, latest);
      leastAt = now;
      leastRounds = 0;
    }
    if (phase == Phase.MEASURE) {
      measured = Math.min(measured, latest);
    }
    account(now, sentAt, delivered, lost, inFlight);
  }

  /** Takes a report that cannot be timed, such as one of loss alone, or of a packet sent twice. */
  public void reportUntimed(long now, long delivered, long lost, long inFlight) {
    if (least == Long.MAX_VALUE) {
      silent &= delivered == 0;
    } else {
      account(now, now - latest, delivered, lost, inFlight);
    }
  }

  private void account(long now, long sentAt, long delivered, long lost, long inFlight) {
    boolean probing = sentAt >= probeFrom && sentAt - span() / 4 <= probeUntil;
    if (!silent) {
      if (!probing && !isQueued(latest)) {
        randomLoss.add(delivered, lost, Math.max(500.0 * packet, 4 * pipe()));
      }
      roundDelivered += delivered;
      roundLost += lost;
    }
    if (delivered == 0) {
      return;
    }
    silent = false;
    double rate = delivery.measure(now, sentAt, delivered, span());
    deliveryRate.offer(rate);
    roundRate = Math.max(roundRate, rate);
    reportSize.offer(Math.min((double) delivered, Math.max(2.0 * packet, pipe())));
    if (sentAt > roundAt && now - roundAt >= span()) {
      endRound(now, limitedAt >= delivery.since());
    }
    advance(now, sentAt, inFlight);
  }

  /** A round ends when something that was sent after its beginning is reported. */
  private void endRound(long now, boolean limited) {
    boolean queued = roundLeast != Long.MAX_VALUE && isQueued(roundLeast);
    double total = (double) roundDelivered + roundLost;
    double expected = loss() * total;
    boolean overflowed = roundLost > expected + 3 * Math.sqrt(expected * packet);
    if (phase == Phase.START || phase == Phase.CLIMB) {
      if (deliveryRate.get() >= 1.2 * rateBefore) {
        rateBefore = deliveryRate.get();
        flatRounds = 0;
      } else if ((queued || !limited) && ++flatRounds >= (queued || phase == Phase.CLIMB ? 1 : 3)) {
        drain(now);
        cutAt = now;
      }
    } else if (queued && phase != Phase.MEASURE && roundRate > 0 && delivery.since() > cutAt) {
      if (overflowed) {
        cut(now, 0.9 * roundRate);
      } else if (!limited && roundRate < 0.7 * deliveryRate.get()) {
        cut(now, roundRate);
      }
    }
    if (!limited && phase != Phase.MEASURE && roundRate > 0) {
      deliveryRate.nextRound();
      reportSize.nextRound();
    }
    phaseRounds++;
    leastRounds++;
    roundAt = now;
    roundRate = 0;
    roundLeast = Long.MAX_VALUE;
    roundDelivered = 0;
    roundLost = 0;
  }

  private void advance(long now, long sentAt, long inFlight) {
    if (!probeJudged && sentAt >= probeUntil) {
      probeJudged = true;
      if (deliveryRate.get() >= 1.17 * rateBefore && phase != Phase.MEASURE) {
        probe(now, Phase.CLIMB);
      }
    }
    switch (phase) {
      case START -> {
        if (phaseRounds > 1 && isQueued(Math.min(roundLeast, latest)) && isQueued(latest)) {
          phase = Phase.CLIMB;
        }
      }
      case DRAIN -> {
        if (inFlight <= pipe() + packet || phaseRounds > 2) {
          enter(now, Phase.CRUISE);
        }
      }
      case CRUISE -> {
        if (now - leastAt > LEAST_ROUND_TRIP_LIFE && leastRounds > 2 * ROUNDS_REMEMBERED) {
          measured = Long.MAX_VALUE;
          enter(now, Phase.MEASURE);
        } else if (phaseRounds >= 3 + cycles % 2 && probeJudged) {
          // Cycles differ in length, so that two senders do not keep probing together.
          cycles++;
          probe(now, Phase.PROBE);
        }
      }
      case MEASURE -> {
        if (phaseRounds > 2 && measured != Long.MAX_VALUE) {
          least = measured;
          leastAt = now;
          leastRounds = 0;
          limitedAt = now;
          probe(now, Phase.PROBE);
        }
      }
      case CLIMB, PROBE -> {}
    }
  }

  private void probe(long now, Phase how) {
    enter(now, how);
    rateBefore = deliveryRate.get();
    // The first round of a climb reports on what was sent before it.
    flatRounds = -1;
    probeFrom = now;
    probeUntil = Long.MAX_VALUE;
    probeJudged = how != Phase.PROBE;
  }

  private void drain(long now) {
    probeUntil = Math.min(probeUntil, now);
    enter(now, Phase.DRAIN);
  }

  private void cut(long now, double rate) {
    deliveryRate.limit(Math.max(rate, 1e9 * packet / Math.max(span(), latest)));
    cutAt = now;
    drain(now);
  }

  private void enter(long now, Phase next) {
    phase = next;
    phaseAt = now;
    phaseRounds = 0;
  }

  /** The octets that the path holds with no queue. */
  private double pipe() {
    return rate() * span() / 1e9;
  }

  private long span() {
    return Math.max(SHORTEST_PATH, leastRoundTrip());
  }

  private long tolerance() {
    return span() / 4;
  }

  private boolean isQueued(long roundTrip) {
    return roundTrip - tolerance() > least;
  }
}
