package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.CHECK_LIMIT_REACHED;
import static org.downrange.cfdp.pdu.Condition.INACTIVITY_DETECTED;
import static org.downrange.cfdp.pdu.Condition.NAK_LIMIT_REACHED;
import static org.downrange.cfdp.pdu.Condition.POSITIVE_ACK_LIMIT_REACHED;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Conclusion;
import org.downrange.conformance.harness.Exchange;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The tester's end of one transaction. It does only what its script says, until it is closed. */
abstract class Transaction {
  /** A peer that answers each answer must not keep the run going. */
  private static final int MOST_ANSWERS = 50;

  final Trial trial;
  final Exchange exchange;
  final Setup setup;
  final List<Heard<Body>> heard = new ArrayList<>();

  /** Every PDU that the tester has sent in it, damaged or not. */
  final List<Body> said = new ArrayList<>();

  Header header;

  /** Whether the tester answers the peer's PDUs as the standard says, with no script. */
  boolean automatic;

  /** Whether it belongs to an attempt that is over, and so to no ladder. */
  boolean past;

  private final Set<Heard<Body>> taken = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Packet> sent = new ArrayList<>();
  private @Nullable Packet lastSent;
  private Duration longestPause = Duration.ZERO;
  private int answers;

  Transaction(Trial trial, Header header) {
    this.trial = trial;
    this.header = header;
    exchange = trial.exchange;
    setup = trial.setup;
  }

  /** Answers a PDU that no script waits for. */
  abstract void answer(Body body);

  /** Leaves the peer with nothing to wait for. */
  abstract void close();

  void hear(Heard<Body> pdu) {
    heard.add(pdu);
    if (automatic) {
      answer(pdu.body());
    }
  }

  final void post(Body body) {
    if (answers++ < MOST_ANSWERS) {
      said.add(body);
      trial.session.post(encode(body));
    }
  }

  final Octets encode(Body body) {
    return PduEncoder.encode(new Pdu(header, body), setup.pdu().emptySecondName());
  }

  final Packet send(Body body) {
    return send(body, encode(body), "");
  }

  /** Sends other octets in the PDU's place. */
  final Packet send(Body body, Octets octets, String remark) {
    said.add(body);
    Duration asked = exchange.now();
    Packet packet = exchange.send(octets, remark);
    trial.session.slots.waited(packet.time().minus(asked), setup.timer());
    if (lastSent != null) {
      longestPause = Setup.longest(longestPause, packet.time().minus(lastSent.time()));
    }
    lastSent = packet;
    sent.add(packet);
    return packet;
  }

  /** Zero while a PDU is still on its way out. */
  final Duration sinceLastSent() {
    return lastSent == null || sent.size() < said.size()
        ? Duration.ZERO
        : exchange.now().minus(lastSent.time());
  }

  final void lose(Body body) {
    exchange.withhold(encode(body));
  }

  /** Sends a PDU with a CRC, and one bit wrong so many octets before its end. */
  final Packet sendDamaged(Body body, int fromEnd) {
    Octets sound =
        PduEncoder.encode(new Pdu(header.withCrc(true), body), setup.pdu().emptySecondName());
    ByteBuffer octets = ByteBuffer.allocate(sound.length()).put(sound.buffer()).flip();
    octets.put(sound.length() - fromEnd, (byte) (octets.get(sound.length() - fromEnd) ^ 1));
    return send(body, Octets.copyOf(octets), Pdus.words(body) + ", damaged");
  }

  final <T extends Body> List<Heard<T>> all(Class<T> type) {
    return heard.stream()
        .filter(each -> type.isInstance(each.body()))
        .map(each -> each.as(type))
        .toList();
  }

  final <T extends Body> List<Heard<T>> after(Packet packet, Class<T> type) {
    return all(type).stream().filter(each -> each.isAfter(packet)).toList();
  }

