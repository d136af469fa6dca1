package org.downrange.conformance.scps;

import java.util.List;
import java.util.stream.Stream;
import org.downrange.conformance.harness.Dialect;
import org.downrange.conformance.transport.Campaign;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Transport;
import org.downrange.conformance.transport.Trial;
import org.downrange.scps.segment.Control;

/** The tests of SCPS-TP, between two hosts. */
record ScpsTransport(Hosts hosts) implements Transport {
  /** An end that has sent nothing yet, towards the peer's listening port. */
  TcpEnd end(Trial trial) {
    return end(trial, trial.target().port());
  }

  TcpEnd end(Trial trial, int port) {
    return trial.join(new TcpEnd(trial, hosts, trial.campaign().nextPort(), port));
  }

  /** An end that is connected, with no option but the MSS. */
  TcpEnd open(Trial trial) {
    TcpEnd end = end(trial);
    end.open();
    return end;
  }

  @Override
  public List<Procedure> procedures() {
    return Stream.of(
            new OpeningTests(this).all(),
            new ReceivingTests(this).all(),
            new ClosingTests(this).all(),
            new SendingTests(this).all(),
            new OptionTests(this).all(),
            new CapabilityTests(this).all(),
            new CompressionTests(this).all(),
            new DatagramTests(hosts).all(),
            new ClientTests(hosts).all(),
            List.of(
                Procedure.rule(
                    "every-header", "6.2.3", ScpsDialect.HEADER, "hdr dof", this::survey),
                Procedure.rule(
                    "every-checksum", "6.2.1", ScpsDialect.CHECKSUM, "chks", this::survey),
                Procedure.rule(
                    "every-reserved-field", "6.2.3", ScpsDialect.RESERVED, "res", this::survey),
                Procedure.rule(
                    "every-syn-option", "6.2.3", ScpsDialect.SYN_OPTIONS, "opt", this::survey)))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Dialect dialect(Campaign campaign) {
    return new ScpsDialect(hosts, campaign);
  }

  @Override
  public Reception survey(Trial trial) {
    TcpEnd end = end(trial);
    Heard answer = end.call(end.syn());
    if (answer == null || answer.isReset()) {
      return answer == null ? Reception.SILENCE : Reception.REFUSAL;
    }
    end.bare().send();
    Heard reply = null;
    // Twice, in case the link loses one.
    for (int tries = 0; tries < 2 && reply == null; tries++) {
      end.segment(0, 40).control(Control.ACK | Control.PSH).send();
      reply = end.await(each -> each.acknowledges(40), trial.target().patience());
    }
    if (end.received() == 0 && !trial.campaign().isSurveyed()) {
      end.await(each -> end.received() > 0, trial.target().patience());
    }
    return end.beginsWithEcho() ? Reception.ECHO : Reception.ACCEPTANCE;
  }
}
