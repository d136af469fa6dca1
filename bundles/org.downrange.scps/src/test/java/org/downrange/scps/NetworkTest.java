package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.mib.RouteSettings;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.ConnectionStatus;
import org.downrange.scps.service.Datagram;
import org.downrange.scps.service.DatagramOptions;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.SendFlag;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.UdpPort;
import org.downrange.wire.Engine;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  private final Script s = new Script(route -> route.prefix = Prefix.parse("192.0.2.0/24"));

  /** A datagram from port 7 with no checksum. */
  private static ByteBuffer datagram(int port, int length) {
    return ByteBuffer.allocate(8 + length)
        .putShort((short) 7)
        .putShort((short) port)
        .putShort((short) (8 + length))
        .putShort((short) 0)
        .put(Flow.slice(0, length))
        .flip();
  }

  @Test
  void datagramsCrossByPrecedenceWithTheirOptions() throws Exception {
    Pair pair = new Pair(1, Pair.RATE);
    UdpPort from = pair.a.bind(0);
    UdpPort to = pair.b.bind(Pair.SERVER.port());
    List<Datagram> got = new ArrayList<>();
    to.onChange(() -> Stream.generate(to::receive).takeWhile(Objects::nonNull).forEach(got::add));
    from.send(Pair.SERVER, Octets.ofText("low").buffer());
    from.send(
        Pair.SERVER,
        Octets.ofText("high").buffer(),
        new DatagramOptions(Pair.A, 14, true, Octets.ofHex("01010100")));
    pair.runFor(1);
    TransportAddress source = new TransportAddress(Pair.A, from.port());
    assertThat(got)
        .containsExactly(
            new Datagram(source, Pair.SERVER, 14, Octets.ofHex("01010100"), Octets.ofText("high")),
            new Datagram(source, Pair.SERVER, 0, Octets.EMPTY, Octets.ofText("low")));
    assertThat(to.status().octetsReceived()).isEqualTo(7);
    to.close();
    from.send(Pair.SERVER, Flow.slice(0, 1));
    pair.runFor(1);
    assertThat(from.takeError())
        .isEqualTo("sending to 192.0.2.2:5001: 192.0.2.2 reports that the port is unreachable");
    assertThat(pair.b.counters())
        .containsEntry("udpInDatagrams", 2L)
        .containsEntry("udpNoPorts", 1L);
  }

  @Test
  void aPortRefusesWhatCannotGoAndBoundsWhatWaits() throws Exception {
    UdpPort port = s.endpoint.bind(9);
    assertThatThrownBy(() -> s.endpoint.bind(9)).hasMessage("port 9 is in use");
    assertThatThrownBy(() -> port.send(Pair.SERVER, Flow.slice(0, port.maxSize(Pair.B) + 1)))
        .hasMessageContaining("1473 octets exceeds the 1472");
    assertThatThrownBy(() -> port.send(TransportAddress.parse("198.51.100.1:9"), Flow.slice(0, 1)))
        .hasMessage("there is no route to 198.51.100.1");
    assertThatThrownBy(
            () ->
                port.send(
                    Pair.SERVER,
                    Flow.slice(0, 1),
                    new DatagramOptions(Pair.B, null, true, Octets.EMPTY)))
        .hasMessageContaining("not an address of this endpoint");
    s.endpoint.signal(0, LinkSignal.OUTAGE);
    int taken = 0;
    while (port.send(Pair.SERVER, Flow.slice(0, 1))) {
      taken++;
    }
    assertThat(s.out()).isEmpty();
    s.endpoint.signal(0, LinkSignal.RESTORED);
    assertThat(s.out()).hasSize(taken).hasSize(1024);
    for (int i = 0; i < 1030; i++) {
      s.packet(17, datagram(9, 1));
    }
    assertThat(s.counter("udpInErrors")).isEqualTo(6);
  }

  @Test
  void aMultihomedPortKnowsAndChoosesItsAddress() throws Exception {
    Ipv4Address second = Ipv4Address.parse("198.51.100.1");
    s.configure(endpoint -> endpoint.otherAddresses = List.of(second));
    UdpPort port = s.endpoint.bind(9);
    s.destination = second;
    s.packet(17, datagram(9, 5));
    assertThat(port.receive().destination().address()).isEqualTo(second);
    port.send(Pair.SERVER, Flow.slice(0, 1), new DatagramOptions(second, null, true, Octets.EMPTY));
    port.send(Pair.SERVER, Flow.slice(0, 1));
    assertThat(s.out())
        .extracting(seen -> new Ipv4Address(ByteBuffer.wrap(seen.octets()).getInt(12)))
        .containsExactly(second, Pair.A);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, host is unreachable",
    "3, 3, port is unreachable",
    "4, 0, congested",
    "11, 0, time ran out",
    "12, 0, parameter"
  })
  void everyKindOfErrorReachesThePortsUser(int type, int code, String words) throws Exception {
    UdpPort port = s.endpoint.bind(9);
    port.send(Pair.SERVER, Flow.slice(0, 1));
    s.icmp(type, code, s.only());
    assertThat(port.takeError()).contains(words);
  }

  @Test
  void checksumsAreJudgedAndMayBeRequired() throws Exception {
    UdpPort port = s.endpoint.bind(9);
    s.packet(17, datagram(9, 5).putShort(6, (short) 1));
    assertThat(port.receive()).isNull();
    s.packet(17, datagram(9, 5));
    assertThat(port.receive()).isNotNull();
    port.requireChecksum(true);
    s.packet(17, datagram(9, 5));
    assertThat(port.receive()).isNull();
    ByteBuffer summed = datagram(9, 5);
    s.packet(17, summed.putShort(6, (short) s.pseudo(17).checksum(summed, 0, summed.limit())));
    assertThat(port.receive()).isNotNull();
    port.send(
        Pair.SERVER,
        Flow.slice(0, 1),
        new DatagramOptions(Ipv4Address.ANY, null, false, Octets.EMPTY));
    assertThat(s.only().payload().getShort(6)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"239.1.1.1", "255.255.255.255", "192.0.2.255"})
  void groupsAreReachedAndGetNoErrors(String text) throws Exception {
    UdpPort port = s.endpoint.bind(9);
    s.destination = Ipv4Address.parse(text);
    port.join(Ipv4Address.parse("239.1.1.1"));
    s.packet(17, datagram(9, 5));
    s.packet(17, datagram(10, 5));
    assertThat(port.receive().destination().address()).isEqualTo(s.destination);
    port.send(new TransportAddress(s.destination, 9), Flow.slice(0, 1));
    assertThat(s.only().protocol()).isEqualTo(17);
  }

  @Test
  void echoesAndErrorsAreAnsweredAtABoundedRate() {
    s.icmp(8, 0, Flow.slice(0, 56));
    ByteBuffer reply = s.only().payload();
    assertThat(reply.get(0)).isZero();
    assertThat(reply.position(8)).isEqualTo(Flow.slice(0, 56));
    s.packet(253, Flow.slice(0, 20));
    assertThat(s.only().payload().getShort(0)).as("protocol unreachable").isEqualTo((short) 0x0302);
    s.pass(1000);
    for (int i = 0; i < 500; i++) {
      s.packet(17, datagram(9, 1));
    }
    assertThat(s.out()).hasSize(20);
  }

  @Test
  void fragmentsAreJoinedInAnyOrderWithinBounds() throws Exception {
    UdpPort port = s.endpoint.bind(9);
    ByteBuffer whole = datagram(9, 3000);
    s.fragment(17, 1, 250, whole.slice(2000, 1008));
    s.fragment(17, 1, 0x2000, whole.slice(0, 1000));
    s.fragment(17, 1, 0x2000, whole.slice(0, 1000));
    s.fragment(17, 1, 0x2000 | 125, whole.slice(1000, 1000));
    assertThat(port.receive().data()).isEqualTo(Octets.copyOf(Flow.slice(0, 3000)));
    s.fragment(17, 2, 0x2000, whole.slice(0, 1000));
    s.fragment(17, 2, 0x2000 | 100, whole.slice(800, 1000));
    assertThat(s.counter("ipReasmFails")).as("an overlap").isEqualTo(1);
    for (int id = 10; id < 110; id++) {
      s.fragment(17, id, 0x2000, whole.slice(0, 8));
    }
    assertThat(s.counter("ipReasmFails")).isEqualTo(37);
    s.pass(60_000);
    assertThat(s.counter("ipReasmFails")).isEqualTo(101);
  }

  @Test
  void theLongestPrefixChoosesTheRouteAndTheSource() throws Exception {
    Ipv4Address second = Ipv4Address.parse("198.51.100.1");
    s.configure(
        endpoint -> {
          endpoint.otherAddresses = List.of(second);
          endpoint.routes =
              List.of(
                  RouteSettings.DEFAULT,
                  RouteSettings.DEFAULT.with(
                      route -> {
                        route.number = 4;
                        route.prefix = Prefix.parse("198.51.100.0/24");
                      }));
        });
    ConnectionStatus status = s.endpoint.connect(TransportAddress.parse("198.51.100.9:1")).status();
    assertThat(status.local().address()).isEqualTo(second);
    assertThat(s.out()).isEmpty();
    assertThat(s.endpoint.pollPacket(4, ByteBuffer.allocate(1500))).isTrue();
  }

  @Test
  void newSettingsKeepATransferAlive() throws Exception {
    Pair pair = new Pair(1, Pair.RATE).lossy(0.02);
    Flow flow = new Flow(5_000_000);
    pair.open(options -> {}, connection -> connection.onChange(() -> flow.drain(connection)));
    flow.feed(pair.client);
    pair.runFor(2);
    pair.a.configure(Pair.settings(Ipv4Address.parse("192.0.2.77"), route -> route.mtu = 576));
    List<Integer> sizes = new ArrayList<>();
    pair.forward.tap = seen -> sizes.add(seen.octets().length);
    pair.runUntil(() -> flow.ended, 10);
    assertThat(Collections.max(sizes)).isEqualTo(576);
    assertThat(pair.forward.overflows).as("the last speed holds").isZero();
  }

  @Test
  void badSettingsNameTheirFault() {
    assertThatThrownBy(
            () -> RouteSettings.DEFAULT.with(route -> route.control = CongestionControl.RATE))
        .hasMessageContaining("needs the route's send speed");
    assertThatThrownBy(
            () -> s.endpoint.listen(1, options -> options.control = CongestionControl.RATE))
        .hasMessageContaining("needs the route's send speed");
    assertThatThrownBy(() -> RouteSettings.DEFAULT.with(route -> route.mtu = 20))
        .hasMessage("the MTU must be at least 168, not 20");
    assertThatThrownBy(() -> Ipv4Address.parse("10.0.0.256"))
        .hasMessageContaining("not an IPv4 address");
    assertThatThrownBy(() -> s.endpoint.signal(3, LinkSignal.OUTAGE))
        .hasMessage("there is no route 3");
  }

  /** The checksums are right, so that the state machines see every oddity. */
  @Property(tries = 300, seed = "714")
  void arbitrarySegmentsBreakNothing(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Script script = new Script(Pair.RATE);
    script.established(
        options -> {
          options.capabilities = EnumSet.allOf(Capability.class);
          options.control = CongestionControl.values()[random.nextInt(3)];
          options.receiveBuffer = 8000;
          options.r2 = random.nextInt(4);
        },
        Script.scps(random.nextBoolean(), random.nextBoolean(), random.nextBoolean(), 0),
        new TcpOption.SackPermitted());
    script.send(30_000, SendFlag.END_OF_RECORD);
    Flow flow = new Flow(0);
    for (int i = 0; i < 100 && script.connection.ending() == null; i++) {
      script.window = random.nextInt(4) * random.nextInt(9000);
      script.urgent = random.nextInt(3000);
      long acknowledged = script.sending().acknowledged();
      List<TcpOption> options =
          List.of(
              new TcpOption.RecordBoundary(),
              new TcpOption.CorruptionExperienced(),
              Script.snack(random.nextInt(5), random.nextInt(5)),
              new TcpOption.Sack(
                  List.of(
                      script.block(
                          acknowledged + random.nextInt(5000),
                          acknowledged + random.nextInt(9000)))));
      script.in(
          Control.ACK | (random.nextInt(8) == 0 ? random.nextInt(256) : 0),
          Math.max(0, flow.read + random.nextInt(-2, 12) * random.nextInt(1000)),
          acknowledged + random.nextInt(-1, 2) * random.nextInt(2000),
          random.nextInt(2) * random.nextInt(1400),
          options.get(random.nextInt(4)));
      script.packet(
          new int[] {1, 6, 17, 105}[random.nextInt(4)],
          Flow.slice(random.nextInt(60_000), random.nextInt(60)));
      if (random.nextInt(30) == 0) {
        script.connection.close();
      }
      if (random.nextInt(10) == 0) {
        script.endpoint.signal(0, LinkSignal.values()[random.nextInt(4)]);
      }
      script.pass(random.nextInt(700));
      if (script.connection.ending() == null && random.nextBoolean()) {
        flow.drain(script.connection);
      }
    }
    script.connection.abort();
    script.pass(500_000);
    assertThat(script.endpoint.connections()).isEmpty();
    assertThat(script.endpoint.nextDeadline()).isEqualTo(Engine.NEVER);
  }

  @Test
  void aSmallBufferGetsFragments() throws Exception {
    s.endpoint.bind(9).send(Pair.SERVER, Flow.slice(0, 1400));
    Endpoint peer = new Endpoint(Pair.settings(Pair.B, route -> {}), new Random(1));
    UdpPort port = peer.bind(Pair.SERVER.port());
    for (ByteBuffer buffer = ByteBuffer.allocate(300); s.endpoint.pollPacket(0, buffer.clear()); ) {
      peer.handlePacket(Pair.ORIGIN, buffer.flip());
    }
    assertThat(port.receive().data()).isEqualTo(Octets.copyOf(Flow.slice(0, 1400)));
  }
}
