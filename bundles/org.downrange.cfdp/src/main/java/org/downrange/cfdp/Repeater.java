package org.downrange.cfdp;

import java.util.function.Supplier;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** Offers one procedure's copies to a {@link FarLink}, until the procedure has none to give. */
final class Repeater {
  private final Transaction transaction;
  private final Supplier<@Nullable Body> copies;

  /** Not one of the transaction's own, which stand while the link is up one way only. */
  private final Timers.Timer pause;

  Repeater(Transaction transaction, Supplier<@Nullable Body> copies) {
    this.transaction = transaction;
    this.copies = copies;
    pause = transaction.context.timers.create(this::offer);
    transaction.repeaters.add(this);
  }

  void offer() {
    transaction.peer.far.offer(this);
  }

  /** Does nothing for a near peer. */
  void offerAfterPause() {
    if (transaction.peer.far.isFar()) {
      pause.start(transaction.peer.far.pause());
    }
  }

  boolean isPausing() {
    return pause.isRunning();
  }

  void stop() {
    pause.stop();
    transaction.peer.far.withdraw(this);
  }

  @Nullable Pdu poll() {
    return transaction.isSilenced() ? null : transaction.issued(copies.get());
  }
}
