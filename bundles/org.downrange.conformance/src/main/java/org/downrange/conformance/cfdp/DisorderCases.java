package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.conformance.Packet;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;

/** The peer as class 2 receiver of PDUs that are lost, repeated, late or cut short. */
final class DisorderCases {
  private DisorderCases() {}

  @Case(
      clause = "4.1.6.4.2.1",
      title = "The first segment is lost, asked for and made good",
      shows = "dst2-ackrx dst2-lostrx")
  static void lostFirstSegment(Trial t) {
    recover(t.upload(), 0);
  }

  @Case(
      clause = "4.1.6.4.2.1",
      title = "A middle segment is lost, asked for and made good",
      shows = "dst2-ackrx dst2-lostrx")
  static void lostMiddleSegment(Trial t) {
    recover(t.upload(), 2);
  }

  @Case(
      clause = "4.1.6.4.2.1",
      title = "The last segment is lost, asked for and made good",
      shows = "dst2-ackrx dst2-lostrx")
  static void lostLastSegment(Trial t) {
    recover(t.upload(), 4);
  }

  @Case(
      clause = "4.1.6.4.2.1",
      title = "Every segment is lost, asked for and made good",
      shows = "dst2-ackrx dst2-lostrx")
  static void lostAllSegments(Trial t) {
    recover(t.upload(), 0, 1, 2, 3, 4);
  }

  private static void recover(Upload up, int... lost) {
    up.sendFile(lost);
    askedAndDelivered(up, IntStream.of(lost).mapToObj(up::range).toList());
  }

  private static void askedAndDelivered(Upload up, List<Range> lost) {
    up.serve();
    List<Range> asked =
        up.all(Nak.class).stream().flatMap(nak -> nak.body().requests().stream()).toList();
    if (!Upload.covers(asked, lost)) {
      throw up.missing("NAK for " + Pdus.words(lost), up.setup.answer());
    }
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.6.4.2.2",
      title = "Metadata is lost, asked for and made good",
      shows = "dst2-ackrx dst2-lostrx")
  static void lostMetadata(Trial t) {
    Upload up = t.upload();
    up.lose(up.metadata());
    up.sendData();
    up.send(up.eof());
    askedAndDelivered(up, List.of(Nak.METADATA));
  }

  @Case(
      clause = "4.1.6.4.2.2",
      title = "Only EOF arrives, and all the rest is asked for",
      shows = "dst2-ackrx dst2-lostrx")
  static void lostAllButEof(Trial t) {
    Upload up = t.upload();
    up.lose(up.metadata());
    up.sendData(0, 1, 2, 3, 4);
    up.send(up.eof());
    askedAndDelivered(up, List.of(Nak.METADATA, new Range(0, up.content.length)));
  }

  @Case(
      clause = "4.1.6.1.2.8",
      title = "Without EOF, a file is not reported complete",
      shows = "dst2-copyrx")
  static void lostEof(Trial t) {
    Upload up = t.upload();
    up.send(up.metadata());
    up.sendData();
    up.lose(up.eof());
    up.forbid(Finished.class, end -> end.body().condition() == NO_ERROR, "no Finished before EOF");
    up.send(up.eof());
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.6.1.2.8",
      title = "With a gap, a file is not reported complete",
      shows = "dst2-copyrx")
  static void gapNotComplete(Trial t) {
    Upload up = t.upload();
    // Zeros leave the modular checksum as it is, so only the peer's own record shows the gap.
    Arrays.fill(up.content, (int) up.range(2).start(), (int) up.range(2).end(), (byte) 0);
    up.sendFile(2);
    up.forbid(
        Finished.class,
        end -> end.body().condition() == NO_ERROR,
        "no Finished while data is missing");
    up.send(up.data(2));
    up.expectDelivery();
  }

  @Case(clause = "4.1.6.1.2.4", title = "Repeated Metadata is discarded", shows = "dst2-copyrx")
  static void repeatedMetadata(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    up.send(up.metadata());
    up.sendRest();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.6.1.2.7",
      title = "A repeated segment is discarded, and not summed twice",
      shows = "dst2-copyrx dst2-cksum")
  static void repeatedSegment(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    up.send(up.data(1));
    up.send(up.data(0));
    up.sendRest();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.6.1.2.7",
      title = "Of a segment that overlaps others, the new part is kept",
      shows = "dst2-copyrx")
  static void overlappingSegments(Trial t) {
    Upload up = t.upload();
    up.send(up.metadata());
    up.send(up.data(0));
    up.send(up.data(new Range(up.segment / 2, up.segment / 2 + up.segment)));
    up.send(up.data(1));
    up.sendRest();
    up.expectDelivery();
  }

  @Case(clause = "4.1.7.2", title = "A repeated EOF is acknowledged again", shows = "dst2-posackrx")
  static void repeatedEof(Trial t) {
    Upload up = t.upload();
    up.sendFile(2);
    up.require(Ack.class, any -> true, "the first ACK of EOF");
    up.expectAck(up.send(up.eof()), NO_ERROR);
  }

