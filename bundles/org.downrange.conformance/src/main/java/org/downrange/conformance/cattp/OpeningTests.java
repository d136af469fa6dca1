package org.downrange.conformance.cattp;

import static org.downrange.cattp.pdu.Flags.EACK;
import static org.downrange.cattp.pdu.Flags.SYN;
import static org.downrange.conformance.cattp.CatTpTransport.end;

import java.util.List;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.wire.Octets;

/** The peer as the server (5.3.1, 5.4.2.1, 5.4.2.3, 5.4.2.5). */
final class OpeningTests {
  private OpeningTests() {}

  static List<Procedure> all() {
    return List.of(
        Procedure.of("listens", "5.3.1.1", "The peer is a server", "passive", OpeningTests::listens)
            .needing("passive"),
        Procedure.of(
                "handshake",
                "5.3.1.3.4",
                "A SYN is answered with a SYN/ACK, and the ACK opens the connection",
                "synack",
                OpeningTests::handshake)
            .needing("passive"),
        Procedure.of(
            "syn-fields",
            "5.7.1",
            "The SYN/ACK has no data, and gives sizes that can be used",
            "syn identlv",
            OpeningTests::synFields),
        Procedure.of(
                "identification",
                "5.5",
                "The SYN/ACK identifies the peer",
                "ident",
                OpeningTests::identification)
            .needing("ident"),
        Procedure.of(
            "identification-taken",
            "5.7.1.6",
            "A SYN with an identification is accepted",
            "identlv",
            OpeningTests::identificationTaken),
        Procedure.of(
            "later-version",
            "5.3.1.7",
            "A SYN of a later version is answered in version 0",
            "verserver",
            OpeningTests::laterVersion),
        Procedure.of(
            "tiny-maximum-pdu",
            "5.4.2.3",
            "A SYN whose maximum PDU size is under 23 opens nothing",
            "valid",
            OpeningTests::tinyMaximumPdu),
        Procedure.of(
            "closed-port",
            "5.4.2.1",
            "A SYN to a port where nothing listens is reset, with a reason",
            "rst reason",
            OpeningTests::closedPort),
        Procedure.of(
            "half-open",
            "5.3.1.6",
            "A NUL for no connection is reset",
            "halfopen",
            OpeningTests::halfOpen),
        Procedure.of(
            "lost-syn-ack",
            "5.3.2.4",
            "A SYN/ACK that is not acknowledged is sent again",
            "rto",
            OpeningTests::lostSynAck),
        Procedure.of(
            "repeated-syn",
            "5.4.2.5",
            "A repeated SYN does not disturb the handshake",
            "synack",
            OpeningTests::repeatedSyn),
        Procedure.of(
                "two-connections",
                "5.3.1.4",
                "Two connections to one port are kept apart",
                "record",
                OpeningTests::twoConnections)
            .as(Procedure.Kind.ALONE));
  }

  /** Any other answer is inconclusive, since an N here would void every other item of a server. */
  private static void listens(Trial trial) {
    CatTpEnd end = end(trial);
    Heard answer = end.begin();
    end.check(answer.isSynAck(), "a SYN/ACK", answer);
  }

  private static void handshake(Trial trial) {
    CatTpEnd end = end(trial);
    Heard answer = end.expectAnswer(end.syn(0));
    end.check(answer.isSynAck(), "a SYN/ACK that acknowledges the SYN's own number", answer);
    end.bare().send();
    end.nul(1).send();
    end.expect("the connection is open", each -> each.acknowledges(0));
  }

  private static void synFields(Trial trial) {
    CatTpEnd end = end(trial);
    Heard answer = end.begin();
    end.check(!answer.hasData(), "no data", answer);
    end.check(
        end.offer().maxPduSize() >= 23 && end.offer().maxSduSize() > 0,
        "a maximum PDU of at least 23 octets, and a maximum SDU of at least 1",
        answer);
  }

