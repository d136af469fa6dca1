package org.downrange.station.internal.profile.cfs;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.StationEvent;

/**
 * Ends the incoming transactions that CF no longer has. It sends no PDU when it restarts or is told
 * to cancel, and it uses their numbers again, so that a late Finished PDU could make it delete
 * another file.
 */
final class ForgottenTransactions {
  private final SessionState board;

  /** Those that were ended because CF forgot them, until their outcomes have been heard. */
  private final Set<TransactionId> forgotten = new HashSet<>();

  /** Those of an earlier boot that were being stored, and must then not answer. */
  private final Set<TransactionId> stale = new HashSet<>();

  /** When CF said that it had sent the whole of a class 1 file. */
  private final Map<TransactionId, Long> sent = new HashMap<>();

  /** Those whose Finished PDU has been held back, which is said once. */
  private final Set<TransactionId> held = new HashSet<>();

  /** Since when the peer has been heard with no long silence. */
  private long hearingSince;

  /** Whether a number from an earlier run may have been given to another transaction by now. */
  private boolean numbersReused;

  /** When a Finished PDU last went for a transaction that only an earlier run has heard. */
  private long oldFinishedAt = SessionState.LONG_AGO;

  ForgottenTransactions(SessionState board) {
    this.board = board;
  }

  boolean wasForgotten(TransactionId id) {
    sent.remove(id);
    return forgotten.remove(id);
  }

  /**
   * No restart between two runs can be seen. So what an earlier run owes waits until CF has been
   * heard for long enough that another transaction of that number would have shown itself. In a
   * pass with no downlink there is nothing to wait for.
   */
  boolean mayFinish(TransactionId id) {
    if (!isOfEarlierRun(id)) {
      return true;
    }
    boolean may =
        !numbersReused
            && (!board.ground.canReceive()
                || (!board.isSilent() && board.now - hearingSince >= board.settings.answerTime()));
    oldFinishedAt = may ? board.now : oldFinishedAt;
    if (!may
        && board.since(SessionState.LONG_AGO) > 2 * board.settings.answerTime()
        && held.add(id)) {
      board.ground.log(
          StationEvent.Severity.WARNING,
          id,
          "cFS",
          "Finished is held back, since "
              + board.ground.peerName()
              + " may have restarted and given this number to another file");
    }
    return may;
  }

  private boolean isOfEarlierRun(TransactionId id) {
    return board.heard(id).first() == SessionState.LONG_AGO;
  }

  void restarted() {
    numbersReused = true;
    held.clear();
    board.incoming().forEach(each -> drop(each, board.ground.peerName() + " restarted"));
    board.ground.entity().forget(board.settings.peer());
  }

  private void drop(StatusReport report, String reason) {
    if (!board.abandon(report.id(), Condition.NO_ERROR, reason)) {
      stale.add(report.id());
    } else if (report.outcome() == null && report.suspensions().isEmpty()) {
      forgotten.add(report.id());
    }
  }

  void heard(CfEndOfTransaction end) {
    StatusReport report = board.ground.entity().status(end.id());
    if (report == null || report.sending()) {
      return;
    }
    if (!end.isSuccess() || report.outcome() != null) {
      board.abandon(
          end.id(),
          end.condition(),
          end.condition() == Condition.CANCEL_REQUEST_RECEIVED
              ? "reported by " + board.ground.peerName()
              : "CF gave it up: " + end.statusWords());
    } else if (report.phase() == Phase.RECEIVING) {
      sent.put(end.id(), board.now);
    }
  }

  void tick(List<StatusReport> incoming) {
    if (board.isSilent() || !board.ground.canReceive()) {
      hearingSince = board.now;
    }
    for (TransactionId id : List.copyOf(stale)) {
      if (board.abandon(id, Condition.NO_ERROR, "")) {
        stale.remove(id);
        board.ground.entity().forget(id.source());
      }
    }
    for (StatusReport each : incoming) {
      long last = Math.max(board.heard(each.id()).last(), board.listeningSince);
      if (each.phase() == Phase.RECEIVING
          && board.now - sent.getOrDefault(each.id(), board.now) > board.settings.moment()) {
        board.abandon(each.id(), Condition.NO_ERROR, "CF sent it all, but its end was lost");
      } else if (board.reportedAfter(last + board.settings.answerTime(), cf -> cf.sending() == 0)) {
        drop(each, "CF no longer has this transaction");
        board.ground.entity().forget(each.id().source());
      }
    }
  }

  /**
   * Before CF is made to begin a transaction, stops the goodbyes that it has not answered for a
   * while, as after a restart that this station did not see. False if one must end first.
   */
  boolean makeWay() {
    long answerTime = board.settings.answerTime();
    boolean owed =
        board.incoming().stream()
            .anyMatch(each -> each.outcome() != null && isOfEarlierRun(each.id()));
    if (owed && !numbersReused && !board.isSilent() && board.now - hearingSince < 3 * answerTime) {
      return false;
    }
    numbersReused = true;
    for (StatusReport each : board.incoming()) {
      if (each.outcome() != null && board.now - board.heard(each.id()).last() > 2 * answerTime) {
        board.abandon(each.id(), Condition.NO_ERROR, "");
        board.ground.entity().forget(each.id().source());
      }
    }
    // CF takes a command before a PDU that came just ahead of it.
    return stale.isEmpty() && board.now - oldFinishedAt >= answerTime;
  }
}
