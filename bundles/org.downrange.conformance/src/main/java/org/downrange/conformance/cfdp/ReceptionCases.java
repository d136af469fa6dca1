package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv.FlowLabel;
import org.downrange.cfdp.pdu.Tlv.MessageToUser;
import org.downrange.cfdp.pdu.Version;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.downrange.wire.Unsigned;

/** The peer as class 2 receiver, with nothing lost. */
final class ReceptionCases {
  private ReceptionCases() {}

  @Case(
      clause = "4.1.6.4.2.4",
      title = "A whole file is reported complete",
      shows = "dst2 dst2-copyrx dst2-ackrx")
  static void file(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    Heard<Finished> end = up.expectDelivery();
    t.check(
        end.body().fileStatus() != FileStatus.REJECTED, "a file status other than rejected", end);
  }

  @Case(
      clause = "4.1.5.3",
      title = "Answers come to the sender, under its transaction ID",
      shows = "dst2-fwd localid remoteid utaddr")
  static void answerAddress(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    Heard<Body> answer = up.require(Body.class, any -> true, "an answer");
    t.exchange.check(
        answer.header().destination() == t.setup.peerId(),
        "destination entity " + Long.toUnsignedString(t.setup.peerId()) + " in the answer's header",
        "entity " + Long.toUnsignedString(answer.header().destination()),
        answer.packet());
    t.exchange.measured("localid", Long.toUnsignedString(t.setup.peerId()));
  }

  @Case(
      clause = "4.1.6.1.2.7",
      title = "Segments are stored by their offsets",
      shows = "dst2-copyrx")
  static void fileContent(Trial t) {
    if (!t.canReadBack()) {
      throw t.exchange.skip("The peer cannot be had to send the file back.");
    }
    Upload up = t.upload();
    up.send(up.metadata());
    IntStream.of(3, 0, 4, 2, 1).forEach(index -> up.send(up.data(index)));
    up.send(up.eof());
    up.serve();
    up.acknowledge(up.requireDelivery());
    t.expectStored(up.name, up.content);
  }

  @Case(clause = "4.1.6.1.2.8", title = "An empty file is delivered", shows = "dst2-copyrx")
  static void emptyFile(Trial t) {
    Upload up = t.upload();
    up.content = new byte[0];
    up.sendFile();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.2",
      title = "A file of one octet is padded for its checksum",
      shows = "dst2-cksum")
  static void oneOctet(Trial t) {
    Upload up = t.upload();
    up.content = new byte[] {(byte) 0xA7};
    up.sendFile();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.2",
      title = "Segments that start off a word boundary give the right checksum",
      shows = "dst2-cksum")
  static void checksumAlignment(Trial t) {
    Upload up = t.upload();
    up.segment = Math.min(up.segment, 13);
    up.content = up.pattern(59);
    up.sendFile();
    up.expectDelivery();
  }

  @Case(clause = "4.1.2", title = "The checksum drops its carry", shows = "dst2-cksum")
  static void checksumCarry(Trial t) {
    Upload up = t.upload();
    Arrays.fill(up.content, (byte) 0xFF);
    up.sendFile();
    up.expectDelivery();
  }

  @Case(clause = "4.1.6.1.1.5", title = "Segments may differ in length", shows = "dst2-copyrx")
  static void unevenSegments(Trial t) {
    Upload up = t.upload();
    up.content = up.pattern(up.segment + 4);
    up.send(up.metadata());
    Stream.of(
            new Range(0, 1),
            new Range(1, up.segment + 1),
            new Range(up.segment + 1, up.segment + 4))
        .forEach(range -> up.send(up.data(range)));
    up.send(up.eof());
    up.expectDelivery();
  }

  @Case(
      clause = "5.2.5",
      title = "A file of unbounded size takes its size from EOF",
      shows = "dst2-copyrx")
  static void unboundedFile(Trial t) {
    t.requireIssue(Version.ISSUE_4);
    Upload up = t.upload();
    up.send(up.metadata(0, up.name));
    up.sendData();
    up.send(up.eof());
    up.expectDelivery();
  }

