package org.downrange.conformance.scps;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;

/** UDP (6.3). It shows only in an echo, or in an ICMP error. */
record DatagramTests(Hosts hosts) {
  List<Procedure> all() {
    return List.of(
        Procedure.of("udp-answers", "6.1.1", "The peer has UDP", "C1.6/udp", this::udpAnswers)
            .needing("C1.6/udp"),
        Procedure.of(
                "udp-echo",
                "6.3.2",
                "A datagram comes back with its ports, length and checksum right",
                "C3.2/dt C3.2/pa uhf usp C3.4/udp ucb",
                this::udpEcho)
            .needing("C1.6/udp"),
        Procedure.of(
                "udp-damaged",
                "6.3.3.2.1",
                "A datagram with a wrong checksum is discarded in silence",
                "uc2",
                this::udpDamaged)
            .needing("C1.6/udp"),
        Procedure.of(
                "udp-closed-port",
                "6.3.3.1.2",
                "A datagram to a closed port brings Port Unreachable",
                "us",
                this::udpClosedPort)
            .needing("us"));
  }

  /** Silence is no N, which would void every other item of UDP. */
  private void udpAnswers(Trial trial) {
    UdpEnd end = trial.join(new UdpEnd(trial, hosts));
    end.send(trial.target().port(), 41, false);
    UdpEnd.Answer echo = echo(trial, end);
    end.check(!echo.isReset(), "a datagram", echo);
  }

  private void udpEcho(Trial trial) {
    UdpEnd end = trial.join(new UdpEnd(trial, hosts));
    end.send(trial.target().port(), 41, false);
    UdpEnd.Answer echo = echo(trial, end);
    ByteBuffer datagram = echo.ip().payload();
    end.check(
        datagram.getChar(0) == trial.target().port() && datagram.getChar(4) == datagram.limit(),
        "the port that was addressed, and the right length",
        echo);
    end.check(echo.data().equals(Filler.at(0, 41)), "the 41 octets as they were sent", echo);
    end.check(
        datagram.getChar(6) == 0 || echo.ip().pseudoHeader().verifies(datagram),
        "the right checksum, or none",
        echo);
  }

  private void udpDamaged(Trial trial) {
    UdpEnd end = trial.join(new UdpEnd(trial, hosts));
    end.send(trial.target().port(), 41, false);
    echo(trial, end);
    end.send(trial.target().port(), 20, true);
    end.send(trial.target().port(), 30, false);
    UdpEnd.Answer next = end.require("an echo", each -> true);
    end.check(
        !next.isReset() && next.data().remaining() == 30,
        "only the sound datagram of 30 octets is answered",
        next);
  }

  private void udpClosedPort(Trial trial) {
    UdpEnd end = trial.join(new UdpEnd(trial, hosts));
    end.send(trial.target().closedPort(), 10, false);
    UdpEnd.Answer answer = end.await(each -> true, trial.target().patience());
    if (answer == null || (answer.isReset() && answer.ip().payload().get(1) == 2)) {
      throw new Trial.Unseen("us", "The peer sends no Port Unreachable.");
    } else if (!answer.isReset()) {
      throw trial
          .test()
          .inconclusive("The port that should be closed is open; name another.", answer.packet());
    }
    end.check(answer.ip().payload().get(1) == 3, "ICMP type 3, code 3", answer);
  }

  private static UdpEnd.Answer echo(Trial trial, UdpEnd end) {
    UdpEnd.Answer answer = end.await(each -> true, trial.target().patience());
    if (answer == null || answer.isReset()) {
      throw trial
          .test()
          .skip("The peer does not echo datagrams on port " + trial.target().port() + ".");
    }
    return answer;
  }
}
