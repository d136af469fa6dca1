package org.downrange.conformance.scps;

import static org.downrange.conformance.scps.TcpEnd.MSS;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.segment.TcpOption.Capabilities;
import org.downrange.scps.segment.TcpOption.Snack;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;

/** What SCPS-TP adds to TCP: its capabilities, SNACK and BETS (section 3). */
record CapabilityTests(ScpsTransport scps) {
  private static final TcpOption SNACK = new Capabilities(false, true, false, false, false, 0);

  private static final Duration SLOW_HANDSHAKE = Duration.ofMillis(500);

  List<Procedure> all() {
    return List.of(
        Procedure.of(
                "capabilities",
                "3.2.4.2",
                "The SCPS Capabilities Option is answered with a legal one",
                "scps",
                this::capabilities)
            .needing("scps"),
        Procedure.of(
            "capabilities-ignored",
            "3.2.4.3",
            "A SYN with SCPS options opens a connection, whether the peer knows them or not",
            "opt",
            this::capabilitiesIgnored),
        Procedure.of(
                "snack-not-offered",
                "3.2.4.6",
                "No SNACK is sent unless it was offered",
                "sn1",
                this::snackNotOffered)
            .needing("snack"),
        Procedure.of(
                "snack-holes",
                "3.5.2",
                "Short SNACKs name the holes, and nothing that has arrived",
                "snack sn1",
                this::snackHoles)
            .needing("snack"),
        Procedure.of(
                "long-snack-holes",
                "3.5.2.5",
                "Long SNACKs name the holes, and nothing that has arrived",
                "sn1",
                this::longSnackHoles)
            .needing("snack"),
        Procedure.of(
                "snack-obeyed",
                "3.5.3.3",
                "The segments that a SNACK names are sent again",
                "snack",
                this::snackObeyed)
            .as(Procedure.Kind.ECHO_ALONE)
            .needing("snack"),
        Procedure.of(
                "bets-receiver",
                "3.3.2",
                "A best-effort receiver moves past a hole that is never filled",
                "C2.3/bets",
                this::betsReceiver)
            .needing("C2.3/bets"));
  }

  private void capabilities(Trial trial) {
    TcpEnd end = scps.end(trial);
    Heard answer = end.open(new Capabilities(false, true, true, false, false, 0));
    Capabilities theirs =
        answer
            .option(Capabilities.class)
            .orElseThrow(
                () ->
                    trial
                        .test()
                        .absent(
                            List.of("scps"),
                            "The peer does not answer the option.",
                            answer.packet()));
    end.check(theirs.shortSnack() || !theirs.longSnack(), "SN2 only with SN1 (table 3-1)", answer);
    end.check(
        theirs.connectionId() == 0,
        "no connection identifier, as Com was not set (table 3-1)",
        answer);
  }

  private void capabilitiesIgnored(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.syn(
            SNACK,
            new TcpOption.ExtendedCapabilities(
                List.of(new TcpOption.Binding(200, 0, Octets.ofHex("c0de")))))
        .send();
    end.expect("a SYN-ACK", TcpEnd::isSynAck);
    end.bare().send();
    end.expectUntouched("data is acknowledged");
  }

  private void snackNotOffered(Trial trial) {
    TcpEnd probe = scps.end(trial);
    agreed(trial, probe.open(SNACK), Capabilities::shortSnack, "snack", "sn1");
    probe.close();
    TcpEnd end = scps.end(trial);
    end.open(new Capabilities(false, false, false, false, false, 0));
    end.segment(MSS, MSS).send("early");
    end.listen();
    end.expectUntouched("data is acknowledged");
    end.checkNever("no SNACK", each -> each.option(Snack.class).isPresent());
  }

  private void snackHoles(Trial trial) {
    TcpEnd end = scps.end(trial);
    agreed(trial, end.open(SNACK), Capabilities::shortSnack, "snack", "sn1");
    expectHoles(end);
    end.checkNever(
        "no bit-vector, as SN2 was not offered",
        each ->
            each.options(Snack.class).stream().anyMatch(snack -> snack.bitVector().length() > 0));
  }