  @Case(
      clause = "4.1.7.2",
      title = "EOF is acknowledged again after Finished",
      shows = "dst2-posackrx")
  static void repeatedEofAfterFinished(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    up.require(Ack.class, any -> true, "the first ACK of EOF");
    up.requireDelivery();
    up.expectAck(up.send(up.eof()), NO_ERROR);
  }

  @Case(
      clause = "4.1.7.2",
      title = "EOF is acknowledged even after the transaction has ended",
      shows = "dst2-posackrx")
  static void lateEof(Trial t) {
    Upload up = t.upload();
    up.deliver();
    up.require(Ack.class, any -> true, "the first ACK of EOF");
    up.close();
    up.expectAck(up.send(up.eof()), NO_ERROR);
  }

  @Case(clause = "4.1.6.1.2.8", title = "Metadata may come after the data", shows = "dst2-copyrx")
  static void lateMetadata(Trial t) {
    Upload up = t.upload();
    up.sendData();
    up.send(up.metadata());
    up.send(up.eof());
    up.serve();
    up.expectDelivery();
  }

  @Case(clause = "4.1.6.1.2.8", title = "Metadata may come after EOF", shows = "dst2-copyrx")
  static void lateMetadataAfterEof(Trial t) {
    Upload up = t.upload();
    up.sendData();
    up.send(up.eof());
    up.send(up.metadata());
    up.serve();
    up.expectDelivery();
  }

  @Case(clause = "4.1.6.1.2.7", title = "Segments may come in reverse order", shows = "dst2-copyrx")
  static void lateSegments(Trial t) {
    Upload up = t.upload();
    up.send(up.metadata());
    IntStream.of(4, 3, 2, 1, 0).forEach(index -> up.send(up.data(index)));
    up.send(up.eof());
    up.expectDelivery();
  }

  @Case(clause = "4.1.6.1.2.8", title = "Segments may come after EOF", shows = "dst2-copyrx")
  static void lateSegmentsAfterEof(Trial t) {
    Upload up = t.upload();
    up.send(up.metadata());
    up.send(up.eof());
    up.sendData();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.6.1.2.7",
      title = "A segment that comes after Finished changes nothing",
      shows = "dst2-copyrx")
  static void lateSegmentAfterFinished(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    up.requireDelivery();
    Packet late = up.send(up.data(1));
    up.forbid(
        Body.class,
        pdu ->
            pdu.isAfter(late)
                && (pdu.body() instanceof Nak
                    || (pdu.body() instanceof Finished end && !end.complete())),
        "no NAK, and no other outcome");
  }

  @Case(clause = "5.2.5", title = "Metadata that is cut short does no harm")
  static void damagedMetadata(Trial t) {
    Upload up = t.upload();
    sendCut(up, up.metadata(), 4);
    up.sendFile();
    up.serve();
    expectNoHarm(t, up);
  }

  @Case(clause = "5.3", title = "File Data that is shorter than its offset does no harm")
  static void damagedSegment(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    sendCut(up, up.data(2), 2);
    up.sendRest();
    up.serve();
    expectNoHarm(t, up);
  }

  @Case(clause = "5.2.2", title = "An EOF that is cut short does no harm")
  static void damagedEof(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    sendCut(up, up.eof(), 4);
    up.sendRest();
    up.serve();
    expectNoHarm(t, up);
  }

  @Case(clause = "5.2.1.2", title = "A reserved directive code does no harm")
  static void damagedDirectiveCode(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    Prompt prompt = new Prompt(false);
    ByteBuffer pdu = cut(up, prompt, 2).put(up.header.length(), (byte) 0x3F);
    up.send(prompt, Octets.copyOf(pdu), "a reserved directive");
    up.sendRest();
    up.serve();
    expectNoHarm(t, up);
  }

  /** The standard does not say what such a PDU leads to, so a peer may also give up, and say so. */
  private static void expectNoHarm(Trial t, Upload up) {
    Heard<Finished> end = up.outcome(t.setup.answer());
    if (end != null && end.body().condition() != NO_ERROR) {
      throw t.exchange.inconclusive(
          "The peer cancelled, which the standard neither asks for nor forbids: "
              + end.words()
              + ".",
          end.packet());
    } else if (end == null) {
      throw up.missing("Finished, once the sound PDUs have come", t.setup.answer());
    }
    t.check(end.body().complete(), "Finished (No error), complete", end);
  }

  private static void sendCut(Upload up, Body body, int octets) {
    up.send(body, Octets.copyOf(cut(up, body, octets)), Pdus.words(body) + ", cut short");
  }

  /** The header tells the true length, so that a link that frames by it stays in step. */
  private static ByteBuffer cut(Upload up, Body body, int octets) {
    Octets whole = PduEncoder.encode(new Pdu(up.header.withCrc(false), body));
    int length = up.header.length() + octets;
    return ByteBuffer.allocate(length)
        .put(whole.buffer().limit(length))
        .putShort(1, (short) octets)
        .flip();
  }
}
