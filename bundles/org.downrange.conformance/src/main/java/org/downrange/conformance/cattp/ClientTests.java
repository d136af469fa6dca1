package org.downrange.conformance.cattp;

import static org.downrange.cattp.pdu.Flags.ACK;
import static org.downrange.cattp.pdu.Flags.SYN;

import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;

/** The peer as the client (5.3.1.1, 5.4.2.4). */
final class ClientTests {
  private ClientTests() {}

  static List<Procedure> all() {
    return List.of(
        Procedure.of(
                "client-handshake",
                "5.3.1.3.3",
                "A client answers the SYN/ACK with an ACK",
                "active",
                ClientTests::clientHandshake)
            .as(Procedure.Kind.CLIENT)
            .needing("active"),
        Procedure.of(
                "client-lost-syn",
                "5.3.2.4",
                "A SYN that is not answered is sent again",
                "rto",
                ClientTests::clientLostSyn)
            .as(Procedure.Kind.CLIENT)
            .needing("active"),
        Procedure.of(
                "client-later-version",
                "5.3.1.7",
                "A SYN/ACK of a later version is reset with reason 6",
                "verclient",
                ClientTests::clientLaterVersion)
            .as(Procedure.Kind.CLIENT)
            .needing("active"));
  }

  private static void clientHandshake(Trial trial) {
    CatTpEnd end = listening(trial);
    end.accept();
    end.syn(ACK).send();
    Heard ack = end.expectAck(0, "an ACK of the SYN/ACK's own number");
    end.check(ack.sequence() == 1, "it has the number after that of the SYN", ack);
  }

  private static void clientLostSyn(Trial trial) {
    CatTpEnd end = listening(trial);
    int number = end.accept().pdu().sequence();
    trial.test().note("The SYN/ACK is withheld.");
    Heard again = end.expectLater("the SYN again", each -> each.has(SYN));
    end.check(again.pdu().sequence() == number, "it has the same number", again);
  }

  private static void clientLaterVersion(Trial trial) {
    CatTpEnd end = listening(trial);
    end.accept();
    end.syn(ACK | 3).send();
    Heard answer = end.expect("an answer", each -> !each.has(SYN));
    end.check(answer.reason() == 6, "a RST with reason 6", answer);
  }

  private static CatTpEnd listening(Trial trial) {
    return trial.join(new CatTpEnd(trial, trial.target().listenPort(), 0));
  }
}
