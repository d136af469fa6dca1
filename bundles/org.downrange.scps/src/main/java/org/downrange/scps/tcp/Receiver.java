package org.downrange.scps.tcp;

import java.nio.ByteBuffer;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.ConnectionStatus;
import org.downrange.scps.service.Delivery;
import org.downrange.scps.service.Ending;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;

/** The inbound stream: its window, its out-of-sequence queue, and what the user reads. */
final class Receiver {
  private static final int MOST_RANGES = 8192;

  /** A large buffer may hold more ranges: one for so many of its octets. */
  private static final int OCTETS_FOR_A_RANGE = 4096;

  private static final int MOST_RECORDS = 1 << 16;
  private static final long NO_FIN = Long.MAX_VALUE;
  private static final Delivery NOTHING = new Delivery.Nothing();

  /** What has arrived beyond RCV.NXT, with the FIN. */
  final RangeSet queue = new RangeSet();

  private final Tcb tcb;
  private final StreamBuffer buffer;
  private final NavigableSet<Long> recordEnds = new TreeSet<>();
  private final BufferSize capacity;
  private final RateMeter rate = new RateMeter();
  private long initial;
  private long next;
  private long edge;
  private long read;

  /** The octets of holes that BETS has skipped and the user has not reached. They take no room. */
  private long skipped;

  private long fin = NO_FIN;
  private long urgentEnd;

  Receiver(Tcb tcb) {
    this.tcb = tcb;
    capacity = new BufferSize(tcb.options.receiveBuffer());
    buffer = new StreamBuffer(tcb.tcp.receivePages);
  }

  void start(long synNumber) {
    initial = synNumber;
    edge = Math.min(0xFFFF, capacity.octets());
  }

  long number(long offset) {
    return (initial + 1 + offset) & 0xFFFFFFFFL;
  }

  long offset(long number) {
    return next + (int) (number - number(next));
  }

  /** RCV.NXT. */
  long next() {
    return next;
  }

  /** The end of all that has arrived. */
  long highest() {
    return Math.max(next, queue.end());
  }

  int capacity() {
    return capacity.octets();
  }

  /** RCV.WND. */
  long window() {
    return Math.max(0, edge - next);
  }

  boolean hasEnded() {
    return next > fin;
  }

  boolean hasSeenFin() {
    return fin != NO_FIN;
  }

  /** Whether the user has read all the data that is in sequence. */
  boolean isReadUp() {
    return unread() == 0;
  }

  private long unread() {
    return Math.min(next, fin) - read - skipped;
  }

  /** The offset at which there is no more room. */
  long limit() {
    return read + skipped + buffer.allowance(capacity.octets());
  }

  /** RFC 793 3.3. A segment at a closed window's edge still brings its ACK. */
  boolean isAcceptable(long sequence, int length) {
    return sequence + Math.max(1, length) > next
        && sequence <= (tcb.uses(Capability.BETS) ? next + (1 << 30) : Math.max(kept(), next));
  }

  /** Where what is kept ends. MITRE's sender scales the window of our SYN, and so runs past it. */
  private long kept() {
    return tcb.hasReferencePeer() ? Math.max(edge, limit()) : edge;
  }

  /** Whether an unacceptable segment is close enough to be the peer's own. */
  boolean isNear(long sequence) {
    return Math.abs(sequence - next) <= 2L * Math.max(0xFFFF, capacity.octets());
  }

  /**
   * The window field. The edge never goes back, and moves only in useful steps (RFC 1122 4.2.3.3).
   */
  int advertise() {
    int shift = tcb.negotiation.receiveShift();
    if (possibleEdge() - edge >= step()) {
      edge = possibleEdge();
    }
    return (int) Math.min(0xFFFF, window() >> shift);
  }

  private long possibleEdge() {
    return recordEnds.size() >= MOST_RECORDS && !isReadUp()
        ? edge
        : Math.min(limit(), next + (0xFFFFL << tcb.negotiation.receiveShift()));
  }

  private int step() {
    return Math.min(capacity.octets() / 2, tcb.negotiation.segmentSize());
  }

  void urgentUpTo(long end) {
    if (end > urgentEnd) {
      urgentEnd = end;
      tcb.callback.fire();
    }
  }

