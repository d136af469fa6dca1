package org.downrange.station.internal.profile;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.station.StationEvent;
import org.downrange.station.Transfer;
import org.jspecify.annotations.Nullable;

/** What a {@link PeerSession} sees of its station. */
public interface SessionHost {
  Entity entity();

  /** What users call the peer. */
  String peerName();

  /** Whether there is an opportunity to transmit to the peer. */
  boolean canTransmit();

  boolean canReceive();

  /** Whether the PDUs are a borrower's, which go as they are, however wrong. */
  default boolean isLent() {
    return false;
  }

  void log(StationEvent.Severity severity, @Nullable TransactionId id, String kind, String text);

  /** Counts a packet that is of no use, and explains the first of each reason. */
  void drop(String reason);

  /** Hands telemetry to whoever else wants it. The buffer is the caller's again afterwards. */
  void passOn(ByteBuffer packet);

  void roomMade();

  /** Says what a request waits for. */
  void waiting(long transfer, String reason);

  /** Ends a request, or a file that waited to be confirmed. */
  void end(long transfer, Ending ending);

  /** Queues again a file that is about to fail through no fault of its own. */
  void sendAgain(long transfer);

  /**
   * How a transfer ended.
   *
   * @param reason empty to take that of its one file
   * @param files the transfers that brought what a get asked for
   */
  record Ending(Transfer.State state, Condition condition, String reason, List<Long> files) {
    public static Ending complete(String reason) {
      return new Ending(Transfer.State.COMPLETE, Condition.NO_ERROR, reason, List.of());
    }

    public static Ending failed(Condition condition, String reason) {
      return new Ending(
          condition == Condition.CANCEL_REQUEST_RECEIVED
              ? Transfer.State.CANCELLED
              : Transfer.State.FAILED,
          condition,
          reason,
          List.of());
    }

    public Ending of(Collection<Long> transfers) {
      return new Ending(state, condition, reason, List.copyOf(transfers));
    }
  }
}
