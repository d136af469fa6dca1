package org.downrange.conformance.cfdp;

import static java.util.Objects.requireNonNull;
import static org.downrange.cfdp.pdu.Condition.CANCEL_REQUEST_RECEIVED;
import static org.downrange.cfdp.pdu.Condition.FILESTORE_REJECTION;
import static org.downrange.cfdp.pdu.Condition.FILE_CHECKSUM_FAILURE;
import static org.downrange.cfdp.pdu.Condition.FILE_SIZE_ERROR;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.Tlv.FaultHandlerOverride;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.conformance.Packet;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Faults and cancellation at the peer as class 2 receiver. */
final class FaultCases {
  private FaultCases() {}

  @Case(
      clause = "4.1.6.1.2.8",
      title = "A wrong checksum in EOF is a fault",
      shows = "dst2-cksum dst2-fault")
  static void wrongChecksum(Trial t) {
    expectFault(t, FILE_CHECKSUM_FAILURE, FaultCases::sendWrongChecksum);
  }

  static void sendWrongChecksum(Upload up) {
    up.send(up.metadata());
    up.sendData();
    up.send(up.wrongChecksum());
  }

  @Case(
      clause = "4.1.6.1.2.8",
      title = "One wrong bit of file data is a checksum fault",
      shows = "dst2-cksum dst2-fault")
  static void wrongData(Trial t) {
    expectFault(
        t,
        FILE_CHECKSUM_FAILURE,
        up -> {
          Eof eof = up.eof();
          up.content[up.content.length - 1] ^= 1;
          up.send(up.metadata());
          up.sendData();
          up.send(eof);
        });
  }

  @Case(
      clause = "4.1.6.1.2.9",
      title = "An EOF with a size below the data received is a fault",
      shows = "dst2-copyrx dst2-fault")
  static void wrongSize(Trial t) {
    expectFault(
        t,
        FILE_SIZE_ERROR,
        up -> {
          up.send(up.metadata());
          up.sendData();
          up.send(shortEof(up));
        });
  }

  @Case(
      clause = "4.1.6.1.2.7",
      title = "Data beyond the size in an earlier EOF is a fault",
      shows = "dst2-copyrx dst2-fault")
  static void dataBeyondEof(Trial t) {
    expectFault(
        t,
        FILE_SIZE_ERROR,
        up -> {
          up.send(up.metadata(up.range(3).end(), up.name));
          up.sendData(2, 4);
          up.send(shortEof(up));
          up.send(up.data(4));
        });
  }

  /** A sound EOF for the file less its last segment. */
  private static Eof shortEof(Upload up) {
    byte[] part = Arrays.copyOf(up.content, (int) up.range(3).end());
    return new Eof(NO_ERROR, requireNonNull(Pdus.checksum(0, part)), part.length, null);
  }

  /** The peer's own handler may ignore or abandon, so a second attempt asks for cancellation. */
  static void expectFault(Trial t, Condition fault, Consumer<Upload> provocation) {
    Upload up = t.upload();
    provocation.accept(up);
    Heard<Finished> end = up.outcome(t.setup.answer());
    if (end == null || end.body().condition() != fault) {
      up = t.upload();
      up.options.add(new FaultHandlerOverride(fault, FaultHandler.CANCEL));
      provocation.accept(up);
      end = up.outcome(t.setup.answer());
    }
    String expectation = "Finished (" + fault.words() + ")";
    if (end == null) {
      t.reliesOnSilence();
      throw t.exchange.fail(
          expectation,
          "no Finished within " + Words.duration(t.setup.answer()) + ", in two transactions",
          up.lastPackets());
    }
    t.check(end.body().condition() == fault, expectation, end);
  }

  @Case(
      clause = "4.1.6.1.2.5",
      title = "A file that cannot be stored is rejected",
      shows = "dst2-fault")
  static void filestoreRejection(Trial t) {
    Upload plain = t.upload();
    plain.deliver();
    String beneath = plain.name + "/x";
    Upload up = t.open(ACKNOWLEDGED, beneath);
    up.sendFile();
    Heard<Finished> end = up.outcome(t.setup.answer());
    if (end == null || end.body().condition() == NO_ERROR) {
      t.session.files.addAll(0, end == null ? List.of() : List.of(beneath));
      throw t.exchange.inconclusive(
          "The peer did not reject a name beneath a plain file, and its filestore may allow that.",
          up.lastPackets());
    }
    t.check(end.body().condition() == FILESTORE_REJECTION, "Finished (Filestore rejection)", end);
  }

  @Case(clause = "4.1.8.1", title = "An override has a checksum fault ignored", shows = "handlers")
  static void overrideIgnore(Trial t) {
    Heard<Finished> end = overridden(t, FaultHandler.IGNORE, t.setup.answer());
    if (end == null || end.body().condition() == FILE_CHECKSUM_FAILURE) {
      throw t.exchange.skip(
          "The peer does not ignore the fault. Cancellation is enough (table 7-4).");
    }
    t.check(end.body().condition() == NO_ERROR, "Finished (No error)", end);
  }

