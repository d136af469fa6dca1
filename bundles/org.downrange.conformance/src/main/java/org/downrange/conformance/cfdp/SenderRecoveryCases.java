package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.CANCEL_REQUEST_RECEIVED;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.Condition.POSITIVE_ACK_LIMIT_REACHED;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;

import java.util.List;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.conformance.Packet;
import org.downrange.wire.Range;

/** The peer as class 2 sender: NAKs, acknowledgements, timers and cancellation. */
final class SenderRecoveryCases {
  private SenderRecoveryCases() {}

  /** A transfer whose EOF has come and has been acknowledged. */
  private static Download acknowledged(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    down.acknowledge(down.requireEof());
    return down;
  }

  /** One of eight equal parts of the file. Its ends are not those of the peer's segments. */
  private static Range part(Download down, int index) {
    long eighth = down.received.end() / 8;
    if (eighth == 0) {
      throw down.exchange.inconclusive(
          "The file is too short to ask for a part. Name another with --source.");
    }
    return new Range(index * eighth, (index + 1) * eighth);
  }

  /** One of the peer's own segments, counted from the end if negative. */
  private static Range segment(Download down, int index) {
    List<Heard<FileData>> all = down.all(FileData.class);
    if (all.isEmpty()) {
      throw down.exchange.inconclusive("The file is empty. Name another with --source.");
    }
    FileData data = all.get(Math.floorMod(index, all.size())).body();
    return new Range(data.offset(), data.end());
  }

  private static void ask(Download down, Range... requests) {
    down.expectResent(down.nak(requests), requests);
  }

  @Case(
      clause = "4.1.6.4.1.1",
      title = "A segment that is asked for is sent again",
      shows = "src2-acktx")
  static void resendSegment(Trial t) {
    Download down = acknowledged(t);
    ask(down, segment(down, 1));
  }

  @Case(clause = "4.1.6.4.1.1", title = "Each request of a NAK is answered", shows = "src2-acktx")
  static void resendSeveral(Trial t) {
    Download down = acknowledged(t);
    ask(down, segment(down, 0), segment(down, -1));
  }

  @Case(
      clause = "4.1.6.4.1.1",
      title = "The whole file is sent again on one request",
      shows = "src2-acktx")
  static void resendWholeFile(Trial t) {
    Download down = acknowledged(t);
    ask(down, new Range(0, down.received.end()));
  }

  @Case(
      clause = "4.1.6.4.2.3",
      title = "A request need not match the peer's segments",
      shows = "src2-acktx")
  static void resendPartOfSegment(Trial t) {
    Download down = acknowledged(t);
    ask(down, part(down, 3));
  }

  @Case(
      clause = "4.1.6.4.1.1",
      title = "Metadata that is asked for is sent again, unchanged",
      shows = "src2-acktx")
  static void resendMetadata(Trial t) {
    Download down = acknowledged(t);
    Packet nak = down.nak(Nak.METADATA);
    down.expectResent(nak, Nak.METADATA);
    Heard<Metadata> again = down.after(nak, Metadata.class).get(0);
    t.check(again.body().equals(down.metadata.body()), "the same Metadata", again);
  }

  @Case(
      clause = "4.1.6.4.1.1",
      title = "A segment that is lost twice is sent a third time",
      shows = "src2-acktx")
  static void resendTwice(Trial t) {
    Download down = acknowledged(t);
    Range lost = segment(down, 1);
    ask(down, lost);
    t.exchange.sleep(t.setup.timer().dividedBy(2));
    ask(down, lost);
  }

  @Case(
      clause = "4.1.6.4.1.1",
      title = "A NAK is answered before EOF is acknowledged",
      shows = "src2-acktx")
  static void resendBeforeEofAck(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    down.requireEof();
    ask(down, segment(down, 1));
  }

  @Case(clause = "4.1.6.4.3.3", title = "A NAK with no requests brings no data")
  static void resendNothing(Trial t) {
    Download down = acknowledged(t);
    Packet nak = down.nak();
    down.forbid(FileData.class, pdu -> pdu.isAfter(nak), "no File Data");
  }

  @Case(
      clause = "4.1.6.5.3.1",
      title = "A Keep Alive with full progress does not end the transfer",
      shows = "src2-alivetx")
  static void sendKeepAlive(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    Heard<Eof> eof = down.requireEof();
    down.send(new KeepAlive(down.received.end()));
    down.acknowledge(eof);
    Heard<Ack> ack = requireAck(down, down.send(down.finished()));
    t.check(
        down.all(Eof.class).stream().allMatch(each -> each.body().condition() == NO_ERROR),
        "a transfer that ends with no fault",
        ack);
  }

