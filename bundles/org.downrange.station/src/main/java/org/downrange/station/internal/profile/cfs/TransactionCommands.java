package org.downrange.station.internal.profile.cfs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.profile.SessionHost.Ending;
import org.downrange.station.internal.profile.cfs.CfCommands.Order;

/**
 * Suspends, resumes and cancels at CF. Its answers name no transaction, so the orders go one at a
 * time, and each is repeated until it is answered.
 */
final class TransactionCommands {
  /** The transfer of an order that no request waits for. */
  private static final long UNASKED = -1;

  private static final int ATTEMPTS = 5;

  private final SessionState board;
  private final TelemetryOutput output;
  private final Deque<Pending> line = new ArrayDeque<>();
  private int attempts;
  private long sentAt;

  private record Pending(Order order, TransactionId id, long transfer) {}

  TransactionCommands(SessionState board, TelemetryOutput output) {
    this.board = board;
    this.output = output;
  }

  void add(Order order, TransactionId id) {
    add(order, id, UNASKED);
  }

  void add(Order order, TransactionId id, long transfer) {
    line.add(new Pending(order, id, transfer));
  }

  /** CF does nothing for a suspended transaction, not even end it. */
  void cancel(TransactionId id, boolean suspended) {
    add(Order.CANCEL, id);
    if (suspended) {
      add(Order.RESUME, id);
    }
  }

  void withdraw(long transfer) {
    if (!line.isEmpty() && line.element().transfer() == transfer) {
      attempts = 0;
    }
    line.removeIf(each -> each.transfer() == transfer);
  }

  boolean isIdle() {
    return line.isEmpty();
  }

  void tick() {
    Pending first = line.peek();
    if (first == null
        || !board.ground.canTransmit()
        || (attempts > 0 && board.now - sentAt < board.settings.answerTime() / 2)) {
      return;
    }
    if (attempts == ATTEMPTS) {
      finish(
          Ending.failed(
              Condition.INACTIVITY_DETECTED,
              "CF did not confirm the order to " + words(first) + ": " + board.silence()));
    } else if (output.isReady()) {
      attempts++;
      sentAt = board.now;
      board.outbox.add(board.commands().order(first.order(), first.id()));
    }
  }

  void heard(CfEvent event) {
    Pending first = line.peek();
    if (first == null || attempts == 0) {
      return;
    }
    boolean cancel = first.order() == Order.CANCEL;
    int id = event.id();
    if (cancel
        ? id == CfEvent.CANCELLING
        : id == CfEvent.SUSPENDED_OR_RESUMED || id == CfEvent.ALREADY_SO) {
      finish(Ending.complete(event.quoted()));
    } else if (id == (cancel ? CfEvent.NONE_TO_CANCEL : CfEvent.NONE_TO_SUSPEND)) {
      // That is just as well for what this station has ended by itself.
      finish(
          first.transfer() == UNASKED
              ? Ending.complete("")
              : Ending.failed(Condition.NO_ERROR, event.quoted()));
    }
  }

  /** An order for a transaction of the last boot would hit whichever has its number now. */
  void restarted() {
    while (!line.isEmpty()) {
      finish(
          line.element().transfer() == UNASKED
              ? Ending.complete("")
              : Ending.failed(Condition.NO_ERROR, board.ground.peerName() + " has restarted"));
    }
  }

  private void finish(Ending ending) {
    Pending done = line.remove();
    attempts = 0;
    if (done.transfer() != UNASKED) {
      board.ground.end(done.transfer(), ending);
    } else if (!ending.state().isSuccess() && board.ground.canReceive()) {
      board.ground.log(StationEvent.Severity.WARNING, done.id(), "cFS", ending.reason());
    }
  }

  private static String words(Pending pending) {
    return pending.order().name().toLowerCase(Locale.ROOT) + " " + pending.id();
  }
}
