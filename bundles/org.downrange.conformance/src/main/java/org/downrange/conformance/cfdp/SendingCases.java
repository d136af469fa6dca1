package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.util.Arrays;
import java.util.List;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.wire.Range;
import org.downrange.wire.Words;

/** What the peer sends of a file, with nothing lost. */
final class SendingCases {
  private SendingCases() {}

  @Case(
      clause = "4.1.6.1.1",
      title = "The peer sends Metadata, all of the data and then EOF",
      shows = "src2 src2-put src2-copytx src2-fwd",
      needs = "src2")
  static void sendFile(Trial t) {
    expectFile(t, t.download(ACKNOWLEDGED));
  }

  @Case(
      clause = "4.1.6.1.1",
      title = "Class 1: the peer sends Metadata, all of the data and then EOF",
      shows = "src1 src1-put src1-copytx src1-fwd",
      needs = "src1")
  static void sendClass1File(Trial t) {
    expectFile(t, t.download(UNACKNOWLEDGED));
  }

  private static void expectFile(Trial t, Download down) {
    Heard<Eof> eof = down.awaitEof();
    if (eof == null) {
      throw down.missing("EOF after the data", t.setup.answer());
    }
    t.check(down.heard.get(0).body() instanceof Metadata, "Metadata first", down.heard.get(0));
    t.check(eof.body().condition() == NO_ERROR, "EOF (No error)", eof);
    if (eof.body().fileSize() > Download.LARGEST) {
      throw t.exchange.inconclusive(
          "The file is larger than "
              + Words.size(Download.LARGEST)
              + ". Name a small one with --source.",
          eof.packet());
    }
    List<Range> gaps = down.received.gaps(0, Math.max(eof.body().fileSize(), down.received.end()));
    if (!gaps.isEmpty()) {
      t.metSilence();
    }
    t.exchange.check(
        gaps.isEmpty(), "all the data before EOF", "missing: " + Pdus.words(gaps), eof.packet());
    byte[] original = t.session.sources.content();
    if (original != null) {
      int differs = Arrays.mismatch(original, down.content());
      t.exchange.check(
          differs < 0,
          "the octets that the peer was given",
          differs < 0 ? "the same" : "a difference at offset " + differs,
          eof.packet());
    }
  }

  @Case(
      clause = "4.1.6.1.1.3",
      title = "Metadata has the file's size and both names",
      shows = "src2-copytx",
      needs = "src2")
  static void sendMetadata(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    down.requireEof();
    Metadata pdu = down.metadata.body();
    t.check(pdu.fileSize() == down.received.end(), "size " + down.received.end(), down.metadata);
    t.exchange.check(
        !pdu.sourceName().isEmpty() && !pdu.destinationName().isEmpty(),
        "a source and a destination name",
        "\""
            + Words.printable(pdu.sourceName())
            + "\" and \""
            + Words.printable(pdu.destinationName())
            + "\"",
        down.metadata.packet());
  }

  @Case(
      clause = "4.1.6.1.1.9",
      title = "EOF has the file's size and checksum",
      shows = "src2-cksum src2-copytx",
      needs = "src2")
  static void sendChecksum(Trial t) {
    expectChecksum(t, t.download(ACKNOWLEDGED));
  }

  @Case(
      clause = "4.1.6.1.1.9",
      title = "Class 1: EOF has the file's size and checksum",
      shows = "src1-cksum src1-copytx",
      needs = "src1")
  static void sendClass1Checksum(Trial t) {
    expectChecksum(t, t.download(UNACKNOWLEDGED));
  }

  private static void expectChecksum(Trial t, Download down) {
    Heard<Eof> eof = down.requireEof();
    t.check(eof.body().fileSize() == down.received.end(), "size " + down.received.end(), eof);
    int type = down.metadata.body().checksumType();
    Long sum = Pdus.checksum(type, down.content());
    if (sum == null || type == ChecksumType.NULL.code()) {
      throw t.exchange.inconclusive(
          "The peer uses checksum type " + type + ", which the tester cannot verify.",
          down.metadata.packet());
    }
    t.check(eof.body().checksum() == sum, "checksum " + Pdus.hex(sum), eof);
  }

  @Case(
      clause = "4.1.4.1",
      title = "Each transaction has a sequence number of its own",
      shows = "src2-start",
      needs = "src2")
  static void sendNumbers(Trial t) {
    expectNumbers(t, ACKNOWLEDGED);
  }

  @Case(
      clause = "4.1.4.1",
      title = "Class 1: each transaction has a sequence number of its own",
      shows = "src1-start",
      needs = "src1")
  static void sendClass1Numbers(Trial t) {
    expectNumbers(t, UNACKNOWLEDGED);
  }

  private static void expectNumbers(Trial t, TransmissionMode mode) {
    Download first = t.download(mode);
    first.awaitEof();
    t.endRequests();
    Download second = t.download(mode);
    TransactionId one = first.header.id();
    TransactionId other = second.header.id();
    if (one.equals(other) && first.command != null) {
      throw t.exchange.inconclusive(
          "The command may start the peer afresh, and with it the numbers.",
          second.metadata.packet());
    }
    t.exchange.check(
        !one.equals(other) && one.source() == t.setup.peerId(),
        "two transaction IDs, with the peer as their source",
        one + " and " + other,
        first.metadata.packet(),
        second.metadata.packet());
  }

  @Case(
      clause = "4.1.6.3.1",
      title = "Class 1: the sender is done once EOF has gone",
      shows = "src1-unacktx src1-intern",
      needs = "src1")
  static void sendClass1Ends(Trial t) {
    Download down = t.download(UNACKNOWLEDGED);
    Heard<Eof> eof = down.requireEof();
    if (down.metadata.body().closureRequested()) {
      down.send(down.finished());
    }
    down.forbid(Body.class, pdu -> pdu.isAfter(eof.packet()), "no PDU after EOF");
  }

  @Case(
      clause = "4.1.1.1",
      title = "Class 1: a peer that is set to send CRCs puts a right one on each PDU",
      shows = "src1-crctx src1-crcval",
      needs = "src1")
  static void sendClass1Crc(Trial t) {
    Download down = t.download(UNACKNOWLEDGED);
    if (!down.header.crc()) {
      throw t.exchange.skip("The peer is not set to send CRCs.");
    }
    down.requireEof();
    down.heard.forEach(
        pdu ->
            t.exchange.check(
                pdu.header().crc(),
                "a right CRC on each PDU",
                pdu.header().crc() ? "there is" : "none on " + pdu.words(),
                pdu.packet()));
  }
}
