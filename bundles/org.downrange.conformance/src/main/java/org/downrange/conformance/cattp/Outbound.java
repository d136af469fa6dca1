package org.downrange.conformance.cattp;

import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.conformance.Packet;
import org.downrange.wire.InternetChecksum;
import org.downrange.wire.Octets;

/** A PDU that a script is about to send. */
final class Outbound {
  private static final int CHECKSUM = 16;

  private final CatTpEnd end;
  private final int flags;
  private final int number;
  private VariableArea area = VariableArea.NONE;
  private ByteBuffer data = Octets.EMPTY.buffer();
  private UnaryOperator<ByteBuffer> change = UnaryOperator.identity();
  private boolean damaged;

  Outbound(CatTpEnd end, int flags, int number) {
    this.end = end;
    this.flags = flags;
    this.number = number;
  }

  Outbound with(VariableArea next) {
    area = next;
    return this;
  }

  Outbound with(ByteBuffer next) {
    data = next;
    return this;
  }

  /** Changes its octets, and then makes the checksum right. */
  Outbound malformed(UnaryOperator<ByteBuffer> how) {
    change = how;
    return this;
  }

  /** Changes its last octet once the checksum has been made. */
  Outbound damaged() {
    damaged = true;
    return this;
  }

  Packet send() {
    return send(damaged ? "damaged" : "");
  }

  Packet send(String remark) {
    ByteBuffer out = ByteBuffer.allocate(300 + data.remaining());
    CatTpCodec.encode(
        new CatTpPdu(
            new Flags(flags),
            end.localPort,
            end.remotePort(),
            end.ours(number),
            (flags & Flags.ACK) == 0 ? 0 : end.theirs(end.acknowledged),
            end.window(),
            area,
            data),
        out);
    out = change.apply(out.flip()).putShort(CHECKSUM, (short) 0);
    out.putShort(
        CHECKSUM, (short) InternetChecksum.finish(InternetChecksum.sum(out, 0, out.limit())));
    if (damaged) {
      out.put(out.limit() - 1, (byte) (out.get(out.limit() - 1) ^ 1));
    }
    return end.transmit(Octets.copyOf(out), remark);
  }
}
