package org.downrange.scps.tcp;

import java.nio.ByteBuffer;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.downrange.scps.segment.Control;
import org.downrange.scps.service.ConnectionStatus;
import org.downrange.scps.service.SendFlag;

/** The outbound stream and the send sequence variables (RFC 793 3.2). */
final class Sender {
  private static final int MOST_RECORDS = 1 << 16;

  private final Tcb tcb;
  private final int initial;
  private final StreamBuffer buffer;
  private final NavigableSet<Long> recordEnds = new TreeSet<>();
  private final BufferSize size;
  private final RateMeter rate = new RateMeter();
  private long unacknowledged = -1;
  private long acknowledgedByPeer = -1;
  private long next = -1;
  private long written;
  private long pushed;
  private long recordsPassed;
  private long urgentEnd;
  private boolean closed;
  private long window = Transactions.INITIAL_WINDOW;
  private long largestWindow;
  private long windowSequence = -1;

  Sender(Tcb tcb, int initial) {
    this.tcb = tcb;
    this.initial = initial;
    size = new BufferSize(tcb.options.sendBuffer());
    buffer = new StreamBuffer(tcb.tcp.sendPages);
  }

  long number(long offset) {
    return (initial + 1L + offset) & 0xFFFFFFFFL;
  }

  long offset(long number) {
    return next + (int) (number - number(next));
  }

  /** SND.UNA. */
  long unacknowledged() {
    return unacknowledged;
  }

  /** Behind SND.UNA only when BETS has given data up. */
  long acknowledgedByPeer() {
    return acknowledgedByPeer;
  }

  /** SND.NXT. */
  long next() {
    return next;
  }

  long written() {
    return written;
  }

  long pushed() {
    return pushed;
  }

  /** The number of the record that SND.UNA is in. */
  long recordsPassed() {
    return recordsPassed;
  }

  long urgentEnd() {
    return urgentEnd;
  }

  boolean isClosed() {
    return closed;
  }

  boolean hasUnsent() {
    return next < written + (closed ? 1 : 0);
  }

  boolean isFinAcknowledged() {
    return unacknowledged > written;
  }

  boolean isOutstanding(long number) {
    return offset(number) >= unacknowledged && offset(number) < next;
  }

  boolean isPlausible(long acknowledgement) {
    return acknowledgement <= next
        && acknowledgement >= acknowledgedByPeer - Math.max(largestWindow, 1);
  }

  /** The end of the first record that ends after this offset, or else the greatest offset. */
  long recordEndAfter(long offset) {
    Long end = recordEnds.higher(offset);
    return end == null ? Long.MAX_VALUE : end;
  }

  ByteBuffer view(long start, long end) {
    return buffer.view(start, (int) (end - start));
  }

  int space() {
    return recordEnds.size() >= MOST_RECORDS
        ? 0
        : (int)
            Math.max(0, buffer.allowance(size.octets()) - (written - Math.max(0, unacknowledged)));
  }

  int write(ByteBuffer data, SendFlag... flags) {
    int size = Math.min(space(), data.remaining());
    buffer.write(written, data, data.position(), size);
    data.position(data.position() + size);
    written += size;
    if (!data.hasRemaining()) {
      for (SendFlag flag : flags) {
        mark(flag);
      }
    }
    tcb.wake();
    return size;
  }

  /** Whether the last octet is still here to be marked. */
  boolean canEndRecord() {
    return written > Math.max(0, tcb.transmission.committed());
  }

  private void mark(SendFlag flag) {
    pushed = written;
    if (flag == SendFlag.END_OF_RECORD) {
      recordEnds.add(written);
    } else if (flag == SendFlag.URGENT) {
      urgentEnd = written;
      if (tcb.isSynchronized() && usableWindow() <= 0) {
        tcb.acknowledgements.now();
      }
    }
  }

  void close() {
    closed = true;
    pushed = written;
    tcb.wake();
  }

  long flush() {
    long dropped = Math.max(0, written - Math.max(0, tcb.transmission.committed()));
    written -= dropped;
    recordEnds.tailSet(written, false).clear();
    pushed = Math.min(pushed, written);
    urgentEnd = Math.min(urgentEnd, written);
    tcb.wake();
    return dropped;
  }

  /** SND.WND. */
  long window() {
    return window;
  }

  long largestWindow() {
    return largestWindow;
  }

  long usableWindow() {
    return Math.max(0, unacknowledged) + window - Math.max(0, next);
  }

  /** Whether the window is still the SYN's, which cannot be scaled. */
  boolean hasSynWindow() {
    return windowSequence < 0;
  }

  void startWindow(int octets) {
    window = octets;
    largestWindow = octets;
  }

  /**
   * Takes the window unless the segment is older than the last (RFC 793 3.9). Returns whether it
   * changed.
   */
  boolean updateWindow(Arrival arrival, long sequence, long acknowledgement) {
    if (arrival.has(Control.SYN)
        || acknowledgement < acknowledgedByPeer
        || (acknowledgement == acknowledgedByPeer
            && sequence < windowSequence
            && arrival.hasSequence)) {
      return false;
    }
    long before = window;
    window = (long) arrival.segment.window() << tcb.negotiation.sendShift();
    largestWindow = Math.max(largestWindow, window);
    windowSequence = Math.max(0, sequence);
    return window != before;
  }

  void sentUpTo(long end) {
    size.crossed(tcb.now(), end - next, tcb.rtt.smoothed());
    rate.add(tcb.now(), Math.min(end, written) - Math.max(0, Math.min(next, written)));
    next = end;
  }

  void peerAcknowledged(long offset) {
    acknowledgedByPeer = Math.max(acknowledgedByPeer, offset);
  }

  /** Moves SND.UNA, and frees what it passes. */
  void advance(long offset) {
    unacknowledged = offset;
    buffer.keep(Math.min(offset, written), written);
    while (!recordEnds.isEmpty() && recordEnds.first() <= offset) {
      recordEnds.pollFirst();
      recordsPassed++;
    }
    tcb.callback.fire();
  }

  void release() {
    buffer.keep(written, written);
    recordEnds.clear();
    tcb.queue.clear();
    tcb.bestEffortSend.givenUp.release();
  }

  ConnectionStatus.Sending status() {
    long acknowledged = Math.max(0, Math.min(unacknowledged, written));
    return new ConnectionStatus.Sending(
        tcb.negotiation.segmentSize(),
        window,
        tcb.congestion.reported(),
        rate.bitsPerSecond(tcb.now()),
        written - acknowledged,
        Math.max(0, Math.min(next, written)),
        acknowledged,
        tcb.transmission.retransmittedSegments(),
        tcb.transmission.retransmittedOctets(),
        tcb.retransmission.timeouts(),
        tcb.queue.holes(),
        tcb.bestEffortSend.givenUp.lost.total(),
        tcb.bestEffortSend.givenUp.lost.latest());
  }
}