  private static void identification(Trial trial) {
    CatTpEnd end = end(trial);
    Heard answer = end.begin();
    if (end.offer().identification().length() == 0) {
      throw trial
          .test()
          .absent(List.of("ident"), "The peer's identification is empty.", answer.packet());
    }
    end.check(
        answer.packet().octets().length() == 23 + end.offer().identification().length(),
        "the identification ends the header",
        answer);
  }

  private static void identificationTaken(Trial trial) {
    CatTpEnd end = end(trial);
    end.begin();
    end.close();
    if (end.offer().maxPduSize() < 33) {
      throw trial.test().skip("The peer's PDUs have no room for an identification.");
    }
    CatTpEnd named = end(trial);
    Heard answer =
        named.expectAnswer(
            named.syn(0).with(new VariableArea.Parameters(256, 2048, Octets.ofText("Downrange"))));
    if (answer.isReset()) {
      throw trial
          .test()
          .inconclusive(
              "The peer refuses, perhaps as its application does not know the tester.",
              answer.packet());
    }
    named.check(answer.isSynAck(), "a SYN/ACK", answer);
  }

  private static void laterVersion(Trial trial) {
    CatTpEnd end = end(trial);
    Heard answer = end.expectAnswer(end.syn(3));
    end.check(
        answer.isSynAck() && answer.pdu().flags().version() == 0, "a SYN/ACK of version 0", answer);
  }

  private static void tinyMaximumPdu(Trial trial) {
    CatTpEnd end = end(trial);
    end.maxPdu = 22;
    end.syn(0).send();
    end.await(each -> true, trial.target().patience());
    end.checkNever("no SYN/ACK", each -> each.has(SYN));
  }

  /** With a port in LISTEN, the peer must react to every PDU (5.3.1.3.1). */
  private static void closedPort(Trial trial) {
    CatTpEnd end = end(trial, trial.target().closedPort());
    Heard answer = end.expectAnswer(end.syn(0));
    if (answer.has(SYN)) {
      throw trial
          .test()
          .inconclusive("The port that should be closed is open; name another.", answer.packet());
    }
    end.check(
        answer.isReset() && !answer.hasData() && !answer.has(EACK),
        "a RST without data or EACK",
        answer);
    end.check(
        answer.reason() >= 0 && answer.reason() <= 6, "one of the reasons of 5.10.1.4", answer);
  }

  private static void halfOpen(Trial trial) {
    CatTpEnd end = end(trial, trial.target().closedPort());
    end.acknowledged = 500;
    end.nul(1).send();
    Heard reset = end.expect("a RST", Heard::isReset);
    end.check(
        reset.sequence() == 501,
        "its number follows the one acknowledged, so that the sender accepts it (A.7)",
        reset);
  }

  private static void lostSynAck(Trial trial) {
    CatTpEnd end = end(trial);
    int number = end.begin().pdu().sequence();
    trial.test().note("The ACK is withheld.");
    Heard again = end.expectLater("the SYN/ACK again", Heard::isSynAck);
    end.check(again.pdu().sequence() == number, "it has the same number", again);
  }

  private static void repeatedSyn(Trial trial) {
    CatTpEnd end = end(trial);
    end.begin();
    end.syn(0).send("repeated");
    end.bare().send();
    end.data(1).send();
    end.expectAck(1, "the connection opens, and data is acknowledged");
  }

  private static void twoConnections(Trial trial) {
    if (trial.target().slots() < 2) {
      throw trial.test().skip("The peer has room for only one connection.");
    }
    CatTpEnd one = end(trial).open();
    CatTpEnd other = end(trial).open();
    one.nul(1).send();
    one.expectAck(1, "a NUL is acknowledged on the first");
    other.nul(1).send();
    other.expectAck(1, "a NUL is acknowledged on the second");
    one.nul(2).send();
    one.expectAck(2, "the first goes on");
  }
}
