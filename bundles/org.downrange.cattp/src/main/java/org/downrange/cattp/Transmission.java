package org.downrange.cattp;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** Chooses a connection's next PDU when the link asks, so its ACK and window are always fresh. */
final class Transmission {
  private final ConnectionRecord record;

  Transmission(ConnectionRecord record) {
    this.record = record;
  }

  @Nullable CatTpPdu poll() {
    return switch (record.state()) {
      case SYN_SENT, SYN_RCVD -> pollOpening();
      case OPEN -> pollOpen();
      case CLOSE_WAIT, CLOSED, LISTEN -> record.closing.pollReset();
    };
  }

  private @Nullable CatTpPdu pollOpening() {
    SentPdu syn =
        record.queue.hasSentSyn()
            ? record.queue.pollDue()
            : record.queue.add(Flags.SYN, Octets.EMPTY.buffer());
    if (syn == null) {
      return acknowledgementIfOwed();
    } else if (record.isActive()) {
      return record.id.pdu(
          Flags.SYN,
          syn.sequence,
          0,
          record.settings().window(),
          record.handshake.parameters(),
          syn.data);
    }
    return acknowledging(Flags.SYN, syn.sequence, record.handshake.parameters(), syn.data);
  }

  private @Nullable CatTpPdu pollOpen() {
    // An EACK goes ahead of data, never with it: segments must be of one length (5.2.2, 5.9.0).
    if (record.window.outOfSequence() > 0 && record.window.owesAcknowledgement()) {
      return acknowledgementIfOwed();
    }
    boolean paced = record.pacing.allows();
    SentPdu pdu = paced ? record.queue.pollDue() : null;
    if (pdu == null) {
      pdu = fresh(paced);
    }
    if (pdu == null) {
      return acknowledgementIfOwed();
    }
    return pdu.data.hasRemaining()
        ? acknowledging(pdu.flags, pdu.sequence, VariableArea.NONE, pdu.data)
        : withoutData(pdu.flags, pdu.sequence);
  }

  private @Nullable SentPdu fresh(boolean paced) {
    RetransmissionQueue queue = record.queue;
    if ((record.halfOpen.wantsNul() || record.window.mustReopen()) && queue.allowsNul()) {
      SentPdu nul = queue.add(Flags.NUL, Octets.EMPTY.buffer());
      record.window.nulSent();
      record.halfOpen.nulSent(nul);
      return nul;
    } else if (!paced) {
      return null;
    } else if (record.segmentation.hasWaiting() && queue.allowsData()) {
      Segmentation.Segment segment = record.segmentation.next();
      if (record.pacing.isFar()) {
        record.segmentation.growth.count(
            record.timers.now(), segment.data().remaining(), record.roundTrip.expected());
      }
      return queue.add(segment.more() ? Flags.SEG : 0, segment.data());
    } else if (record.segmentation.hasWaiting() && queue.isEmpty()) {
      record.halfOpen.windowIsClosed();
    }
    record.pacing.limited();
    return null;
  }

  private @Nullable CatTpPdu acknowledgementIfOwed() {
    return record.window.owesAcknowledgement() ? withoutData(0, record.queue.next()) : null;
  }

  /** An ACK or NUL, which lists whatever is out of sequence (5.11.0). */
  private CatTpPdu withoutData(int flags, long sequence) {
    List<Integer> numbers = record.window.extendedAcknowledgement(record.segmentation.maxPduSize());
    return numbers.isEmpty()
        ? acknowledging(flags, sequence, VariableArea.NONE, Octets.EMPTY.buffer())
        : acknowledging(
            flags | Flags.EACK,
            sequence,
            new VariableArea.OutOfSequence(numbers),
            Octets.EMPTY.buffer());
  }

  private CatTpPdu acknowledging(int flags, long sequence, VariableArea area, ByteBuffer data) {
    int window = record.window.announce((flags & Flags.EACK) != 0);
    return record.id.pdu(flags | Flags.ACK, sequence, record.window.current(), window, area, data);
  }
}
