package org.downrange.scps.tcp;

import java.nio.ByteBuffer;
import org.downrange.scps.ip.Counter;
import org.downrange.scps.service.State;
import org.jspecify.annotations.Nullable;

/** Chooses the next segment: SWS avoidance and Nagle (6.2.4.2.9), records (3.3.1) and MFX (3.7). */
final class Transmission {
  private final Tcb tcb;
  private final Repetition repetition;
  private @Nullable Sent repeated;
  private int copies;
  private boolean forced;
  private boolean probeDue;
  private long probedEnd = -1;
  private long shortEnd = -1;
  private long retransmittedSegments;
  private long retransmittedOctets;

  Transmission(Tcb tcb) {
    this.tcb = tcb;
    repetition = new Repetition(tcb);
  }

  long retransmittedSegments() {
    return retransmittedSegments;
  }

  long retransmittedOctets() {
    return retransmittedOctets;
  }

  /** The end of what the peer may have seen. A probe's octet lies beyond SND.NXT. */
  long committed() {
    return Math.max(tcb.sender.next(), probedEnd);
  }

  /** Lets one retransmission go whatever the congestion window says. */
  void force() {
    forced = true;
  }

  /** Sends the first unacknowledged octet (3.4.3 d, RFC 1122 4.2.2.17). */
  void probe() {
    probeDue = true;
    tcb.wakeControl();
  }

  /** Counts a probe's octet as sent once the peer has taken it. */
  void adoptProbe(long acknowledgement) {
    if (acknowledgement == probedEnd && probedEnd == tcb.sender.next() + 1) {
      Sent octet = new Sent(probedEnd - 1, probedEnd, false, false, false);
      record(octet);
      tcb.queue.markMissed(octet); // Its time of sending is not known.
    }
  }

  /** Writes a packet that does not wait for its precedence: a SYN, a probe or a bare ACK. */
  boolean pollControl(ByteBuffer out) {
    if (tcb.sender.unacknowledged() < 0 && poll(out)) {
      return true;
    }
    if (probeDue) {
      probeDue = false;
      if (writeProbe(out)) {
        return count();
      }
    }
    if (tcb.keepAlive.takeDue()) {
      tcb.output.keepAlive(out);
      return count();
    }
    // The ACK rides on data if some is ready and the ACK has nothing else to say.
    if (!tcb.acknowledgements.isDue() || tcb.sender.next() < 0) {
      return false;
    }
    if (tcb.acknowledgements.canRide()
        && tcb.route().scheduler.isFirst(tcb.precedence())
        && poll(out)) {
      return true;
    }
    tcb.output.acknowledgement(out, !tcb.acknowledgements.isChallenge());
    return count();
  }

  private boolean count() {
    tcb.host.count(Counter.TCP_OUT_SEGS);
    return true;
  }

  private boolean writeProbe(ByteBuffer out) {
    Sender sender = tcb.sender;
    long offset = sender.unacknowledged();
    Sent head = tcb.queue.head();
    if (offset < 0) {
      if (head == null) {
        record(new Sent(-1, 0, false, false, false));
      }
      tcb.output.syn(out, null, false);
    } else if (offset < sender.written()) {
      probedEnd = Math.max(probedEnd, offset + 1);
      tcb.output.probe(out, offset, sender.recordEndAfter(offset) == offset + 1);
    } else {
      Sent fin = head == null ? fin() : head;
      if (fin == null) {
        return false;
      }
      if (head == null) {
        record(fin);
      }
      tcb.output.data(out, fin);
    }
    return true;
  }

  boolean poll(ByteBuffer out) {
    if (tcb.closing.ending() != null || tcb.outage.isOut()) {
      return false;
    }
    Sent sent = repeated;
    if (sent == null || sent.end <= tcb.sender.unacknowledged()) {
      sent = choose();
      if (sent == null) {
        return false;
      }
      record(sent);
      copies = repetition.copies(sent);
    } else {
      tcb.congestion.repeated(sent);
    }
    repeated = --copies > 0 ? sent : null;
    if (sent.isSyn()) {
      writeSyn(out, sent);
    } else {
      tcb.output.data(out, sent);
    }
    if (sent.transmissions > 1) {
      retransmittedSegments++;
      long octets = sent.hasData() ? sent.length() : 0;
      retransmittedOctets += octets;
      tcb.tcp.retransmittedOctets += octets;
    }
    tcb.host.count(sent.transmissions > 1 ? Counter.TCP_RETRANS_SEGS : Counter.TCP_OUT_SEGS);
    if (copies == 0) {
      tcb.bestEffortSend.transmitted(sent);
    }
    return true;
  }

