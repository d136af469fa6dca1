package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.CANCEL_REQUEST_RECEIVED;
import static org.downrange.cfdp.pdu.Condition.INACTIVITY_DETECTED;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.conformance.Packet;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/** A transaction that the tester sends. A script changes the fields before the first PDU. */
final class Upload extends Transaction {
  static final int SEGMENTS = 5;
  private static final int MOST_NAKS = 40;

  final List<Tlv> options = new ArrayList<>();

  /** The peer's transactions that cite this one as their origin, or answer it by name. */
  final List<Download> replies = new ArrayList<>();

  /** Empty if there is no file. */
  String name;

  byte[] content;
  int segment;
  int checksumType;
  boolean closure;
  private Duration closedAt = Duration.ZERO;

  Upload(Trial trial, Header header, String name) {
    super(trial, header);
    this.name = name;
    segment = setup.segment();
    content = name.isEmpty() ? new byte[0] : pattern(SEGMENTS * segment - 3);
  }

  /** Octets that differ from one transaction to the next, and never repeat in one. */
  byte[] pattern(int size) {
    byte[] octets = new byte[size];
    new SplittableRandom(header.id().sequence()).nextBytes(octets);
    return octets;
  }

  Metadata metadata() {
    return metadata(content.length, name);
  }

  Metadata metadata(long size, String destination) {
    return new Metadata(
        false,
        closure,
        checksumType,
        size,
        destination.substring(destination.lastIndexOf('/') + 1),
        destination,
        List.copyOf(options));
  }

  int segments() {
    return (content.length + segment - 1) / segment;
  }

  Range range(int index) {
    return new Range((long) index * segment, Math.min(content.length, (index + 1L) * segment));
  }

  FileData data(int index) {
    return data(range(index));
  }

  FileData data(Range range) {
    return new FileData(
        range.start(), ByteBuffer.wrap(content, (int) range.start(), (int) range.length()).slice());
  }

  Eof eof() {
    return new Eof(
        NO_ERROR,
        Objects.requireNonNullElse(Pdus.checksum(checksumType, content), 0L),
        content.length,
        null);
  }

  Eof wrongChecksum() {
    return new Eof(NO_ERROR, eof().checksum() ^ 0x100, content.length, null);
  }

  /** 4.1.11.2.2.1: it tells of what has been sent so far. */
  Eof cancel() {
    long progress =
        said.stream()
            .mapToLong(each -> each instanceof FileData data ? data.end() : 0)
            .max()
            .orElse(0);
    byte[] sent = Arrays.copyOf(content, (int) progress);
    return new Eof(
        CANCEL_REQUEST_RECEIVED,
        Objects.requireNonNullElse(Pdus.checksum(checksumType, sent), 0L),
        progress,
        new Tlv.EntityId(setup.localId(), header.idLength()));
  }

  /** Sends the file's segments in order, but for those that are lost. */
  void sendData(int... lost) {
    for (int index = 0; index < segments(); index++) {
      if (Arrays.binarySearch(lost, index) >= 0) {
        lose(data(index));
      } else {
        send(data(index));
      }
    }
  }

  /** Sends Metadata, the segments that are not lost, and EOF, whose packet it returns. */
  Packet sendFile(int... lost) {
    send(metadata());
    sendData(lost);
    return send(eof());
  }

  /** Sends Metadata and the first two segments. */
  Packet sendBeginning() {
    send(metadata());
    send(data(0));
    return send(data(1));
  }

  /** Sends the rest, after {@link #sendBeginning}. */
  Packet sendRest() {
    IntStream.range(2, segments()).forEach(index -> send(data(index)));
    return send(eof());
  }

  void resend(Range request) {
    if (request.equals(Nak.METADATA)) {
      send(metadata());
    }
    long end = Math.min(request.end(), content.length);
    for (long at = Math.max(0, request.start()); at < end; at += segment) {
      send(data(new Range(at, Math.min(end, at + segment))));
    }
  }

  Packet acknowledge(Heard<Finished> pdu) {
    return send(new Ack(true, 1, pdu.body().condition(), TransactionStatus.TERMINATED));
  }

  /** The peer's Finished PDU, acknowledged if that is due; or null. */
  @Nullable Heard<Finished> outcome(Duration limit) {
    Heard<Finished> end = await(Finished.class, limit);
    if (end != null && header.isAcknowledged() && !mayHaveLetGo()) {
      acknowledge(end);
    }
    return end;
  }

  /** Answers NAKs as a sender should, until Finished comes or they stop. */
  void serve() {
    for (int round = 0; round < MOST_NAKS && all(Finished.class).isEmpty(); round++) {
      int count = heard.size();
      Heard<Nak> nak = await(Nak.class, Duration.ZERO);
      if (nak != null) {
        nak.body().requests().forEach(this::resend);
      } else if (!exchange.await(() -> heard.size() > count, setup.answer())) {
        return;
      }
    }
  }

  static boolean isSuccess(Finished pdu) {
    return pdu.condition() == NO_ERROR && pdu.complete();
  }

  /** Fails unless the peer, with no more help, reports the file complete. */
  Heard<Finished> expectDelivery() {
    String expectation = "Finished (No error), complete";
    Heard<Finished> end = await(Finished.class, setup.answer());
    if (end == null) {
      throw missing(expectation, setup.answer());
    }
    excuseTimeout(end, end.body().condition());
    if (header.isAcknowledged()) {
      acknowledge(end);
    }
    exchange.check(isSuccess(end.body()), expectation, end.words(), end.packet());
    return end;
  }

