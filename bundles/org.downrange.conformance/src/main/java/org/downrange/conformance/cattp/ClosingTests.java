package org.downrange.conformance.cattp;

import static org.downrange.conformance.cattp.CatTpTransport.end;

import java.time.Duration;
import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.wire.Words;

/** Resets and CLOSE-WAIT (5.3.1.5, 5.10). */
final class ClosingTests {
  private ClosingTests() {}

  static List<Procedure> all() {
    return List.of(
        Procedure.of(
            "reset",
            "5.3.1.5",
            "After a RST nothing more is acknowledged",
            "rststop",
            ClosingTests::reset),
        Procedure.of(
            "reset-beyond-window",
            "5.3.3",
            "A RST outside the window is ignored",
            "window",
            ClosingTests::resetBeyondWindow),
        Procedure.of(
            "close-wait",
            "5.3.1.3.6",
            "PDUs are discarded in CLOSE-WAIT, and reset once it is over",
            "closewait",
            ClosingTests::closeWait),
        Procedure.of(
                "reset-stops-sending",
                "5.10.0",
                "After a RST nothing is sent again",
                "rststop",
                ClosingTests::resetStopsSending)
            .as(Procedure.Kind.ECHO));
  }

  private static void reset(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.synchronize();
    end.reset(2).send();
    end.nul(2).send("after the reset");
    end.listen();
    end.checkNone("no acknowledgement of the NUL", each -> each.acknowledges(2));
    end.ended();
  }

  private static void resetBeyondWindow(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.reset(end.peerBorder() + 100).send("100 past the right border");
    end.nul(1).send();
    end.expectAck(1, "the connection goes on");
  }

  private static void closeWait(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.synchronize();
    Duration began = end.reset(2).send().time();
    Duration pause = trial.target().quiet().dividedBy(4);
    for (int probes = 0;
        trial.test().now().minus(began).compareTo(trial.target().timer()) < 0;
        probes++) {
      end.nul(2).send("after the reset");
      Heard answer = end.await(each -> each.acknowledges(2), pause.multipliedBy(1 + (probes / 4)));
      if (answer != null && answer.isReset() && probes == 0) {
        throw trial
            .test()
            .inconclusive(
                "The peer is CLOSED at once, as in A.6, or its delay is too short to see.",
                answer.packet());
      } else if (answer != null) {
        end.check(answer.isReset(), "silence, and then a RST", answer);
        trial
            .test()
            .measured(
                "closewait", "At most " + Words.duration(answer.packet().time().minus(began)));
        return;
      }
    }
    end.ended();
    throw trial
        .test()
        .inconclusive("The peer stays silent, so its CLOSE-WAIT may be longer than the test.");
  }

  private static void resetStopsSending(Trial trial) {
    CatTpEnd end = end(trial).open();
    end.holding = true;
    end.write(1);
    Heard first = end.require("the echo", each -> each.isData(1));
    Duration timeout =
        end.require("the echo again", each -> each.isData(1))
            .packet()
            .time()
            .minus(first.packet().time());
    end.reset(2).send();
    end.ended();
    // What was on its way arrives first. A timer that still ran would then expire at least once
    // more.
    end.listen();
    int settled = end.heard().size();
    end.await(each -> false, timeout.multipliedBy(4).plus(trial.target().quiet().multipliedBy(2)));
    List<Heard> late = end.heard().subList(settled, end.heard().size());
    end.checkNone(
        "no data once the RST has arrived", each -> each.hasData() && late.contains(each));
  }
}
