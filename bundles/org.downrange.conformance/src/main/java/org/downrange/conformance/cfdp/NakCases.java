package org.downrange.conformance.cfdp;

import java.util.List;
import java.util.stream.IntStream;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.conformance.Packet;
import org.downrange.wire.Range;

/** What the NAKs and Keep Alives of the peer as receiver say. */
final class NakCases {
  private NakCases() {}

  @Case(
      clause = "4.1.6.4.2.3",
      title = "A NAK asks for the one gap, and for nothing else",
      shows = "dst2-lostrx")
  static void nakOneGap(Trial t) {
    Upload up = t.upload();
    up.sendFile(2);
    up.expectRequests(up.range(2));
  }

  @Case(
      clause = "4.1.6.4.2.3",
      title = "NAKs ask for each of several gaps, and for nothing else",
      shows = "dst2-lostrx")
  static void nakSeveralGaps(Trial t) {
    Upload up = t.upload();
    up.sendFile(0, 2, 4);
    up.expectRequests(up.range(0), up.range(2), up.range(4));
  }

  @Case(
      clause = "4.1.6.4.2.1",
      title = "A NAK asks for the end of the file, up to its size",
      shows = "dst2-lostrx")
  static void nakEndOfFile(Trial t) {
    Upload up = t.upload();
    up.sendFile(3, 4);
    up.expectRequests(new Range(up.range(3).start(), up.content.length));
  }

  @Case(
      clause = "4.1.6.4.2.1",
      title = "A gap of one octet is asked for exactly",
      shows = "dst2-lostrx")
  static void nakOneOctet(Trial t) {
    Upload up = t.upload();
    Range second = up.range(1);
    Range gap = new Range(second.start(), second.start() + 1);
    up.send(up.metadata());
    up.send(up.data(0));
    up.lose(up.data(gap));
    up.send(up.data(new Range(gap.end(), second.end())));
    up.sendRest();
    up.expectRequests(gap);
  }

  @Case(clause = "4.1.6.4.2.3", title = "Twelve gaps are all asked for", shows = "dst2-lostrx")
  static void nakManyGaps(Trial t) {
    Upload up = t.upload();
    up.segment = 4;
    up.content = up.pattern(100);
    int[] lost = IntStream.range(0, 12).map(index -> 2 * index + 1).toArray();
    up.sendFile(lost);
    up.expectRequests(IntStream.of(lost).mapToObj(up::range).toArray(Range[]::new));
  }

  @Case(
      clause = "5.2.6.2",
      title = "Lost Metadata is asked for as 0 to 0, and data that came is not",
      shows = "dst2-lostrx")
  static void nakMetadata(Trial t) {
    Upload up = t.upload();
    up.lose(up.metadata());
    up.sendData();
    up.send(up.eof());
    up.expectRequests(Nak.METADATA);
  }

  @Case(
      clause = "4.1.6.4.5",
      title = "Nothing is asked for when nothing is missing",
      shows = "dst2-lostrx")
  static void nakNothingMissing(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    Heard<Finished> end = up.requireDelivery();
    up.expectRequests();
    t.exchange.check(true, "no segment request", "none before " + end.words(), end.packet());
  }

  @Case(
      clause = "4.1.6.4.2.3",
      title = "The scopes of the NAKs run from 0 to the size of the file",
      shows = "dst2-lostrx")
  static void nakScope(Trial t) {
    Upload up = t.upload();
    up.sendFile(1, 4);
    Heard<Nak> last =
        up.require(
            Nak.class,
            nak ->
                nak.body().requests().stream().anyMatch(each -> each.end() > up.range(4).start()),
            "a NAK for the last segment");
    Heard<Nak> first = up.all(Nak.class).get(0);
    t.check(first.body().scope().start() == 0, "a first scope that starts at 0", first);
    t.check(
        last.body().scope().end() == up.content.length,
        "a scope that ends at " + up.content.length + " after EOF",
        last);
  }

  @Case(
      clause = "4.1.6.4.5",
      title = "A NAK that brings nothing is repeated",
      shows = "dst2-lostrx")
  static void nakRepeat(Trial t) {
    repeats(t.upload()).expectOne("the NAK again when its timer expires");
  }

  @Case(
      clause = "4.1.6.4.5",
      title = "A NAK that the timer repeats has the whole file as its scope",
      shows = "dst2-lostrx")
  static void nakRepeatScope(Trial t) {
    Upload up = t.upload();
    Repeats<Nak> naks = repeats(up);
    naks.requireOne();
    // The first repeat may be the NAK that EOF brought about.
    Heard<Nak> nak = naks.requireOne();
    t.check(
        nak.body().scope().equals(new Range(0, up.content.length)),
        "scope 0-" + up.content.length,
        nak);
  }

  static Repeats<Nak> repeats(Upload up) {
    return new Repeats<>(up, Nak.class, up.requireNak(2), nak -> !nak.body().requests().isEmpty());
  }