  /** A Finished PDU with no error, not yet acknowledged, for a test of what follows it. */
  Heard<Finished> requireDelivery() {
    return require(Finished.class, pdu -> isSuccess(pdu.body()), "the file's delivery");
  }

  /** Sends it all, for a test of something else. */
  Heard<Finished> deliver() {
    sendFile();
    serve();
    Heard<Finished> end = requireDelivery();
    acknowledge(end);
    return end;
  }

  Heard<Ack> expectAck(Packet eof, Condition condition) {
    return expect(
        Ack.class,
        ack -> ack.isAfter(eof) && !ack.body().ofFinished() && ack.body().condition() == condition,
        "ACK of EOF (" + condition.words() + ")");
  }

  /** Sends the file without one segment, and waits until the peer has asked for it after EOF. */
  Heard<Nak> requireNak(int lost) {
    Packet eof = sendFile(lost);
    Heard<Nak> nak = require(Nak.class, pdu -> !pdu.body().requests().isEmpty(), "a NAK");
    exchange.cite(eof);
    return nak;
  }

  /**
   * Fails unless the NAKs so far, and those that come, ask for all of this and for nothing else.
   */
  void expectRequests(Range... missing) {
    List<Range> wanted = List.of(missing);
    String expectation = "NAK for exactly " + Pdus.words(wanted);
    Runnable judge =
        () ->
            all(Nak.class)
                .forEach(
                    nak ->
                        exchange.check(
                            covers(wanted, nak.body().requests()),
                            expectation,
                            nak.words(),
                            nak.packet()));
    BooleanSupplier asked =
        () ->
            covers(
                all(Nak.class).stream().flatMap(nak -> nak.body().requests().stream()).toList(),
                wanted);
    exchange.await(() -> asked.getAsBoolean() || !all(Finished.class).isEmpty(), setup.answer());
    judge.run();
    if (!asked.getAsBoolean()) {
      throw missing(expectation, setup.answer());
    }
  }

  /** Whether the segment requests take in all of the others. */
  static boolean covers(List<Range> requests, List<Range> others) {
    RangeSet set = new RangeSet();
    requests.forEach(each -> set.add(each.start(), each.end()));
    return others.stream()
        .allMatch(
            each ->
                each.equals(Nak.METADATA)
                    ? requests.contains(each)
                    : each.start() < each.end() && set.covers(each.start(), each.end()));
  }

  @Override
  void hear(Heard<Body> pdu) {
    if (pdu.body() instanceof Ack
        && all(Ack.class).isEmpty()
        && !automatic
        && !said.isEmpty()
        && said.get(said.size() - 1) instanceof Eof) {
      setup.lag().note(sinceLastSent());
    }
    super.hear(pdu);
  }

  @Override
  void answer(Body body) {
    if (body instanceof Finished end && header.isAcknowledged() && !mayHaveLetGo()) {
      post(new Ack(true, 1, end.condition(), TransactionStatus.TERMINATED));
    } else if (body instanceof Nak
        && exchange.now().minus(closedAt).compareTo(setup.timer().dividedBy(2)) > 0) {
      post(cancel());
    }
  }

  private boolean isWhollySent() {
    List<Range> sent =
        said.stream()
            .flatMap(
                each ->
                    each instanceof FileData data
                        ? Stream.of(new Range(data.offset(), data.end()))
                        : Stream.empty())
            .toList();
    return said.contains(cancel())
        || (said.stream().anyMatch(Eof.class::isInstance)
            && (content.length == 0 || covers(sent, List.of(new Range(0, content.length)))));
  }

  @Override
  void close() {
    if (automatic) {
      return;
    }
    List<Heard<Finished>> ends = all(Finished.class);
    automatic = true;
    closedAt = exchange.now();
    if (!header.isAcknowledged()) {
      if (!said.isEmpty() && ends.isEmpty() && !isWhollySent()) {
        send(cancel());
      }
    } else if (!ends.isEmpty()) {
      Heard<Finished> last = ends.get(ends.size() - 1);
      if (!mayHaveLetGo()
          && said.stream()
              .noneMatch(
                  each -> each instanceof Ack ack && ack.condition() == last.body().condition())) {
        acknowledge(last);
      }
    } else if (!said.isEmpty()) {
      Packet eof = send(cancel());
      Class<? extends Body> last = setup.terms().slotHold().isZero() ? Body.class : Finished.class;
      exchange.await(() -> !after(eof, last).isEmpty(), setup.timer());
    }
  }

  /**
   * Whether the latest Finished is best left unanswered. CF drops a transaction as it reports
   * inactivity, or after its last repeat, and gives a slot to any PDU that comes for it then.
   */
  private boolean mayHaveLetGo() {
    List<Heard<Finished>> ends = all(Finished.class);
    Heard<Finished> last = ends.get(ends.size() - 1);
    long recent =
        ends.stream()
            .filter(
                each -> exchange.now().minus(each.packet().time()).compareTo(setup.answer()) < 0)
            .count();
    return !setup.terms().slotHold().isZero()
        && recent < (last.body().condition() == INACTIVITY_DETECTED ? 2 : 1);
  }

  /** How long it keeps its slot once closed. One with no orderly end waits out the peer's limit. */
  Duration slotHold() {
    boolean orderly =
        said.isEmpty()
            || (header.isAcknowledged()
                ? !all(Finished.class).isEmpty()
                : !header.crc() && isWhollySent());
    return orderly || setup.terms().slotHold().isZero()
        ? setup.terms().slotHold()
        : setup.timers().inactivity();
  }
}
