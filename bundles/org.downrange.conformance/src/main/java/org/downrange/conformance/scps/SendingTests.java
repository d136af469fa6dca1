package org.downrange.conformance.scps;

import static org.downrange.conformance.scps.TcpEnd.MSS;
import static org.downrange.scps.segment.Control.PSH;
import static org.downrange.scps.segment.Control.SYN;

import java.util.ArrayList;
import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;

/** The peer as the sender of what it echoes (RFC 793 3.7, 6.2.4.2.2, 6.2.4.2.7). */
record SendingTests(ScpsTransport scps) {
  List<Procedure> all() {
    return List.of(
        Procedure.of("echo", "6.2.1", "Data comes back whole and in order", "dt", this::echo)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "mss-obeyed",
                "6.2.1",
                "No segment exceeds the MSS that was offered",
                "mss frg",
                this::mssObeyed)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "default-mss",
                "6.2.1",
                "Without the MSS option, no segment exceeds 536 octets",
                "mss",
                this::defaultMss)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "window-obeyed",
                "6.2.4.2.2",
                "Nothing is sent beyond the window",
                "flc win",
                this::windowObeyed)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "zero-window", "6.2.4.2.2", "A closed window is probed", "win", this::zeroWindow)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "lost-segment",
                "6.2.4.2.7",
                "Data that is not acknowledged is sent again",
                "errec",
                this::lostSegment)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "acknowledged-segment",
                "6.2.4.2.7",
                "Data that is acknowledged is not sent again",
                "an",
                this::acknowledgedSegment)
            .as(Procedure.Kind.ECHO),
        Procedure.of(
                "back-off",
                "6.2.4.2.7",
                "The retransmission timeout grows with each expiry",
                "rt8",
                this::backOff)
            .as(Procedure.Kind.ECHO)
            .needing("rt8"),
        Procedure.of(
                "push",
                "6.2.4.2.1",
                "The last segment of what there is to send has PSH",
                "psh",
                this::push)
            .as(Procedure.Kind.ECHO));
  }

  private void echo(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.write(3 * MSS);
    end.readEcho(3 * MSS);
  }

  private void mssObeyed(Trial trial) {
    cutsTo(MSS, 3 * MSS, scps.open(trial), trial);
  }

  private void defaultMss(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.begin(end.segment(-1, 0).control(SYN));
    end.bare().send();
    cutsTo(536, 640, end, trial);
  }

  private static void cutsTo(int most, int length, TcpEnd end, Trial trial) {
    int waiting = end.queueEcho(length, TcpEnd.WINDOW);
    end.readEcho(length);
    end.checkNever("no segment with more than " + most + " octets", each -> each.length() > most);
    if (waiting <= most) {
      throw trial
          .test()
          .inconclusive(
              "The peer sent into a closed window, so it never had more than one segment to send.");
    }
  }

  private void windowObeyed(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.queueEcho(3 * MSS, MSS);
    end.require("a window of data", each -> end.received() >= MSS);
    end.acknowledged = MSS;
    end.window = 0;
    end.bare().send();
    end.listen();
    // One octet may probe a closed window.
    end.checkNone(
        "no data past the first " + MSS + " octets, but for a probe",
        each -> each.length() > 0 && each.end() > MSS + 1);
    end.window = TcpEnd.WINDOW;
    end.bare().send("the window opens");
    end.readEcho(3 * MSS);
  }

  private void zeroWindow(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.window = 0;
    end.write(40);
    // BSD probes with the next octet, and Linux with the number before it.
    end.expectLater(
        "a probe of the window",
        each -> !each.isReset() && !each.has(SYN) && (each.length() > 0 || each.sequence() == -1));
    end.window = TcpEnd.WINDOW;
    end.bare().send("the window opens");
    end.readEcho(40);
  }

  private void lostSegment(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.write(40);
    end.require("the echo", each -> each.carries(0));
    trial.test().note("Its acknowledgement is withheld.");
    end.expectLater("the data again", each -> each.carries(0));
    end.readEcho(40);
  }

  private void acknowledgedSegment(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.write(40);
    end.readEcho(40);
    // Whatever acknowledges this octet left the peer after our acknowledgement had come.
    end.write(1);
    int settled = end.require("an ACK", each -> each.acknowledges(41)).packet().number();
    end.require(
        "the echo again, when its timer expires",
        each ->
            each.carries(40) && end.heard().stream().filter(seen -> seen.carries(40)).count() > 1);
    end.checkNone(
        "none of the first 40 octets again",
        each -> each.packet().number() > settled && each.length() > 0 && each.sequence() < 40);
  }

  private void backOff(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.write(40);
    Heard last = end.require("the echo", each -> each.carries(0));
    trial.test().note("Every acknowledgement is withheld.");
    List<Long> gaps = new ArrayList<>();
    while (gaps.size() < 6) {
      Heard next = end.require("another retransmission", each -> each.carries(0));
      gaps.add(next.packet().time().minus(last.packet().time()).toMillis());
      last = next;
      int count = gaps.size();
      // Two doublings in a row, and long enough that no late packet accounts for them.
      if (count >= 3
          && gaps.get(count - 1) >= 750
          && 2 * gaps.get(count - 1) >= 3 * gaps.get(count - 2)
          && 2 * gaps.get(count - 2) >= 3 * gaps.get(count - 3)) {
        trial
            .test()
            .check(
                true,
                "each wait is about twice the one before",
                "waits of " + gaps + " ms",
                last.packet());
        return;
      }
    }
    throw trial
        .test()
        .absent(
            List.of("rt8"), "The peer does not back off: it waits " + gaps + " ms.", last.packet());
  }

  private void push(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.write(40);
    Heard last = end.require("the echo", each -> each.carries(39));
    if (!last.has(PSH)) {
      throw trial
          .test()
          .inconclusive(
              "PSH is not set, which the peer's application may have chosen (RFC 1122 4.2.2.2).",
              last.packet());
    }
    end.check(last.end() == 40, "PSH on the segment that ends the data", last);
  }
}