  @Case(clause = "4.1.8.2", title = "An override has a transaction with a checksum fault abandoned")
  static void overrideAbandon(Trial t) {
    Heard<Finished> end = overridden(t, FaultHandler.ABANDON, t.setup.answer());
    if (end != null && end.body().condition() == FILE_CHECKSUM_FAILURE) {
      throw t.exchange.skip("The peer cancels instead. That is enough (table 7-4).");
    } else if (end != null) {
      t.check(false, "no Finished", end);
    }
    t.reliesOnSilence();
    t.exchange.check(true, "no Finished", "none within " + Words.duration(t.setup.answer()));
  }

  private static @Nullable Heard<Finished> overridden(
      Trial t, FaultHandler handler, Duration wait) {
    Upload plain = t.upload();
    requireCancellation(plain);
    Upload up = t.upload();
    up.options.add(new FaultHandlerOverride(FILE_CHECKSUM_FAILURE, handler));
    sendWrongChecksum(up);
    up.require(Ack.class, any -> true, "the ACK of EOF");
    return up.outcome(wait);
  }

  /** Has the peer cancel, for a test of what follows. */
  static Heard<Finished> requireCancellation(Upload up) {
    up.options.add(new FaultHandlerOverride(FILE_CHECKSUM_FAILURE, FaultHandler.CANCEL));
    sendWrongChecksum(up);
    return up.require(
        Finished.class,
        end -> end.body().condition() == FILE_CHECKSUM_FAILURE,
        "a Finished (cancel) for a wrong checksum");
  }

  @Case(
      clause = "5.2.3",
      title = "Finished names the peer as the place of its own fault",
      shows = "dst2-fault")
  static void faultLocation(Trial t) {
    Heard<Finished> end = requireCancellation(t.upload());
    Tlv.EntityId location = end.body().faultLocation();
    t.exchange.check(
        location != null && location.id() == t.setup.peerId(),
        "fault location " + Long.toUnsignedString(t.setup.peerId()),
        location == null
            ? "no fault location"
            : "fault location " + Long.toUnsignedString(location.id()),
        end.packet());
  }

  @Case(clause = "5.2.3", title = "A file with a wrong checksum is not called complete")
  static void deliveryCode(Trial t) {
    Heard<Finished> end = requireCancellation(t.upload());
    t.check(!end.body().complete(), "the delivery code Data Incomplete", end);
  }

  @Case(
      clause = "4.1.11.2.3.2",
      title = "Finished (cancel) is repeated when its ACK is lost",
      shows = "dst2-intern dst2-posacktx")
  static void finishedCancelRepeat(Trial t) {
    Upload up = t.upload();
    Repeats.ofFinished(up, requireCancellation(up))
        .expectOne("Finished (cancel) again when the timer expires");
  }

  @Case(
      clause = "4.1.11.2.3.2",
      title = "An ACK with another condition does not answer Finished (cancel)",
      shows = "dst2-intern")
  static void finishedCancelWrongAck(Trial t) {
    Upload plain = t.upload();
    Repeats.ofFinished(plain, requireCancellation(plain)).requireOne();
    Upload up = t.upload();
    Repeats<Finished> repeats = Repeats.ofFinished(up, requireCancellation(up));
    up.send(new Ack(true, 1, NO_ERROR, TransactionStatus.ACTIVE));
    repeats.expectOne("Finished (cancel) again");
  }

  @Case(clause = "4.1.6.6.1.2", title = "EOF (cancel) is acknowledged", shows = "dst2-cancelrx")
  static void cancelAck(Trial t) {
    Upload up = t.upload();
    up.sendBeginning();
    up.expectAck(up.send(up.cancel()), CANCEL_REQUEST_RECEIVED);
  }

  @Case(
      clause = "4.1.6.6.1.1",
      title = "NAKs stop when the sender cancels",
      shows = "dst2-cancelrx dst2-intern")
  static void cancelStopsNaks(Trial t) {
    Upload up = t.upload();
    Repeats<Nak> naks = NakCases.repeats(up);
    naks.requireOne();
    naks.expectStop(up.send(up.cancel()), "no NAK after EOF (cancel)");
  }

  @Case(
      clause = "4.1.6.6.1.1",
      title = "A cancelled transaction is not reported as a success",
      shows = "dst2-cancelrx")
  static void cancelNoDelivery(Trial t) {
    Upload up = t.upload();
    up.send(up.metadata());
    up.sendData();
    Packet cancel = up.send(up.cancel());
    up.require(Body.class, pdu -> pdu.isAfter(cancel), "an answer to EOF (cancel)");
    up.forbid(Finished.class, end -> end.body().condition() == NO_ERROR, "no Finished (No error)");
  }
}
