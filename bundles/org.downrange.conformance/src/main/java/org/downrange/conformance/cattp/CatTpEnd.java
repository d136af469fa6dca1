package org.downrange.conformance.cattp;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.conformance.Packet;
import org.downrange.conformance.transport.Conversation;
import org.downrange.conformance.transport.Filler;
import org.downrange.conformance.transport.Trial;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * The tester's end of a CAT_TP connection. Numbers count from each end's SYN, which is 0. It
 * acknowledges what the peer sends, unless a script has it hold back.
 */
final class CatTpEnd extends Conversation<Heard> {
  /** The data in a PDU that fits the least maximum size there is (5.4.2.3). */
  static final int SMALL = 4;

  private static final int WINDOW = 8;
  private static final int SYN_TRIES = 3;
  private static final int TEMPORARILY_UNABLE = 2;

  final int localPort;

  /** The number of the tester's SYN. */
  int initial;

  /** What the tester's SYN offers. */
  int maxPdu = 256;

  int maxSdu = 2048;

  /** The last number of the peer that the tester acknowledges. */
  int acknowledged;

  /** Whether to leave the peer's PDUs unacknowledged. */
  boolean holding;

  /** The right window border, or -1 for one that keeps ahead. */
  int border = -1;

  private final Map<Integer, Heard> sequenced = new HashMap<>();
  private int remotePort;
  private int peerInitial;
  private int peerAcknowledged;
  private int peerBorder;
  private VariableArea.Parameters offer = new VariableArea.Parameters(0, 0, Octets.EMPTY);
  private int next = 1;
  private boolean alive;

  /** A remote port of 0 waits for the peer to connect from any. */
  CatTpEnd(Trial trial, int localPort, int remotePort) {
    super(trial);
    this.localPort = localPort;
    this.remotePort = remotePort;
    initial = trial.campaign().random().nextInt(0x10000);
  }

  int remotePort() {
    return remotePort;
  }

  int ours(int number) {
    return (initial + number) & 0xFFFF;
  }

  int theirs(int number) {
    return (peerInitial + number) & 0xFFFF;
  }

  int window() {
    return border < 0 ? WINDOW : Math.max(0, border - acknowledged);
  }

  /** What the peer's SYN said. */
  VariableArea.Parameters offer() {
    return offer;
  }

  /** The highest number that the peer has allowed. */
  int peerBorder() {
    return peerBorder;
  }

  Packet transmit(Octets pdu, String remark) {
    return test.send(pdu, remark);
  }

  Outbound pdu(int flags, int number) {
    return new Outbound(this, flags, number);
  }

  Outbound syn(int flags) {
    return pdu(Flags.SYN | flags, 0)
        .with(new VariableArea.Parameters(maxPdu, maxSdu, Octets.EMPTY));
  }

  /** A small SDU, which differs with the number. */
  Outbound data(int number) {
    return pdu(Flags.ACK, number).with(Filler.at(SMALL * number, SMALL));
  }

  Outbound nul(int number) {
    return pdu(Flags.ACK | Flags.NUL, number);
  }

  Outbound reset(int number) {
    return pdu(Flags.ACK | Flags.RST, number).with(new VariableArea.Reason(0));
  }

  /** An ACK that takes up no number. */
  Outbound bare() {
    return pdu(Flags.ACK, Math.max(next, peerAcknowledged + 1));
  }

  /**
   * Sends a SYN until it is answered, and waits for a slot if there is none. Null if it never is.
   */
  @Nullable Heard call(Outbound syn) {
    Duration end = test.now().plus(trial.target().timer());
    for (int silences = 0; silences < SYN_TRIES; ) {
      syn.send();
      Heard answer = await(each -> true, trial.target().patience());
      if (answer == null) {
        silences++;
      } else if (answer.reason() == TEMPORARILY_UNABLE && test.now().compareTo(end) < 0) {
        test.sleep(trial.target().quiet());
      } else {
        return answer;
      }
    }
    return null;
  }

  /** The answer to a SYN, which the peer owes. */
  Heard expectAnswer(Outbound syn) {
    Heard answer = call(syn);
    if (answer == null) {
      throw test.fail("an answer to the SYN", "nothing");
    } else if (answer.reason() == TEMPORARILY_UNABLE) {
      throw test.inconclusive("The peer has no room for a connection.", answer.packet());
    }
    return answer;
  }

  /** The peer's SYN/ACK, which the test needs and does not judge. */
  Heard begin() {
    Heard answer = call(syn(0));
    if (answer == null) {
      throw test.inconclusive("The peer did not answer the SYN.");
    } else if (!answer.isSynAck()) {
      throw test.inconclusive(
          "The connection did not open: " + answer.packet().summary() + ".", answer.packet());
    }
    return answer;
  }

  CatTpEnd open() {
    begin();
    bare().send();
    return this;
  }

  /** The SYN with which the peer connects. */
  Heard accept() {
    return awaitOpening(each -> each.has(Flags.SYN) && !each.has(Flags.ACK));
  }

  /** Skips the test unless the peer has room for so many PDUs at once. */
  CatTpEnd needWindow(int pdus) {
    if (peerBorder < pdus) {
      throw test.skip(
          "The test needs a window of " + pdus + ", and the peer's is " + peerBorder + ".");
    }
    return this;
  }

