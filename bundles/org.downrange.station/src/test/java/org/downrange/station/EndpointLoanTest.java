package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.downrange.station.connection.Use;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointLoanTest extends TwoEndpoints {
  private static final long PATIENCE = 30_000_000_000L;

  @ParameterizedTest
  @ValueSource(strings = {"scps", "cattp"})
  void aBorrowedHostsPacketsBypassTheEngineBothWays(String protocol) throws Exception {
    join("", "", "");
    connections(near).listen(protocol, 7, null, new Use.Show());
    connections(far).listen(protocol, 7, null, new Use.Show());
    String back = protocol.equals("scps") ? "10.77.0.1" : "other";
    try (BorrowedLink ours =
        BorrowedLink.endpoint(near.station.services(), protocol, host(protocol))) {
      assertThatThrownBy(() -> open(protocol, 7, null))
          .hasMessageContaining("under a conformance test");
      long number = connections(far).open(protocol, back, 7, null, new Use.Show());
      Octets syn = ours.take(PATIENCE).octets();
      assertThat(connections(near).connections())
          .allMatch(each -> each.phase() == Channel.Phase.LISTENING);
      assertThatThrownBy(() -> BorrowedLink.endpoint(far.station.services(), protocol, back))
          .hasMessageContaining("is open; close it first");
      connections(far).act(number, org.downrange.station.connection.ConnectionStatus.Action.ABORT);
      await(far, each -> each.number() == number && each.phase().hasEnded());
      try (BorrowedLink theirs = BorrowedLink.endpoint(far.station.services(), protocol, back)) {
        assertThat(syn.length()).isGreaterThanOrEqualTo(18);
        Octets reply =
            protocol.equals("scps")
                ? Octets.ofHex("4500001400000000400600000a4d00010a4d0002")
                : Octets.ofText("no PDU");
        ours.send(reply);
        assertThat(theirs.take(PATIENCE).octets()).isEqualTo(reply);
      }
    }
  }

  @Test
  void aBorrowedHostIsSentToAtItsRoutesRate() throws Exception {
    near.apply(
        "<udpLink name='l'/>",
        "",
        """
        <scpsEndpoint name='scps' address='10.77.0.1'>
          <simulatedInterface name='s'><route destination='10.77.0.2' rate='8kbit'/></simulatedInterface>
        </scpsEndpoint>
        """);
    try (BorrowedLink link = BorrowedLink.endpoint(near.station.services(), "scps", "10.77.0.2")) {
      assertThat(link.loan().rate()).isEqualTo(8000);
      link.send(Octets.of(new byte[100]));
      link.send(Octets.of(new byte[100]));
      long first = link.take(PATIENCE).time();
      assertThat(link.take(PATIENCE).time() - first).isGreaterThanOrEqualTo(100_000_000);
    }
  }
}
