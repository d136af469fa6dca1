package org.downrange.conformance.scps;

import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.SYN;

import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.scps.segment.TcpOption;

/** The peer as the end that connects (RFC 793 3.4, 3.2.4). */
record ClientTests(Hosts hosts) {
  List<Procedure> all() {
    return List.of(
        Procedure.of(
                "client-plain-tcp",
                "3.2.4.4",
                "A peer whose SCPS option is not returned goes on as standard TCP",
                "scps1",
                this::clientPlainTcp)
            .as(Procedure.Kind.CLIENT)
            .needing("scps1"),
        Procedure.of(
                "client-lost-syn",
                "6.2.4.2.7",
                "A SYN that is not answered is sent again",
                "conest",
                this::clientLostSyn)
            .as(Procedure.Kind.CLIENT),
        Procedure.of(
                "client-simultaneous-open",
                "6.2.4.2.5",
                "SYNs that cross open one connection",
                "op1",
                this::clientSimultaneousOpen)
            .as(Procedure.Kind.CLIENT));
  }

  private void clientPlainTcp(Trial trial) {
    TcpEnd end = listening(trial);
    Heard syn = end.accept();
    if (syn.option(TcpOption.Capabilities.class).isEmpty()) {
      throw trial.test().skip("The peer's SYN has no SCPS Capabilities Option.");
    }
    end.syn().control(SYN | ACK).send();
    Heard answer = end.expect("an answer to the SYN-ACK", each -> !each.has(SYN));
    if (answer.isReset()) {
      throw trial
          .test()
          .absent(
              List.of("scps1"),
              "The peer aborts, as one without standard TCP must.",
              answer.packet());
    }
    end.expectUntouched("data is acknowledged");
  }

  private void clientLostSyn(Trial trial) {
    TcpEnd end = listening(trial);
    end.accept();
    long number = end.theirs(0);
    trial.test().note("The SYN-ACK is withheld.");
    Heard again = end.expectLater("the SYN again", each -> each.has(SYN));
    end.check(end.theirs(0) == number, "it has the same sequence number", again);
  }

  private void clientSimultaneousOpen(Trial trial) {
    TcpEnd end = listening(trial);
    end.accept();
    end.syn().send("as if it had crossed the peer's");
    end.expect("a SYN-ACK", TcpEnd::isSynAck);
    end.bare().send();
    end.expectUntouched("data is acknowledged");
  }

  private TcpEnd listening(Trial trial) {
    return trial.join(new TcpEnd(trial, hosts, trial.target().listenPort(), 0));
  }
}
