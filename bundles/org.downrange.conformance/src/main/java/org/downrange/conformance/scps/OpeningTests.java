package org.downrange.conformance.scps;

import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.RST;
import static org.downrange.scps.segment.Control.SYN;

import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;

/** The peer as the end that listens (RFC 793 3.4, 6.2.4.2.5). */
record OpeningTests(ScpsTransport scps) {
  List<Procedure> all() {
    return List.of(
        Procedure.of("listens", "6.1.1", "The peer has TCP", "tcp", this::listens),
        Procedure.of(
            "handshake",
            "6.2.4.2.5",
            "A SYN is answered with a SYN-ACK, and the ACK opens the connection",
            "conest syn sp dp",
            this::handshake),
        Procedure.of(
            "closed-port",
            "6.2.4.2.5",
            "A SYN to a port where nothing listens is reset",
            "padr",
            this::closedPort),
        Procedure.of(
            "stray-ack",
            "6.2.4.2.5",
            "An ACK for no connection is reset, at the number that it acknowledges",
            "rst",
            this::strayAck),
        Procedure.of(
            "stray-reset",
            "6.2.4.2.5",
            "A RST for no connection is not answered",
            "rst",
            this::strayReset),
        Procedure.of(
            "lost-syn-ack",
            "6.2.4.2.7",
            "A SYN-ACK that is not acknowledged is sent again",
            "conest",
            this::lostSynAck),
        Procedure.of(
            "repeated-syn",
            "6.2.4.2.5",
            "A repeated SYN does not disturb the handshake",
            "conest",
            this::repeatedSyn),
        Procedure.of(
            "wrong-ack-of-syn",
            "6.2.4.2.5",
            "An ACK of something other than the SYN-ACK is reset, and opens nothing",
            "conest",
            this::wrongAckOfSyn),
        Procedure.of(
            "reset-in-handshake",
            "6.2.4.2.5",
            "After a RST in SYN-RECEIVED the port listens again",
            "op2",
            this::resetInHandshake),
        Procedure.of(
            "initial-numbers",
            "6.2.4.2.4",
            "Connections on the same ports begin at different sequence numbers",
            "conest",
            this::initialNumbers),
        Procedure.of(
                "precedence",
                "3.2.2.2.3",
                "A listener rises to the precedence of the SYN",
                "scpspr",
                this::precedence)
            .needing("scpspr"),
        Procedure.of(
                "two-connections",
                "6.2.1",
                "Two connections to one port are kept apart",
                "mult mux",
                this::twoConnections)
            .as(Procedure.Kind.ALONE));
  }

  /** Any other answer is inconclusive, since an N here would void every other item of TCP. */
  private void listens(Trial trial) {
    TcpEnd end = scps.end(trial);
    Heard answer = end.open();
    end.check(TcpEnd.isSynAck(answer), "a SYN-ACK", answer);
  }

  private void handshake(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.syn().send();
    Heard answer = end.expect("an answer to the SYN", each -> true);
    end.check(TcpEnd.isSynAck(answer), "a SYN-ACK that acknowledges the SYN", answer);
    end.bare().send();
    end.expectUntouched("data is acknowledged once the connection is open");
  }

  private void closedPort(Trial trial) {
    TcpEnd end = scps.end(trial, trial.target().closedPort());
    end.syn().send();
    Heard answer = end.expect("an answer to the SYN", each -> true);
    if (answer.has(SYN)) {
      throw trial
          .test()
          .inconclusive("The port that should be closed is open; name another.", answer.packet());
    }
    end.check(
        answer.has(RST | ACK) && answer.acknowledgement() == 0,
        "a RST that acknowledges the SYN",
        answer);
  }

  private void strayAck(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.bare().acknowledging(7777).send();
    Heard reset = end.expect("a RST", Heard::isReset);
    end.check(reset.sequence() == 7777, "its sequence number is 7777", reset);
  }

  private void strayReset(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.bare().control(RST).send();
    end.syn().send();
    end.expect("the first answer is the SYN-ACK to the SYN that follows", TcpEnd::isSynAck);
  }

  private void lostSynAck(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.begin(end.syn());
    long number = end.theirs(0);
    trial.test().note("The ACK is withheld.");
    Heard again = end.expectLater("the SYN-ACK again", TcpEnd::isSynAck);
    end.check(end.theirs(0) == number, "it has the same sequence number", again);
  }

  private void repeatedSyn(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.begin(end.syn());
    end.syn().send("repeated");
    end.bare().send();
    end.expectUntouched("the connection opens, and data is acknowledged");
  }

  private void wrongAckOfSyn(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.begin(end.syn());
    end.bare().acknowledging(5000).send("5000 too high");
    Heard reset = end.expect("a RST", Heard::isReset);
    end.check(reset.sequence() == 5000, "its sequence number is the one acknowledged", reset);
    end.bare().control(RST).send("cleaning up");
  }

  private void resetInHandshake(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.begin(end.syn());
    end.bare().control(RST).send();
    end.first += 100_000;
    end.syn().send("a new connection");
    end.expect("a SYN-ACK to the new SYN", TcpEnd::isSynAck);
    end.bare().send();
    end.expectUntouched("data is acknowledged");
  }

  private void initialNumbers(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.open();
    long number = end.theirs(0);
    end.bare().control(RST).send();
    trial.test().sleep(trial.target().quiet());
    end.first += 100_000;
    end.syn().send("a new connection");
    Heard second = end.require("a second SYN-ACK", TcpEnd::isSynAck);
    end.check(end.theirs(0) != number, "another initial sequence number", second);
  }

  private void precedence(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.service = 3 << 5;
    Heard answer = end.open();
    if (answer.service() >> 5 < 3) {
      throw trial
          .test()
          .absent(
              List.of("scpspr"),
              "The peer answers precedence 3 with " + (answer.service() >> 5) + ".",
              answer.packet());
    }
    Heard ack = end.expectUntouched("data is acknowledged");
    end.check(ack.service() >> 5 >= 3, "the connection stays at precedence 3 or above", ack);
  }

  private void twoConnections(Trial trial) {
    if (trial.target().slots() < 2) {
      throw trial.test().skip("The peer has room for only one connection.");
    }
    TcpEnd one = scps.open(trial);
    TcpEnd other = scps.open(trial);
    one.segment(0, 30).send();
    other.segment(0, 70).send();
    one.expectAck(30, "30 octets are acknowledged on the first");
    other.expectAck(70, "70 octets are acknowledged on the second");
  }
}