  /** Stores as much of a segment as the window allows. */
  void take(Arrival arrival, long sequence) {
    ByteBuffer data = arrival.segment.data();
    long dataEnd = sequence + data.remaining();
    tcb.bestEffortReceive.catchUp(sequence, dataEnd);
    long highest = highest();
    long start = Math.max(sequence, next);
    long end =
        Math.min(
            dataEnd,
            Math.min(fin, tcb.uses(Capability.BETS) ? limit() : Math.min(kept(), limit())));
    // A mark counts only with the octet that it is on (3.3.1.3.6).
    boolean endsRecord =
        end == dataEnd && start < end && arrival.option(TcpOption.RecordBoundary.class) != null;
    boolean closes =
        arrival.has(Control.FIN) && end == dataEnd && dataEnd >= highest && fin == NO_FIN;
    boolean crowded =
        start > next
            ? queue.rangeCount() >= Math.max(MOST_RANGES, capacity() / OCTETS_FOR_A_RANGE)
                || recordEnds.size() >= MOST_RECORDS
            : endsRecord && recordEnds.size() >= MOST_RECORDS && !isReadUp();
    if (crowded
        || hasEnded()
        || (start >= end && !closes)
        || (start > next && !closes && queue.covers(start, end))) {
      tcb.acknowledgements.duplicate();
      return;
    }
    buffer.write(start, data, data.position() + (int) (start - sequence), (int) (end - start));
    if (endsRecord) {
      recordEnds.add(end);
    }
    capacity.crossed(tcb.now(), end - start, tcb.acknowledgements.roundTrip());
    fin = closes ? end : fin;
    long taken = closes ? end + 1 : end;
    boolean regular = start == next && queue.isEmpty();
    rate.add(tcb.now(), regular ? end - start : queue.add(start, taken));
    if (regular) {
      next = taken;
    }
    tcb.acknowledgements.arrived(
        arrival, new Range(start, taken), highest, regular && end == dataEnd);
    if (regular || start == next) {
      advance();
    }
    tcb.bestEffortReceive.review();
  }

  /** Takes in what now follows on from RCV.NXT. */
  private void advance() {
    Range first = queue.first();
    if (first != null && first.start() <= next) {
      queue.remove(first.start(), first.end());
      next = first.end();
    }
    tcb.callback.fire();
    if (hasEnded()) {
      tcb.acknowledgements.now();
      tcb.closing.finReceived();
    }
  }

  void skipTo(long offset) {
    skipped += offset - next;
    next = offset;
    advance();
  }

  Delivery read(ByteBuffer into) {
    Range hole = tcb.bestEffortReceive.nextHole();
    if (hole != null && hole.start() == read) {
      tcb.bestEffortReceive.holeRead();
      skipped -= hole.length();
      consume(hole.end());
      return new Delivery.Hole(hole.start(), hole.length());
    }
    long end = Math.min(Math.min(next, fin), hole == null ? Long.MAX_VALUE : hole.start());
    if (read == end) {
      Ending ending = tcb.closing.ending();
      return hasEnded()
          ? new Delivery.End()
          : ending == null ? NOTHING : new Delivery.Failed(ending);
    }
    boolean urgent = read < urgentEnd;
    long recordEnd = recordEnds.isEmpty() ? Long.MAX_VALUE : recordEnds.first();
    end =
        Math.min(
            Math.min(end, read + into.remaining()),
            Math.min(recordEnd, urgent ? urgentEnd : Long.MAX_VALUE));
    int size = (int) (end - read);
    if (size == 0) {
      return NOTHING;
    }
    buffer.read(read, into, size);
    if (end == recordEnd) {
      recordEnds.pollFirst();
    }
    consume(end);
    return new Delivery.Data(size, end == recordEnd, urgent);
  }

  private void consume(long end) {
    read = end;
    buffer.keep(read, Math.min(highest(), fin));
    if (tcb.closing.ending() == null && !hasEnded()) {
      // The peer is told as soon as its window could be doubled.
      long gain = possibleEdge() - edge;
      if (gain >= step() && gain >= window()) {
        tcb.acknowledgements.now();
      }
      tcb.bestEffortReceive.review();
    }
  }

  void release() {
    queue.clear();
    buffer.keep(read, Math.min(next, fin));
    buffer.leavePool();
  }

  ConnectionStatus.Receiving status() {
    LostData lost = tcb.bestEffortReceive.lost;
    return new ConnectionStatus.Receiving(
        window(),
        rate.bitsPerSecond(tcb.now()),
        Math.min(next, fin) - lost.total(),
        unread(),
        queue.total() - (hasSeenFin() && !queue.isEmpty() ? 1 : 0),
        queue.rangeCount(),
        read < urgentEnd,
        lost.total(),
        lost.latest());
  }
}