  private void longSnackHoles(Trial trial) {
    TcpEnd end = scps.end(trial);
    Heard answer = end.open(new Capabilities(false, true, true, false, false, 0));
    if (answer.option(Capabilities.class).filter(Capabilities::longSnack).isEmpty()) {
      throw trial.test().skip("The peer does not agree to the long form of SNACK.");
    }
    expectHoles(end);
  }

  /** A timeout or duplicate ACKs bring the first segment again, and a tail probe the last. */
  private void snackObeyed(Trial trial) {
    TcpEnd end = scps.end(trial);
    agreed(trial, end.begin(end.syn(SNACK)), Capabilities::shortSnack, "snack", "sn1");
    // A slow handshake lengthens the peer's timeout, after which its window would hold the answer
    // back.
    trial.test().sleep(SLOW_HANDSHAKE);
    end.bare().send();
    Duration began = trial.test().now();
    end.write(4 * MSS);
    end.readEcho(4 * MSS);
    Duration exchange = trial.test().now().minus(began);
    end.queueEcho(4 * MSS, TcpEnd.WINDOW);
    end.require("four segments in flight", each -> end.received() >= 8 * MSS);
    // A sender may ignore a SNACK for what it sent less than a round trip ago. It has timed two.
    trial.test().sleep(Collections.min(List.of(exchange, SLOW_HANDSHAKE)));
    end.bare().with(new Snack(2, 1, Octets.EMPTY)).send();
    // The ACK of one more octet shows when the SNACK had arrived.
    end.write(1);
    end.require("an ACK", each -> each.acknowledges(8 * MSS + 1));
    if (copies(end, 4 * MSS).size() > 1) {
      throw trial.test().inconclusive("The peer's timer ran out before the SNACK reached it.");
    }
    String expectation = "the third segment again";
    if (copies(end, 6 * MSS).size() == 1) {
      end.expect(expectation, each -> each.carries(6 * MSS));
    }
    List<Heard> third = copies(end, 6 * MSS);
    end.check(third.size() > 1, expectation, third.get(third.size() - 1));
  }

  private void betsReceiver(Trial trial) {
    TcpEnd end = scps.end(trial);
    agreed(
        trial,
        end.open(new Capabilities(true, false, false, false, false, 0)),
        Capabilities::bets,
        "C2.3/bets");
    end.segment(MSS, MSS).send("after a hole that stays");
    Heard ack =
        end.require("the peer's time for a hole (BE2) to run out", each -> each.acknowledges(1));
    end.check(
        ack.acknowledgement() == 2 * MSS, "the hole and what follows it are acknowledged", ack);
  }

  static void agreed(
      Trial trial, Heard answer, Predicate<Capabilities> capability, String... items) {
    if (answer.option(Capabilities.class).filter(capability).isEmpty()) {
      throw trial
          .test()
          .absent(List.of(items), "The peer does not agree to the capability.", answer.packet());
    }
  }

  /** An octet that probed the closed window is no copy of its segment. */
  private static List<Heard> copies(TcpEnd end, int offset) {
    return end.heard().stream().filter(each -> each.carries(offset) && each.length() > 1).toList();
  }

  /** Of segments 0 to 5, it sends 0, 2 and 5. */
  private static void expectHoles(TcpEnd end) {
    end.segment(0, MSS).send();
    end.require("an ACK", each -> each.acknowledges(MSS));
    end.segment(2 * MSS, MSS).send("early");
    end.segment(5 * MSS, MSS).send("early");
    // A receiver may send a SNACK, and need not (3.5.3.2).
    end.require("a SNACK", each -> each.option(Snack.class).isPresent());
    end.listen();
    List<Range> missing = List.of(new Range(0, 1), new Range(2, 4));
    for (Heard each : end.heard()) {
      for (Snack snack : each.options(Snack.class)) {
        end.check(
            each.acknowledgement() == MSS && missing.containsAll(snack.holes()),
            "holes of one segment at offset 0, or of two at offset 2",
            each);
      }
    }
  }
}