  private static Heard<Ack> requireAck(Download down, Packet finished) {
    return down.require(Ack.class, ack -> ack.isAfter(finished), "the ACK of Finished");
  }

  @Case(clause = "4.1.7.1", title = "EOF is repeated when its ACK is lost", shows = "src2-posacktx")
  static void eofRepeat(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    Heard<Eof> first = down.requireEof();
    down.lose(Ack.of(first.body(), TransactionStatus.ACTIVE));
    Heard<Eof> again = Repeats.ofEof(down, first).expectOne("EOF again when the timer expires");
    t.check(again.body().equals(first.body()), "the same PDU", again);
  }

  @Case(clause = "4.1.7.1", title = "The ACK of EOF ends its repeats", shows = "src2-posacktx")
  static void eofAckStops(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    Repeats<Eof> repeats = Repeats.ofEof(down, down.requireEof());
    repeats.expectStop(down.acknowledge(repeats.requireOne()), "no EOF after its ACK");
  }

  @Case(
      clause = "4.1.7.1",
      title = "EOF is repeated only up to a limit",
      shows = "src2-posacktx src2-fault acklim",
      slow = true)
  static void eofLimit(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    ReceiverTimerCases.expectCondition(
        t,
        Repeats.ofEof(down, down.requireEof()).expectLimit(t.setup.ackLimit(), "acklim"),
        POSITIVE_ACK_LIMIT_REACHED);
  }

  @Case(
      clause = "4.1.11.1.1.2",
      title = "Finished ends the repeats of EOF, even with no ACK of EOF",
      shows = "src2-intern")
  static void finishedStopsEof(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    Repeats<Eof> repeats = Repeats.ofEof(down, down.requireEof());
    repeats.requireOne();
    repeats.expectStop(down.send(down.finished()), "no EOF after Finished");
  }

  @Case(clause = "4.1.7.2", title = "Finished is acknowledged", shows = "src2-posackrx src2-acktx")
  static void finishedAck(Trial t) {
    Download down = acknowledged(t);
    down.expectAck(down.send(down.finished()), NO_ERROR);
  }

  @Case(
      clause = "4.1.7.2",
      title = "A repeated Finished is acknowledged after the end",
      shows = "src2-posackrx")
  static void finishedAckAgain(Trial t) {
    Download down = acknowledged(t);
    requireAck(down, down.send(down.finished()));
    Packet again = down.send(down.finished());
    if (down.command != null
        && !t.exchange.await(() -> !down.after(again, Ack.class).isEmpty(), t.setup.answer())) {
      throw t.exchange.inconclusive(
          "The peer may have ended with the command that started it.", again);
    }
    down.expectAck(again, NO_ERROR);
  }

  @Case(
      clause = "4.1.6.6.2.2",
      title = "Finished (cancel) is acknowledged",
      shows = "src2-canceltx")
  static void sendCancelAck(Trial t) {
    Download down = acknowledged(t);
    down.expectAck(down.send(down.cancel()), CANCEL_REQUEST_RECEIVED);
  }

  @Case(
      clause = "4.1.11.1.1.1",
      title = "After Finished (cancel), a NAK brings no data",
      shows = "src2-canceltx src2-intern")
  static void sendCancelStops(Trial t) {
    Download down = acknowledged(t);
    requireAck(down, down.send(down.cancel()));
    Packet nak = down.nak(segment(down, 0));
    down.forbid(FileData.class, pdu -> pdu.isAfter(nak), "no File Data");
  }

  @Case(
      clause = "4.1.1.2",
      title = "A NAK with a wrong CRC is discarded, and a sound one answered",
      shows = "src2-crc")
  static void sendCrc(Trial t) {
    Download down = acknowledged(t);
    Range lost = segment(down, 0);
    Packet damaged =
        down.sendDamaged(
            new Nak(new Range(0, down.received.end()), List.of(lost)), CrcCases.IN_CRC);
    down.forbid(FileData.class, pdu -> pdu.isAfter(damaged), "no answer to the damaged NAK");
    Header plain = down.header;
    down.header = plain.withCrc(true);
    // A peer that takes no CRCs must still be able to read the Finished PDU.
    t.atEnd(
        () -> down.header = down.after(damaged, FileData.class).isEmpty() ? plain : down.header);
    ask(down, lost);
  }

  @Case(
      clause = "4.1.10.1",
      title = "A sender that hears no Finished cancels",
      shows = "src2-inact inactlim",
      slow = true)
  static void sendInactivity(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    Packet last = down.acknowledge(down.requireEof());
    ReceiverTimerCases.expectInactivity(
        t,
        last,
        down.await(
            Eof.class, eof -> eof.body().condition() != NO_ERROR, t.setup.inactivityPatience()));
  }
}
