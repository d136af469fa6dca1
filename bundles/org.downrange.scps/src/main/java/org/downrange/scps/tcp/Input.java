package org.downrange.scps.tcp;

import org.downrange.scps.ip.ControlMessage;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.Ending;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.State;

/** SEGMENT ARRIVES (RFC 793 3.9), with the defences of RFC 5961. */
final class Input {
  private final Tcb tcb;

  Input(Tcb tcb) {
    this.tcb = tcb;
  }

  void process(Arrival arrival) {
    if (tcb.state() == State.SYN_SENT) {
      tcb.opening.synSent(arrival);
      return;
    }
    long sequence = tcb.receiver.offset(arrival.segment.sequence());
    if (arrival.has(Control.RST)) {
      reset(arrival, sequence);
    } else if (arrival.has(Control.SYN)) {
      syn(arrival, sequence);
    } else if (tcb.timestamps.isOld(arrival)) {
      tcb.acknowledgements.challenge();
    } else if (!tcb.transactions.belongs(arrival)) {
      tcb.host.count(Counter.TCP_IN_ERRS);
    } else if (!tcb.receiver.isAcceptable(sequence, arrival.segment.length())) {
      unacceptable(arrival, sequence);
    } else if (acknowledgement(arrival, sequence) && tcb.closing.ending() == null) {
      tcb.timestamps.update(arrival, sequence);
      tcb.keepAlive.heard();
      if (arrival.option(TcpOption.CorruptionExperienced.class) != null) {
        tcb.corruption.optionReceived();
      }
      text(arrival, sequence);
    }
  }

  /** Only the exact number resets (RFC 5961 3.2), and nothing cuts TIME-WAIT short (RFC 1337). */
  private void reset(Arrival arrival, long sequence) {
    if (tcb.state() == State.TIME_WAIT) {
      return;
    }
    if (arrival.hasSequence
        && (sequence == tcb.receiver.next() || sequence == tcb.acknowledgements.last())) {
      boolean opening = tcb.state() == State.SYN_RECEIVED;
      tcb.closing.fail(
          opening ? Ending.Cause.REFUSED : Ending.Cause.RESET,
          tcb.sockets.remote() + (opening ? " refused" : " reset") + " the connection");
    } else if (tcb.receiver.isAcceptable(sequence, 0)) {
      tcb.acknowledgements.challenge();
    }
  }

  private void syn(Arrival arrival, long sequence) {
    if (sequence != -1 || tcb.sender.unacknowledged() >= 0) {
      tcb.acknowledgements.challenge(); // RFC 5961 4.2
    } else if (!arrival.has(Control.ACK)) {
      tcb.opening.repeatSyn();
    } else if (acknowledgement(arrival, sequence)) {
      tcb.acknowledgements.now(); // A simultaneous open (RFC 1122 4.2.2.10).
    }
  }

  private void unacceptable(Arrival arrival, long sequence) {
    if (arrival.segment.length() == 0 || !tcb.receiver.isNear(sequence)) {
      tcb.acknowledgements.challenge();
      return;
    }
    // A duplicate's stamp is echoed, so that a lost ACK does not pass for a long round trip.
    tcb.timestamps.update(arrival, sequence);
    tcb.acknowledgements.duplicate();
    if (tcb.state() == State.TIME_WAIT && arrival.has(Control.FIN)) {
      tcb.closing.restartTimeWait();
    }
  }

  /** Returns whether the rest of the segment is to be processed. */
  private boolean acknowledgement(Arrival arrival, long sequence) {
    boolean present = arrival.has(Control.ACK);
    if (!present && !arrival.compressed) {
      return false;
    }
    // A compressed header shows that our SYN arrived, and leaves out what has not changed
    // (3.6.2.5).
    long number =
        present
            ? tcb.sender.offset(arrival.segment.acknowledgement())
            : Math.max(0, tcb.sender.acknowledgedByPeer());
    tcb.transmission.adoptProbe(number);
    if (tcb.state() == State.SYN_RECEIVED) {
      if (number < 0 || number > tcb.sender.next()) {
        tcb.tcp.resets.answer(arrival);
        return false;
      }
      tcb.transactions.handshakeDone();
      tcb.opening.establish();
    } else if (!tcb.sender.isPlausible(number)) {
      tcb.acknowledgements.challenge(); // RFC 5961 5.2
      return false;
    }
    if (tcb.state() != State.TIME_WAIT) {
      boolean sameWindow = present && !tcb.sender.updateWindow(arrival, sequence, number);
      tcb.outage.acknowledged();
      tcb.lossDetection.acknowledged(arrival, number, sameWindow && arrival.segment.length() == 0);
      tcb.ecn.acknowledged(arrival);
      tcb.closing.checkFinAcknowledged();
      tcb.bestEffortSend.watchPeer();
    }
    return true;
  }

  /** Takes the urgent pointer, data and FIN of a segment whose data starts at {@code sequence}. */
  void text(Arrival arrival, long sequence) {
    if (tcb.closing.ending() != null || tcb.receiver.hasEnded()) {
      return;
    }
    if (arrival.has(Control.URG) && arrival.hasSequence) {
      tcb.receiver.urgentUpTo(sequence + arrival.segment.urgentPointer() + Output.urgentBias(tcb));
    }
    tcb.ecn.arrived(arrival);
    if (arrival.hasSequence
        && (arrival.segment.data().hasRemaining() || arrival.has(Control.FIN))) {
      tcb.receiver.take(arrival, sequence);
    }
  }

  /** RFC 1122 4.2.3.9. */
  void controlMessage(ControlMessage message, boolean verified) {
    if (tcb.closing.ending() != null) {
      return;
    }
    if (message.kind() == ControlMessage.Kind.SOURCE_QUENCH) {
      tcb.route().mark(LinkSignal.CONGESTION);
      tcb.congestion.sourceQuench();
    } else if (message.kind() == ControlMessage.Kind.HARD_ERROR && verified) {
      tcb.closing.fail(Ending.Cause.UNREACHABLE, message.words());
    } else {
      tcb.retransmission.softError(message.words());
    }
  }
}
