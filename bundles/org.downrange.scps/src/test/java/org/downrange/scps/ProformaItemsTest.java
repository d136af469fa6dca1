package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.RST;
import static org.downrange.scps.segment.Control.SYN;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.segment.CompressedCodec;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.Delivery;
import org.downrange.scps.service.Ending;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.SendFlag;
import org.downrange.scps.service.State;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.UdpPort;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Items of annex C that the tests of the procedures take for granted. */
class ProformaItemsTest {
  private final Script s = new Script();

  /** Hands over a segment of ten octets with these option octets, after a change to its header. */
  private void data(long offset, String options, int reserved, int checksumError) {
    ByteBuffer extra = Octets.ofHex(options).buffer();
    int header = 20 + extra.remaining();
    ByteBuffer out =
        ByteBuffer.allocate(header + 10)
            .putShort((short) s.peerPort)
            .putShort((short) s.port)
            .putInt((int) s.theirs(offset))
            .putInt((int) s.ours(0))
            .put((byte) ((header << 2) | reserved))
            .put((byte) ACK)
            .putShort((short) 1000)
            .putInt(0)
            .put(extra)
            .put(Flow.slice(offset, 10))
            .flip();
    s.packet(
        6, out.putShort(16, (short) (s.pseudo(6).checksum(out, 0, out.limit()) + checksumError)));
  }

  @Test
  void aSegmentWithAWrongChecksumIsDiscarded() throws Exception {
    s.established();
    data(0, "", 0, 1);
    assertThat(s.pass(1000)).isEmpty();
    assertThat(s.receive()).isEqualTo(new Delivery.Nothing());
    data(0, "", 0, 0);
    assertThat(s.receive()).isEqualTo(new Delivery.Data(10, false, false));
    assertThat(s.pseudo(6).verifies(s.pass(1000).get(0).payload())).isTrue();
  }

  @Test
  void reservedBitsAreSentAsZeroAndIgnored() throws Exception {
    s.established();
    data(0, "", 0xF, 0);
    assertThat(s.receive()).isEqualTo(new Delivery.Data(10, false, false));
    assertThat(s.pass(1000).get(0).payload().get(12) & 0xF).isZero();
  }

  @Test
  void optionsAreReadPastNoOperationAndUnknownOnesUpToTheEndOfTheList() throws Exception {
    s.established();
    data(0, "01" + "fd0300" + "1602" + "0000", 0, 0);
    assertThat(s.receive()).isEqualTo(new Delivery.Data(10, true, false));
    data(10, "00" + "1602" + "00", 0, 0);
    assertThat(s.receive()).isEqualTo(new Delivery.Data(10, false, false));
  }

  @Test
  void aResetInSynReceivedRefusesAnActiveOpen() throws Exception {
    s.connect(options -> {});
    s.syn(0);
    assertThat(s.connection.state()).isEqualTo(State.SYN_RECEIVED);
    s.in(RST, 0, 0, 0);
    assertThat(s.connection.ending().cause()).isEqualTo(Ending.Cause.REFUSED);
  }

  @Test
  void aPortMayListenWhileItsOwnOpenIsUnderWay() throws Exception {
    s.connect(options -> {});
    Listener listener = s.endpoint.listen(Script.PORT);
    s.peerPort++;
    s.syn(0);
    assertThat(s.only().has(SYN | ACK)).isTrue();
    s.ack(0);
    assertThat(listener.accept()).isNotNull();
    assertThat(s.connection.state()).isEqualTo(State.SYN_SENT);
  }

  @Test
  void aConnectionKeepsTheLocalAddressThatItWasGiven() throws Exception {
    Ipv4Address second = Ipv4Address.parse("198.51.100.1");
    s.configure(endpoint -> endpoint.otherAddresses = List.of(second));
    s.endpoint.connect(new TransportAddress(second, 7), Pair.SERVER, options -> {});
    assertThat(s.pass(4000))
        .hasSize(2)
        .allMatch(seen -> ByteBuffer.wrap(seen.octets()).getInt(12) == second.bits());
  }

  /** The bits of figure 3-10's second octet, each alone. A header of odd length also sets Pad. */
  @ParameterizedTest
  @CsvSource({"16, 50", "64, 48", "4, 44", "128, 42", "1, 41"})
  void eachCompressedFlagHasItsBit(int control, String octet) throws Exception {
    ByteBuffer out = ByteBuffer.allocate(20);
    CompressedCodec.encode(
        new CompressedSegment(
            7,
            new Control(control),
            false,
            null,
            null,
            null,
            null,
            null,
            null,
            List.of(),
            Flow.slice(0, 0)),
        s.pseudo(105),
        out);
    assertThat(Octets.copyOf(out.flip()).toString()).matches("0780" + octet + "00.{4}");
    assertThat(CompressedCodec.decode(out, null).control()).isEqualTo(new Control(control));
  }

