package org.downrange.cattp;

import org.downrange.cattp.pdu.ResetReason;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.cattp.service.ConnectionStatus;
import org.downrange.cattp.service.Ending;
import org.downrange.cattp.service.RefusedRequestException;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** A CAT_TP link, as the upper layer sees it (annex B). No call blocks. */
public final class Connection {
  private final ConnectionRecord record;
  private final long serial;

  Connection(ConnectionRecord record, long serial) {
    this.record = record;
    this.serial = serial;
  }

  /** Unique within the entity, and rising. */
  public long id() {
    return serial;
  }

  public long peer() {
    return record.id.peer();
  }

  public ConnectionState state() {
    return record.state();
  }

  /** Why the connection ended, or null while it has not. */
  public @Nullable Ending ending() {
    return record.closing.ending();
  }

  /**
   * Sets what runs when an SDU arrives, data is acknowledged, a probe is answered or the state
   * changes. It may make any request. It does not run for what happened before it was set.
   */
  public void onChange(Runnable observer) {
    record.signal.observe(observer);
  }

  /** The largest SDU that {@link #send} takes (B.1); 0 until the peer's SYN has come. */
  public int maxSduSize() {
    return record.segmentation.maxSduSize();
  }

  /** Whether {@link #send} would now take an SDU of this length. */
  public boolean canSend(int length) {
    return state() == ConnectionState.OPEN
        && !record.closing.isDraining()
        && length > 0
        && length <= maxSduSize()
        && record.segmentation.hasRoom(length);
  }

  /**
   * SEND (B.2).
   *
   * @return false if the send buffer has no room for it yet
   * @throws RefusedRequestException if it is empty or too large, or the connection is not open
   */
  public boolean send(Octets sdu) throws RefusedRequestException {
    requireOpen();
    if (record.closing.isDraining()) {
      throw new RefusedRequestException("the connection is closing");
    }
    return record.segmentation.offer(sdu);
  }

  /** RECEIVE (B.3): the next whole SDU, or null. SDUs stay readable after the connection ends. */
  public @Nullable Octets receive() {
    return record.reassembly.take();
  }

  /** The length of the SDU that {@link #receive} would return, or 0. */
  public int available() {
    return record.reassembly.nextLength();
  }

  /**
   * Whether more is known to be on its way: the rest of an SDU, or a PDU that was lost. The answer
   * to a probe shows a loss that nothing has followed.
   */
  public boolean isExpecting() {
    return state() == ConnectionState.OPEN
        && (record.reassembly.isPartial() || record.window.isBehind());
  }

  /** STATUS (B.5): sends a NUL. The outcome appears in {@link ConnectionStatus#probe}. */
  public void probe() throws RefusedRequestException {
    requireOpen();
    record.halfOpen.ask();
  }

  /**
   * CLOSE (B.4): resets with reason 0 once all that was sent is acknowledged.
   *
   * @return false, the standard's error, if the connection had already ended
   */
  public boolean close() {
    boolean alive = ending() == null;
    record.closing.close();
    record.context.signals.deliver();
    return alive;
  }

  /** Resets at once with reason 2, so that the peer does not take it for a normal ending. */
  public void abort() {
    abort(ResetReason.TEMPORARILY_UNABLE);
  }

  /** Resets at once, and drops what is unsent. Does nothing to a connection that has ended. */
  public void abort(ResetReason reason) {
    record.closing.abort(reason, "aborted at this end");
    record.context.signals.deliver();
  }

  public ConnectionStatus status() {
    return new ConnectionStatus(
        serial,
        peer(),
        record.id.localPort(),
        record.id.remotePort(),
        record.isActive(),
        state(),
        record.closing.isDraining(),
        record.handshake.peerIdentification(),
        record.segmentation.status(record.queue),
        record.reassembly.status(record.window),
        record.roundTrip.smoothed(),
        record.roundTrip.timeout(),
        record.halfOpen.outcome(),
        ending());
  }

  private void requireOpen() throws RefusedRequestException {
    Ending ending = ending();
    if (ending != null) {
      throw new RefusedRequestException("the connection has ended: " + ending.words());
    } else if (state() != ConnectionState.OPEN) {
      throw new RefusedRequestException(
          "the connection is not open yet: it is in " + state().words());
    }
  }
}