  /** Takes the first such PDU that has not been taken, or null if none comes in time. */
  final <T extends Body> @Nullable Heard<T> await(
      Class<T> type, Predicate<Heard<T>> wanted, Duration limit) {
    Supplier<Optional<Heard<Body>>> first =
        () ->
            heard.stream()
                .filter(
                    each ->
                        type.isInstance(each.body())
                            && !taken.contains(each)
                            && wanted.test(each.as(type)))
                .findFirst();
    exchange.await(() -> first.get().isPresent(), limit);
    first.get().ifPresent(each -> exchange.cite(each.packet()));
    Optional<Heard<Body>> found = first.get();
    found.ifPresent(taken::add);
    return found.map(each -> each.as(type)).orElse(null);
  }

  final <T extends Body> @Nullable Heard<T> await(Class<T> type, Duration limit) {
    return await(type, any -> true, limit);
  }

  /** A PDU that the test is about, so that it fails without one. */
  final <T extends Body> Heard<T> expect(
      Class<T> type, Predicate<Heard<T>> wanted, String expectation) {
    Heard<T> pdu = await(type, wanted, setup.answer());
    if (pdu == null) {
      throw missing(expectation, setup.answer());
    }
    exchange.check(true, expectation, pdu.words(), pdu.packet());
    return pdu;
  }

  /** A PDU that only leads up to what the test is about. */
  final <T extends Body> Heard<T> require(Class<T> type, Predicate<Heard<T>> wanted, String what) {
    Heard<T> pdu = await(type, wanted, setup.answer());
    if (pdu == null) {
      throw notReached(what);
    }
    return pdu;
  }

  final Conclusion notReached(String what) {
    trial.metSilence();
    return exchange.inconclusive(
        "The test could not get to its point, which needs "
            + what
            + ". It saw "
            + instead(setup.answer())
            + ".",
        lastPackets());
  }

  final Conclusion missing(String expectation, Duration waited) {
    trial.metSilence();
    return exchange.fail(expectation, instead(waited), lastPackets());
  }

  private String instead(Duration waited) {
    Packet sent = lastSent;
    List<String> others =
        (sent == null ? heard : after(sent, Body.class))
            .stream().map(Heard::words).distinct().limit(3).toList();
    return (others.isEmpty() ? "nothing" : "only " + String.join("; ", others))
        + " within "
        + Words.duration(waited);
  }

  /** Both ends' packets, as far as this one. */
  final List<Packet> packetsUpTo(Packet last) {
    return Stream.concat(sent.stream(), heard.stream().map(Heard::packet))
        .filter(each -> each.number() <= last.number())
        .toList();
  }

  final Packet[] lastPackets() {
    return Stream.concat(
            Stream.ofNullable(lastSent),
            heard.stream().skip(Math.max(0, heard.size() - 1)).map(Heard::packet))
        .toArray(Packet[]::new);
  }

  /** Fails if such a PDU has come, or comes while the peer is watched. */
  final <T extends Body> void forbid(
      Class<T> type, Predicate<Heard<T>> unwanted, String expectation) {
    Heard<T> pdu = await(type, unwanted, setup.watch());
    if (pdu != null) {
      throw exchange.fail(expectation, pdu.words(), pdu.packet());
    }
    trial.reliesOnSilence();
    exchange.check(
        true, expectation, "none within " + Words.duration(setup.watch()), lastPackets());
  }

  /** Gives up if one of the peer's timers has ended the transaction while the tester held back. */
  final void excuseTimeout(Heard<?> end, Condition condition) {
    boolean timed =
        condition == INACTIVITY_DETECTED
            || condition == NAK_LIMIT_REACHED
            || condition == POSITIVE_ACK_LIMIT_REACHED
            || condition == CHECK_LIMIT_REACHED;
    if (timed
        && ((lastSent != null && !end.isAfter(lastSent))
            || longestPause.compareTo(setup.timer().dividedBy(2)) > 0)) {
      trial.metSilence();
      throw exchange.inconclusive(
          "The peer gave up before the test was done: " + end.words() + ".", end.packet());
    }
  }
}
