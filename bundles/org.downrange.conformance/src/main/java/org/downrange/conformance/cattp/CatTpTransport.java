package org.downrange.conformance.cattp;

import java.util.List;
import java.util.stream.Stream;
import org.downrange.conformance.harness.Dialect;
import org.downrange.conformance.transport.Campaign;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Transport;
import org.downrange.conformance.transport.Trial;
import org.downrange.wire.Octets;

/** The tests of CAT_TP. */
final class CatTpTransport implements Transport {
  /** An end that has sent nothing yet, towards the peer's listening port. */
  static CatTpEnd end(Trial trial) {
    return end(trial, trial.target().port());
  }

  static CatTpEnd end(Trial trial, int port) {
    return trial.join(new CatTpEnd(trial, trial.campaign().nextPort(), port));
  }

  @Override
  public List<Procedure> procedures() {
    return Stream.of(
            OpeningTests.all(),
            ReceivingTests.all(),
            ValidityTests.all(),
            ClosingTests.all(),
            SendingTests.all(),
            ClientTests.all(),
            List.of(
                Procedure.rule("every-header", "5.6", CatTpDialect.HEADER, "hdr", this::survey),
                Procedure.rule(
                    "every-checksum", "5.3.2.2", CatTpDialect.CHECKSUM, "cksum", this::survey),
                Procedure.rule(
                    "every-rfu-field", "5.6.10", CatTpDialect.RESERVED, "rfu", this::survey),
                Procedure.rule(
                    "every-flag-combination", "5.12", CatTpDialect.FLAGS, "flags", this::survey),
                Procedure.rule(
                    "every-window", "5.3.3", CatTpDialect.BORDER, "window", this::survey)))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Dialect dialect(Campaign campaign) {
    return new CatTpDialect(campaign);
  }

  @Override
  public Reception survey(Trial trial) {
    CatTpEnd end = end(trial);
    Heard answer = end.call(end.syn(0));
    if (answer == null || answer.isReset()) {
      return answer == null ? Reception.SILENCE : Reception.REFUSAL;
    }
    end.bare().send();
    Heard reply = null;
    // Twice, in case the link loses one.
    for (int tries = 0; tries < 2 && reply == null; tries++) {
      end.data(1).send();
      reply = end.await(each -> each.acknowledges(1), trial.target().patience());
    }
    if (end.sdus().isEmpty() && !trial.campaign().isSurveyed()) {
      end.await(each -> !end.sdus().isEmpty(), trial.target().patience());
    }
    return end.sdus().contains(Octets.copyOf(Filler.at(CatTpEnd.SMALL, CatTpEnd.SMALL)))
        ? Reception.ECHO
        : Reception.ACCEPTANCE;
  }
}
