package org.downrange.scps.mib;

import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.downrange.scps.segment.PseudoHeader;

/**
 * One route of the MIB (5.2). {@link ConnectionOptions} explains the values that a connection
 * starts from.
 *
 * @param number the {@code peer} that the link polls with
 * @param mtu routeMTU: the longest IPv4 packet
 * @param sendSpeed routeSendSpeed in bit/s, which paces all that leaves by the route; 0 for no
 *     limit
 * @param packetOverhead octets that the link adds to each packet, counted against the send speed
 * @param sendPipe routeSendPipe: the send buffer in octets; 0 for the endpoint's
 * @param receivePipe routeReceivePipe: the receive buffer in octets; 0 for the endpoint's
 * @param ssThresh routeSSThresh in octets; 0 for slow start until the first loss
 * @param rtt routeRTT, which holds until the round trip has been measured
 * @param rttVar routeRTTVar
 * @param referenceImplementation whether to follow the habits of MITRE's implementation from the
 *     first packet, and not only once the peer has shown them
 * @param protocol the number, 6 or 106, of the connections that this end opens; 0 for 106 with
 *     {@code referenceImplementation}, and 6 without. A peer is answered in the number that it used
 * @param availability routeAvail as it is administered: up, down or testing
 * @param corruptionAge rtCorrAge
 */
public record RouteSettings(
    long number,
    Prefix prefix,
    int mtu,
    long sendSpeed,
    int packetOverhead,
    int sendPipe,
    int receivePipe,
    int ssThresh,
    Duration rtt,
    Duration rttVar,
    CongestionControl control,
    LossSource lossSource,
    int ackFrequency,
    Duration ackDelay,
    Set<Capability> capabilities,
    boolean referenceImplementation,
    int protocol,
    Availability availability,
    CorruptionAge corruptionAge) {
  public static final RouteSettings DEFAULT =
      new RouteSettings(
          0,
          Prefix.ANY,
          1500,
          0,
          0,
          0,
          0,
          0,
          Duration.ofSeconds(1),
          Duration.ZERO,
          CongestionControl.AUTO,
          LossSource.CONGESTION,
          0,
          Duration.ofMillis(100),
          Capability.USUAL,
          false);

  public RouteSettings {
    capabilities = Capability.setOf(capabilities);
    Require.within("the MTU", mtu, 168, 65535);
    Require.within("the send speed", sendSpeed, 0, Long.MAX_VALUE);
    Require.within("the packet overhead", packetOverhead, 0, 65535);
    Require.buffers(sendPipe, receivePipe);
    Require.within("the slow start threshold", ssThresh, 0, 1 << 30);
    Require.time("the round-trip time", rtt);
    Require.time("the round-trip time's variance", rttVar);
    Require.acknowledgements(ackFrequency, ackDelay);
    Require.speed(control, lossSource, sendSpeed);
    Require.that(
        !capabilities.contains(Capability.BETS),
        "only a connection's user may ask for BETS, not a route (3.2.4.2)");
    Require.that(
        protocol == 0
            || protocol == PseudoHeader.TCP
            || protocol == PseudoHeader.REFERENCE_IMPLEMENTATION,
        "the protocol number must be 6 or 106, not " + protocol);
    Require.that(
        availability != Availability.OUT,
        "a route is set up, down or testing; an outage is signalled (5.2.2.8)");
  }

  /** A route that is up, with the usual protocol number and corruption age. */
  public RouteSettings(
      long number,
      Prefix prefix,
      int mtu,
      long sendSpeed,
      int packetOverhead,
      int sendPipe,
      int receivePipe,
      int ssThresh,
      Duration rtt,
      Duration rttVar,
      CongestionControl control,
      LossSource lossSource,
      int ackFrequency,
      Duration ackDelay,
      Set<Capability> capabilities,
      boolean referenceImplementation) {
    this(
        number,
        prefix,
        mtu,
        sendSpeed,
        packetOverhead,
        sendPipe,
        receivePipe,
        ssThresh,
        rtt,
        rttVar,
        control,
        lossSource,
        ackFrequency,
        ackDelay,
        capabilities,
        referenceImplementation,
        0,
        Availability.UP,
        CorruptionAge.DEFAULT);
  }

  /** The protocol number of a SYN that this end sends first. */
  public int openingProtocol() {
    if (protocol != 0) {
      return protocol;
    }
    return referenceImplementation ? PseudoHeader.REFERENCE_IMPLEMENTATION : PseudoHeader.TCP;
  }

  /** A copy with changes, as in {@code with(draft -> draft.mtu = value)}. */
  public RouteSettings with(Consumer<Draft> changes) {
    Draft draft = new Draft(this);
    changes.accept(draft);
    return new RouteSettings(
        draft.number,
        draft.prefix,
        draft.mtu,
        draft.sendSpeed,
        draft.packetOverhead,
        draft.sendPipe,
        draft.receivePipe,
        draft.ssThresh,
        draft.rtt,
        draft.rttVar,
        draft.control,
        draft.lossSource,
        draft.ackFrequency,
        draft.ackDelay,
        draft.capabilities,
        draft.referenceImplementation,
        draft.protocol,
        draft.availability,
        draft.corruptionAge);
  }

  /** The values while they are being changed. */
  public static final class Draft {
    public long number;
    public Prefix prefix;
    public int mtu;
    public long sendSpeed;
    public int packetOverhead;
    public int sendPipe;
    public int receivePipe;
    public int ssThresh;
    public Duration rtt;
    public Duration rttVar;
    public CongestionControl control;
    public LossSource lossSource;
    public int ackFrequency;
    public Duration ackDelay;
    public Set<Capability> capabilities;
    public boolean referenceImplementation;
    public int protocol;
    public Availability availability;
    public CorruptionAge corruptionAge;

    private Draft(RouteSettings from) {
      number = from.number;
      prefix = from.prefix;
      mtu = from.mtu;
      sendSpeed = from.sendSpeed;
      packetOverhead = from.packetOverhead;
      sendPipe = from.sendPipe;
      receivePipe = from.receivePipe;
      ssThresh = from.ssThresh;
      rtt = from.rtt;
      rttVar = from.rttVar;
      control = from.control;
      lossSource = from.lossSource;
      ackFrequency = from.ackFrequency;
      ackDelay = from.ackDelay;
      capabilities = from.capabilities;
      referenceImplementation = from.referenceImplementation;
      protocol = from.protocol;
      availability = from.availability;
      corruptionAge = from.corruptionAge;
    }
  }
}
