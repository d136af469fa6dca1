package org.downrange.cattp;

import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.wire.Octets;

/** The acceptance window (5.3.3), and the acknowledgements that are owed (5.3.2.3). */
final class ReceiveWindow {
  private static final int MAX_EACK_NUMBERS = (255 - CatTpCodec.FIXED_HEADER) / 2;

  /** A burst gets an ACK for every two PDUs, up to three, so that losing one stalls nothing. */
  private static final int PDUS_PER_ACK = 2;

  private static final int MAX_UNANSWERED = 3 * PDUS_PER_ACK;

  private final Context context;
  private final Reassembly reassembly;
  private final IntSupplier capacity;
  private final TreeMap<Long, Held> held = new TreeMap<>();
  private final TreeSet<Long> unreported = new TreeSet<>();
  private long current;
  private long rightBorder;
  private long highestKnown;
  private int unanswered;
  private boolean announcedZero;

  /** A NUL has no data. */
  private record Held(Octets data, boolean more) {}

  ReceiveWindow(Context context, Reassembly reassembly, IntSupplier capacity) {
    this.context = context;
    this.reassembly = reassembly;
    this.capacity = capacity;
  }

  void synchronize(int initialSequence) {
    current = initialSequence;
    highestKnown = current;
    rightBorder = current + capacity.getAsInt();
  }

  /** RCV_CUR_SEQ_NB. */
  long current() {
    return current;
  }

  /** RCV_WIN_SIZE: the free buffers, but never less than was announced. */
  int size() {
    return (int)
        Math.max(Math.max(0, rightBorder - current), capacity.getAsInt() - reassembly.unreadPdus());
  }

  int outOfSequence() {
    return held.size();
  }

  /** Whether it is in the window, or one past it. */
  boolean admits(CatTpPdu pdu) {
    long sequence = sequenceOf(pdu);
    return sequence > current && sequence <= Math.max(rightBorder, current) + 1;
  }

  /** Whether everything that the peer numbered before this PDU has arrived. */
  boolean isCompleteBefore(CatTpPdu pdu) {
    return sequenceOf(pdu) == current + 1;
  }

  /** Learns how far the peer has numbered. A bare ACK carries the number that it will use next. */
  void noteNumber(CatTpPdu pdu) {
    highestKnown = Math.max(highestKnown, sequenceOf(pdu) - (pdu.isSequenced() ? 0 : 1));
  }

  /** Whether the peer has used a number that has not arrived in sequence. */
  boolean isBehind() {
    return highestKnown > current;
  }

  void refuse(CatTpPdu pdu) {
    context.count(sequenceOf(pdu) <= current ? Counter.DUPLICATES : Counter.OUTSIDE_WINDOW);
    oweAcknowledgement();
  }

  /** Takes an admitted data or NUL PDU. Returns false if it makes an SDU too large. */
  boolean accept(CatTpPdu pdu) {
    long sequence = sequenceOf(pdu);
    if (sequence > rightBorder && pdu.data().hasRemaining()) {
      refuse(pdu);
      return true;
    }
    oweAcknowledgement();
    Held next = new Held(Octets.copyOf(pdu.data()), pdu.flags().has(Flags.SEG));
    if (sequence > current + 1) {
      context.count(
          held.putIfAbsent(sequence, next) == null ? Counter.OUT_OF_SEQUENCE : Counter.DUPLICATES);
      unreported.add(sequence);
      return true;
    }
    for (; next != null; next = held.remove(current + 1)) {
      if (next.data().length() > 0 && !reassembly.add(next.data(), next.more())) {
        return false;
      }
      unreported.remove(++current);
    }
    return true;
  }

  void oweAcknowledgement() {
    unanswered = Math.min(MAX_UNANSWERED, unanswered + 1);
  }

  boolean owesAcknowledgement() {
    return unanswered > 0 || !unreported.isEmpty();
  }

  /** The window for a PDU that is leaving, with EACK numbers if it {@code canList} them. */
  int announce(boolean canList) {
    int size = size();
    rightBorder = current + size;
    announcedZero |= size == 0;
    if (canList || held.isEmpty()) {
      unanswered = Math.max(0, unanswered - PDUS_PER_ACK);
    }
    return size;
  }

  /** Whether a window that was announced as zero has room again, which takes a NUL. */
  boolean mustReopen() {
    return announcedZero && size() > 0;
  }

  void nulSent() {
    announcedZero = size() == 0;
  }

  /** As many held numbers as fit a PDU: those not yet reported, then the highest. */
  List<Integer> extendedAcknowledgement(int maxPduSize) {
    int room = Math.min(MAX_EACK_NUMBERS, (maxPduSize - CatTpCodec.FIXED_HEADER) / 2);
    TreeSet<Long> numbers = new TreeSet<>();
    while (numbers.size() < room && !unreported.isEmpty()) {
      numbers.add(unreported.pollFirst());
    }
    Iterator<Long> others = held.descendingKeySet().iterator();
    while (numbers.size() < room && others.hasNext()) {
      numbers.add(others.next());
    }
    return numbers.stream().map(SequenceNumbers::wrap).toList();
  }

  void discard() {
    held.clear();
    unreported.clear();
  }

  private long sequenceOf(CatTpPdu pdu) {
    return SequenceNumbers.unwrap(pdu.sequence(), current);
  }
}
