package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.RST;
import static org.downrange.scps.segment.Control.SYN;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.segment.TcpOption.Binding;
import org.downrange.scps.service.Ending;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.State;
import org.downrange.scps.service.TransportAddress;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningTest {
  private final Script s = new Script();

  @Test
  void aPeerWithoutOptionsGetsPlainTcp() throws Exception {
    Seen syn = s.connect(options -> {});
    assertThat(syn.options(TcpOption.Capabilities.class))
        .containsExactly((TcpOption.Capabilities) Script.LONG_SNACK);
    assertThat(syn.options(TcpOption.MaximumSegmentSize.class))
        .containsExactly(new TcpOption.MaximumSegmentSize(1460));
    s.in(SYN | ACK, -1, 0, 0);
    Segment answer = s.only().segment();
    assertThat(answer.control()).isEqualTo(new Control(ACK));
    assertThat(answer.options()).isEmpty();
    assertThat(s.connection.status().capabilities()).isEmpty();
    assertThat(s.sending().segmentSize()).isEqualTo(536);
    s.send(1072);
    assertThat(s.spans(s.pass(100))).containsExactly("0+536", "536+536");
  }

  @Test
  void aListenerAnswersTheKernelsOptionsWithNoneOfScps() throws Exception {
    Listener listener = s.endpoint.listen(Script.PORT);
    s.syn(0, new TcpOption.SackPermitted(), Script.STAMPS, new TcpOption.WindowScale(7));
    Seen answer = s.only();
    assertThat(answer.options(TcpOption.Capabilities.class)).isEmpty();
    assertThat(answer.options(TcpOption.Timestamps.class).get(0).echo()).isEqualTo(100);
    assertThat(listener.accept()).isNull();
    s.ack(0);
    s.connection = listener.accept();
    assertThat(s.connection.status().capabilities())
        .containsExactly(Capability.WINDOW_SCALE, Capability.TIMESTAMPS, Capability.SACK);
    assertThat(s.sending().window()).isEqualTo(60_000 << 7);
    assertThat(s.sending().segmentSize()).isEqualTo(988);
    assertThat(s.endpoint.counters())
        .containsEntry("tcpPassiveOpens", 1L)
        .containsEntry("tcpCurrEstab", 1L)
        .containsEntry("tcpInSegs", 2L)
        .containsEntry("tcpOutSegs", 1L);
  }

  @Test
  void anScpsPeerLearnsTheScaledWindowAtOnce() throws Exception {
    s.endpoint.listen(Script.PORT);
    s.syn(0, Script.SNACK, new TcpOption.WindowScale(0));
    List<Seen> answers = s.out();
    assertThat(answers.get(0).options(TcpOption.Capabilities.class))
        .containsExactly((TcpOption.Capabilities) Script.SNACK);
    assertThat(
            answers.get(1).segment().window()
                << answers.get(0).options(TcpOption.WindowScale.class).get(0).shift())
        .isEqualTo(16 << 20);
  }

  @Test
  void bothEndsMayOpenAtOnce() throws Exception {
    Pair pair =
        new Pair(
            1, route -> route.capabilities = EnumSet.complementOf(EnumSet.of(Capability.BETS)));
    TransportAddress here = new TransportAddress(Pair.A, 7);
    pair.client = pair.a.connect(here, Pair.SERVER, options -> {});
    pair.server = pair.b.connect(Pair.SERVER, here, options -> {});
    pair.runFor(0.3);
    assertThat(pair.client.state()).isEqualTo(State.SYN_RECEIVED);
    Flow flow = new Flow(20_000);
    flow.feed(pair.client);
    pair.runFor(5);
    flow.drain(pair.server);
    assertThat(flow.ended).isTrue();
    assertThat(pair.client.status().capabilities()).isEqualTo(pair.server.status().capabilities());
  }

  @Test
  void aClosedPortRefuses() throws Exception {
    Pair pair = new Pair(1, route -> {});
    pair.client = pair.a.connect(Pair.SERVER);
    pair.runFor(1);
    assertThat(pair.client.ending())
        .isEqualTo(new Ending(Ending.Cause.REFUSED, "192.0.2.2:5001 refused the connection"));
    assertThat(pair.a.counters()).containsEntry("tcpAttemptFails", 1L);
    assertThat(pair.b.counters()).containsEntry("tcpOutRsts", 1L);
  }

  @Test
  void aWrongAcknowledgementOfTheSynIsReset() throws Exception {
    s.connect(options -> {});
    s.in(SYN | ACK, -1, 9, 0);
    Seen reset = s.only();
    assertThat(reset.has(RST)).isTrue();
    assertThat(s.sequence(reset)).isEqualTo(9);
    s.in(RST, 0, 0, 0);
    assertThat(s.connection.state()).isEqualTo(State.SYN_SENT);
  }

  @Test
  void aResetInSynReceivedLeavesTheListenerListening() throws Exception {
    Listener listener = s.endpoint.listen(Script.PORT);
    s.syn(0);
    s.out();
    s.syn(0);
    assertThat(s.only().has(SYN | ACK)).isTrue();
    s.in(RST, 0, 0, 0);
    assertThat(s.endpoint.connections()).isEmpty();
    s.syn(0);
    s.out();
    s.ack(0);
    assertThat(listener.accept()).isNotNull();
  }

  @Test
  void theSynBacksOffForThreeMinutes() throws Exception {
    s.connect(
        options -> {
          options.r2 = 3;
          options.r2Syn = 1;
        });
    assertThat(Script.gaps(s.pass(179_000))).startsWith(3000L, 6000L, 12_000L);
    assertThat(s.connection.ending()).isNull();
    s.pass(20_000);
    assertThat(s.connection.ending().reason())
        .isEqualTo("192.0.2.2:40000 has not acknowledged 7 transmissions of the SYN");
  }

  @Test
  void theSynIsTimedAsDataIs() throws Exception {
    s.connect(options -> {});
    assertThat(s.pass(1499)).as("the default route's round trip is 1 s").isEmpty();
    assertThat(s.pass(1)).hasSize(1);

    Script learnt = new Script().established();
    learnt.send(10);
    learnt.pass(900);
    learnt.ack(10);
    learnt.send(10);
    assertThat(Script.gaps(learnt.pass(6000))).containsExactly(1700L, 3400L);
    learnt.connection.abort();
    learnt.out();
    learnt.peerPort++;
    learnt.endpoint.connect(Pair.SERVER);
    assertThat(Script.gaps(learnt.pass(6000))).containsExactly(1700L, 3400L);
  }

  @Test
  void aListenerRisesToThePeersPrecedence() throws Exception {
    Listener listener = s.endpoint.listen(Script.PORT, options -> options.precedence = 2);
    s.service = 6 << 5;
    s.syn(0);
    assertThat(s.only().service()).isEqualTo(6 << 5);
    s.ack(0);
    assertThat(listener.accept().status().precedence()).isEqualTo(12);
  }

  @Test
  void opensTimeOut() throws Exception {
    Listener listener =
        s.endpoint.listen(
            9, new TransportAddress(Ipv4Address.ANY, 0), Duration.ofSeconds(2), options -> {});
    s.connect(options -> options.openTimeout = Duration.ofSeconds(2));
    s.pass(1999);
    assertThat(listener.isOpen() && s.connection.ending() == null).isTrue();
    s.pass(1);
    assertThat(listener.isOpen()).isFalse();
    assertThat(s.connection.ending().cause()).isEqualTo(Ending.Cause.TIMED_OUT);
  }

  @Test
  void theListenerThatNamesThePeerGetsIt() throws Exception {
    Listener any = s.endpoint.listen(Script.PORT);
    Listener named =
        s.endpoint.listen(
            Script.PORT, new TransportAddress(Pair.B, 0), Duration.ZERO, options -> {});
    assertThatThrownBy(() -> s.endpoint.listen(Script.PORT)).hasMessage("port 5001 is in use");
    s.syn(0);
    s.out();
    s.ack(0);
    assertThat(any.accept()).isNull();
    named.close();
    assertThat(s.only().has(RST)).isTrue();
  }

  @Test
  void halfOpenConnectionsAreBoundedAndGiveWayWhenOverdue() throws Exception {
    s.configure(endpoint -> endpoint.maxHalfOpen = 256);
    Listener listener = s.endpoint.listen(Script.PORT);
    for (s.peerPort = 1; s.peerPort < 1000; s.peerPort++) {
      s.syn(0);
    }
    assertThat(s.out()).hasSize(256);
    s.pass(1500);
    s.syn(0);
    s.out();
    s.ack(0);
    assertThat(listener.accept()).isNotNull();
    assertThat(s.endpoint.connections()).hasSize(256);
  }

  @Test
  void connectionsAreBounded() throws Exception {
    s.configure(endpoint -> endpoint.maxConnections = 1);
    s.established();
    assertThatThrownBy(() -> s.endpoint.connect(Pair.SERVER))
        .hasMessageContaining("limit of 1 connections");
  }

  @Test
  void initialNumbersFollowAClockAndASecret() throws Exception {
    long first = s.connect(options -> {}).segment().sequence();
    s.connection.abort();
    s.pass(4);
    assertThat(s.connect(options -> {}).segment().sequence()).isEqualTo(first + 1000);
    s.peerPort++;
    assertThat(Math.abs((int) (s.connect(options -> {}).segment().sequence() - first)))
        .isGreaterThan(1 << 20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "224.0.0.9",
        "255.255.255.255",
        "192.0.2.255",
        "127.0.0.1",
        "240.0.0.1"
      })
  void invalidAddressesOpenNothing(String text) throws Exception {
    Script script = new Script(route -> route.prefix = Prefix.parse("192.0.2.0/24"));
    Ipv4Address address = Ipv4Address.parse(text);
    assertThatThrownBy(() -> script.endpoint.connect(new TransportAddress(address, 1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("one other host");
    script.endpoint.listen(Script.PORT);
    script.destination = address;
    script.syn(0);
    script.destination = Pair.A;
    script.source = address;
    script.syn(0);
    assertThat(script.out()).isEmpty();
    assertThat(script.counter("ipInAddrErrors")).isEqualTo(2);
  }

  @Test
  void extendedCapabilitiesAreAnsweredOnlyIfKnown() throws Exception {
    Binding known = new Binding(300, 0, Octets.ofHex("abcd"));
    Binding unknown = new Binding(254, 3, Octets.EMPTY);
    Listener listener =
        s.endpoint.listen(
            Script.PORT,
            options ->
                options.extendedCapabilities = List.of(known, new Binding(20, 0, Octets.EMPTY)));
    s.syn(0, Script.SNACK, new TcpOption.ExtendedCapabilities(List.of(unknown, known)));
    assertThat(Octets.copyOf(s.only().payload()).toString())
        .contains("14044000" + "1407ff102cabcd");
    s.ack(0);
    assertThat(listener.accept().status().extendedCapabilities()).containsExactly(unknown, known);
  }

  @Test
  void precedenceRisesToThePeersUnlessPolicyForbids() throws Exception {
    assertThat(s.connect(options -> options.precedence = 5).service()).isEqualTo(2 << 5);
    s.service = 6 << 5;
    s.syn(ACK);
    assertThat(s.only().service()).isEqualTo(6 << 5);
    assertThat(s.connection.status().precedence()).isEqualTo(12);
    s.configure(endpoint -> endpoint.maxPrecedence = 11);
    s.peerPort++;
    s.connect(options -> {});
    s.syn(ACK);
    assertThat(s.only().has(RST)).isTrue();
    assertThat(s.connection.ending().reason()).contains("precedence 12");
    s.endpoint.listen(Script.PORT);
    s.syn(0);
    assertThat(s.only().has(RST)).isTrue();
  }

  @Test
  void networkParametersReachTheHeader() throws Exception {
    Seen syn =
        s.connect(
            options -> {
              options.timeToLive = 9;
              options.typeOfService = 4;
              options.networkOptions = Octets.ofHex("010101");
            });
    assertThat(Octets.of(syn.octets()).toString()).matches("4610.{12}0906.{20}01010100.*");
    s.syn(ACK);
    assertThat(s.sending().segmentSize()).isEqualTo(996);
  }

  @Test
  void thousandsOfConnectionsComeAndGo() throws Exception {
    Pair pair =
        new Pair(
                1,
                Pair.RATE.andThen(
                    route ->
                        route.capabilities =
                            Set.of(
                                Capability.COMPRESSION, Capability.SNACK, Capability.TIMESTAMPS)))
            .lossy(0.02);
    List<Flow> flows = new ArrayList<>();
    pair.open(
        options -> {},
        connection -> {
          Flow flow = new Flow(3000);
          flows.add(flow);
          connection.close();
          connection.onChange(() -> flow.drain(connection));
        });
    new Flow(3000).feed(pair.client);
    for (int i = 1; i < 2000; i++) {
      new Flow(3000).feed(pair.a.connect(Pair.SERVER));
    }
    pair.runFor(30);
    assertThat(flows.stream().filter(flow -> flow.ended && flow.read == 3000).count())
        .isEqualTo(2000);
    pair.runFor(300);
    assertThat(pair.a.connections()).isEmpty();
    assertThat(pair.b.connections()).isEmpty();
  }
}
