package org.downrange.scps.tcp;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.ConnectionStatus;
import org.downrange.scps.service.Delivery;
import org.downrange.scps.service.Ending;
import org.downrange.scps.service.LostBlock;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.SendFlag;
import org.downrange.scps.service.State;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** The user's side of a connection (RFC 793 3.8, D3.1). */
final class UserCalls implements Connection {
  private final Tcb tcb;
  private final long id;

  UserCalls(Tcb tcb, long id) {
    this.tcb = tcb;
    this.id = id;
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public State state() {
    return tcb.state();
  }

  @Override
  public @Nullable Ending ending() {
    return tcb.closing.ending();
  }

  @Override
  public void onChange(Runnable callback) {
    tcb.callback.set(callback);
  }

  @Override
  public int send(ByteBuffer data, SendFlag... flags) throws RefusedException {
    Ending ending = ending();
    if (ending != null) {
      throw new RefusedException("the connection has ended: " + ending.reason());
    }
    if (tcb.sender.isClosed()) {
      throw new RefusedException("the connection has been closed for sending");
    }
    if (!data.hasRemaining()
        && List.of(flags).contains(SendFlag.END_OF_RECORD)
        && !tcb.sender.canEndRecord()) {
      throw new RefusedException(
          "the end of a record must be sent with its last octet (3.3.1.3.2)");
    }
    return tcb.sender.write(data, flags);
  }

  @Override
  public int sendSpace() {
    return ending() != null || tcb.sender.isClosed() ? 0 : tcb.sender.space();
  }

  @Override
  public Delivery receive(ByteBuffer into) {
    return tcb.receiver.read(into);
  }

  @Override
  public void close() {
    tcb.closing.close();
  }

  @Override
  public void abort() {
    if (ending() == null) {
      tcb.closing.abort(Ending.Cause.ABORTED, "aborted at this end");
    }
  }

  @Override
  public long flush() {
    return ending() == null ? tcb.sender.flush() : 0;
  }

  @Override
  public List<Range> takeUnacknowledged() {
    return tcb.bestEffortSend.givenUp.lost.take();
  }

  @Override
  public ConnectionStatus status() {
    return new ConnectionStatus(
        id,
        tcb.sockets.local(),
        tcb.sockets.remote(),
        tcb.route().settings().number(),
        tcb.state(),
        tcb.options.control(),
        tcb.precedence(),
        Capability.setOf(tcb.negotiation.agreed()),
        tcb.negotiation.peerBindings(),
        Duration.ofNanos(tcb.acknowledgements.roundTrip()),
        Duration.ofNanos(tcb.rtt.variance()),
        Duration.ofNanos(tcb.retransmission.timeout()),
        tcb.outage.isOut(),
        tcb.sender.status(),
        tcb.receiver.status(),
        tcb.error(),
        ending());
  }

  @Override
  public List<LostBlock> unacknowledgedBlocks() {
    return tcb.bestEffortSend.givenUp.lost.blocks();
  }
}
