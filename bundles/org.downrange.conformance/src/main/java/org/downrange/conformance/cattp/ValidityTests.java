package org.downrange.conformance.cattp;

import static org.downrange.cattp.pdu.Flags.ACK;
import static org.downrange.cattp.pdu.Flags.EACK;
import static org.downrange.cattp.pdu.Flags.NUL;
import static org.downrange.cattp.pdu.Flags.RST;
import static org.downrange.cattp.pdu.Flags.SYN;
import static org.downrange.conformance.cattp.CatTpEnd.SMALL;
import static org.downrange.conformance.cattp.CatTpTransport.end;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.wire.Octets;

/** Which PDUs the peer must take, and which it must discard (5.4.2.0). */
final class ValidityTests {
  private static final int LONGEST_DATAGRAM = 65_507;

  private ValidityTests() {}

  static List<Procedure> all() {
    return List.of(
        Procedure.of(
            "damaged-pdu",
            "5.3.2.2",
            "A PDU with a wrong checksum is discarded",
            "cksum",
            ValidityTests::damagedPdu),
        Procedure.of(
            "illegal-flags",
            "5.4.2.0",
            "A PDU with SYN and RST together is discarded",
            "valid",
            ValidityTests::illegalFlags),
        Procedure.of(
            "nul-with-data",
            "5.4.2.0",
            "A NUL with data is discarded",
            "valid",
            ValidityTests::nulWithData),
        Procedure.of(
            "wrong-length",
            "5.4.2.0",
            "A PDU that is longer than its header says is discarded",
            "valid",
            ValidityTests::wrongLength),
        Procedure.of(
            "odd-eack",
            "5.4.2.0",
            "An EACK with an odd number of octets is discarded",
            "valid",
            ValidityTests::oddEack),
        Procedure.of(
            "largest-pdu",
            "5.7.1.4",
            "A PDU of the announced maximum size is accepted",
            "valid",
            ValidityTests::largestPdu),
        Procedure.of(
            "oversized-pdu",
            "5.4.2.0",
            "A PDU above the announced maximum size is discarded",
            "valid",
            ValidityTests::oversizedPdu));
  }

  private static void damagedPdu(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.data(1).damaged().send();
    end.expectDiscarded();
  }

  private static void illegalFlags(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.pdu(SYN | RST, 1)
        .with(new VariableArea.Parameters(256, 2048, Octets.EMPTY))
        .send("illegal");
    end.expectDiscarded();
  }

  private static void nulWithData(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.nul(1).with(Filler.at(0, SMALL)).send("illegal");
    end.expectDiscarded();
  }

  private static void wrongLength(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.data(1).malformed(pdu -> pdu.putShort(8, (short) (SMALL - 1))).send();
    end.expectDiscarded();
  }

  private static void oddEack(Trial trial) {
    CatTpEnd end = end(trial).open();
    // A reason code takes one octet where the numbers belong.
    end.pdu(ACK | EACK | NUL, 1).with(new VariableArea.Reason(1)).send();
    end.expectDiscarded();
  }

  private static void largestPdu(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.pdu(ACK, 1).with(filling(trial, end, 0)).send();
    end.expectAck(1, "it is acknowledged");
  }

  private static void oversizedPdu(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.pdu(ACK, 1).with(filling(trial, end, 1)).send("one octet too long");
    end.expectDiscarded();
  }

  /** The data of a PDU that has the peer's maximum size, and so many octets more. */
  private static ByteBuffer filling(Trial trial, CatTpEnd end, int excess) {
    int length = end.offer().maxPduSize() - CatTpCodec.FIXED_HEADER + excess;
    if (length < 1
        || length > end.offer().maxSduSize()
        || end.offer().maxPduSize() + excess > LONGEST_DATAGRAM) {
      throw trial.test().skip("The peer's maximum SDU or a datagram has no room for such a PDU.");
    }
    return Filler.at(0, length);
  }
}