  @Case(clause = "4.1.3", title = "A transaction with no file is completed", shows = "dst2-copyrx")
  static void metadataOnly(Trial t) {
    t.requireClass2();
    Upload up = t.request(List.of(greeting()));
    up.sendFile();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.6.1.2.6",
      title = "A message to the user does not hinder the file",
      shows = "dst2-copyrx")
  static void messageToUser(Trial t) {
    Upload up = t.upload();
    up.options.add(greeting());
    up.sendFile();
    up.expectDelivery();
  }

  static MessageToUser greeting() {
    return new MessageToUser(Octets.ofText("Conformance test"));
  }

  @Case(
      clause = "4.1.6.1.2.10",
      title = "A flow label does not hinder the file",
      shows = "dst2-copyrx")
  static void flowLabel(Trial t) {
    Upload up = t.upload();
    up.options.add(new FlowLabel(Octets.of((byte) 0)));
    up.sendFile();
    up.expectDelivery();
  }

  @Case(clause = "5.1.4", title = "Entity IDs of three octets are taken")
  static void idsOfThreeOctets(Trial t) {
    widths(t, 3, 0);
  }

  @Case(clause = "5.1.4", title = "IDs and sequence numbers of four octets are taken")
  static void idsOfFourOctets(Trial t) {
    widths(t, 4, 4);
  }

  @Case(clause = "5.1.4", title = "IDs and sequence numbers of eight octets are taken")
  static void idsOfEightOctets(Trial t) {
    widths(t, 8, 8);
  }

  @Case(clause = "5.1.7", title = "A change of width within a transaction means nothing")
  static void idsOfMixedWidth(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    widen(up, up.header.idLength() == 2 ? 4 : 2, 4);
    up.sendRest();
    up.expectDelivery();
  }

  private static void widths(Trial t, int ids, int sequence) {
    Upload up = t.upload();
    widen(up, ids, sequence);
    up.sendFile();
    up.expectDelivery();
  }

  private static void widen(Upload up, int ids, int sequence) {
    Header old = up.header;
    up.header =
        new Header(
            old.version(),
            old.mode(),
            old.crc(),
            false,
            Math.max(ids, Unsigned.width(old.id().source() | old.destination())),
            Math.max(sequence, old.sequenceLength()),
            old.id(),
            old.destination());
  }

  @Case(
      clause = "4.1.4.1",
      title = "Two transactions at once are kept apart",
      shows = "dst2-copyrx")
  static void interleaved(Trial t) {
    t.reserve(2);
    Upload one = t.upload();
    Upload other = t.upload();
    one.sendBeginning();
    other.sendBeginning();
    one.sendRest();
    other.sendRest();
    one.expectDelivery();
    other.expectDelivery();
  }

  @Case(clause = "4.1.5.4", title = "PDUs for another entity are discarded", shows = "dst2-fwd")
  static void misaddressed(Trial t) {
    Upload up = t.upload();
    misaddress(up);
    up.sendFile();
    // In issue 4 a waypoint may take them, and then says that it is no end system.
    up.forbid(
        Body.class,
        pdu ->
            t.setup.isIssue5()
                || (pdu.body() instanceof Finished end
                    && end.endSystem()
                    && end.condition() == NO_ERROR),
        "no answer as the destination");
    up.close();
    t.upload().deliver();
  }

  /** Addresses a transaction to an entity that the MIB does not know. */
  static void misaddress(Upload up) {
    Header old = up.header;
    long stranger =
        LongStream.iterate(Unsigned.truncate(-3, Math.min(2, old.idLength())), id -> id - 1)
            .filter(id -> !up.setup.terms().entities().contains(id))
            .findFirst()
            .orElseThrow();
    up.header =
        new Header(
            old.version(),
            old.mode(),
            old.crc(),
            false,
            old.idLength(),
            old.sequenceLength(),
            old.id(),
            stranger);
  }
}
