package org.downrange.scps.mib;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * The endpoint's part of the MIB (5.3, 5.4). {@link ConnectionOptions} explains the values that a
 * connection starts from.
 *
 * @param otherAddresses more addresses of a multihomed host
 * @param routes a packet leaves by the first route with the longest matching prefix
 * @param bufferBudget octets that all send buffers hold, and likewise all receive buffers, before
 *     each is held to 64 KiB
 * @param maxConnections open connections; as many again may be in TIME-WAIT
 * @param maxHalfOpen connections in SYN-RECEIVED, beyond which the oldest gives way if it is
 *     overdue
 * @param rtoMin the least by which the retransmission timeout exceeds the round-trip time
 * @param rtoMax where exponential back-off stops
 * @param maxSegmentLifetime half of TIME-WAIT
 * @param defConnPrecedence 5.3.2.8
 * @param defDatagramPrecedence 5.4.2
 * @param maxPrecedence a peer that asks for more is reset (3.2.2.2.3)
 */
public record EndpointSettings(
    Ipv4Address address,
    List<Ipv4Address> otherAddresses,
    List<RouteSettings> routes,
    int sendBuffer,
    int receiveBuffer,
    long bufferBudget,
    int maxConnections,
    int maxHalfOpen,
    int r1,
    int r2,
    int r2Syn,
    Duration r2Time,
    Duration keepAlive,
    Duration rtoMin,
    Duration rtoMax,
    Duration maxSegmentLifetime,
    int timeToLive,
    int defConnPrecedence,
    int defDatagramPrecedence,
    int maxPrecedence) {
  public static final EndpointSettings DEFAULT =
      new EndpointSettings(
          Ipv4Address.parse("10.0.0.1"),
          List.of(),
          List.of(RouteSettings.DEFAULT),
          0,
          0,
          256L << 20,
          8192,
          1024,
          3,
          12,
          12,
          Duration.ofMinutes(3),
          Duration.ZERO,
          Duration.ofMillis(200),
          Duration.ofMinutes(4),
          Duration.ofMinutes(2),
          64,
          0,
          0,
          15);

  public EndpointSettings {
    otherAddresses = List.copyOf(otherAddresses);
    routes = List.copyOf(routes);
    Require.that(
        address.isUnicast() && otherAddresses.stream().allMatch(Ipv4Address::isUnicast),
        "an endpoint's addresses must be unicast");
    Require.that(
        routes.stream().map(RouteSettings::number).distinct().count() == routes.size(),
        "two routes have the same number");
    Require.buffers(sendBuffer, receiveBuffer);
    Require.within("the buffer budget", bufferBudget, 1 << 16, Long.MAX_VALUE);
    Require.within("the limit on connections", maxConnections, 1, 1 << 20);
    Require.within("the limit on half-open connections", maxHalfOpen, 1, 1 << 20);
    Require.thresholds(r1, r2, r2Syn);
    Require.time("R2's time", r2Time);
    Require.time("the keep-alive interval", keepAlive);
    Require.period("the least retransmission timeout", rtoMin);
    Require.period("the greatest retransmission timeout", rtoMax);
    Require.that(
        rtoMin.compareTo(rtoMax) <= 0, "the least retransmission timeout exceeds the greatest");
    Require.period("the maximum segment lifetime", maxSegmentLifetime);
    Require.within("the time to live", timeToLive, 1, 255);
    Require.within("the greatest precedence", maxPrecedence, 0, 15);
    Require.within("the default connection precedence", defConnPrecedence, 0, maxPrecedence);
    Require.within("the default datagram precedence", defDatagramPrecedence, 0, 15);
  }

  /** A copy with changes, as in {@code with(draft -> draft.routes = value)}. */
  public EndpointSettings with(Consumer<Draft> changes) {
    Draft draft = new Draft(this);
    changes.accept(draft);
    return new EndpointSettings(
        draft.address,
        draft.otherAddresses,
        draft.routes,
        draft.sendBuffer,
        draft.receiveBuffer,
        draft.bufferBudget,
        draft.maxConnections,
        draft.maxHalfOpen,
        draft.r1,
        draft.r2,
        draft.r2Syn,
        draft.r2Time,
        draft.keepAlive,
        draft.rtoMin,
        draft.rtoMax,
        draft.maxSegmentLifetime,
        draft.timeToLive,
        draft.defConnPrecedence,
        draft.defDatagramPrecedence,
        draft.maxPrecedence);
  }

  /** The values while they are being changed. */
  public static final class Draft {
    public Ipv4Address address;
    public List<Ipv4Address> otherAddresses;
    public List<RouteSettings> routes;
    public int sendBuffer;
    public int receiveBuffer;
    public long bufferBudget;
    public int maxConnections;
    public int maxHalfOpen;
    public int r1;
    public int r2;
    public int r2Syn;
    public Duration r2Time;
    public Duration keepAlive;
    public Duration rtoMin;
    public Duration rtoMax;
    public Duration maxSegmentLifetime;
    public int timeToLive;
    public int defConnPrecedence;
    public int defDatagramPrecedence;
    public int maxPrecedence;

    private Draft(EndpointSettings from) {
      address = from.address;
      otherAddresses = from.otherAddresses;
      routes = from.routes;
      sendBuffer = from.sendBuffer;
      receiveBuffer = from.receiveBuffer;
      bufferBudget = from.bufferBudget;
      maxConnections = from.maxConnections;
      maxHalfOpen = from.maxHalfOpen;
      r1 = from.r1;
      r2 = from.r2;
      r2Syn = from.r2Syn;
      r2Time = from.r2Time;
      keepAlive = from.keepAlive;
      rtoMin = from.rtoMin;
      rtoMax = from.rtoMax;
      maxSegmentLifetime = from.maxSegmentLifetime;
      timeToLive = from.timeToLive;
      defConnPrecedence = from.defConnPrecedence;
      defDatagramPrecedence = from.defDatagramPrecedence;
      maxPrecedence = from.maxPrecedence;
    }
  }
}
