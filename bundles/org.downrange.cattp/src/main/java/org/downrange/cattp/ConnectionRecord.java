package org.downrange.cattp;

import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.wire.Timers;
import org.downrange.wire.rate.GrowingBuffer;
import org.jspecify.annotations.Nullable;

/** The state of one connection (5.3.1.4), and the procedures that share it. */
final class ConnectionRecord {
  final Context context;
  final ConnectionId id;
  final Signals.Signal signal;
  final Timers.Group timers;

  /** The settings at the opening, whose sizes hold for the connection's life (5.7.1.5). */
  final ConnectionSettings announced;

  final RoundTrip roundTrip;
  final Segmentation segmentation;
  final RetransmissionQueue queue;
  final Pacing pacing;
  final Reassembly reassembly;
  final ReceiveWindow window;
  final Handshake handshake;
  final HalfOpenDetection halfOpen;
  final Closing closing;
  final Transmission transmission;
  final OpenState open;
  final Connection connection;
  final GrowingBuffer inbound = new GrowingBuffer();
  private final ConnectionTable table;
  private final @Nullable ConnectionSettings own;
  private final @Nullable Listener listener;
  private ConnectionState state;

  /** A record with a listener starts in SYN-RCVD, and one without in SYN-SENT. */
  ConnectionRecord(
      Context context,
      ConnectionTable table,
      ConnectionId id,
      @Nullable ConnectionSettings own,
      @Nullable Listener listener) {
    this.context = context;
    this.table = table;
    this.id = id;
    this.own = own;
    this.listener = listener;
    state = listener == null ? ConnectionState.SYN_SENT : ConnectionState.SYN_RCVD;
    timers = context.timers.group();
    timers.setStanding(context.outOfContact.contains(id.peer()));
    signal = context.signals.create();
    announced = context.settingsOr(own);
    roundTrip = new RoundTrip(() -> settings().retransmission());
    segmentation = new Segmentation(context, announced);
    queue = new RetransmissionQueue(this, context.random.nextInt(SequenceNumbers.COUNT));
    pacing = new Pacing(this);
    reassembly = new Reassembly(context, announced, signal);
    window = new ReceiveWindow(context, reassembly, this::capacity);
    handshake = new Handshake(this);
    halfOpen = new HalfOpenDetection(this);
    closing = new Closing(this);
    transmission = new Transmission(this);
    open = new OpenState(this);
    connection = new Connection(this, context.nextSerial());
  }

  ConnectionSettings settings() {
    return context.settingsOr(own);
  }

  /** How many PDUs the receive buffer holds. */
  private int capacity() {
    return inbound.size(settings().window(), settings().path().largestWindow());
  }

  ConnectionState state() {
    return state;
  }

  boolean isActive() {
    return listener == null;
  }

  void enter(ConnectionState next) {
    ConnectionState previous = state;
    state = next;
    signal.raise();
    halfOpen.watch();
    if (previous == ConnectionState.SYN_RCVD && listener != null) {
      listener.settle(this);
    }
    if (next == ConnectionState.OPEN) {
      context.count(Counter.OPENED);
    } else if (next == ConnectionState.CLOSED) {
      table.remove(this);
    }
  }

  void arrive(CatTpPdu pdu) {
    switch (state) {
      case SYN_SENT -> handshake.arriveInSynSent(pdu);
      case SYN_RCVD -> handshake.arriveInSynRcvd(pdu);
      case OPEN -> open.arrive(pdu);
      case CLOSE_WAIT, CLOSED, LISTEN -> {} // Discarded (5.3.1.5).
    }
  }

  /** Sends a RST that does not depend on this record staying alive. */
  void reply(CatTpPdu reset) {
    table.reply(id.peer(), reset);
  }
}
