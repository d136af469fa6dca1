package org.downrange.station.internal.connection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.internal.link.RateMeter;
import org.downrange.station.transport.ChannelStatus;

/** A connection's rates, and the latest points of its graphs. */
final class ConnectionMeter {
  private static final int KEPT = 600;
  private static final long PERIOD = 390_000_000;

  final RateMeter sent = new RateMeter();
  final RateMeter received = new RateMeter();
  private final Deque<ConnectionDetails.Sample> samples = new ArrayDeque<>();
  private long sampled = -PERIOD;

  /** Takes the status at an age in nanoseconds. */
  void add(long age, ChannelStatus status) {
    sent.update(age, status.acknowledged());
    received.update(age, status.received());
    if (age - sampled >= PERIOD) {
      sampled = age;
      samples.add(
          new ConnectionDetails.Sample(
              age / 1e9,
              sent.rate(),
              received.rate(),
              status.roundTrip().toNanos() / 1e9,
              status.window(),
              status.inFlight(),
              status.held(),
              status.retransmissions()));
      if (samples.size() > KEPT) {
        samples.remove();
      }
    }
  }

  List<ConnectionDetails.Sample> samples() {
    return List.copyOf(samples);
  }
}
