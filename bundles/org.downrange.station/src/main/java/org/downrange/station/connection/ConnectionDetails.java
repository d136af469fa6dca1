package org.downrange.station.connection;

import java.time.Instant;
import java.util.List;
import org.downrange.station.Fact;
import org.downrange.station.transport.Boundaries;
import org.downrange.wire.Octets;

/** What there is to say of one connection besides its status. The lists are oldest first. */
public record ConnectionDetails(
    List<Fact> facts, List<Sample> samples, List<Received> received, Boundaries boundaries) {
  public static final ConnectionDetails NONE =
      new ConnectionDetails(List.of(), List.of(), List.of());

  /** The details of a connection whose peer has marked nothing. */
  public ConnectionDetails(List<Fact> facts, List<Sample> samples, List<Received> received) {
    this(facts, samples, received, Boundaries.NONE);
  }

  /** One point of its graphs, so many seconds after its start. Rates are in bits a second. */
  public record Sample(
      double seconds,
      double sendRate,
      double receiveRate,
      double roundTripSeconds,
      long window,
      long inFlight,
      long held,
      long retransmissions) {}

  /**
   * An SDU, a record, a stretch of a stream, or a report of lost data.
   *
   * @param head its first octets
   */
  public record Received(
      long number, Instant time, long offset, long length, String kind, Octets head) {}
}
