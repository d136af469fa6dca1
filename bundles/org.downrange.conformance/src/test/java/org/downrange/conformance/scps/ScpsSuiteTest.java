package org.downrange.conformance.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.conformance.transport.VirtualRun.Fault.hearing;
import static org.downrange.conformance.transport.VirtualRun.Fault.saying;
import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.CWR;
import static org.downrange.scps.segment.Control.FIN;
import static org.downrange.scps.segment.Control.RST;
import static org.downrange.scps.segment.Control.SYN;
import static org.downrange.scps.segment.Control.URG;

import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Verdict;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.VirtualRun;
import org.downrange.conformance.transport.VirtualRun.Fault;
import org.downrange.conformance.transport.VirtualRun.Filter;
import org.downrange.scps.Endpoint;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.EndpointSettings;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.Delivery;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.SendFlag;
import org.downrange.scps.service.TransportAddress;
import org.downrange.scps.service.UdpPort;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScpsSuiteTest {
  private static final Hosts HOSTS =
      new Hosts(Ipv4Address.parse("192.0.2.1"), Ipv4Address.parse("192.0.2.2"), PseudoHeader.TCP);

  private Set<Capability> capabilities = EnumSet.complementOf(EnumSet.of(Capability.TRANSACTIONS));
  private boolean echoes = true;
  private long rate = 1_000_000;
  private int port = VirtualRun.PORT;
  private Endpoint peer;

  private RunRecord run(Fault fault, String... only) throws Exception {
    peer =
        new Endpoint(
            EndpointSettings.DEFAULT.with(draft -> draft.address = HOSTS.peer()), new Random(2));
    Listener listener = peer.listen(port, options -> options.capabilities = capabilities);
    listener.onChange(
        () -> Stream.generate(listener::accept).takeWhile(Objects::nonNull).forEach(this::serve));
    UdpPort datagrams = peer.bind(port);
    datagrams.onChange(
        () ->
            Stream.generate(datagrams::receive)
                .takeWhile(Objects::nonNull)
                .filter(each -> echoes)
                .forEach(
                    each -> request(() -> datagrams.send(each.source(), each.data().buffer()))));
    Runnable connect =
        () -> {
          peer.connections().forEach(Connection::abort);
          request(() -> peer.connect(new TransportAddress(HOSTS.tester(), VirtualRun.LISTEN_PORT)));
        };
    return VirtualRun.run(new ScpsTransport(HOSTS), peer, connect, fault, rate, only);
  }

  private void serve(Connection connection) {
    connection.onChange(
        () -> {
          ByteBuffer data = ByteBuffer.allocate(4096);
          Delivery delivery;
          while ((delivery = connection.receive(data)) instanceof Delivery.Data
              || delivery instanceof Delivery.Hole) {
            if (echoes && connection.ending() == null) {
              request(() -> connection.send(data.flip(), SendFlag.PUSH));
            }
            data.clear();
          }
          if (delivery instanceof Delivery.End) {
            connection.close();
          }
        });
  }

  private static void request(Callable<?> call) {
    try {
      call.call();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void ourEnginePassesEveryTestAndIsLeftWithNoConnection() throws Exception {
    RunRecord run = run(Fault.NONE);
    assertThat(VirtualRun.unpassed(run)).isEmpty();
    assertThat(run.results()).hasSizeGreaterThan(25);
    assertThat(peer.connections()).isEmpty();
  }

  @Test
  void optionsThatAPeerLacksAreAbsentAndNoFailure() throws Exception {
    capabilities = Set.of();
    echoes = false;
    RunRecord run = run(Fault.NONE);
    assertThat(VirtualRun.named(run, Verdict.FAIL)).isEmpty();
    assertThat(VirtualRun.named(run, Verdict.INCONCLUSIVE)).isEmpty();
    assertThat(run.results().stream().flatMap(each -> each.absent().stream()).distinct())
        .containsExactlyInAnyOrder(
            "winsc",
            "timest",
            "sack",
            "C2.3/ecn",
            "C2.5.1/ece",
            "C2.5.1/cwr",
            "scps",
            "snack",
            "sn1",
            "C2.3/bets",
            "hdrcm");
    assertThat(VirtualRun.named(run, Verdict.SKIPPED)).contains("echo", "udp-echo");
  }

  @ParameterizedTest
  @ValueSource(longs = {2400, 9600, 64_000})
  void aSlowLinkFailsNothing(long bitsPerSecond) throws Exception {
    rate = bitsPerSecond;
    RunRecord run = run(Fault.NONE);
    assertThat(VirtualRun.named(run, Verdict.FAIL))
        .as(() -> VirtualRun.unpassed(run).toString())
        .isEmpty();
    assertThat(run.results()).allMatch(each -> each.absent().isEmpty());
  }

  @Test
  void aLossyLinkFailsNothingAndDeniesNothing() throws Exception {
    RunRecord run = run(Fault.losing(0.05, 1));
    assertThat(VirtualRun.named(run, Verdict.FAIL)).isEmpty();
    assertThat(run.results()).allMatch(each -> each.absent().isEmpty());
    assertThat(VirtualRun.named(run, Verdict.INCONCLUSIVE)).isNotEmpty();
    assertThat(run.results()).anyMatch(Result::isDoubt);
  }

  @Test
  void aForbiddenSegmentFailsItsTestThoughItComesOnlyOnce() throws Exception {
    // The first connection is the run's look at the peer.
    int[] opened = {0};
    RunRecord run =
        run(
            hearing(
                segments(
                    s -> s.has(SYN) && ++opened[0] <= 2,
                    s -> s.replace(TcpOption.MaximumSegmentSize.class, size -> null))),
            "mss-obeyed");
    assertThat(VirtualRun.named(run, Verdict.FAIL)).containsExactly("mss-obeyed");
  }

  @Test
  void aPeerThatNeverHadToCutItsDataDoesNotPassForObeyingTheMss() throws Exception {
    RunRecord run =
        run(hearing(segments(s -> true, s -> s.window = 60_000)), "mss-obeyed", "default-mss");
    assertThat(VirtualRun.named(run, Verdict.INCONCLUSIVE))
        .containsExactlyInAnyOrder("mss-obeyed", "default-mss");
  }

  @Test
  void aProbeOfTheClosedWindowIsNotTakenForARetransmission() throws Exception {
    long[] waiting = {0};
    int[] probes = {0};
    Filter probing =
        segments(
            s -> true,
            s -> {
              if (s.has(SYN)) {
                waiting[0] = (s.sequence + 1 + 4 * TcpEnd.MSS) & 0xFFFFFFFFL;
              } else if (s.sequence == waiting[0] && !s.data.hasRemaining()) {
                s.data = Filler.at(4 * TcpEnd.MSS, 1);
                probes[0]++;
              }
            });
    assertThat(VirtualRun.unpassed(run(saying(probing), "snack-obeyed"))).isEmpty();
    assertThat(probes[0]).isPositive();
  }

  @Test
  void aPeerThatIsSilentOrRefusesEndsTheRunWithTheCause() throws Exception {
    RunRecord silent = run(hearing(packet -> null), "handshake", "data");
    assertThat(silent.remarks()).containsExactly("The peer does not answer on port 7.");
    assertThat(VirtualRun.named(silent, Verdict.SKIPPED)).hasSize(2);
    port = 8;
    assertThat(run(Fault.NONE, "handshake").remarks())
        .containsExactly("The peer refuses connections to port 7.");
  }

  /** A segment whose fields a fault may change. */
  private static final class Draft {
    long sequence;
    long acknowledgement;
    int control;
    int window;
    List<TcpOption> options;
    ByteBuffer data;
    boolean dropped;

    boolean has(int bits) {
      return (control & bits) == bits;
    }

    <T extends TcpOption> void replace(Class<T> type, Function<T, TcpOption> change) {
      options =
          options.stream()
              .map(each -> type.isInstance(each) ? change.apply(type.cast(each)) : each)
              .filter(Objects::nonNull)
              .toList();
    }
  }

  /** Changes the sound, uncompressed segments that match, and sums them afresh. */
  private static Filter segments(Predicate<Draft> which, Consumer<Draft> change) {
    return packet -> {
      IpPacket ip = IpPacket.read(Octets.copyOf(packet));
      if (!ip.isUncompressedTcp() || !ip.pseudoHeader().verifies(ip.payload())) {
        return packet;
      }
      Segment old;
      try {
        old = SegmentCodec.decode(ip.payload(), null);
      } catch (MalformedPacketException e) {
        throw new AssertionError(e);
      }
      Draft draft = new Draft();
      draft.sequence = old.sequence();
      draft.acknowledgement = old.acknowledgement();
      draft.control = old.control().bits();
      draft.window = old.window();
      draft.options = old.options();
      draft.data = old.data();
      if (!which.test(draft)) {
        return packet;
      }
      change.accept(draft);
      ByteBuffer out = ByteBuffer.allocate(2000);
      SegmentCodec.encode(
          new Segment(
              old.sourcePort(),
              old.destinationPort(),
              draft.sequence & 0xFFFFFFFFL,
              draft.acknowledgement & 0xFFFFFFFFL,
              new Control(draft.control),
              draft.window,
              old.urgentPointer(),
              draft.options,
              draft.data),
          ip.pseudoHeader(),
          out);
      return draft.dropped
          ? null
          : new IpPacket(ip.source(), ip.destination(), ip.protocol(), ip.service(), out.flip())
              .octets()
              .buffer();
    };
  }

  private static Filter dropping(Predicate<Draft> which) {
    return segments(which, draft -> draft.dropped = true);
  }

  /** Drops each segment that matches, if one with its number has gone before. */
  private static Filter droppingRepeats(Predicate<Draft> which) {
    Set<Long> seen = new HashSet<>();
    return dropping(which.and(draft -> !seen.add(draft.sequence)));
  }

  private static <T extends TcpOption> Filter options(
      Class<T> type, Function<T, TcpOption> change) {
    return segments(draft -> true, draft -> draft.replace(type, change));
  }

  /** Changes the octets after the IP header, and makes the checksum at this place in them right. */
  private static Filter resumming(int protocol, int place, Consumer<ByteBuffer> change) {
    return packet -> {
      if (packet.get(9) == protocol) {
        ByteBuffer payload = packet.slice(20, packet.limit() - 20);
        change.accept(payload);
        payload
            .putShort(place, (short) 0)
            .putShort(
                place, (short) HOSTS.pseudoHeader(protocol).checksum(payload, 0, payload.limit()));
      }
      return packet;
    };
  }

  static Stream<Arguments> faultsInReceiving() {
    return Stream.of(
        Arguments.of(
            "handshake",
            "does not count the SYN",
            saying(segments(s -> s.has(SYN), s -> s.acknowledgement--))),
        Arguments.of("closed-port", "never sends a RST", saying(dropping(s -> s.has(RST)))),
        Arguments.of(
            "stray-ack",
            "resets with sequence number 0",
            saying(segments(s -> s.has(RST), s -> s.sequence = 0))),
        Arguments.of(
            "lost-syn-ack", "sends a SYN-ACK only once", saying(droppingRepeats(s -> s.has(SYN)))),
        Arguments.of("reset", "ignores a RST", hearing(dropping(s -> s.has(RST)))),
        Arguments.of(
            "damaged-segment",
            "does not check checksums",
            hearing(resumming(6, 16, payload -> {}))),
        Arguments.of("no-ack-flag", "takes data without ACK", takingDataWithoutAck()),
        Arguments.of(
            "keep-alive",
            "ignores segments without data",
            hearing(dropping(s -> s.control == ACK && !s.data.hasRemaining()))),
        Arguments.of(
            "sequence-wrap",
            "compares numbers without the wrap",
            hearing(dropping(s -> s.sequence < 1000))),
        Arguments.of("urgent-data", "drops urgent data", hearing(dropping(s -> s.has(URG)))),
        Arguments.of(
            "fin",
            "does not count the FIN",
            hearing(segments(s -> s.has(FIN), s -> s.control &= ~FIN))),
        Arguments.of(
            "lost-fin", "sends a FIN only once", saying(droppingRepeats(s -> s.has(FIN)))));
  }

  static Stream<Arguments> faultsInSending() {
    return Stream.of(
        Arguments.of(
            "echo",
            "sends other data than it was given",
            saying(
                segments(
                    s -> s.data.remaining() > 100,
                    s -> s.data = Filler.at(1, s.data.remaining())))),
        Arguments.of(
            "mss-obeyed",
            "ignores the MSS",
            hearing(options(TcpOption.MaximumSegmentSize.class, size -> null))),
        Arguments.of(
            "default-mss",
            "assumes an MSS of 1460",
            hearing(
                segments(
                    s -> s.has(SYN),
                    s -> s.options = List.of(new TcpOption.MaximumSegmentSize(1460))))),
        Arguments.of(
            "window-obeyed",
            "ignores the window",
            hearing(segments(s -> true, s -> s.window = 60_000))),
        Arguments.of(
            "zero-window", "does not probe", saying(dropping(s -> s.data.remaining() == 1))),
        Arguments.of(
            "lost-segment",
            "sends data only once",
            saying(droppingRepeats(s -> s.data.hasRemaining()))));
  }

  static Stream<Arguments> faultsInOptionsAndHeaders() {
    return Stream.of(
        Arguments.of(
            "unknown-option",
            "drops segments with unknown options",
            hearing(
                dropping(
                    s -> s.options.stream().anyMatch(TcpOption.UnknownOption.class::isInstance)))),
        Arguments.of(
            "scaled-window-obeyed",
            "does not scale windows",
            hearing(options(TcpOption.WindowScale.class, scale -> new TcpOption.WindowScale(0)))),
        Arguments.of(
            "timestamps",
            "echoes no timestamp",
            saying(
                options(
                    TcpOption.Timestamps.class,
                    stamps -> new TcpOption.Timestamps(stamps.value(), 0)))),
        Arguments.of(
            "sack",
            "ends SACK blocks one short",
            saying(
                options(
                    TcpOption.Sack.class,
                    sack ->
                        new TcpOption.Sack(
                            sack.blocks().stream()
                                .map(block -> new Range(block.start(), block.end() - 1))
                                .toList())))),
        Arguments.of(
            "ecn", "ignores CWR", hearing(segments(s -> !s.has(SYN), s -> s.control &= ~CWR))),
        Arguments.of(
            "snack-holes",
            "counts SNACK offsets from 1",
            saying(
                options(
                    TcpOption.Snack.class,
                    snack ->
                        new TcpOption.Snack(snack.offset() + 1, snack.size(), snack.bitVector())))),
        Arguments.of(
            "snack-obeyed",
            "ignores SNACKs",
            hearing(options(TcpOption.Snack.class, snack -> null))),
        Arguments.of(
            "snack-not-offered",
            "sends SNACKs unasked",
            hearing(
                options(
                    TcpOption.Capabilities.class,
                    offer -> new TcpOption.Capabilities(false, true, false, false, false, 0)))),
        Arguments.of(
            "compressed-damaged",
            "does not check compressed checksums",
            hearing(resumming(105, 12, payload -> {}))),
        Arguments.of(
            "udp-damaged",
            "does not check UDP checksums",
            hearing(resumming(17, 6, payload -> {}))),
        Arguments.of(
            "client-simultaneous-open",
            "ignores a SYN that crosses its own",
            hearing(dropping(s -> s.control == SYN))),
        Arguments.of(
            "every-reserved-field",
            "sets a reserved bit",
            saying(resumming(6, 16, payload -> payload.put(12, (byte) (payload.get(12) | 2))))),
        Arguments.of(
            "every-checksum",
            "sums wrongly",
            saying(packet -> packet.put(36, (byte) (packet.get(36) ^ 1)))));
  }

  private static Fault takingDataWithoutAck() {
    long[] last = {0};
    return hearing(
        segments(
            s -> !s.has(SYN) && !s.has(RST),
            s -> {
              last[0] = s.has(ACK) ? s.acknowledgement : last[0];
              s.acknowledgement = last[0];
              s.control |= ACK;
            }));
  }

  @ParameterizedTest(name = "{0} catches a peer that {1}")
  @MethodSource({"faultsInReceiving", "faultsInSending", "faultsInOptionsAndHeaders"})
  void eachFaultIsCaughtByTheTestThatNamesIt(String test, String words, Fault fault)
      throws Exception {
    Result result = run(fault, test).results().get(0);
    assertThat(result.verdict()).as(result.seen()).isEqualTo(Verdict.FAIL);
  }
}
