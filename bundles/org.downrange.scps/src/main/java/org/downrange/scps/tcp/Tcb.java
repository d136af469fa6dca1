package org.downrange.scps.tcp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.downrange.scps.ip.Callback;
import org.downrange.scps.ip.Host;
import org.downrange.scps.ip.PacketSource;
import org.downrange.scps.ip.Route;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.mib.LossSource;
import org.downrange.scps.service.State;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/**
 * A transmission control block (RFC 793 3.2): one connection's state, and the procedures that share
 * it.
 */
final class Tcb {
  final Tcp tcp;
  final Host host;
  final SocketPair sockets;
  final ConnectionOptions options;

  /** Null after an active open, which SYN-RECEIVED must remember (6.2.4.2.5 b). */
  final @Nullable PassiveOpen listener;

  final Callback callback;
  final UserCalls user;
  final PeerHabits habits;
  final Negotiation negotiation;
  final Opening opening;
  final Closing closing;
  final Input input;
  final Output output;
  final Sender sender;
  final Transmission transmission;
  final RetransmissionQueue queue = new RetransmissionQueue();
  final RetransmissionTimer retransmission;
  final LossDetection lossDetection;
  final RoundTripTime rtt;
  final Congestion congestion;
  final CorruptionResponse corruption;
  final ExplicitCongestion ecn;
  final LinkOutage outage;
  final Persist persist;
  final KeepAlive keepAlive;
  final BestEffortSend bestEffortSend;
  final BestEffortReceive bestEffortReceive;
  final Receiver receiver;
  final Acknowledgements acknowledgements;
  final TimestampsOption timestamps;
  final HeaderCompression compression;
  final Transactions transactions;

  private final List<Timers.Timer> timers = new ArrayList<>();
  private final PacketSource dataSource;
  private final PacketSource controlSource;
  private Route route;
  private State state = State.CLOSED;
  private int precedence;
  private @Nullable String error;

  Tcb(
      Tcp tcp,
      SocketPair sockets,
      Route route,
      ConnectionOptions options,
      @Nullable PassiveOpen listener) {
    this.tcp = tcp;
    this.sockets = sockets;
    this.route = route;
    this.options = options;
    this.listener = listener;
    host = tcp.host;
    precedence = options.precedence();
    InitialNumbers.Start start = tcp.initialNumbers.choose(sockets, host.now());
    callback = new Callback(host);
    user = new UserCalls(this, tcp.table.nextName());
    habits = new PeerHabits(this);
    negotiation = new Negotiation(this);
    opening = new Opening(this);
    closing = new Closing(this);
    input = new Input(this);
    output = new Output(this);
    sender = new Sender(this, start.sequence());
    transmission = new Transmission(this);
    retransmission = new RetransmissionTimer(this);
    lossDetection = new LossDetection(this);
    rtt = new RoundTripTime(this);
    congestion = new Congestion(this);
    corruption = new CorruptionResponse(this);
    ecn = new ExplicitCongestion(this);
    outage = new LinkOutage(this);
    persist = new Persist(this);
    keepAlive = new KeepAlive(this);
    bestEffortSend = new BestEffortSend(this);
    bestEffortReceive = new BestEffortReceive(this);
    receiver = new Receiver(this);
    acknowledgements = new Acknowledgements(this);
    timestamps = new TimestampsOption(this, start.timestampOffset());
    compression = new HeaderCompression(this);
    transactions = new Transactions(this);
    dataSource = out -> state != State.CLOSED && transmission.poll(out);
    controlSource = out -> state != State.CLOSED && transmission.pollControl(out);
    if (isOpenLoop()) {
      route.addOpenLoop(route.speed());
    }
  }

  long now() {
    return host.now();
  }

  State state() {
    return state;
  }

  Route route() {
    return route;
  }

  int precedence() {
    return precedence;
  }

  boolean uses(Capability capability) {
    return negotiation.agreed().contains(capability);
  }

  boolean isSynchronized() {
    return state != State.SYN_SENT && state != State.SYN_RECEIVED;
  }

  boolean hasReferencePeer() {
    return habits.isReference();
  }

  /** Whether only the route's speed limits this connection. */
  private boolean isOpenLoop() {
    return options.control() == CongestionControl.RATE
        || (options.control() == CongestionControl.VAN_JACOBSON
            && options.lossSource() == LossSource.CORRUPTION);
  }

  void enter(State next) {
    boolean ends = (next == State.TIME_WAIT || next == State.CLOSED) && state != State.TIME_WAIT;
    state = next;
    if (ends || next == State.CLOSED) {
      timers.forEach(Timers.Timer::stop);
    }
    if (ends && isOpenLoop()) {
      route.removeOpenLoop();
    }
    if (next == State.CLOSED) {
      leaveScheduler();
    }
    tcp.table.file(this);
    callback.fire();
  }

  /** A timer that stops when the connection ends. */
  Timers.Timer timer(Runnable expiry) {
    Timers.Timer timer = host.timers.create(expiry);
    timers.add(timer);
    return timer;
  }

  /** Asks the route for a turn, if there may be something to send. */
  void wake() {
    if (state != State.CLOSED) {
      route.scheduler.wake(dataSource, precedence);
      if (sender.unacknowledged() < 0) {
        wakeControl();
      }
    }
  }

  void wakeControl() {
    if (state != State.CLOSED) {
      route.scheduler.wakeControl(controlSource);
    }
  }

  private void leaveScheduler() {
    route.scheduler.forget(dataSource);
    route.scheduler.forget(controlSource);
  }

  /** 3.2.2.2.3 b, d. */
  void raisePrecedence(int asked) {
    if (asked > precedence) {
      route.scheduler.forget(dataSource);
      precedence = asked;
    }
  }

  /** Follows new settings. With no route left, it waits for one to come back. */
  void reroute() {
    Route next = host.routeTo(sockets.remote().address());
    if (next == null) {
      report("there is no route to " + sockets.remote().address());
    } else if (!next.equals(route)) {
      leaveScheduler();
      if (isOpenLoop() && state != State.TIME_WAIT) {
        next.addOpenLoop(route.speed());
        route.removeOpenLoop();
      }
      route = next;
      report(null);
      wake();
      wakeControl();
    }
    outage.followRoute();
  }

  @Nullable String error() {
    return error;
  }

  /** T-CONNECTION_ERROR (RFC 1122 4.2.4.1), or with null the end of the trouble. */
  void report(@Nullable String trouble) {
    if (!Objects.equals(error, trouble)) {
      error = trouble;
      callback.fire();
    }
  }
}
