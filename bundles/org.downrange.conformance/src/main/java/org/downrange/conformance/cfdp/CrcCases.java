package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;

import java.util.List;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.wire.Range;

/** The PDU CRC at the peer as class 2 receiver. */
final class CrcCases {
  private CrcCases() {}

  /** From the end of a PDU: the CRC's last octet, and the last octet before the CRC. */
  static final int IN_CRC = 1;

  static final int IN_CONTENT = 3;

  private static Upload withCrc(Trial t) {
    Upload up = t.upload();
    up.header = up.header.withCrc(true);
    return up;
  }

  @Case(clause = "4.1.1.3", title = "A file whose PDUs have CRCs is delivered", shows = "dst2-crc")
  static void crcFile(Trial t) {
    Upload up = withCrc(t);
    up.sendFile();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.1.2",
      title = "File Data with a wrong bit is discarded, and asked for",
      shows = "dst2-crc")
  static void crcDamagedSegment(Trial t) {
    damagedSegment(t, IN_CONTENT);
  }

  @Case(
      clause = "4.1.1.2",
      title = "File Data whose CRC alone is wrong is discarded too",
      shows = "dst2-crc")
  static void crcDamagedCrc(Trial t) {
    damagedSegment(t, IN_CRC);
  }

  private static void damagedSegment(Trial t, int where) {
    Upload up = withCrc(t);
    up.sendBeginning();
    up.sendDamaged(up.data(2), where);
    up.send(up.data(3));
    up.send(up.data(4));
    up.send(up.eof());
    expectAsked(up, up.range(2));
  }

  @Case(
      clause = "4.1.1.2",
      title = "Metadata with a wrong CRC is discarded, and asked for",
      shows = "dst2-crc")
  static void crcDamagedMetadata(Trial t) {
    Upload up = withCrc(t);
    // Damage to the name could lead a peer that does not check out of the folder.
    up.sendDamaged(up.metadata(), IN_CRC);
    up.sendData();
    up.send(up.eof());
    expectAsked(up, Nak.METADATA);
  }

  private static void expectAsked(Upload up, Range lost) {
    up.require(Ack.class, any -> true, "the ACK of an EOF with a CRC");
    up.expect(
        Nak.class,
        nak -> Upload.covers(nak.body().requests(), List.of(lost)),
        "NAK for " + Pdus.words(lost));
  }

  @Case(
      clause = "4.1.1.2",
      title = "An EOF with a wrong CRC is not acknowledged",
      shows = "dst2-crc")
  static void crcDamagedEof(Trial t) {
    Upload up = withCrc(t);
    up.send(up.metadata());
    up.sendData();
    up.sendDamaged(up.eof(), IN_CRC);
    up.forbid(Ack.class, any -> true, "no ACK of the damaged EOF");
    up.send(up.eof());
    up.require(Ack.class, any -> true, "the ACK of a sound EOF with a CRC");
  }

  @Case(
      clause = "4.1.1.2",
      title = "An ACK with a wrong CRC does not answer Finished",
      shows = "dst2-crc")
  static void crcDamagedAck(Trial t) {
    Upload plain = withCrc(t);
    plain.sendFile();
    Repeats.ofFinished(plain, plain.requireDelivery()).requireOne();
    Upload up = withCrc(t);
    up.sendFile();
    Repeats<Finished> repeats = Repeats.ofFinished(up, up.requireDelivery());

    up.sendDamaged(new Ack(true, 1, NO_ERROR, TransactionStatus.TERMINATED), IN_CRC);
    repeats.expectOne("Finished again");
  }
}
