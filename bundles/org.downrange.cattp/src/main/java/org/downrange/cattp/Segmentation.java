package org.downrange.cattp;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.cattp.service.ConnectionStatus;
import org.downrange.cattp.service.RefusedRequestException;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.downrange.wire.rate.GrowingBuffer;

/** The send buffer. It cuts each PDU from its SDU when the link asks for one (5.2.3). */
final class Segmentation {
  private final Context context;
  private final ConnectionSettings ours;
  private final ArrayDeque<ByteBuffer> waiting = new ArrayDeque<>();
  final GrowingBuffer growth = new GrowingBuffer();
  private int maxPduSize;
  private int peerMaxSduSize;
  private int buffered;
  private long octets;
  private long sdus;
  private long octetsAcknowledged;
  private long sdusAcknowledged;

  /** The data of one PDU, and its SEG bit. */
  record Segment(ByteBuffer data, boolean more) {}

  Segmentation(Context context, ConnectionSettings ours) {
    this.context = context;
    this.ours = ours;
  }

  /** Our own PDU size limits what we send too: it stands for the terminal's buffer (5.2.2). */
  void limitTo(VariableArea.Parameters peer) {
    maxPduSize = Math.min(peer.maxPduSize(), ours.maxPduSize());
    peerMaxSduSize = peer.maxSduSize();
  }

  int maxPduSize() {
    return maxPduSize;
  }

  int maxSduSize() {
    return Math.min(peerMaxSduSize, ours.sendBuffer());
  }

  boolean hasRoom(int length) {
    return length <= growth.size(ours.sendBuffer(), ours.path().largestSendBuffer()) - buffered;
  }

  boolean offer(Octets sdu) throws RefusedRequestException {
    if (sdu.length() == 0) {
      throw new RefusedRequestException("an SDU has at least one octet");
    } else if (sdu.length() > maxSduSize()) {
      throw new RefusedRequestException(
          "the SDU has "
              + Words.count(sdu.length(), "octet")
              + ", and "
              + (sdu.length() > peerMaxSduSize ? "the peer accepts" : "the send buffer holds")
              + " at most "
              + (sdu.length() > peerMaxSduSize ? peerMaxSduSize : ours.sendBuffer()));
    } else if (!hasRoom(sdu.length())) {
      return false;
    }
    waiting.add(sdu.buffer());
    buffered += sdu.length();
    return true;
  }

  boolean hasWaiting() {
    return !waiting.isEmpty();
  }

  /** The octets accepted and not yet acknowledged. */
  int buffered() {
    return buffered;
  }

  Segment next() {
    ByteBuffer sdu = waiting.element();
    int length = Math.min(sdu.remaining(), maxPduSize - CatTpCodec.FIXED_HEADER);
    ByteBuffer data = sdu.slice(sdu.position(), length);
    sdu.position(sdu.position() + length);
    octets += length;
    context.count(Counter.OCTETS_SENT, length);
    if (!sdu.hasRemaining()) {
      waiting.remove();
      sdus++;
      context.count(Counter.SDUS_SENT);
    }
    return new Segment(data, sdu.hasRemaining());
  }

  void release(int length, boolean endsSdu) {
    buffered -= length;
    octetsAcknowledged += length;
    sdusAcknowledged += endsSdu ? 1 : 0;
  }

  void discard() {
    waiting.clear();
    buffered = 0;
  }

  ConnectionStatus.Sending status(RetransmissionQueue queue) {
    return new ConnectionStatus.Sending(
        maxPduSize,
        maxSduSize(),
        queue.window(),
        queue.size(),
        buffered,
        octets,
        sdus,
        octetsAcknowledged,
        sdusAcknowledged,
        queue.retransmissions());
  }
}
