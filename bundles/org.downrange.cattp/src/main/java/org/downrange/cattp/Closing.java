package org.downrange.cattp;

import java.util.ArrayDeque;
import java.util.Collections;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.ResetReason;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.cattp.service.Ending;
import org.downrange.wire.Timers;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Every way in which a connection ends, and the CLOSE-WAIT state (5.3.1.5). */
final class Closing {
  private final ConnectionRecord record;
  private final Timers.Timer closeWait;
  private final ArrayDeque<CatTpPdu> resets = new ArrayDeque<>();
  private boolean draining;
  private @Nullable Ending ending;

  Closing(ConnectionRecord record) {
    this.record = record;
    closeWait = record.timers.create(this::delete);
  }

  @Nullable Ending ending() {
    return ending;
  }

  boolean isDraining() {
    return draining;
  }

  void close() {
    if (record.state() != ConnectionState.OPEN) {
      abort(ResetReason.NORMAL_ENDING, "closed at this end before it opened");
      return;
    }
    draining = true;
    if (!record.open.peerIsOpen() && record.segmentation.buffered() == 0) {
      // A peer still in SYN-RCVD would forget the connection without telling its user.
      record.halfOpen.verify();
    }
    finishIfDrained();
  }

  void finishIfDrained() {
    if (draining
        && record.segmentation.buffered() == 0
        && record.queue.isEmpty()
        && !record.halfOpen.wantsNul()) {
      abort(ResetReason.NORMAL_ENDING, "closed at this end");
    }
  }

  /** Resets from this end, in any state. */
  void abort(ResetReason reason, String why) {
    if (record.state() == ConnectionState.OPEN) {
      // Nothing acknowledges a RST and CLOSE-WAIT is silent, so any copies must go now.
      CatTpPdu reset =
          record.id.resetAcknowledging(
              record.queue.next(), record.window.current(), record.window.size(), reason);
      resets.addAll(Collections.nCopies(record.settings().lifetime().resetCopies(), reset));
      endHere(reason, why, ConnectionState.CLOSE_WAIT);
    } else if (ending == null) {
      if (record.queue.hasSentSyn()) {
        record.reply(record.id.reset(record.queue.next(), reason));
      } else if (!record.isActive()) {
        record.reply(record.id.resetAcknowledging(0, record.window.current(), 0, reason));
      }
      endHere(reason, why, ConnectionState.CLOSED);
    }
  }

  /** The retries have run out (5.3.2.4). */
  void giveUp(String why) {
    ResetReason reason = ResetReason.MAXIMUM_RETRIES_EXCEEDED;
    if (record.state() == ConnectionState.OPEN || !record.queue.hasSentSyn()) {
      abort(reason, why);
    } else {
      resets.add(record.id.reset(record.queue.next(), reason));
      endHere(reason, why, ConnectionState.CLOSE_WAIT);
    }
  }

  /** Answers a SYN that cannot be taken, and goes straight to CLOSED. */
  void reject(CatTpPdu pdu, ResetReason reason, String why) {
    record.reply(record.id.rejection(pdu, reason));
    endHere(reason, why, ConnectionState.CLOSED);
  }

  /**
   * Whether it is the RST of a peer that has lost the connection, and so its numbers. A.7 takes the
   * sequence number from our PDU. Others send 0 and acknowledge that PDU, which is no receipt.
   */
  boolean isDisowning(CatTpPdu pdu) {
    return pdu.flags().has(Flags.RST)
        && pdu.flags().has(Flags.ACK)
        && pdu.sequence() == 0
        && (!record.window.admits(pdu) || (pdu.window() == 0 && codeOf(pdu) != 0))
        && record.queue.isCurrent(pdu.acknowledgement());
  }

  private static int codeOf(CatTpPdu reset) {
    return reset.variable() instanceof VariableArea.Reason reason ? reason.code() : 0;
  }

  void resetByPeer(CatTpPdu pdu) {
    int code = codeOf(pdu);
    String words =
        pdu.variable() instanceof VariableArea.Reason ? ResetReason.words(code) : "no reason given";
    if (record.state() == ConnectionState.OPEN) {
      boolean disowned = code != 0 && isDisowning(pdu);
      end(
          true,
          code,
          (code == 0 ? "closed" : "reset")
              + (disowned ? " by the peer, which no longer has the connection (" : " by the peer (")
              + words
              + ")",
          !disowned && !record.window.isCompleteBefore(pdu),
          ConnectionState.CLOSE_WAIT);
    } else {
      end(true, code, "refused by the peer (" + words + ")", false, ConnectionState.CLOSED);
    }
  }

  /** CLOSE-WAIT is timed from when the last RST leaves. */
  @Nullable CatTpPdu pollReset() {
    CatTpPdu reset = resets.poll();
    if (reset != null && resets.isEmpty()) {
      closeWait.start(record.settings().lifetime().closeWait());
    }
    return reset;
  }

  private void endHere(ResetReason reason, String why, ConnectionState next) {
    end(
        false,
        reason.ordinal(),
        why + " (" + ResetReason.words(reason.ordinal()) + ")",
        false,
        next);
  }

  private void end(boolean byPeer, int code, String why, boolean gap, ConnectionState next) {
    int unacknowledged = record.segmentation.buffered();
    boolean missing = gap || record.reassembly.isPartial() || record.window.outOfSequence() > 0;
    boolean complete = record.state() == ConnectionState.OPEN && unacknowledged == 0 && !missing;
    ending =
        new Ending(
            byPeer,
            code,
            complete,
            why
                + (unacknowledged > 0
                    ? "; " + Words.count(unacknowledged, "octet") + " not acknowledged"
                    : "")
                + (missing ? "; some of the peer's data is missing" : ""));
    draining = false;
    record.queue.discard();
    record.segmentation.discard();
    record.window.discard();
    record.reassembly.discardPartial();
    if (next == ConnectionState.CLOSE_WAIT) {
      closeWait.start(
          resets.isEmpty()
              ? record.settings().lifetime().closeWait()
              : ConnectionTable.RESET_LIFETIME);
    }
    record.enter(next);
  }

  private void delete() {
    record.context.count(Counter.RESETS_DROPPED, resets.size());
    resets.clear();
    record.enter(ConnectionState.CLOSED);
  }
}
