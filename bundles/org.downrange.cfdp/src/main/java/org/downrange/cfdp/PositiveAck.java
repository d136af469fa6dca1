package org.downrange.cfdp;

import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.jspecify.annotations.Nullable;

/** Repeats an EOF or a Finished PDU until it is acknowledged (4.1.7.1). */
final class PositiveAck {
  private final Transaction transaction;
  private final TransactionTimers.Timer timer;
  private final Repeater repeater;
  private @Nullable Body retained;
  private boolean due;
  private int retries;

  /** How often the PDU has gone since the timer was started. */
  private int sent;

  PositiveAck(Transaction transaction) {
    this.transaction = transaction;
    this.timer =
        transaction.timers.create(
            "Positive ACK", () -> transaction.peer.settings.timers().ack(), this::expired);
    repeater = new Repeater(transaction, this::copy);
  }

  void issue(Body pdu) {
    retained = pdu;
    retries = 0;
    due = true;
    transaction.wake();
  }

  /** The PDU, if it is to go out now. The timer starts here, so queuing does not count. */
  @Nullable Body poll() {
    if (!due) {
      return null;
    }
    due = false;
    timer.start();
    sent = 1;
    repeater.offerAfterPause();
    return retained;
  }

  /** A copy for a far peer. The timer runs on, and the tally of retries stays as it is. */
  private @Nullable Body copy() {
    if (retained == null || repeater.isPausing() || sent >= transaction.peer.far.closings()) {
      return null;
    }
    sent++;
    repeater.offerAfterPause();
    return retained;
  }

  /** Has the PDU go again, if it is still unacknowledged. That counts as no expiration. */
  void repeat() {
    if (retained != null) {
      due = true;
      transaction.wake();
    }
  }

  /** The peer is still there, so earlier expirations say nothing about this one. */
  void heardFromPeer() {
    retries = 0;
  }

  void stop() {
    retained = null;
    due = false;
    timer.stop();
  }

  boolean isAwaited() {
    return retained != null;
  }

  int retries() {
    return retries;
  }

  private void expired() {
    due = true;
    transaction.wake();
    if (++retries > transaction.peer.settings.timers().ackLimit()) {
      String detail =
          transaction.peer.name()
              + " did not acknowledge "
              + (retained instanceof Body.Eof ? "EOF" : "Finished")
              + ", sent "
              + retries
              + " times";
      retries = 0;
      transaction.fault(Condition.POSITIVE_ACK_LIMIT_REACHED, detail);
    }
  }
}
