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
  private static final long SHORTEST_PATH = 20_000_000;

  /** On a path shorter than this, a late report tells of a busy host and not of a queue. */
  private static final long LOCAL_PATH = 5_000_000;

  /** How much lost time a late turn may make up. */
  private static final long CATCH_UP = 3_000_000;

  private static final long LEAST_ROUND_TRIP_LIFE = 10_000_000_000L;

  /** Loss beyond this may be a short queue's, so only a probe makes up for it. */
  private static final double STEADY_LOSS = 0.1;

  private static final int ROUNDS_REMEMBERED = 8;
  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  /**
   * What the sender is doing. The gains multiply the rate, and what the path holds at that rate.
   */
  private enum Phase {
    START(4, 3),
    /** As at the start but more gently, since a probe has found room or a queue has begun. */
    CLIMB(2, 2),
    DRAIN(0.7, 1.5),
    CRUISE(1, 1.5),
    PROBE(1.25, 1.6),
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
  private long lastSent = LONG_AGO;
  private long limitedAt = LONG_AGO;
  private boolean silent;
  private double bunch;
  private long reportedAt = LONG_AGO;

  /** Whether a queue has overflowed since the last probe was judged. */
  private boolean wary;

  private long least = Long.MAX_VALUE;
  private long leastAt;
  private int leastRounds;
  private long latest;

  /** The shorter of the last two round trips, since one late report is no queue. */
  private long standing;

  private long measured;
  private long measuredAt = LONG_AGO;

  private long roundAt = LONG_AGO;
  private double roundRate;
  private long roundLeast = Long.MAX_VALUE;
  private long roundDelivered;
  private long roundLost;

  /** Whether the round has had a loss behind a long queue. */
  private boolean roundFull;

  private long cutAt = LONG_AGO;
  private long congestedAt = LONG_AGO;

  private long probeFrom = LONG_AGO;
  private long probeUntil = Long.MAX_VALUE;
  private boolean probeJudged = true;
  private boolean retried;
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

  /** Whether the path is so short that the hosts at its ends are what limits it. */
  public boolean isLocal() {
    return least < LOCAL_PATH;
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
    if (inFlight == 0 && now - lastSent > span()) {
      delivery.restart(now);
      roundAt = Math.max(roundAt, now - 1);
      measuredAt = now;
    }
    lastSent = now;
    if (phase == Phase.PROBE && now - phaseAt >= Math.max(span(), latest)) {
      drain(now);
    }
    if (deliveryRate.get() > 0) {
      double floor =
          phase == Phase.START ? 2e9 * FIRST_PACKETS / span() : 2e9 / Math.max(span(), latest);
      double rate = Math.max(phase.rateGain * sendingRate(), floor * packet);
      sendAt =
          Math.max(sendAt, now - (isLocal() ? SHORTEST_PATH / 2 : CATCH_UP))
              + (long) (1e9 * octets / rate);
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
    if (now - congestedAt > Math.max(span(), latest)) {
      congestedAt = now;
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
    silent = false;
    standing = Math.min(latest, now - sentAt);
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
      if (!probing && sentAt > cutAt && latest - span() / 8 <= least) {
        randomLoss.add(delivered, lost, Math.max(500.0 * packet, 4 * pipe()));
      }
      roundDelivered += delivered;
      roundLost += lost;
      roundFull |= lost > 0 && standing - span() / 2 > least;
    }
    if (delivered == 0) {
      return;
    }
    silent = false;
    double rate =
        delivery.measure(
            now, sentAt, delivered, phase == Phase.START ? span() / 3 : Math.max(span(), standing));
    deliveryRate.offer(rate);
    roundRate = Math.max(roundRate, rate);
    // Reports that come in bunches need a window that lasts from one bunch to the next.
    bunch =
        Math.min(
            (double) window(),
            Math.max(0, bunch - deliveryRate.get() * (now - reportedAt) / 1e9) + delivered);
    reportedAt = now;
    reportSize.offer(isLocal() ? bunch : (double) Math.min(delivered, window()));
    if (sentAt > roundAt && now - roundAt >= span()) {
      endRound(now, limitedAt >= delivery.since());
    }
    advance(now, sentAt, inFlight);
  }

  /** A round ends when something that was sent after its beginning is reported. */
  private void endRound(long now, boolean limited) {
    boolean queued = roundLeast != Long.MAX_VALUE && roundLeast - span() / 8 > least;
    boolean local = isLocal();
    double total = (double) roundDelivered + roundLost;
    double expected = loss() * total;
    boolean overflowed =
        roundLost > expected + 3 * Math.sqrt(expected * packet) + Math.min(packet, 10 * expected);
    if (phase == Phase.START || phase == Phase.CLIMB) {
      if (deliveryRate.get() >= 1.2 * rateBefore) {
        rateBefore = deliveryRate.get();
        flatRounds = 0;
      } else if ((!limited || (queued && overflowed))
          && ++flatRounds >= (local && !overflowed ? ROUNDS_REMEMBERED : queued ? 1 : 3)) {
        drain(now);
      }
    } else if ((queued || roundFull)
        && phase != Phase.MEASURE
        && roundRate > 0
        && delivery.since() > cutAt) {
      if (!limited && !local && roundRate < 0.7 * deliveryRate.get()) {
        // The path has slowed. One poor round is not trusted all the way down.
        cut(now, Math.max(0.85 * roundRate, 0.49 * deliveryRate.get()));
      } else if (overflowed) {
        cut(now, 0.85 * Math.max(roundRate, 0.7 * deliveryRate.get()));
        wary = true;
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
    roundFull = false;
  }

  private void advance(long now, long sentAt, long inFlight) {
    if (!probeJudged && sentAt >= probeUntil) {
      judgeProbe(now);
    }
    switch (phase) {
      case START -> {
        if (phaseRounds > 1 && !isLocal() && isQueued(standing) && limitedAt < delivery.since()) {
          phase = Phase.CLIMB;
        }
      }
      case DRAIN -> {
        if (inFlight <= pipe() + packet || phaseRounds > 2) {
          cutAt = Math.min(cutAt, now);
          enter(now, Phase.CRUISE);
        }
      }
      case CRUISE -> {
        if (isLeastInDoubt(now)) {
          measured = Long.MAX_VALUE;
          enter(now, Phase.MEASURE);
        } else if (phaseRounds >= (wary ? 6 : 3) + cycles % 2 && probeJudged) {
          // Cycles differ in length, so that two senders do not keep probing together.
          cycles++;
          retried = false;
          probe(now, Phase.PROBE);
        }
      }
      case MEASURE -> {
        if (phaseRounds > 2 && measured != Long.MAX_VALUE) {
          least = measured;
          measuredAt = now;
          leastAt = now;
          leastRounds = 0;
          limitedAt = now;
          probe(now, Phase.PROBE);
        }
      }
      case CLIMB -> {
        // A newcomer goes on until the queue overflows, or the sender that is there would not make
        // room.
        if ((probeFrom != LONG_AGO || 4 * roundLost > roundDelivered)
            && !isLocal()
            && standing - span() / 2 > least
            && limitedAt < delivery.since()) {
          drain(now);
        }
      }
      case PROBE -> {}
    }
  }

  /**
   * It has not been seen for long, or may include the queue of a sender with whom we overflow it.
   */
  private boolean isLeastInDoubt(long now) {
    return (now - leastAt > LEAST_ROUND_TRIP_LIFE && leastRounds > 2 * ROUNDS_REMEMBERED)
        || (wary && now - measuredAt > Math.max(LEAST_ROUND_TRIP_LIFE, 100 * span()));
  }

  /** The last of a probe has been reported. If it built no queue, the path has room. */
  private void judgeProbe(long now) {
    probeJudged = true;
    boolean room = phase != Phase.MEASURE && standing - span() / 8 <= least;
    if (room && !wary && deliveryRate.get() >= 1.1 * rateBefore) {
      probe(now, Phase.CLIMB);
    } else if (room && !retried && standing - span() / 16 <= least) {
      // On a path of few packets, one loss hides what a probe has gained.
      retried = true;
      probe(now, Phase.PROBE);
    }
    wary = false;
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
    if (phase == Phase.START || phase == Phase.CLIMB) {
      // What a climb loses, and the time that its repair takes, say nothing against the rate that
      // it found.
      cutAt = Long.MAX_VALUE;
    }
    probeUntil = Math.min(probeUntil, now);
    enter(now, Phase.DRAIN);
  }

  private void cut(long now, double rate) {
    deliveryRate.limit(Math.max(rate, 1e9 * packet / Math.max(span(), latest)));
    drain(now);
    cutAt = now;
  }

  private void enter(long now, Phase next) {
    phase = next;
    phaseAt = now;
    phaseRounds = 0;
  }

  /** The octets that the path holds with no queue. */
  private double pipe() {
    return sendingRate() * span() / 1e9;
  }

  /**
   * Loss is made up for only while no queue stands, so that a wrong estimate of it does no harm.
   */
  private double sendingRate() {
    if (isQueued(standing)) {
      return deliveryRate.get();
    }
    return phase == Phase.PROBE ? rate() : deliveryRate.get() / (1 - Math.min(loss(), STEADY_LOSS));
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
