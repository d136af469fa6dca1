package org.downrange.scps.service;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** One connection. No call blocks. */
public interface Connection {
  /** T-Local_Connection_Name, which the endpoint never uses again. */
  long id();

  State state();

  /** Why the connection ended, or null while it lives. It has ended by TIME-WAIT. */
  @Nullable Ending ending();

  /**
   * Sets what runs when the connection has more to read, more room to write, an error or a new
   * state. It also runs once soon after this call, so that nothing is missed.
   */
  void onChange(Runnable callback);

  /**
   * T-SEND_DATA_OVER_CONNECTION: takes what fits, and returns how many octets that was. The flags
   * mark the buffer's last octet, so they count only in the call that takes it.
   *
   * @throws RefusedException after {@link #close}, or when the connection has ended
   */
  int send(ByteBuffer data, SendFlag... flags) throws RefusedException;

  /** How many octets {@link #send} would take now. */
  int sendSpace();

  /** T-RECEIVE_DATA_FROM_CONNECTION. What arrived in sequence stays readable after any ending. */
  Delivery receive(ByteBuffer into);

  /** T-CLOSE: sends what is queued and then a FIN. Receiving goes on. */
  void close();

  /** T-ABORT: resets the connection. */
  void abort();

  /** The flush call of RFC 1122 4.2.4.3: drops what was never sent, and returns its length. */
  long flush();

  /**
   * Takes the stretches that BETS gave up sending, as offsets in the stream (3.3.2.3). One that the
   * peer turns out to have leaves the list, so the list is final only when the FIN is acknowledged.
   */
  List<Range> takeUnacknowledged();

  /** The stretches that have not been taken, with their record numbers. */
  List<LostBlock> unacknowledgedBlocks();

  /** T-CONNECTION_STATUS. */
  ConnectionStatus status();
}