  private void writeSyn(ByteBuffer out, Sent syn) {
    Sent text = null;
    Sent fin = null;
    if (tcb.sender.next() == 0 && tcb.transactions.mayPrecedeHandshake()) {
      text = fresh(tcb.negotiation.segmentSize() - Output.OPTION_SPACE);
      if (text != null) {
        record(text);
      }
      fin = fin();
      if (fin != null) {
        record(fin);
      }
    }
    tcb.output.syn(out, text, fin != null);
    if (tcb.state() == State.SYN_RECEIVED
        && tcb.negotiation.hasScpsPeer()
        && !tcb.hasReferencePeer()
        && tcb.negotiation.receiveShift() > 0
        && syn.transmissions < 3) {
      // A SYN's window is not scaled, and the peer would spend a round trip on its 64 KiB.
      tcb.acknowledgements.now();
    }
  }

  private void record(Sent sent) {
    tcb.queue.transmitted(sent, tcb.now());
    if (sent.end > tcb.sender.next()) {
      tcb.sender.sentUpTo(sent.end);
    }
    tcb.congestion.transmitted(sent);
    tcb.retransmission.transmitted(sent);
  }

  private @Nullable Sent choose() {
    int size = tcb.negotiation.segmentSize();
    Sent lost = tcb.queue.firstLost();
    if (lost != null) {
      boolean allowed = forced || lost.isSyn() || tcb.congestion.allows(lost.length());
      forced = false;
      return allowed && (lost.isSyn() || tcb.isSynchronized()) ? lost : null;
    }
    forced = false;
    if (tcb.sender.next() < 0) {
      return new Sent(-1, 0, false, false, false);
    }
    if (!tcb.isSynchronized() || tcb.queue.isFull()) {
      return null;
    }
    Sent fin = fin();
    return fin != null ? fin : fresh(size);
  }

  private @Nullable Sent fin() {
    long next = tcb.sender.next();
    return tcb.sender.isClosed() && next == tcb.sender.written()
        ? new Sent(next, next + 1, true, false, false)
        : null;
  }

  private @Nullable Sent fresh(int most) {
    Sender sender = tcb.sender;
    long start = sender.next();
    long recordEnd = sender.recordEndAfter(start);
    long wanted = Math.min(most, Math.min(sender.written(), recordEnd) - start);
    if (start + wanted == recordEnd && wanted > most - Output.RECORD_OPTION) {
      wanted =
          (long) most
              - Output.RECORD_OPTION; // The record's last segment needs room for the option.
    }
    if (wanted <= 0) {
      tcb.congestion.limited();
      return null;
    } else if (start > 0 && !tcb.congestion.allows((int) wanted)) {
      return null;
    }
    tcb.bestEffortSend.makeRoom(wanted);
    long size = Math.min(wanted, sender.usableWindow());
    if (size < wanted
        && (size <= 0 || (2 * size < sender.largestWindow() && !tcb.persist.isOverdue()))) {
      tcb.persist.blocked();
      tcb.congestion.limited();
      return null;
    }
    long end = start + size;
    if (size < most && end == sender.written() && end != recordEnd) {
      if (isHeldByNagle(start)) {
        tcb.congestion.limited();
        return null;
      }
      shortEnd = end;
    }
    tcb.persist.unblocked();
    return new Sent(
        start,
        end,
        false,
        end == sender.written()
            || end == recordEnd
            || (sender.pushed() > start && sender.pushed() <= end),
        end == recordEnd);
  }

  /**
   * Pushed data waits only for an earlier short segment, so the tail of a long write costs no round
   * trip.
   */
  private boolean isHeldByNagle(long start) {
    Sender sender = tcb.sender;
    if (tcb.options.noDelay() || sender.isClosed() || sender.urgentEnd() > start) {
      return false;
    }
    return Math.max(0, sender.unacknowledged()) < (sender.pushed() > start ? shortEnd : start);
  }
}
