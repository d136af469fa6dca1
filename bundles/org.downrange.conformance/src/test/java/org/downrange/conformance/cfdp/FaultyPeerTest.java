package org.downrange.conformance.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.Step;
import org.downrange.conformance.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault is put alone into a peer that passes without it, as {@link SoundPeerTest} shows. */
class FaultyPeerTest {
  static List<PeerFault> faults() {
    return PeerFault.ALL;
  }

  @ParameterizedTest
  @MethodSource("faults")
  void theTestThatNamesAFaultCatchesIt(PeerFault fault) throws IOException {
    VirtualPeer peer = new VirtualPeer();
    fault.injection().accept(peer);
    peer.selection = Selection.only(fault.test());
    RunRecord run = peer.test();
    Result result = run.results().get(0);
    assertThat(result.verdict()).as("%s: %s", fault, result.seen()).isEqualTo(Verdict.FAIL);
    assertThat(result.expected()).isNotEmpty().isNotEqualTo(result.seen());
    assertThat(result.evidence()).isNotEmpty();
    assertThat(result.steps()).extracting(Step::packet).containsAll(result.evidence());
  }

  @ParameterizedTest
  @ValueSource(strings = {"nak-one-gap", "pdu-ack-subtype"})
  void overALinkThatLosesPacketsAFaultIsADoubt(String test) throws IOException {
    VirtualPeer peer = new VirtualPeer();
    PeerFault.ALL.stream()
        .filter(fault -> fault.test().equals(test))
        .findFirst()
        .orElseThrow()
        .injection()
        .accept(peer);
    peer.emulation = "<emulation><outbound loss='1%'/></emulation>";
    peer.selection = Selection.only(test);
    assertThat(peer.test().results()).singleElement().matches(Result::isDoubt);
  }
}
