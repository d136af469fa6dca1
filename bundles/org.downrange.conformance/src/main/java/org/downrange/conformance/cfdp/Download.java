package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.CANCEL_REQUEST_RECEIVED;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.conformance.Packet;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/** A transaction that the peer sends. */
final class Download extends Transaction {
  /** Of what lies beyond, the tester keeps nothing. */
  static final int LARGEST = 1 << 20;

  final Heard<Metadata> metadata;
  final RangeSet received = new RangeSet();

  /** The request that brought it about, if that was a PDU. */
  @Nullable Upload request;

  /** The user's command, if it lasts as long as the transfer and so may be the peer itself. */
  @Nullable CompletableFuture<String> command;

  private byte[] content = new byte[0];
  private @Nullable Heard<FileData> contradiction;
  private boolean ended;

  Download(Trial trial, Heard<Metadata> metadata) {
    super(trial, metadata.header());
    this.metadata = metadata;
  }

  @Override
  void hear(Heard<Body> pdu) {
    if (pdu.body() instanceof FileData data
        && data.offset() >= 0
        && data.end() >= 0
        && data.end() <= LARGEST) {
      store(pdu.as(FileData.class));
    }
    ended |= pdu.body() instanceof Ack || (pdu.body() instanceof Eof && !wantsFinished());
    super.hear(pdu);
  }

  private void store(Heard<FileData> pdu) {
    FileData data = pdu.body();
    if (data.end() > content.length) {
      content = Arrays.copyOf(content, (int) data.end());
    }
    RangeSet fresh = new RangeSet();
    received.gaps(data.offset(), data.end()).forEach(gap -> fresh.add(gap.start(), gap.end()));
    ByteBuffer octets = data.data().duplicate();
    for (int at = (int) data.offset(); octets.hasRemaining(); at++) {
      byte octet = octets.get();
      if (fresh.covers(at, at + 1L)) {
        content[at] = octet;
      } else if (content[at] != octet && contradiction == null) {
        contradiction = pdu;
      }
    }
    received.add(data.offset(), data.end());
  }

  byte[] content() {
    return content.clone();
  }

  /** The first segment that differs from what came before for the same offsets, or null. */
  @Nullable Heard<FileData> contradiction() {
    return contradiction;
  }

  /** Whether the peer has nothing more to say in it. */
  boolean hasEnded() {
    return ended;
  }

  private boolean wantsFinished() {
    return header.isAcknowledged() || metadata.body().closureRequested();
  }

  <T extends ReservedMessage> List<T> messages(Class<T> type) {
    return Pdus.messages(metadata.body(), header.version(), type);
  }

  /** The first EOF, waited for as long as new data comes; or null. */
  @Nullable Heard<Eof> awaitEof() {
    for (long before = -1; all(Eof.class).isEmpty() && received.total() > before; ) {
      before = received.total();
      exchange.await(() -> !all(Eof.class).isEmpty(), setup.answer());
    }
    return await(Eof.class, Duration.ZERO);
  }

  /** The EOF that ends the whole file, for a test of what follows it. */
  Heard<Eof> requireEof() {
    Heard<Eof> eof = awaitEof();
    for (int round = 0; eof != null && setup.terms().lossy() && round < 3; round++) {
      long size = eof.body().fileSize();
      if (!received.covers(0, size)) {
        send(new Nak(new Range(0, size), received.gaps(0, size)));
        exchange.await(() -> received.covers(0, size), setup.watch());
      }
    }
    if (eof == null
        || eof.body().condition() != NO_ERROR
        || !received.covers(0, eof.body().fileSize())) {
      throw notReached("the whole file and its EOF");
    }
    return eof;
  }

  Packet acknowledge(Heard<Eof> eof) {
    return send(Ack.of(eof.body(), TransactionStatus.ACTIVE));
  }

  Packet nak(Range... requests) {
    return send(new Nak(new Range(0, received.end()), List.of(requests)));
  }

  /** It reports each filestore request as not performed, since the tester has no filestore. */
  Finished finished() {
    List<FilestoreResponse> responses =
        metadata.body().options(FilestoreRequest.class).stream()
            .map(each -> new FilestoreResponse(each, FilestoreResponse.NOT_PERFORMED, ""))
            .toList();
    return new Finished(NO_ERROR, true, true, FileStatus.RETAINED, responses, null);
  }

  Finished cancel() {
    return new Finished(
        CANCEL_REQUEST_RECEIVED,
        true,
        false,
        FileStatus.DISCARDED,
        List.of(),
        new Tlv.EntityId(setup.localId(), header.idLength()));
  }

  Heard<Ack> expectAck(Packet finished, Condition condition) {
    return expect(
        Ack.class,
        ack ->
            ack.isAfter(finished) && ack.body().ofFinished() && ack.body().condition() == condition,
        "ACK of Finished (" + condition.words() + ")");
  }

  /** Fails unless all that is asked for comes after the NAK. */
  void expectResent(Packet nak, Range... requests) {
    List<Range> wanted = List.of(requests);
    Supplier<List<Heard<Body>>> resent =
        () ->
            after(nak, Body.class).stream()
                .filter(each -> each.body() instanceof FileData || each.body() instanceof Metadata)
                .toList();
    Supplier<List<Range>> ranges =
        () ->
            resent.get().stream()
                .map(
                    each ->
                        each.body() instanceof FileData data
                            ? new Range(data.offset(), data.end())
                            : Nak.METADATA)
                .toList();
    String expectation = Pdus.words(wanted) + " sent again";
    if (!exchange.await(() -> Upload.covers(ranges.get(), wanted), setup.answer())) {
      throw missing(expectation, setup.answer());
    }
    exchange.check(
        true,
        expectation,
        Pdus.words(ranges.get()),
        resent.get().stream().map(Heard::packet).toArray(Packet[]::new));
    if (contradiction != null) {
      throw exchange.fail(
          "the same octets as before",
          "other octets in " + contradiction.words(),
          contradiction.packet());
    }
  }

  @Override
  void answer(Body body) {
    List<Heard<Eof>> eofs = all(Eof.class);
    Eof eof = eofs.isEmpty() ? null : eofs.get(eofs.size() - 1).body();
    if (body instanceof Eof pdu && header.isAcknowledged()) {
      post(Ack.of(pdu, TransactionStatus.ACTIVE));
    }
    if (eof == null || ended || !(body instanceof Eof || body instanceof FileData)) {
      return;
    }
    List<Range> gaps = received.gaps(0, eof.fileSize());
    if (eof.condition() != NO_ERROR) {
      ended = true;
    } else if (said.contains(cancel()) || eof.fileSize() > LARGEST) {
      post(cancel());
    } else if (gaps.isEmpty()) {
      post(finished());
      ended = !header.isAcknowledged();
    } else if (body instanceof Eof && header.isAcknowledged()) {
      post(new Nak(new Range(0, eof.fileSize()), gaps.subList(0, Math.min(gaps.size(), 8))));
    }
  }

  @Override
  void close() {
    if (!automatic) {
      automatic = true;
      List<Heard<Eof>> eofs = all(Eof.class);
      if (!eofs.isEmpty() && !ended) {
        answer(eofs.get(eofs.size() - 1).body());
      } else if (header.isAcknowledged() && !ended) {
        send(cancel());
      }
    }
    exchange.await(this::hasEnded, setup.timer());
  }
}