  @Case(
      clause = "4.1.6.4.2.3",
      title = "What has come since is not asked for again",
      shows = "dst2-lostrx")
  static void nakAfterPartialRepair(Trial t) {
    Upload up = t.upload();
    up.sendFile(1, 3);
    up.require(
        Nak.class,
        nak -> Upload.covers(nak.body().requests(), List.of(up.range(3))),
        "a NAK for the second gap");
    up.send(up.data(1));
    // The peer takes PDUs in order, so what follows this ACK knows of the segment.
    up.await(Ack.class, t.setup.answer());
    Packet eof = up.send(up.eof());
    Heard<Ack> ack = up.await(Ack.class, pdu -> pdu.isAfter(eof), t.setup.timer());
    Packet known = ack == null ? eof : ack.packet();
    Heard<Nak> next =
        up.require(
            Nak.class,
            nak -> nak.isAfter(known) && !nak.body().requests().isEmpty(),
            "another NAK");
    if (!Upload.covers(List.of(up.range(3)), next.body().requests())) {
      next = up.require(Nak.class, nak -> nak.isAfter(known), "another NAK");
    }
    t.check(
        Upload.covers(List.of(up.range(3)), next.body().requests()),
        "NAK for only " + Pdus.words(up.range(3)),
        next);
  }

  @Case(clause = "4.1.11.1.2.1", title = "NAKs stop once the file is whole", shows = "dst2-intern")
  static void nakStop(Trial t) {
    Upload up = t.upload();
    up.requireNak(2);
    up.send(up.data(2));
    Heard<Finished> end = up.requireDelivery();
    up.forbid(Nak.class, nak -> nak.isAfter(end.packet()), "no NAK after Finished");
  }

  @Case(
      clause = "4.1.6.4.3.2",
      title = "In immediate mode, a gap is asked for before EOF",
      shows = "immnak")
  static void nakImmediate(Trial t) {
    Upload up = t.upload();
    up.send(up.metadata());
    up.sendData(2);
    if (up.await(Nak.class, nak -> !nak.body().requests().isEmpty(), t.setup.answer()) == null) {
      t.reliesOnSilence();
      throw t.exchange.skip(
          "The peer asks for nothing before EOF. Deferred mode is enough (table 7-4).");
    }
    up.expectRequests(up.range(2));
  }

  @Case(
      clause = "4.1.6.4.3.3",
      title = "In prompted mode, a Prompt brings a NAK of the gaps so far",
      shows = "dst2-lostrx")
  static void promptNak(Trial t) {
    Upload up = t.upload();
    up.send(up.metadata());
    up.sendData(2);
    prompted(t, up);
    up.expectRequests(up.range(2));
  }

  @Case(
      clause = "4.1.6.4.3.3",
      title = "With nothing missing, a Prompt brings a NAK with no requests",
      shows = "dst2-lostrx")
  static void promptNakNothingMissing(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    Heard<Nak> nak = prompted(t, up);
    t.check(
        nak.body().requests().isEmpty() && nak.body().scope().end() == up.range(1).end(),
        "NAK for nothing, with a scope up to " + up.range(1).end(),
        nak);
  }

  private static Heard<Nak> prompted(Trial t, Upload up) {
    // An immediate NAK must not be taken for the answer.
    up.await(Nak.class, t.setup.timer().dividedBy(2));
    Packet prompt = up.send(new Prompt(false));
    Heard<Nak> nak = up.await(Nak.class, pdu -> pdu.isAfter(prompt), t.setup.answer());
    if (nak == null) {
      t.reliesOnSilence();
      throw t.exchange.skip("The peer has no prompted mode. Deferred mode is enough (table 7-4).");
    }
    return nak;
  }

  @Case(
      clause = "4.1.6.5.2.2",
      title = "A Prompt brings a Keep Alive with the progress",
      shows = "dst2-aliverx")
  static void keepAlive(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    expectProgress(up, up.range(1).end());
  }

  @Case(
      clause = "4.1.6.5.2.2",
      title = "Progress is the highest offset received, even beyond a gap",
      shows = "dst2-aliverx")
  static void keepAliveBeyondGap(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    up.lose(up.data(2));
    up.send(up.data(3));
    expectProgress(up, up.range(3).end());
  }

  private static void expectProgress(Upload up, long progress) {
    Packet prompt = up.send(new Prompt(true));
    up.expect(
        KeepAlive.class,
        pdu -> pdu.isAfter(prompt) && pdu.body().progress() == progress,
        "Keep Alive, progress " + progress);
  }

  @Case(clause = "4.1.6.5.2.3", title = "No Keep Alive is sent after EOF")
  static void keepAliveAfterEof(Trial t) {
    Upload up = t.upload();
    up.sendFile(2);
    Heard<Ack> ack = up.require(Ack.class, any -> true, "the ACK of EOF");
    up.send(new Prompt(true));
    up.forbid(KeepAlive.class, pdu -> pdu.isAfter(ack.packet()), "no Keep Alive after EOF");
  }
}
