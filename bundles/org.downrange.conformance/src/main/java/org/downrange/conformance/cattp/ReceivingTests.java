package org.downrange.conformance.cattp;

import static org.downrange.cattp.pdu.Flags.EACK;
import static org.downrange.conformance.cattp.CatTpTransport.end;

import java.util.List;
import java.util.Set;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;

/** The peer as the receiver (5.3.2, 5.3.3, 5.4.2.2). */
final class ReceivingTests {

  private ReceivingTests() {}

  static List<Procedure> all() {
    return List.of(
        Procedure.of(
            "data",
            "5.3.2.3",
            "Data in sequence is acknowledged with ACK",
            "posack cumack ack",
            ReceivingTests::data),
        Procedure.of(
            "nul",
            "5.11.0",
            "A NUL is acknowledged, and takes up a number",
            "nulrx",
            ReceivingTests::nul),
        Procedure.of(
            "bare-ack",
            "5.3.2.1",
            "An ACK without data takes up no number",
            "seqnb",
            ReceivingTests::bareAck),
        Procedure.of(
            "repeated-pdu",
            "5.3.2.3",
            "A PDU that comes twice is acknowledged twice",
            "posack",
            ReceivingTests::repeatedPdu),
        Procedure.of(
            "early-pdu",
            "5.3.3",
            "A PDU out of sequence is acknowledged with EACK",
            "outack eack",
            ReceivingTests::earlyPdu),
        Procedure.of(
            "several-early-pdus",
            "5.9.1.4",
            "EACKs list each PDU out of sequence, and no other",
            "eack",
            ReceivingTests::severalEarlyPdus),
        Procedure.of(
            "late-pdu",
            "5.3.2.3",
            "A late PDU is acknowledged together with those that overtook it",
            "cumack",
            ReceivingTests::latePdu),
        Procedure.of(
            "full-window",
            "5.6.7",
            "As many PDUs as the window announces are accepted",
            "window",
            ReceivingTests::fullWindow),
        Procedure.of(
            "beyond-window",
            "5.3.3",
            "Data beyond the window is not acknowledged",
            "window",
            ReceivingTests::beyondWindow),
        Procedure.of(
            "window-edge",
            "5.3.3",
            "A NUL one past the right border is processed",
            "edge",
            ReceivingTests::windowEdge),
        Procedure.of(
            "sequence-wrap",
            "5.6.5",
            "Sequence numbers wrap from 65535 to 0",
            "seqnb",
            ReceivingTests::sequenceWrap));
  }

  private static void data(Trial trial) {
    CatTpEnd end = end(trial).open();
    for (int number = 1; number <= 3; number++) {
      end.write(1);
      end.expectAck(number, "each PDU is acknowledged by its own number");
    }
    end.checkNone("no EACK", each -> each.has(EACK));
  }

  private static void nul(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.nul(1).send();
    end.expectAck(1, "the NUL is acknowledged");
    end.data(2).send();
    end.expectAck(2, "data with the next number is acknowledged");
  }

  private static void bareAck(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.bare().send();
    end.expectDiscarded();
  }

  private static void repeatedPdu(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.nul(1).send();
    end.expectAck(1, "the NUL is acknowledged");
    end.nul(1).send("repeated");
    end.expectAck(1, "the same acknowledgement again, in case the first was lost");
  }

  private static void earlyPdu(Trial trial) {
    CatTpEnd end = end(trial).open().needWindow(2);
    end.data(2).send("early");
    Heard answer = end.expect("an answer", each -> each.acknowledges(0));
    end.check(
        answer.acknowledgement() == 0 && answer.listed().equals(Set.of(2)),
        "an EACK of just that PDU, with the ACK where it was",
        answer);
  }

  private static void severalEarlyPdus(Trial trial) {
    CatTpEnd end = end(trial).open().needWindow(4);
    end.data(4).send("early");
    end.expect("an EACK of the fourth PDU", each -> each.listed().contains(4));
    end.data(2).send("early");
    end.expect("an EACK of the second", each -> each.listed().contains(2));
    end.checkNone(
        "no other number",
        each -> !Set.of(2, 4).containsAll(each.listed()) || each.acknowledges(1));
  }

  private static void latePdu(Trial trial) {
    CatTpEnd end = end(trial).open().needWindow(3);
    end.data(2).send("early");
    end.data(3).send("early");
    end.data(1).send("late");
    Heard ack = end.expectAck(3, "all three are acknowledged");
    end.check(!ack.has(EACK), "with no EACK left", ack);
  }

  private static void fullWindow(Trial trial) {
    CatTpEnd end = end(trial).open().needWindow(1);
    int last = end.peerBorder();
    end.data(last).send("at the right border");
    end.expect(
        "it is acknowledged", each -> each.acknowledges(last) || each.listed().contains(last));
    trial.test().measured("window", Integer.toString(last));
  }

  private static void beyondWindow(Trial trial) {
    CatTpEnd end = end(trial).open();
    int beyond = end.peerBorder() + 100;
    end.data(beyond).send("100 past the right border");
    end.nul(1).send();
    end.expectAck(1, "the connection goes on");
    end.checkNone("no EACK of it", each -> each.listed().contains(beyond));
  }

  private static void windowEdge(Trial trial) {
    CatTpEnd end = end(trial).open();
    int edge = end.peerBorder() + 1;
    end.nul(edge).send("one past the right border");
    end.expect(
        "it is acknowledged", each -> each.acknowledges(edge) || each.listed().contains(edge));
  }

  private static void sequenceWrap(Trial trial) {
    CatTpEnd end = end(trial);
    end.initial = 0xFFFE;
    end.open();
    for (int number = 1; number <= 3; number++) {
      end.nul(number).send();
      end.expectAck(number, "65535, 0 and 1 are acknowledged in turn");
    }
  }
}
