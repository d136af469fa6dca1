package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.State;
import org.downrange.scps.service.TransportAddress;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

class TransactionsTest {
  private static final TransportAddress CLIENT = new TransportAddress(Pair.A, 900);
  private final Pair pair =
      new Pair(
          1, route -> route.capabilities = Set.of(Capability.TRANSACTIONS, Capability.TIMESTAMPS));
  private final List<Seen> sent = new ArrayList<>();
  private int served;

  private void serve(Endpoint endpoint, Consumer<ConnectionOptions.Draft> options)
      throws Exception {
    pair.forward.tap = sent::add;
    Listener listener = endpoint.listen(Pair.SERVER.port(), options);
    listener.onChange(
        () -> {
          for (Connection next = listener.accept(); next != null; next = listener.accept()) {
            Connection connection = next;
            Flow request = new Flow(100);
            connection.onChange(
                () -> {
                  boolean answered = request.ended;
                  request.drain(connection);
                  if (request.ended && !answered) {
                    served++;
                    new Flow(200).feed(connection);
                  }
                });
          }
        });
  }

  /** Returns the round trips until the whole reply is in. */
  private long transact(TransportAddress from) throws Exception {
    long start = pair.now;
    sent.clear();
    Flow reply = new Flow(200);
    pair.client = pair.a.connect(from, Pair.SERVER, options -> {});
    pair.client.onChange(() -> reply.drain(pair.client));
    new Flow(100).feed(pair.client);
    pair.runUntil(() -> reply.ended, 30);
    assertThat(reply.read).isEqualTo(200);
    return (pair.now - start) / 520_000_000;
  }

  @Test
  void aKnownHostIsAnsweredInOneRoundTripOnTheSamePorts() throws Exception {
    serve(pair.b, options -> {});
    assertThat(transact(CLIENT)).isEqualTo(2);
    assertThat(sent.get(0).options(TcpOption.UnknownOption.class))
        .extracting(TcpOption.UnknownOption::kind)
        .as("CC.NEW")
        .containsExactly(12);

    assertThat(transact(CLIENT)).isEqualTo(1);
    assertThat(sent)
        .anyMatch(seen -> seen.has(Control.SYN | Control.FIN) && seen.dataLength() == 100);
    pair.runFor(15);
    assertThat(pair.a.connections()).as("TIME-WAIT is cut short").isEmpty();
    assertThat(pair.b.connections()).isEmpty();
  }

  @Test
  void aUserMayWaitForTheHandshakeThoughTheHostIsKnown() throws Exception {
    serve(pair.b, options -> {});
    transact(CLIENT);
    sent.clear();
    Connection next = pair.a.connect(new TransportAddress(Pair.A, 901), Pair.SERVER, options -> {});
    List<State> told = new ArrayList<>();
    next.onChange(() -> told.add(next.state()));
    pair.runUntil(() -> told.contains(State.ESTABLISHED), 5);
    List<Seen> own = sent.stream().filter(seen -> seen.segment().sourcePort() == 901).toList();
    assertThat(own.get(0).options(TcpOption.UnknownOption.class))
        .extracting(TcpOption.UnknownOption::kind)
        .as("CC, which would allow data")
        .containsExactly(11);
    assertThat(own).allMatch(seen -> seen.dataLength() == 0);
    assertThat(served).isEqualTo(1);
    new Flow(100).feed(next);
    pair.runUntil(() -> served == 2, 5);
  }

  @Test
  void aReplayedSynIsNotServedAgain() throws Exception {
    serve(pair.b, options -> {});
    transact(CLIENT);
    pair.runFor(15);
    transact(CLIENT);
    byte[] syn = sent.get(0).octets();
    pair.runFor(15);
    pair.b.handlePacket(Pair.ORIGIN, ByteBuffer.wrap(syn));
    pair.runFor(15);
    assertThat(served).isEqualTo(2);
    assertThat(pair.b.connections()).isEmpty();
  }

  @Test
  void dataOnASynThatAPlainPeerDroppedIsSentAgainAtOnce() throws Exception {
    List<Set<Capability>> offer = new ArrayList<>(List.of(Set.of(Capability.TRANSACTIONS)));
    serve(pair.b, options -> options.capabilities = offer.get(0));
    transact(CLIENT);
    offer.set(0, Set.of());
    assertThat(transact(new TransportAddress(Pair.A, 901))).isEqualTo(2);
    assertThat(pair.client.status().capabilities()).isEmpty();
  }

  @Test
  void eachRequestIsServedOnceDespiteLossAndDuplicates() throws Exception {
    serve(pair.b, options -> {});
    pair.lossy(0.05).forward.duplication = 0.3;
    pair.back.duplication = 0.3;
    for (int i = 0; i < 100; i++) {
      transact(new TransportAddress(Pair.A, 1000 + i));
    }
    assertThat(served).isEqualTo(100);
  }

  @Test
  void aRepeatOfTheLastReplyIsNotResetWhileTheNextSynIsOnItsWay() throws Exception {
    serve(pair.b, options -> {});
    List<Seen> replies = new ArrayList<>();
    pair.back.tap = replies::add;
    transact(CLIENT);
    byte[] fin =
        replies.stream().filter(seen -> seen.has(Control.FIN)).findFirst().orElseThrow().octets();
    Connection next = pair.a.connect(CLIENT, Pair.SERVER, options -> {});
    pair.runFor(0.001);
    pair.a.handlePacket(Pair.ORIGIN, ByteBuffer.wrap(fin));
    assertThat(pair.a.counters()).containsEntry("tcpOutRsts", 0L);
    pair.runUntil(() -> next.state() == State.ESTABLISHED, 5);
  }

  @Test
  void aHostThatHasJustStartedResetsAnEchoOfAnotherCount() throws Exception {
    Script script = new Script();
    script.connect(Script.offering(Capability.TRANSACTIONS));
    Octets count = Octets.ofHex("00000001");
    script.syn(
        Control.ACK,
        new TcpOption.UnknownOption(11, count),
        new TcpOption.UnknownOption(13, count));
    assertThat(script.only().has(Control.RST)).isTrue();
    assertThat(script.connection.state()).isEqualTo(State.SYN_SENT);
  }
}
