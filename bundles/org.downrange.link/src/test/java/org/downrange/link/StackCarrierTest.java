package org.downrange.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.link.stack.StackCarrier;
import org.downrange.spacelink.SpaceLinkStack;
import org.downrange.spacelink.StackSettings;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.packet.SpacePacketSettings;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.wire.Drops;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class StackCarrierTest {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final SpacePacketSettings PACKETS = SpacePacketSettings.plain(7, 7, false);
  private static final FrameSettings TM = FrameSettings.of(FrameType.TM, 42, 1, 1115).build();
  private static final FrameSettings TC = FrameSettings.of(FrameType.TC, 42, 3, 1024).build();
  private static final StackSettings KISS =
      new StackSettings(null, null, null).delimitedBy(KissSettings.DEFAULT);

  private final List<Carrier> ends = MemoryCarrier.pair(1, 2);
  private final VirtualTimeDriver driver = new VirtualTimeDriver();

  private StackCarrier add(
      Talker engine,
      Carrier inner,
      long peer,
      FrameSettings send,
      FrameSettings receive,
      long rate) {
    SpaceLinkStack stack =
        new SpaceLinkStack(
            new StackSettings(PACKETS, send, receive), SpaceLinkStack.Medium.DATAGRAMS, null);
    StackCarrier carrier = new StackCarrier(inner, stack, peer, rate);
    driver.add(engine, List.of(new Link(carrier, List.of(peer), Pacer.UNLIMITED)));
    return carrier;
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {9600, 2_000_000})
  void framesGoFullAndTheRateCountsTheFraming(long rate) {
    Talker ground = new Talker(0);
    StackCarrier spacecraft = add(new Talker(2000), ends.get(1), 1, TM, TC, rate);
    add(ground, ends.get(0), 2, TC, TM, rate);
    assertThat(driver.runUntil(() -> ground.heard.size() == 2000, HOUR)).isTrue();
    assertThat(ground.numbers()).isEqualTo(upTo(2000));
    // Packets of 131 octets, in packet zones of 1107.
    assertThat(spacecraft.status().sent().get(1).units()).isEqualTo(237);
    assertThat(driver.now().toNanos() / 1e9)
        .isCloseTo(236 * 1115 * 8.0 / rate, withinPercentage(1));
    assertThat(spacecraft.isDrained()).isTrue();
  }

  @Test
  void cop1CarriesEverythingUpThroughALossyLink() {
    FrameSettings sequenced = TC.toBuilder().cop1(Cop1Settings.DEFAULT).build();
    Impairments lossy =
        new Impairments(
            Pacer.UNLIMITED, Duration.ofMillis(260), 0.05, 0, 0, Duration.ZERO, 0, List.of());
    Talker spacecraft = new Talker(0);
    StackCarrier ground =
        add(
            new Talker(1000),
            new EmulatedCarrier(ends.get(0), lossy, lossy, 1),
            2,
            sequenced,
            TM,
            64_000);
    StackCarrier onBoard = add(spacecraft, ends.get(1), 1, TM, sequenced, 1_000_000);
    assertThat(ground.problem()).isEqualTo("COP-1 is waiting for a CLCW of virtual channel 3");
    assertThat(
            driver.runUntil(
                () ->
                    spacecraft.heard.size() == 1000 && ground.status().cop1().unacknowledged() == 0,
                HOUR))
        .isTrue();
    assertThat(spacecraft.numbers()).isEqualTo(upTo(1000));
    assertThat(ground.problem()).isNull();
    assertThat(ground.status().cop1().retransmissions()).isPositive();
    assertThat(onBoard.drops())
        .anyMatch(drop -> drop.sentence().contains("frames came ahead of a missing one"));
  }

  @Test
  void nothingGoesBetweenPasses() {
    Talker spacecraft = new Talker(0);
    StackCarrier ground = add(new Talker(5), ends.get(0), 2, TC, TM, Pacer.UNLIMITED);
    add(spacecraft, ends.get(1), 1, TM, TC, Pacer.UNLIMITED);
    ground.stack(0).setOutOfContact(true);
    assertThat(driver.runUntil(() -> !spacecraft.heard.isEmpty(), HOUR)).isFalse();
    ground.stack(0).setOutOfContact(false);
    assertThat(driver.runUntil(() -> spacecraft.heard.size() == 5, HOUR)).isTrue();
  }

  @Test
  void overTcpAFrameIsNotJoinedAcrossTwoConnections() throws Exception {
    Talker engine = new Talker(1);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        TcpCarrier client = new TcpCarrier(Address.parse("0"), false, StackCarrier.UNCUT);
        RealTimeDriver thread = new RealTimeDriver("test")) {
      client.setPeers(
          new PeerAddresses(Map.of(2L, (InetSocketAddress) server.getLocalSocketAddress())));
      StackCarrier carrier =
          new StackCarrier(
              client,
              new SpaceLinkStack(KISS, SpaceLinkStack.Medium.STREAM, null),
              2,
              Pacer.UNLIMITED);
      thread.drive(engine, List.of(new Link(carrier, List.of(2L), Pacer.UNLIMITED)));
      thread.start(Exception::printStackTrace);
      try (Socket first = server.accept()) {
        assertThat(first.getInputStream().readNBytes(128))
            .asHexString()
            .isEqualTo("C000" + "00".repeat(125) + "C0");
        first.getOutputStream().write(HexFormat.of().parseHex("c000aa"));
      }
      try (Socket second = server.accept()) {
        second.getOutputStream().write(HexFormat.of().parseHex("bbc000ccc0"));
        assertThat(engine.heard.take().packet()).isEqualTo(Octets.ofHex("cc"));
        assertThat(thread.call(carrier::drops))
            .extracting(Drops.Drop::sentence)
            .containsExactly(
                "1 KISS frame had not ended when the stream did",
                "1 octet came before the first KISS frame");
        assertThat(thread.call(carrier::ignored)).isEqualTo(1);
      }
    }
  }
}
