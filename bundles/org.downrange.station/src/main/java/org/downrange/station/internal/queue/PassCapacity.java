package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.downrange.link.Pacer;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;

/**
 * What one peer's passes can carry each way. Its times are milliseconds since 1970 at which a
 * packet leaves this station: a file's own, or the request that the peer answers with one.
 */
public final class PassCapacity {
  /** In octets a millisecond: so fast that everything fits, as it must where no rate is given. */
  private static final double UNKNOWN = 1e7;

  private final QueuePolicy.Way way;
  private final Steps up;
  private final Steps down;

  /** Octets a millisecond against time. */
  private static final class Steps {
    private final NavigableMap<Long, Double> rates = new TreeMap<>(Map.of(0L, 0.0));
    private final Map<Long, Double> carriedBefore = new HashMap<>();

    /** Where passes overlap, the faster one counts. */
    void add(long from, long to, double rate) {
      rates.put(to, rate(to));
      rates.put(from, rate(from));
      rates.subMap(from, to).replaceAll((time, old) -> Math.max(old, rate));
    }

    void sum() {
      double carried = 0;
      long last = 0;
      for (long time : rates.keySet()) {
        carried += rate(last) * (time - last);
        carriedBefore.put(time, carried);
        last = time;
      }
    }

    double rate(long time) {
      return step(time).getValue();
    }

    private Map.Entry<Long, Double> step(long time) {
      return requireNonNull(rates.floorEntry(Math.max(0, time)));
    }

    private double carriedBy(long time) {
      Map.Entry<Long, Double> step = step(time);
      return requireNonNull(carriedBefore.get(step.getKey()))
          + step.getValue() * (time - step.getKey());
    }

    long between(long from, long to) {
      return to <= from
          ? 0
          : Math.min(PassBudget.UNLIMITED, (long) (carriedBy(to) - carriedBy(from)));
    }

    /** The first time, from this one on, at which it is open, or else shut. */
    long next(long time, boolean open) {
      for (Map.Entry<Long, Double> each : rates.tailMap(step(time).getKey(), true).entrySet()) {
        if ((each.getValue() > 0) == open) {
          return Math.max(time, each.getKey());
        }
      }
      return Long.MAX_VALUE;
    }
  }

  public PassCapacity(QueuePolicy.Way way, PassSchedule schedule, PassPeer peer) {
    this.way = way;
    List<Pass> passes =
        schedule.forced().containsKey(peer.key()) ? List.of() : schedule.passesWith(peer.key());
    up = steps(passes, peer, Pass.Direction.DOWN, way.up());
    down = steps(passes, peer, Pass.Direction.UP, way.down());
  }

  private Steps steps(List<Pass> passes, PassPeer peer, Pass.Direction other, long linkRate) {
    Steps steps = new Steps();
    if (passes.isEmpty()) {
      steps.add(0, Long.MAX_VALUE, octetRate(linkRate));
    }
    for (Pass pass : passes) {
      long light = pass.lightTime(peer.lightTime()).toMillis();
      if (pass.direction() != other) {
        steps.add(
            Math.max(0, pass.start().toEpochMilli() - light),
            Math.max(0, pass.end().toEpochMilli() - light),
            octetRate(Pacer.least(pass.rate(), linkRate)));
      }
    }
    steps.sum();
    return steps;
  }

  private double octetRate(long bitsPerSecond) {
    return bitsPerSecond == 0 ? UNKNOWN : bitsPerSecond * way.efficiency() / 8000;
  }

  /** The budget for gets, or else for files that go up, while the uplink is open. */
  public PassBudget budget(boolean gets, long now, Duration lightTime) {
    Steps own = gets ? down : up;
    long roundTrip = 2 * Math.max(lightTime.toMillis(), way.delay().toMillis());
    long ack = way.ackTimer().toMillis();
    LongUnaryOperator byDeadline = time -> own.between(now, time - roundTrip - ack);
    long opens = own.next(now, true);
    long closes = opens == Long.MAX_VALUE ? opens : own.next(opens, false);
    boolean asksAhead = gets && own.rate(opens) < UNKNOWN;
    long inFlight = asksAhead ? (long) (own.rate(now) * roundTrip) : 0;
    if (closes == Long.MAX_VALUE) {
      return new PassBudget(PassBudget.UNLIMITED, inFlight, byDeadline);
    }
    /* A NAK and its answer, Finished and its ACK, and one of them lost; unless the pass is too short to hope for that. */
    long margin = Math.min(2 * roundTrip + ack, (closes - own.step(opens).getKey()) / 4);
    long octets = own.between(opens, closes - margin);
    long uplinkEnds = up.next(now, false);
    if (!asksAhead || (opens == now && now < uplinkEnds - roundTrip - 2 * ack)) {
      return new PassBudget(octets, inFlight, byDeadline);
    }
    /* Nothing more can be asked for until the next uplink, so all that can come by then is asked for now. */
    long nextUplink = up.next(uplinkEnds, true);
    return own.between(uplinkEnds, nextUplink) > 0
        ? new PassBudget(
            own.between(now, nextUplink) - (long) (own.rate(opens) * margin),
            PassBudget.UNLIMITED,
            byDeadline)
        : new PassBudget(octets, opens == now ? PassBudget.UNLIMITED : 0, byDeadline);
  }
}