  /** The first acknowledgement to reach this number must be of just that. */
  Heard expectAck(int number, String expectation) {
    Heard ack = expect(expectation, each -> each.acknowledges(number));
    check(ack.acknowledgement() == number, expectation, ack);
    return ack;
  }

  /** Shows that number 1 is still free: a NUL that follows it is not acknowledged in sequence. */
  void expectDiscarded() {
    nul(2).send();
    Heard answer = expect("an answer to the NUL that follows", each -> each.acknowledges(0));
    check(answer.acknowledgement() == 0, "the PDU before it is not acknowledged", answer);
  }

  /** Sends an SDU in PDUs of at most so much data, as the peer's window allows. */
  void write(ByteBuffer sdu, int most) {
    if (sdu.remaining() > offer.maxSduSize()) {
      throw test.skip(
          "The test needs an SDU of "
              + sdu.remaining()
              + " octets, and the peer takes "
              + offer.maxSduSize()
              + ".");
    }
    int size = Math.max(1, Math.min(most, offer.maxPduSize() - CatTpCodec.FIXED_HEADER));
    for (int at = 0; at < sdu.limit(); at += size) {
      if (next > peerBorder) {
        require("room in the peer's window", each -> next <= peerBorder);
      }
      boolean more = at + size < sdu.limit();
      pdu(Flags.ACK | (more ? Flags.SEG : 0), next++)
          .with(sdu.slice(at, more ? size : sdu.limit() - at))
          .send();
    }
  }

  /** Sends so many small SDUs. */
  void write(int sdus) {
    for (int i = 0; i < sdus; i++) {
      write(Filler.at(SMALL * next, SMALL), SMALL);
    }
  }

  /** Sends a NUL. What the peer sends after its answer, it sends knowing all that went before. */
  Heard synchronize() {
    int number = next++;
    nul(number).send();
    return require("an acknowledgement of a NUL", each -> each.acknowledges(number));
  }

  /** The data PDUs that have come in sequence. */
  List<Heard> dataPdus() {
    return IntStream.rangeClosed(1, received())
        .mapToObj(number -> requireNonNull(sequenced.get(number)))
        .filter(Heard::hasData)
        .toList();
  }

  /** The SDUs that have come whole. */
  List<Octets> sdus() {
    List<Octets> sdus = new ArrayList<>();
    List<Heard> pdus = dataPdus();
    ByteBuffer sdu =
        ByteBuffer.allocate(pdus.stream().mapToInt(each -> each.pdu().data().remaining()).sum());
    for (Heard each : pdus) {
      sdu.put(each.pdu().data().duplicate());
      if (!each.has(Flags.SEG)) {
        sdus.add(Octets.copyOf(sdu.flip()));
        sdu.clear();
      }
    }
    return sdus;
  }

  /** Waits until these SDUs, and no others, have come back. */
  void expectEcho(String expectation, ByteBuffer... sent) {
    if (sdus().size() < sent.length) {
      expect(expectation, each -> sdus().size() >= sent.length);
    }
    List<Heard> pdus = dataPdus();
    test.check(
        sdus().equals(Stream.of(sent).map(Octets::copyOf).toList()),
        expectation,
        sdus().stream().map(each -> Words.printable(each.text())).collect(Collectors.joining(", ")),
        pdus.get(pdus.size() - 1).packet());
  }

  private int received() {
    int last = 0;
    while (sequenced.containsKey(last + 1)) {
      last++;
    }
    return last;
  }

  @Override
  protected boolean owns(Packet packet) {
    ByteBuffer in = packet.octets().buffer();
    return in.limit() >= CatTpCodec.FIXED_HEADER
        && (remotePort == 0 || in.getChar(4) == remotePort)
        && in.getChar(6) == localPort;
  }

  @Override
  protected @Nullable Heard arrive(Packet packet) {
    CatTpPdu pdu;
    try {
      pdu = CatTpCodec.decode(packet.octets().buffer(), null);
    } catch (MalformedPacketException e) {
      return null; // The rule on headers reports it.
    }
    if (pdu.variable() instanceof VariableArea.Parameters parameters) {
      remotePort = pdu.sourcePort();
      peerInitial = pdu.sequence();
      offer = parameters;
      alive = true;
    }
    Set<Integer> listed =
        pdu.variable() instanceof VariableArea.OutOfSequence list
            ? list.numbers().stream()
                .map(number -> (int) (short) (number - initial))
                .collect(Collectors.toSet())
            : Set.of();
    Heard heard =
        new Heard(
            packet,
            pdu,
            (short) (pdu.sequence() - peerInitial),
            (short) (pdu.acknowledgement() - initial),
            listed);
    if (heard.isReset()) {
      alive = false;
    } else if (heard.has(Flags.ACK)) {
      peerAcknowledged = heard.acknowledgement();
      peerBorder = Math.max(peerBorder, peerAcknowledged + pdu.window());
    }
    if (alive && pdu.isSequenced() && !heard.has(Flags.SYN)) {
      sequenced.putIfAbsent(heard.sequence(), heard);
      if (!holding) {
        acknowledged = received();
        bare().send();
      }
    }
    return heard;
  }

  /** Tells this end that a script has reset the connection. */
  void ended() {
    alive = false;
  }

  @Override
  protected void close() {
    if (alive) {
      alive = false;
      // The peer may have taken more than it has yet acknowledged, and ignores an old number.
      reset(Math.max(next, peerAcknowledged + 1)).send("cleaning up");
      reset(peerBorder + 1).send("cleaning up");
    }
  }
}
