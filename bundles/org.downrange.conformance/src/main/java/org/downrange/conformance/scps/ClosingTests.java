package org.downrange.conformance.scps;

import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.FIN;
import static org.downrange.scps.segment.Control.RST;

import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;

/** Closing and resetting (RFC 793 3.5, 6.2.4.2.6). */
record ClosingTests(ScpsTransport scps) {
  List<Procedure> all() {
    return List.of(
        Procedure.of(
            "fin",
            "6.2.4.2.6",
            "A FIN is acknowledged, and takes up one sequence number",
            "fin",
            this::fin),
        Procedure.of(
            "early-fin",
            "6.2.4.2.6",
            "A FIN beyond a hole does not end the stream",
            "fin",
            this::earlyFin),
        Procedure.of(
            "orderly-close",
            "6.2.4.2.6",
            "When both FINs are acknowledged, the connection is gone",
            "contrm",
            this::orderlyClose),
        Procedure.of(
            "lost-fin",
            "6.2.4.2.7",
            "A FIN that is not acknowledged is sent again",
            "contrm",
            this::lostFin),
        Procedure.of("reset", "6.2.4.2.6", "A RST ends the connection", "rst", this::reset),
        Procedure.of(
            "reset-beyond-window",
            "6.2.4.2.6",
            "A RST outside the window is ignored",
            "rst",
            this::resetBeyondWindow),
        Procedure.of(
                "reset-with-data", "6.2.4.2.6", "A RST may carry data", "cl1", this::resetWithData)
            .needing("cl1"));
  }

  private void fin(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 40).control(ACK | FIN).send();
    end.expectAck(41, "40 octets and the FIN are acknowledged");
  }

  private void earlyFin(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(100, 0).control(ACK | FIN).send("early");
    end.expectUntouched("only the 40 octets before the hole are acknowledged");
  }

  private void orderlyClose(Trial trial) {
    TcpEnd end = scps.open(trial);
    Heard fin = closeFirst(end);
    end.acknowledged = fin.end() + 1;
    end.segment(1, 0).send();
    end.segment(1, 10).send("after the close");
    end.expect("a RST, since there is no connection", Heard::isReset);
  }

  private void lostFin(Trial trial) {
    TcpEnd end = scps.open(trial);
    Heard fin = closeFirst(end);
    trial.test().note("Its acknowledgement is withheld.");
    end.expectLater("the FIN again", each -> each.has(FIN) && each.end() == fin.end());
  }

  private void reset(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.bare().control(RST).send();
    end.segment(0, 40).send("after the reset");
    end.expect("a RST, since there is no connection", Heard::isReset);
  }

  private void resetBeyondWindow(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(100_000, 0).control(RST).send("beyond any unscaled window");
    end.expectUntouched("the connection goes on");
  }

  private void resetWithData(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 20).control(RST).send();
    end.segment(0, 40).send("after the reset");
    Heard answer =
        end.require("an answer to the data", each -> each.isReset() || each.acknowledges(40));
    if (!answer.isReset()) {
      throw new Trial.Unseen("cl1", "The peer ignores a RST that has data.");
    }
    end.check(answer.sequence() == 0, "a RST at the number that the data acknowledged", answer);
  }

  /** Sends a FIN, and returns the peer's. It is for the peer's application to send one. */
  private static Heard closeFirst(TcpEnd end) {
    end.bare().control(ACK | FIN).send();
    return end.require("the peer's application to close in turn", each -> each.has(FIN));
  }
}
