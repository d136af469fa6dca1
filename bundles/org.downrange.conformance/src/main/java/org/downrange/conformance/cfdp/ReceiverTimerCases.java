package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.CANCEL_REQUEST_RECEIVED;
import static org.downrange.cfdp.pdu.Condition.INACTIVITY_DETECTED;
import static org.downrange.cfdp.pdu.Condition.NAK_LIMIT_REACHED;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.Condition.POSITIVE_ACK_LIMIT_REACHED;

import java.time.Duration;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.conformance.Packet;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The acknowledgements, timers and limits of the peer as receiver. */
final class ReceiverTimerCases {
  private ReceiverTimerCases() {}

  @Case(clause = "4.1.7.2", title = "EOF is acknowledged", shows = "dst2-posackrx")
  static void eofAck(Trial t) {
    Upload up = t.upload();
    up.expectAck(up.sendFile(), NO_ERROR);
  }

  @Case(
      clause = "4.1.7.2",
      title = "EOF is acknowledged while data is still missing",
      shows = "dst2-posackrx")
  static void eofAckWithGap(Trial t) {
    Upload up = t.upload();
    up.expectAck(up.sendFile(2), NO_ERROR);
  }

  @Case(
      clause = "4.1.7.2",
      title = "An EOF (cancel) of an unknown transaction is acknowledged",
      shows = "dst2-posackrx")
  static void eofAckUnknown(Trial t) {
    Upload up = t.upload();
    up.expectAck(up.send(up.cancel()), CANCEL_REQUEST_RECEIVED);
  }

  @Case(
      clause = "4.1.7.1",
      title = "Finished is repeated when its ACK is lost",
      shows = "dst2-posacktx")
  static void finishedRepeat(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    Heard<Finished> first = up.requireDelivery();
    up.lose(Ack.of(first.body(), TransactionStatus.TERMINATED));
    Heard<Finished> again =
        Repeats.ofFinished(up, first).expectOne("Finished again when the timer expires");
    t.check(again.body().equals(first.body()), "the same PDU", again);
  }

  @Case(clause = "4.1.7.1", title = "The ACK of Finished ends its repeats", shows = "dst2-posacktx")
  static void finishedAckStops(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    Repeats<Finished> repeats = Repeats.ofFinished(up, up.requireDelivery());
    repeats.expectStop(up.acknowledge(repeats.requireOne()), "no Finished after its ACK");
  }

  @Case(
      clause = "4.1.7.1",
      title = "Finished is repeated only up to a limit",
      shows = "dst2-posacktx acklim",
      slow = true)
  static void finishedLimit(Trial t) {
    Upload up = t.upload();
    up.sendFile();
    expectCondition(
        t,
        Repeats.ofFinished(up, up.requireDelivery()).expectLimit(t.setup.ackLimit(), "acklim"),
        POSITIVE_ACK_LIMIT_REACHED);
  }

  @Case(
      clause = "4.1.6.4.6",
      title = "NAKs are repeated only up to a limit",
      shows = "dst2-lostrx naklim",
      slow = true)
  static void nakLimit(Trial t) {
    expectCondition(
        t,
        NakCases.repeats(t.upload()).expectLimit(t.setup.nakLimit(), "naklim"),
        NAK_LIMIT_REACHED);
  }

  /** Silence is right too, since the peer's fault handler may be to abandon. */
  static void expectCondition(Trial t, @Nullable Heard<Body> end, Condition condition) {
    if (end != null) {
      t.check(Repeats.condition(end) == condition, "the condition " + condition.words(), end);
    }
  }

  @Case(
      clause = "4.1.11.2.3.2",
      title = "A Finished (cancel) that is never acknowledged is abandoned",
      shows = "dst2-intern",
      slow = true)
  static void finishedCancelLimit(Trial t) {
    Upload up = t.upload();
    Heard<Body> end =
        Repeats.ofFinished(up, FaultCases.requireCancellation(up))
            .expectLimit(t.setup.ackLimit(), "");
    if (end != null) {
      t.check(false, "abandonment, with no further PDU", end);
    }
  }

  @Case(
      clause = "4.1.10.1",
      title = "A transaction that falls silent is cancelled",
      shows = "dst2-inact inactlim",
      slow = true)
  static void inactivity(Trial t) {
    Upload up = t.upload();
    Packet last = up.sendBeginning();
    expectInactivity(t, last, up.await(Finished.class, t.setup.inactivityPatience()));
  }

  static void expectInactivity(Trial t, Packet last, @Nullable Heard<?> end) {
    String expectation = "cancellation with the condition " + INACTIVITY_DETECTED.words();
    Duration declared = t.setup.inactivity();
    if (end == null) {
      t.reliesOnSilence();
      String seen = "none within " + Words.duration(t.setup.inactivityPatience());
      throw declared == null
          ? t.exchange.inconclusive(
              "There was no cancellation within "
                  + Words.duration(t.setup.inactivityPatience())
                  + ". Give the peer's limit with --peer-inactivity.",
              last)
          : t.exchange.fail(expectation, seen, last);
    }
    Duration silence = end.packet().time().minus(last.time());
    boolean early = declared != null && silence.compareTo(declared.dividedBy(2)) < 0;
    t.exchange.check(
        Repeats.condition(end) == INACTIVITY_DETECTED && !early,
        expectation + (declared == null ? "" : " after " + Words.duration(declared)),
        end.words() + " after " + Words.duration(silence),
        last,
        end.packet());
    t.exchange.measured("inactlim", Words.duration(silence));
  }
}
