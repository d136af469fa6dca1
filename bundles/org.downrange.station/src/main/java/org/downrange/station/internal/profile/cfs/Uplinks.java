package org.downrange.station.internal.profile.cfs;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.Transfer;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.station.internal.profile.SessionHost.Ending;

/** Keeps count of CF's receive slots, and learns from telemetry what became of each file. */
final class Uplinks {
  private final SessionState board;
  private final TransactionCommands orders;
  private final Map<TransactionId, Uplink> open = new LinkedHashMap<>();
  private final ReceiveSlots.Held held = new ReceiveSlots.Held();

  private static final class Uplink {
    final long transfer;
    final boolean acknowledged;
    final String name;

    /** Whether it began while the peer was not heard, and so may not have been running. */
    final boolean blind;

    /** When its last PDU left, if it now waits for CF's word. */
    OptionalLong sentAt = OptionalLong.empty();

    Uplink(long transfer, StatusReport report, boolean blind) {
      this.blind = blind;
      this.transfer = transfer;
      acknowledged = report.header().isAcknowledged();
      name = requireNonNull(report.metadata()).destinationName();
    }
  }

  Uplinks(SessionState board, TransactionCommands orders) {
    this.board = board;
    this.orders = orders;
  }

  boolean hasRoom() {
    return held.hasRoom(board.settings.slots(), open.size(), board.now);
  }

  boolean isIdle() {
    return open.isEmpty();
  }

  void started(long transfer, StatusReport report, boolean heard) {
    board.forget(report.id());
    open.put(report.id(), new Uplink(transfer, report, !heard));
  }

  boolean willConfirm(StatusReport report) {
    Uplink uplink = open.get(report.id());
    return uplink != null
        && !uplink.acknowledged
        && requireNonNull(report.outcome()).isSuccess()
        && board.ground.canReceive();
  }

  void concluded(StatusReport report) {
    if (willConfirm(report)) {
      requireNonNull(open.get(report.id())).sentAt = OptionalLong.of(board.now);
    } else {
      release(report.id());
    }
  }

  /** Stops waiting for CF's word on a file, and has CF drop what it has of it. */
  void withdraw(long transfer) {
    Map.copyOf(open)
        .forEach(
            (id, uplink) -> {
              if (uplink.transfer == transfer) {
                orders.cancel(id, false);
                release(id);
              }
            });
  }

  private void release(TransactionId id) {
    if (open.remove(id) != null) {
      held.add(board.settings.slots(), board.now);
    }
  }

  void heard(CfEvent event, TransactionId id) {
    Uplink uplink = open.get(id);
    if (uplink == null || uplink.acknowledged) {
      return;
    }
    if (event.id() == CfEvent.RETAINED && event.names(uplink.name)) {
      confirm(id, uplink);
    } else if (event.id() == CfEvent.NO_SLOT) {
      sendAgain(id, uplink, "CF had no room for it");
    }
  }

  void heard(CfEndOfTransaction end) {
    Uplink uplink = open.get(end.id());
    if (uplink == null || !(end.destination().isEmpty() || end.destination().equals(uplink.name))) {
      return;
    }
    if (!end.isSuccess()) {
      fail(end.id(), uplink, end.condition(), "CF did not keep it: " + end.statusWords());
    } else if (!uplink.acknowledged && !end.destination().isEmpty()) {
      confirm(end.id(), uplink);
    }
  }

  private void confirm(TransactionId id, Uplink uplink) {
    if (uplink.sentAt.isPresent()) {
      release(id);
      board.ground.end(uplink.transfer, Ending.complete("CF confirms that it has " + uplink.name));
    }
  }

  /** Until CF has acknowledged the EOF, class 2 mends a restart by itself: CF asks for it all. */
  void restarted() {
    held.clear();
    Map.copyOf(open)
        .forEach(
            (id, uplink) -> {
              StatusReport report = board.ground.entity().status(id);
              if (!uplink.acknowledged
                  || (report != null && report.phase() == Phase.AWAITING_FINISHED)) {
                sendAgain(
                    id,
                    uplink,
                    board.ground.peerName() + " restarted before it confirmed the file");
              }
            });
  }

  private void sendAgain(TransactionId id, Uplink uplink, String reason) {
    board.ground.sendAgain(uplink.transfer);
    fail(id, uplink, Condition.NO_ERROR, reason);
    // What CF has had of it since would take up a slot until its inactivity limit.
    orders.cancel(id, false);
  }

  private void fail(TransactionId id, Uplink uplink, Condition condition, String reason) {
    release(id);
    if (uplink.sentAt.isPresent()) {
      String complaint = board.complaint(id);
      board.ground.end(
          uplink.transfer,
          Ending.failed(condition, complaint.isEmpty() ? reason : reason + "; " + complaint));
    } else {
      board.abandon(id, condition, reason);
    }
  }

  void tick() {
    Map.copyOf(open)
        .forEach((id, uplink) -> uplink.sentAt.ifPresent(sentAt -> await(id, uplink, sentAt)));
  }

  private void await(TransactionId id, Uplink uplink, long sentAt) {
    if (!board.ground.canReceive()) {
      release(id);
      board.ground.end(
          uplink.transfer,
          new Ending(
              Transfer.State.SENT,
              Condition.NO_ERROR,
              "The pass ended before CF could confirm it",
              List.of()));
    } else if (uplink.blind && board.heardAt > sentAt + board.settings.answerTime()) {
      sendAgain(
          id,
          uplink,
          "it went while " + board.ground.peerName() + " was not heard, and is not confirmed");
    } else if (board.now - sentAt > board.settings.patience()
        || board.reportedAfter(sentAt + board.settings.answerTime(), cf -> cf.receiving() == 0)) {
      fail(
          id,
          uplink,
          Condition.INACTIVITY_DETECTED,
          "Sent, but not confirmed, so it may not be on board: " + board.silence());
    }
  }
}