  @Test
  void compressedHeadersCarryUrgentDataTimestampsAndTheClose() throws Exception {
    Pair pair = new Pair(1, Pair.RATE);
    pair.establish(Script.offering(Capability.COMPRESSION, Capability.TIMESTAMPS));
    List<Seen> sent = new ArrayList<>();
    pair.forward.tap = sent::add;
    pair.client.send(Flow.slice(0, 10), SendFlag.URGENT, SendFlag.PUSH);
    pair.client.close();
    pair.runFor(2);
    assertThat(sent).extracting(Seen::protocol).containsOnly(105);
    CompressedSegment first = sent.get(0).compressed();
    assertThat(first.urgentPointer()).isEqualTo(9);
    assertThat(first.control().has(Control.PSH)).isTrue();
    assertThat(first.timestamp()).isNotNull();
    assertThat(first.timestampEcho()).isNotNull();
    assertThat(pair.server.receive(ByteBuffer.allocate(99)))
        .isEqualTo(new Delivery.Data(10, false, true));
    assertThat(pair.server.receive(ByteBuffer.allocate(99))).isEqualTo(new Delivery.End());
  }

  @Test
  void aCompressedConnectionEchoesACongestionMarkUntilCwr() throws Exception {
    s.connect(Script.offering(Capability.COMPRESSION, Capability.ECN));
    s.syn(ACK | Control.ECE, Script.scps(false, false, false, 9));
    s.out();
    for (int control : new int[] {0, Control.CWR}) {
      int offset = control == 0 ? 0 : 10;
      s.service = control == 0 ? 3 : 2;
      s.in(
          new CompressedSegment(
              9,
              new Control(control),
              false,
              null,
              null,
              s.theirs(offset),
              null,
              null,
              null,
              List.of(),
              Flow.slice(offset, 10)),
          105);
      assertThat(s.pass(200).get(0).compressed().control().has(Control.ECE))
          .isEqualTo(control == 0);
    }
  }

  @Test
  void aDatagramHasTheHeaderOfRfc768AndAChecksumByDefault() throws Exception {
    UdpPort port = s.endpoint.bind(9);
    assertThat(port.sourceAddress(Pair.B)).isEqualTo(Pair.A);
    port.send(Pair.SERVER, Octets.ofHex("aabb").buffer());
    ByteBuffer datagram = s.only().payload();
    assertThat(Octets.copyOf(datagram).toString())
        .matches("0009" + "1389" + "000a" + "(?!0000).{4}" + "aabb");
    assertThat(s.pseudo(17).verifies(datagram)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"192.0.2.2, true", "224.0.0.9, false", "255.255.255.255, false"})
  void aDatagramFromAnInvalidSourceIsDiscardedInSilence(String source, boolean valid)
      throws Exception {
    UdpPort port = s.endpoint.bind(9);
    s.source = Ipv4Address.parse(source);
    s.packet(17, Octets.ofHex("0007000900090000aa").buffer());
    assertThat(port.receive() != null).isEqualTo(valid);
    assertThat(s.out()).isEmpty();
  }

  @Test
  void aConnectionStartsFromTheValuesOfTheMib() throws Exception {
    Script script =
        new Script(
            route -> {
              route.mtu = 540;
              route.sendPipe = 70_000;
              route.receivePipe = 30_000;
              route.ssThresh = 2000;
              route.rtt = Duration.ofSeconds(2);
              route.rttVar = Duration.ofSeconds(1);
            });
    script.configure(endpoint -> endpoint.defConnPrecedence = 6);
    Seen syn = script.connect(options -> {});
    assertThat(syn.options(TcpOption.MaximumSegmentSize.class))
        .containsExactly(new TcpOption.MaximumSegmentSize(500));
    assertThat(syn.segment().window()).isEqualTo(30_000);
    assertThat(syn.service()).isEqualTo(3 << 5);
    assertThat(script.connection.status().rto()).isEqualTo(Duration.ofSeconds(6));
    script.syn(ACK);
    assertThat(script.send(60_000) + script.send(60_000)).isEqualTo(70_000);
    script.pass(100);
    script.ack(2000);
    assertThat(script.sending().congestionWindow())
        .as("past the threshold, one segment more")
        .isEqualTo(2500);
    assertThat(script.endpoint.counters())
        .containsKeys("tcpRtoAlgorithm", "tcpRtoMin", "tcpRtoMax", "tcpMaxConn", "tcpInErrs")
        .containsEntry("tcpActiveOpens", 1L)
        .containsEntry("endpointCongControlAlgo", 5L);
  }
}
