package org.downrange.conformance.scps;

import static org.downrange.conformance.scps.TcpEnd.MSS;
import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.CWR;
import static org.downrange.scps.segment.Control.ECE;
import static org.downrange.scps.segment.Control.SYN;

import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;

/** The options of Internet TCP (RFC 1122 4.2.2.5, 6.2.2.2 to 6.2.2.6). */
record OptionTests(ScpsTransport scps) {
  List<Procedure> all() {
    return List.of(
        Procedure.of(
            "unknown-option",
            "6.2.3",
            "An unknown option and No-Operation are passed over",
            "opt nop",
            this::unknownOption),
        Procedure.of(
            "end-of-options",
            "6.2.3",
            "End of Option List fills out a header",
            "eol",
            this::endOfOptions),
        Procedure.of(
            "options-not-offered",
            "3.2.4.5",
            "Window scaling, timestamps and SACK are not used unless they are offered",
            "opt",
            this::optionsNotOffered),
        Procedure.of(
                "window-scale",
                "6.2.2.2",
                "Window scaling is agreed with a legal shift",
                "winsc",
                this::windowScale)
            .needing("winsc"),
        Procedure.of(
                "scaled-window-obeyed",
                "6.2.2.2",
                "A window is read with the agreed shift",
                "winsc",
                this::scaledWindowObeyed)
            .as(Procedure.Kind.ECHO)
            .needing("winsc"),
        Procedure.of("timestamps", "6.2.2.3", "Timestamps are echoed", "timest", this::timestamps)
            .needing("timest"),
        Procedure.of(
                "sack",
                "6.2.2.5",
                "SACK names exactly what came out of order, the latest first",
                "sack",
                this::sack)
            .needing("sack"),
        Procedure.of(
                "ecn",
                "6.2.2.6",
                "A congestion mark is echoed until the window is reduced",
                "C2.3/ecn C2.5.1/ece C2.5.1/cwr",
                this::ecn)
            .needing("C2.3/ecn"));
  }

  private void unknownOption(Trial trial) {
    TcpOption[] options = {
      new TcpOption.NoOperation(),
      new TcpOption.NoOperation(),
      unknown("c0de00000000"),
      new TcpOption.NoOperation(),
      new TcpOption.NoOperation()
    };
    expectTaken(trial, options);
  }

  private void endOfOptions(Trial trial) {
    // It takes five octets, so three of zero follow.
    expectTaken(trial, unknown("c0de00"));
  }

  private void optionsNotOffered(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(100, 100).send("early");
    end.expectUntouched("data is acknowledged");
    end.checkNever(
        "no such option",
        each ->
            each.options().stream()
                .anyMatch(
                    option ->
                        option instanceof TcpOption.WindowScale
                            || option instanceof TcpOption.Timestamps
                            || option instanceof TcpOption.Sack));
  }

  private void windowScale(Trial trial) {
    TcpEnd end = scps.end(trial);
    Heard answer = end.open(new TcpOption.WindowScale(0));
    int shift = offered(trial, answer, TcpOption.WindowScale.class, "winsc").shift();
    end.check(shift <= 14, "a shift of at most 14 (RFC 1323 2.3)", answer);
  }

  private void scaledWindowObeyed(Trial trial) {
    TcpEnd end = scps.end(trial);
    offered(trial, end.open(new TcpOption.WindowScale(5)), TcpOption.WindowScale.class, "winsc");
    end.queueEcho(3 * MSS, MSS >> 5);
    end.expect(
        "a window of 4 with a shift of 5 is filled with " + MSS + " octets",
        each -> end.received() >= MSS);
    end.listen();
    end.checkNone("no data past it", each -> each.length() > 0 && each.end() > MSS + 1);
  }

  private void timestamps(Trial trial) {
    TcpEnd end = scps.end(trial);
    Heard answer = end.begin(end.syn(new TcpOption.Timestamps(1000, 0)));
    TcpOption.Timestamps theirs = offered(trial, answer, TcpOption.Timestamps.class, "timest");
    end.check(theirs.echo() == 1000, "the SYN-ACK echoes 1000", answer);
    end.standing = List.of(new TcpOption.Timestamps(2000, theirs.value()));
    end.bare().send();
    end.standing = List.of(new TcpOption.Timestamps(3000, theirs.value()));
    Heard ack = end.expectUntouched("data is acknowledged");
    end.check(
        ack.option(TcpOption.Timestamps.class).filter(each -> each.echo() == 3000).isPresent(),
        "its acknowledgement echoes 3000",
        ack);
  }

  private void sack(Trial trial) {
    TcpEnd end = scps.end(trial);
    offered(trial, end.open(new TcpOption.SackPermitted()), TcpOption.SackPermitted.class, "sack");
    Range early = new Range(end.ours(100), end.ours(150));
    Range earlier = new Range(end.ours(200), end.ours(260));
    end.segment(200, 60).send("early");
    Heard first = end.require("a SACK", each -> each.option(TcpOption.Sack.class).isPresent());
    end.check(blocks(first).equals(List.of(earlier)), "one block, of the 60 octets", first);
    end.segment(100, 50).send("early");
    Heard second =
        end.expect(
            "another SACK",
            each -> !blocks(each).isEmpty() && !blocks(each).equals(List.of(earlier)));
    end.check(
        blocks(second).get(0).equals(early) && List.of(early, earlier).containsAll(blocks(second)),
        "the latest block comes first (RFC 2018 4)",
        second);
  }

  private void ecn(Trial trial) {
    TcpEnd end = scps.end(trial);
    Heard answer = end.begin(end.syn().control(SYN | ECE | CWR));
    if (!answer.has(ECE)) {
      throw trial
          .test()
          .absent(
              List.of("C2.3/ecn", "C2.5.1/ece", "C2.5.1/cwr"),
              "The peer does not agree to ECN.",
              answer.packet());
    }
    end.check(!answer.has(CWR), "ECE without CWR on the SYN-ACK (RFC 3168 6.1.1)", answer);
    end.bare().send();
    end.segment(0, 10).marked(3).send("congestion experienced");
    Heard ack = end.expectAck(10, "the marked data is acknowledged");
    end.check(ack.has(ECE), "with ECE", ack);
    end.segment(10, 10).marked(2).send();
    ack = end.expectAck(20, "more data is acknowledged");
    end.check(ack.has(ECE), "still with ECE", ack);
    end.segment(20, 10).marked(2).control(ACK | CWR).send();
    ack = end.expectAck(30, "data with CWR is acknowledged");
    end.check(!ack.has(ECE), "without ECE", ack);
  }

  /** Kind 253 is kept for experiments (RFC 4727). */
  private static TcpOption unknown(String hex) {
    return new TcpOption.UnknownOption(253, Octets.ofHex(hex));
  }

  private void expectTaken(Trial trial, TcpOption... options) {
    TcpEnd end = scps.end(trial);
    end.syn(options).send();
    end.expect("a SYN with them is answered", TcpEnd::isSynAck);
    end.bare().send();
    end.segment(0, 40).with(options).send();
    end.expectAck(40, "data with them is acknowledged");
  }

  private static List<Range> blocks(Heard segment) {
    return segment.option(TcpOption.Sack.class).map(TcpOption.Sack::blocks).orElse(List.of());
  }

  /** The option of a SYN-ACK, without which the item is absent. */
  private static <T extends TcpOption> T offered(
      Trial trial, Heard answer, Class<T> type, String item) {
    return answer
        .option(type)
        .orElseThrow(
            () ->
                trial
                    .test()
                    .absent(
                        List.of(item), "The peer does not answer the option.", answer.packet()));
  }
}
