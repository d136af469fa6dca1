package org.downrange.conformance.cattp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.cattp.pdu.Flags.ACK;
import static org.downrange.cattp.pdu.Flags.EACK;
import static org.downrange.cattp.pdu.Flags.NUL;
import static org.downrange.cattp.pdu.Flags.RST;
import static org.downrange.cattp.pdu.Flags.SEG;
import static org.downrange.cattp.pdu.Flags.SYN;
import static org.downrange.conformance.transport.VirtualRun.Fault.hearing;
import static org.downrange.conformance.transport.VirtualRun.Fault.saying;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.cattp.CatTpEntity;
import org.downrange.cattp.Connection;
import org.downrange.cattp.Listener;
import org.downrange.cattp.mib.CatTpSettings;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.cattp.service.ActiveOpen;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.cattp.service.PassiveOpen;
import org.downrange.cattp.service.RefusedRequestException;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Verdict;
import org.downrange.conformance.transport.VirtualRun;
import org.downrange.conformance.transport.VirtualRun.Fault;
import org.downrange.conformance.transport.VirtualRun.Filter;
import org.downrange.wire.InternetChecksum;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatTpSuiteTest {
  private CatTpSettings settings =
      CatTpSettings.SERVER.withDefaults(
          ConnectionSettings.SERVER.withIdentification(Octets.ofText("peer")));
  private boolean echoes = true;
  private long rate = 1_000_000;
  private CatTpEntity peer;

  private RunRecord run(Fault fault, String... only) throws Exception {
    peer = new CatTpEntity(settings, new Random(2));
    Listener listener = peer.listen(PassiveOpen.many(VirtualRun.PORT));
    listener.onChange(
        () -> Stream.generate(listener::accept).takeWhile(Objects::nonNull).forEach(this::serve));
    Runnable connect =
        () -> {
          peer.connections().forEach(Connection::abort);
          try {
            peer.open(new ActiveOpen(0, VirtualRun.LISTEN_PORT));
          } catch (RefusedRequestException e) {
            throw new AssertionError(e);
          }
        };
    return VirtualRun.run(new CatTpTransport(), peer, connect, fault, rate, only);
  }

  private void serve(Connection connection) {
    Runnable echo =
        () -> {
          for (Octets sdu = connection.receive(); sdu != null; sdu = connection.receive()) {
            try {
              if (echoes) {
                connection.send(sdu);
              }
            } catch (RefusedRequestException tooLongOrTooLate) {
              connection.abort();
            }
          }
        };
    connection.onChange(echo);
    echo.run();
  }

  @Test
  void ourServerPassesEveryTestAndIsLeftWithNoConnection() throws Exception {
    RunRecord run = run(Fault.NONE);
    assertThat(VirtualRun.unpassed(run)).isEmpty();
    assertThat(run.results()).hasSizeGreaterThan(25);
    assertThat(run.results().stream().flatMap(each -> each.values().entrySet().stream()))
        .contains(
            Map.entry("maxpdu", "1400"),
            Map.entry("maxsdu", "65535"),
            Map.entry("window", "64"),
            Map.entry("retries", "10"));
    assertThat(peer.connections()).allMatch(each -> each.state() == ConnectionState.CLOSE_WAIT);
  }

  @Test
  void aCardWithFourSlotsPassesAndItsLackOfAnIdentificationIsNoFailure() throws Exception {
    settings = CatTpSettings.CARD;
    RunRecord run = run(Fault.NONE);
    assertThat(VirtualRun.unpassed(run))
        .singleElement()
        .asString()
        .startsWith("identification skipped");
    assertThat(run.results()).flatMap(Result::absent).containsExactly("ident");
  }

  @Test
  void aPeerThatDoesNotEchoIsTestedAsAReceiver() throws Exception {
    echoes = false;
    RunRecord run = run(Fault.NONE);
    assertThat(run.results())
        .allMatch(
            each ->
                each.verdict()
                    == (each.test().setUp().contains("sends back")
                        ? Verdict.SKIPPED
                        : Verdict.PASS));
    assertThat(VirtualRun.named(run, Verdict.PASS)).hasSizeGreaterThan(25);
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
  void aLossyLinkFailsNothing() throws Exception {
    RunRecord run = run(Fault.losing(0.05, 1));
    assertThat(VirtualRun.named(run, Verdict.FAIL)).isEmpty();
    assertThat(VirtualRun.named(run, Verdict.INCONCLUSIVE)).isNotEmpty();
  }

  /** A PDU whose fields a fault may change. */
  private static final class Draft {
    int flags;
    int sequence;
    int acknowledgement;
    int window;
    VariableArea area;
    ByteBuffer data;
    boolean dropped;

    boolean has(int bits) {
      return (flags & bits) == bits;
    }

    VariableArea.Parameters offer() {
      return (VariableArea.Parameters) area;
    }

    void offer(int pdu, int sdu) {
      area = new VariableArea.Parameters(pdu, sdu, Octets.EMPTY);
    }
  }

  /** Changes the PDUs that can be read and that match, and sums them afresh. */
  private static Filter pdus(Predicate<Draft> which, Consumer<Draft> change) {
    return packet -> {
      CatTpPdu old;
      try {
        old = CatTpCodec.decode(packet, null);
      } catch (MalformedPacketException e) {
        return packet;
      }
      Draft draft = new Draft();
      draft.flags = old.flags().octet();
      draft.sequence = old.sequence();
      draft.acknowledgement = old.acknowledgement();
      draft.window = old.window();
      draft.area = old.variable();
      draft.data = old.data();
      if (!which.test(draft)) {
        return packet;
      }
      change.accept(draft);
      ByteBuffer out = ByteBuffer.allocate(2000);
      CatTpCodec.encode(
          new CatTpPdu(
              new Flags(draft.flags),
              old.sourcePort(),
              old.destinationPort(),
              draft.sequence & 0xFFFF,
              draft.acknowledgement & 0xFFFF,
              draft.window,
              draft.area,
              draft.data),
          out);
      return draft.dropped ? null : out.flip();
    };
  }

  private static Filter dropping(Predicate<Draft> which) {
    return pdus(which, draft -> draft.dropped = true);
  }

  /** Drops each PDU that matches, if one with its number has gone before. */
  private static Filter droppingRepeats(Predicate<Draft> which) {
    Set<Integer> seen = new HashSet<>();
    return dropping(which.and(draft -> !seen.add(draft.sequence)));
  }

  private static Filter withoutEack() {
    return pdus(
        p -> p.has(EACK),
        p -> {
          p.flags &= ~EACK;
          p.area = VariableArea.NONE;
        });
  }

  /** Changes the octets, and makes the checksum right but for an excess. */
  private static Filter resumming(int excess, Consumer<ByteBuffer> change) {
    return packet -> {
      change.accept(packet);
      packet.putShort(16, (short) 0);
      return packet.putShort(
          16,
          (short)
              InternetChecksum.finish(excess + InternetChecksum.sum(packet, 0, packet.limit())));
    };
  }

  static Stream<Arguments> faultsInReceiving() {
    return Stream.of(
        Arguments.of(
            "handshake",
            "acknowledges the next number, as TCP does",
            saying(pdus(p -> p.has(SYN), p -> p.acknowledgement++))),
        Arguments.of(
            "later-version",
            "answers in a later version",
            saying(pdus(p -> p.has(SYN), p -> p.flags |= 3))),
        Arguments.of(
            "tiny-maximum-pdu",
            "does not check the maximum PDU size",
            hearing(pdus(p -> p.has(SYN), p -> p.offer(256, 2048)))),
        Arguments.of(
            "closed-port",
            "gives no reason in a RST",
            saying(pdus(p -> p.has(RST), p -> p.area = VariableArea.NONE))),
        Arguments.of("half-open", "never sends a RST", saying(dropping(p -> p.has(RST)))),
        Arguments.of(
            "lost-syn-ack", "sends a SYN/ACK only once", saying(droppingRepeats(p -> p.has(SYN)))),
        Arguments.of("nul", "ignores a NUL", hearing(dropping(p -> p.has(NUL)))),
        Arguments.of(
            "bare-ack",
            "counts an ACK without data",
            hearing(pdus(p -> p.flags == ACK && !p.data.hasRemaining(), p -> p.flags |= NUL))),
        Arguments.of(
            "repeated-pdu",
            "ignores a PDU that it has had",
            hearing(droppingRepeats(p -> p.has(NUL)))),
        Arguments.of("early-pdu", "sends no EACK", saying(withoutEack())),
        Arguments.of(
            "damaged-pdu", "does not check checksums", hearing(resumming(0, packet -> {}))),
        Arguments.of(
            "nul-with-data",
            "takes a NUL with data",
            hearing(pdus(p -> p.has(NUL), p -> p.data = Octets.EMPTY.buffer()))),
        Arguments.of(
            "wrong-length",
            "goes by the datagram's length",
            hearing(
                resumming(
                    0, packet -> packet.putShort(8, (short) (packet.limit() - packet.get(3)))))),
        Arguments.of(
            "largest-pdu",
            "announces more than it takes",
            saying(pdus(p -> p.has(SYN), p -> p.offer(1418, 2048)))),
        Arguments.of(
            "oversized-pdu",
            "takes more than it announces",
            saying(pdus(p -> p.has(SYN), p -> p.offer(1000, 2048)))),
        Arguments.of(
            "full-window",
            "announces a window that it lacks",
            saying(pdus(p -> true, p -> p.window *= 2))),
        Arguments.of(
            "sequence-wrap",
            "compares numbers without the wrap",
            hearing(dropping(p -> p.sequence < 2))),
        Arguments.of("reset", "ignores a RST", hearing(dropping(p -> p.has(RST)))),
        Arguments.of("reset-stops-sending", "ignores a RST", hearing(dropping(p -> p.has(RST)))));
  }

  static Stream<Arguments> faultsInSending() {
    return Stream.of(
        Arguments.of(
            "reassembly", "ignores SEG", hearing(pdus(p -> p.has(SEG), p -> p.flags &= ~SEG))),
        Arguments.of(
            "segmentation",
            "ignores the maximum PDU size",
            hearing(pdus(p -> p.has(SYN), p -> p.offer(1400, p.offer().maxSduSize())))),
        Arguments.of(
            "maximum-sdu-obeyed",
            "ignores the maximum SDU size",
            hearing(pdus(p -> p.has(SYN), p -> p.offer(p.offer().maxPduSize(), 65_535)))),
        Arguments.of(
            "border-obeyed", "ignores the window", hearing(pdus(p -> true, p -> p.window = 64))),
        Arguments.of(
            "lost-pdu",
            "sends data only once",
            saying(droppingRepeats(p -> p.data.hasRemaining()))),
        Arguments.of("eack-obeyed", "ignores an EACK", hearing(withoutEack())),
        Arguments.of(
            "retry-limit",
            "gives up with a normal ending",
            saying(pdus(p -> p.has(RST), p -> p.area = new VariableArea.Reason(0)))),
        Arguments.of(
            "client-later-version",
            "connects in any version",
            hearing(pdus(p -> true, p -> p.flags &= ~3))),
        Arguments.of(
            "every-checksum", "sums a pseudo-header too", saying(resumming(17, packet -> {}))),
        Arguments.of(
            "every-rfu-field",
            "sets an RFU octet",
            saying(resumming(0, packet -> packet.put(1, (byte) 1)))),
        Arguments.of(
            "every-flag-combination",
            "sets SEG on a SYN/ACK",
            saying(pdus(p -> p.has(SYN), p -> p.flags |= SEG))),
        Arguments.of(
            "every-window",
            "takes its window back",
            saying(pdus(p -> !p.has(SYN), p -> p.window = 1))));
  }

  @ParameterizedTest(name = "{0} catches a peer that {1}")
  @MethodSource({"faultsInReceiving", "faultsInSending"})
  void eachFaultIsCaughtByTheTestThatNamesIt(String test, String words, Fault fault)
      throws Exception {
    Result result = run(fault, test).results().get(0);
    assertThat(result.verdict()).as(result.seen()).isEqualTo(Verdict.FAIL);
  }
}
