package org.downrange.scps.tcp;

import org.downrange.scps.ip.Counter;
import org.downrange.scps.segment.Control;
import org.downrange.scps.service.Ending;
import org.downrange.scps.service.State;
import org.downrange.wire.Timers;
import org.downrange.wire.Words;

/** The three-way handshake (RFC 793 3.4, 6.2.4.2.5). */
final class Opening {
  private final Tcb tcb;
  private final Timers.Timer timeout;

  Opening(Tcb tcb) {
    this.tcb = tcb;
    timeout =
        tcb.timer(
            () ->
                tcb.closing.abort(
                    Ending.Cause.TIMED_OUT,
                    tcb.sockets.remote()
                        + " did not answer within "
                        + Words.duration(tcb.options.openTimeout())));
  }

  void active() {
    tcb.host.count(Counter.TCP_ACTIVE_OPENS);
    tcb.compression.offer();
    tcb.transactions.open();
    tcb.enter(State.SYN_SENT);
    if (!tcb.options.openTimeout().isZero()) {
      timeout.start(tcb.options.openTimeout());
    }
    tcb.outage.followRoute();
    tcb.wake();
  }

  void passive(Arrival syn) {
    tcb.host.count(Counter.TCP_PASSIVE_OPENS);
    tcb.transactions.open();
    hear(syn);
    tcb.enter(State.SYN_RECEIVED);
    if (tcb.transactions.passesTao(syn)) {
      establish();
      tcb.input.text(syn, 0);
    }
    tcb.outage.followRoute();
    tcb.wake();
  }

  private void hear(Arrival syn) {
    tcb.raisePrecedence(syn.header.precedence());
    tcb.habits.hear(syn);
    tcb.negotiation.hear(syn);
    tcb.receiver.start(syn.segment.sequence());
    tcb.timestamps.remember(syn);
    tcb.transactions.hear(syn);
    tcb.sender.startWindow(syn.segment.window());
    tcb.congestion.start();
  }

  /** A segment arrives in SYN-SENT (RFC 793 3.9). */
  void synSent(Arrival arrival) {
    boolean acknowledges = arrival.has(Control.ACK);
    long acknowledgement = tcb.sender.offset(arrival.segment.acknowledgement());
    if (acknowledges && (acknowledgement < 0 || acknowledgement > tcb.sender.next())) {
      reject(arrival);
    } else if (arrival.has(Control.RST)) {
      if (acknowledges) {
        tcb.closing.fail(Ending.Cause.REFUSED, tcb.sockets.remote() + " refused the connection");
      }
    } else if (arrival.has(Control.SYN) && !tcb.transactions.echoes(arrival)) {
      reject(arrival);
    } else if (arrival.has(Control.SYN)) {
      if (arrival.header.precedence() > tcb.host.settings().maxPrecedence()) {
        tcb.tcp.resets.answer(arrival); // 3.2.2.2.3 c
        tcb.closing.fail(
            Ending.Cause.REFUSED,
            "the peer asked for precedence "
                + arrival.header.precedence()
                + ", which this endpoint does not allow");
        return;
      }
      hear(arrival);
      if (acknowledges) {
        establish();
        tcb.lossDetection.acknowledged(arrival, acknowledgement, false);
        // What rode on the SYN and was not taken goes again at once.
        tcb.queue.all().forEach(tcb.lossDetection::resend);
        tcb.acknowledgements.now();
        tcb.closing.checkFinAcknowledged();
        tcb.input.text(arrival, 0);
      } else {
        tcb.enter(State.SYN_RECEIVED);
        repeatSyn();
      }
      tcb.wake();
    }
  }

  /**
   * Under TCP for Transactions it may be the end of the last transaction, which our SYN will
   * acknowledge. A reset would make that one fail (RFC 1644 3.4).
   */
  private void reject(Arrival arrival) {
    if (!tcb.transactions.mayPrecedeHandshake()) {
      tcb.tcp.resets.answer(arrival);
    }
  }

  void repeatSyn() {
    Sent head = tcb.queue.head();
    if (head != null && head.isSyn()) {
      tcb.lossDetection.resend(head);
    }
  }

  void establish() {
    timeout.stop();
    tcb.enter(tcb.sender.isClosed() ? State.FIN_WAIT_1 : State.ESTABLISHED);
    tcb.keepAlive.heard();
    if (tcb.listener != null) {
      tcb.listener.offer(tcb);
    }
  }
}
