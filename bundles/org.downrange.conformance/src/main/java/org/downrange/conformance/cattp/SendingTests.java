package org.downrange.conformance.cattp;

import static org.downrange.cattp.pdu.Flags.ACK;
import static org.downrange.cattp.pdu.Flags.EACK;
import static org.downrange.cattp.pdu.Flags.SEG;
import static org.downrange.conformance.cattp.CatTpEnd.SMALL;
import static org.downrange.conformance.cattp.CatTpTransport.end;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.wire.Octets;

/** The peer as the sender of what it echoes (5.2, 5.3.2, 5.3.3). */
final class SendingTests {
  private static final int LONG = 120;

  private SendingTests() {}

  static List<Procedure> all() {
    return List.of(
        Procedure.of(
                "in-sequence",
                "5.1",
                "SDUs that come out of order or twice are delivered once, in sequence",
                "inseq",
                SendingTests::inSequence)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "reassembly",
                "5.2.3",
                "Segments are delivered as one SDU",
                "reasm",
                SendingTests::reassembly)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "segmentation",
                "5.2.3",
                "An SDU is cut to the maximum PDU size that was announced",
                "seg maxpdu",
                SendingTests::segmentation)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "equal-segments",
                "5.2.2",
                "The segments of an SDU are equal, but for a shorter last one",
                "seglen",
                SendingTests::equalSegments)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "maximum-sdu-obeyed",
                "5.7.1.5",
                "No SDU exceeds the maximum size that was announced",
                "maxsdu",
                SendingTests::maximumSduObeyed)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "numbering",
                "5.3.2.1",
                "Data is numbered from the SYN on, and a bare ACK takes up no number",
                "seqnb",
                SendingTests::numbering)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "border-obeyed",
                "5.3.3",
                "No data is sent beyond the right window border",
                "border",
                SendingTests::borderObeyed)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "window-reopened",
                "5.3.3",
                "Sending goes on when a NUL opens a closed window",
                "border",
                SendingTests::windowReopened)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "lower-border-ignored",
                "5.3.3",
                "A right border below an earlier one is ignored",
                "oldwin",
                SendingTests::lowerBorderIgnored)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "lost-pdu",
                "5.3.2.4",
                "Data that is not acknowledged is sent again",
                "rto",
                SendingTests::lostPdu)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "eack-obeyed",
                "5.3.2.4",
                "A PDU that an EACK lists is not sent again",
                "eack",
                SendingTests::eackObeyed)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "retry-limit",
                "5.3.2.4",
                "When its retries are used up, the peer resets the connection",
                "retries",
                SendingTests::retryLimit)
            .as(Procedure.Kind.ECHO));
  }

  private static void inSequence(Trial trial) {
    CatTpEnd end = end(trial).open().needWindow(3);
    end.data(3).send("early");
    end.data(2).send("early");
    end.data(2).send("repeated");
    end.data(1).send("late");
    end.expectEcho("the three SDUs come back in sequence", small(1), small(2), small(3));
  }

  private static void reassembly(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.write(Filler.at(0, 10), SMALL);
    end.expectEcho("one SDU of the three segments comes back", Filler.at(0, 10));
  }

  private static void segmentation(Trial trial) {
    CatTpEnd end = segmenting(trial);
    end.expectEcho("the SDU comes back whole", Filler.at(0, LONG));
    end.checkNever("no PDU above 64 octets", each -> each.packet().octets().length() > 64);
    trial.test().measured("maxpdu", Integer.toString(end.offer().maxPduSize()));
  }

  private static void equalSegments(Trial trial) {
    CatTpEnd end = segmenting(trial);
    if (end.sdus().isEmpty()) {
      end.require("the echo", each -> !end.sdus().isEmpty());
    }
    List<Heard> segments = end.dataPdus();
    int size = segments.get(0).pdu().data().remaining();
    if (segments.size() < 2) {
      throw trial.test().inconclusive("The peer did not segment the SDU.");
    }
    for (Heard each : segments) {
      int length = each.pdu().data().remaining();
      end.check(
          each.has(SEG) ? length == size : length <= size,
          "segments of " + size + " octets, and a last one of no more",
          each);
    }
  }

  private static void maximumSduObeyed(Trial trial) {
    CatTpEnd end = end(trial);
    end.maxSdu = 50;
    end.open();
    end.write(Filler.at(0, 50), 50);
    end.expectEcho("an SDU of 50 octets comes back", Filler.at(0, 50));
    end.write(Filler.at(0, 51), 51);
    end.listen();
    int longest = end.sdus().stream().mapToInt(Octets::length).max().orElse(0);
    List<Heard> pdus = end.dataPdus();
    trial
        .test()
        .check(
            longest <= 50,
            "one of 51 does not",
            "the longest has " + longest,
            pdus.get(pdus.size() - 1).packet());
    trial.test().measured("maxsdu", Integer.toString(end.offer().maxSduSize()));
  }

  private static void numbering(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.synchronize();
    end.write(1);
    end.synchronize();
    end.write(1);
    // SDUs are put together only from PDUs whose numbers leave no gap.
    end.expectEcho("both SDUs come back, with no number left out", small(2), small(4));
  }

  private static void borderObeyed(Trial trial) {
    CatTpEnd end = end(trial);
    end.border = 2;
    end.open();
    end.write(3);
    if (end.sdus().size() < 2) {
      end.require("two SDUs", each -> end.sdus().size() >= 2);
    }
    end.listen();
    end.checkNone("no data past a window of 2", each -> each.hasData() && each.sequence() > 2);
  }

  private static void windowReopened(Trial trial) {
    CatTpEnd end = end(trial);
    end.border = 0;
    end.open();
    end.write(1);
    end.listen();
    end.checkNone("no data while the window is closed", Heard::hasData);
    end.border = -1;
    end.nul(2).send("the window opens");
    end.expectEcho("the SDU then comes back", small(1));
  }

  private static void lowerBorderIgnored(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.synchronize();
    end.holding = true;
    end.border = 0;
    end.bare().send("a window of 0, as if it were old");
    end.write(1);
    end.expect("the echo, within the border that was announced first", Heard::hasData);
  }

  private static void lostPdu(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.holding = true;
    end.write(1);
    Heard first = end.require("the echo", Heard::hasData);
    trial.test().note("Its acknowledgement is withheld.");
    Heard again = end.expectLater("the data again", Heard::hasData);
    end.check(
        again.sequence() == first.sequence() && again.pdu().data().equals(first.pdu().data()),
        "with the same number and data",
        again);
  }

  private static void eackObeyed(Trial trial) {
    CatTpEnd end = end(trial).open().needWindow(2);
    end.holding = true;
    end.write(2);
    end.require("two PDUs in flight", each -> each.isData(2));
    end.pdu(ACK | EACK, 3).with(new VariableArea.OutOfSequence(List.of(end.theirs(2)))).send();
    int settled = end.synchronize().packet().number();
    end.require("the first PDU again", each -> each.isData(1));
    end.require("the first PDU once more", each -> each.isData(1));
    end.checkNone(
        "the second is not sent again", each -> each.isData(2) && each.packet().number() > settled);
  }

  private static void retryLimit(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.holding = true;
    end.write(1);
    end.require("the echo", Heard::hasData);
    trial.test().note("Every acknowledgement is withheld.");
    Duration limit = trial.test().now().plus(trial.target().timer().multipliedBy(6));
    int retries = 0;
    while (trial.test().now().compareTo(limit) < 0) {
      Heard next =
          end.expectLater("another retry, or a RST", each -> each.isData(1) || each.isReset());
      if (next.isReset()) {
        end.check(retries > 0 && next.reason() == 5, "at least one retry, and then reason 5", next);
        trial.test().measured("retries", Integer.toString(retries));
        return;
      }
      retries++;
    }
    throw trial.test().inconclusive("The peer is still trying after " + retries + " retries.");
  }

  private static ByteBuffer small(int number) {
    return Filler.at(SMALL * number, SMALL);
  }

  /** A connection on which an SDU has gone whose echo needs three PDUs. */
  private static CatTpEnd segmenting(Trial trial) {
    CatTpEnd end = end(trial);
    end.maxPdu = 64;
    end.open();
    end.write(Filler.at(0, LONG), LONG);
    return end;
  }
}
