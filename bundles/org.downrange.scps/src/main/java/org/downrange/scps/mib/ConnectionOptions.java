package org.downrange.scps.mib;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.downrange.scps.segment.TcpOption.Binding;
import org.downrange.wire.Octets;

/**
 * What one connection runs with. It starts from the endpoint's and the route's settings, and an
 * open request may change any of it.
 *
 * @param control connectionCongControlAlgo (5.3.2.2)
 * @param lossSource what a loss means when nothing says otherwise (6.2.2.11)
 * @param precedence 0 to 15, the highest served first (3.2.2.2)
 * @param capabilities what the SYN offers
 * @param extendedCapabilities offered in a SYN; in a SYN-ACK, only those whose binding space the
 *     peer named (3.2.5)
 * @param ackFrequency segments for each acknowledgement (6.2.2.10); 0 for eight acknowledgements a
 *     round trip where SNACK is in use, and every second segment elsewhere
 * @param ackDelay the longest that an acknowledgement waits
 * @param mfx how many times each segment is sent (3.7)
 * @param noDelay turns the Nagle algorithm off
 * @param sendBuffer octets that the buffer may grow to; 0 for 16 MiB, or up to 256 MiB where the
 *     path needs it
 * @param receiveBuffer likewise
 * @param r1 transmissions of one segment after which the user is warned
 * @param r2 transmissions after which the connection fails, or BETS gives the segment up; 0 for
 *     never
 * @param r2Syn the same for a SYN, and raised to R2 if it is less (3.3.2.2.11)
 * @param r2Time how long the peer must also have been silent before R2 ends a connection
 * @param be1 the percentage of the receive buffer that may wait behind a hole under BETS
 * @param be2 how long it may wait
 * @param keepAlive idle time before the first keep-alive; zero for none
 * @param openTimeout T-Timeout of an active open; zero leaves it to R2
 * @param typeOfService the three bits of the IPv4 field that follow the precedence
 * @param networkOptions IPv4 options for every packet (6.2.4.1.3)
 */
public record ConnectionOptions(
    CongestionControl control,
    LossSource lossSource,
    int precedence,
    Set<Capability> capabilities,
    List<Binding> extendedCapabilities,
    int ackFrequency,
    Duration ackDelay,
    int mfx,
    boolean noDelay,
    int sendBuffer,
    int receiveBuffer,
    int r1,
    int r2,
    int r2Syn,
    Duration r2Time,
    int be1,
    Duration be2,
    Duration keepAlive,
    Duration openTimeout,
    int timeToLive,
    int typeOfService,
    Octets networkOptions) {
  public ConnectionOptions {
    capabilities = Capability.setOf(capabilities);
    extendedCapabilities = List.copyOf(extendedCapabilities);
    Require.within("the precedence", precedence, 0, 15);
    Require.bindings(extendedCapabilities, capabilities.contains(Capability.TRANSACTIONS));
    Require.acknowledgements(ackFrequency, ackDelay);
    Require.within("MFX", mfx, 1, 16);
    Require.that(
        mfx == 1 || control == CongestionControl.RATE,
        "MFX cannot be used with congestion control (6.2.2.14); choose rate control");
    Require.buffers(sendBuffer, receiveBuffer);
    Require.thresholds(r1, r2, r2Syn);
    r1 = r2 == 0 ? r1 : Math.min(r1, r2 - 1);
    r2Syn = r2Syn == 0 ? 0 : Math.max(r2Syn, r2);
    Require.time("R2's time", r2Time);
    Require.within("BE1", be1, 1, 100);
    Require.period("BE2", be2);
    Require.time("the keep-alive interval", keepAlive);
    Require.time("the open timeout", openTimeout);
    Require.within("the time to live", timeToLive, 1, 255);
    Require.within("the type of service", typeOfService, 0, 7);
    Require.within("the length of the IPv4 options", networkOptions.length(), 0, 40);
  }

  /** Throws IllegalArgumentException if nothing would limit the rate on this route. */
  public void checkAgainst(RouteSettings route) {
    Require.speed(control, lossSource, route.sendSpeed());
  }

  /** What a connection has unless its user says otherwise. */
  public static ConnectionOptions of(EndpointSettings endpoint, RouteSettings route) {
    return new ConnectionOptions(
        route.control(),
        route.lossSource(),
        endpoint.defConnPrecedence(),
        route.capabilities(),
        List.of(),
        route.ackFrequency(),
        route.ackDelay(),
        1,
        false,
        route.sendPipe() > 0 ? route.sendPipe() : endpoint.sendBuffer(),
        route.receivePipe() > 0 ? route.receivePipe() : endpoint.receiveBuffer(),
        endpoint.r1(),
        endpoint.r2(),
        endpoint.r2Syn(),
        endpoint.r2Time(),
        50,
        Duration.ofSeconds(5),
        endpoint.keepAlive(),
        Duration.ZERO,
        endpoint.timeToLive(),
        0,
        Octets.EMPTY);
  }

  /** A copy with changes, as in {@code with(draft -> draft.precedence = value)}. */
  public ConnectionOptions with(Consumer<Draft> changes) {
    Draft draft = new Draft(this);
    changes.accept(draft);
    return new ConnectionOptions(
        draft.control,
        draft.lossSource,
        draft.precedence,
        draft.capabilities,
        draft.extendedCapabilities,
        draft.ackFrequency,
        draft.ackDelay,
        draft.mfx,
        draft.noDelay,
        draft.sendBuffer,
        draft.receiveBuffer,
        draft.r1,
        draft.r2,
        draft.r2Syn,
        draft.r2Time,
        draft.be1,
        draft.be2,
        draft.keepAlive,
        draft.openTimeout,
        draft.timeToLive,
        draft.typeOfService,
        draft.networkOptions);
  }

  /** The values while they are being changed. */
  public static final class Draft {
    public CongestionControl control;
    public LossSource lossSource;
    public int precedence;
    public Set<Capability> capabilities;
    public List<Binding> extendedCapabilities;
    public int ackFrequency;
    public Duration ackDelay;
    public int mfx;
    public boolean noDelay;
    public int sendBuffer;
    public int receiveBuffer;
    public int r1;
    public int r2;
    public int r2Syn;
    public Duration r2Time;
    public int be1;
    public Duration be2;
    public Duration keepAlive;
    public Duration openTimeout;
    public int timeToLive;
    public int typeOfService;
    public Octets networkOptions;

    private Draft(ConnectionOptions from) {
      control = from.control;
      lossSource = from.lossSource;
      precedence = from.precedence;
      capabilities = from.capabilities;
      extendedCapabilities = from.extendedCapabilities;
      ackFrequency = from.ackFrequency;
      ackDelay = from.ackDelay;
      mfx = from.mfx;
      noDelay = from.noDelay;
      sendBuffer = from.sendBuffer;
      receiveBuffer = from.receiveBuffer;
      r1 = from.r1;
      r2 = from.r2;
      r2Syn = from.r2Syn;
      r2Time = from.r2Time;
      be1 = from.be1;
      be2 = from.be2;
      keepAlive = from.keepAlive;
      openTimeout = from.openTimeout;
      timeToLive = from.timeToLive;
      typeOfService = from.typeOfService;
      networkOptions = from.networkOptions;
    }
  }
}
