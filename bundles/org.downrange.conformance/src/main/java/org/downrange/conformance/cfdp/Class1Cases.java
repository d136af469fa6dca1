package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.CHECK_LIMIT_REACHED;
import static org.downrange.cfdp.pdu.Condition.FILE_CHECKSUM_FAILURE;
import static org.downrange.cfdp.pdu.Condition.INACTIVITY_DETECTED;
import static org.downrange.cfdp.pdu.Condition.INVALID_TRANSMISSION_MODE;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.FilestoreAction.CREATE_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.DELETE_FILE;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.util.List;
import java.util.stream.IntStream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.Tlv.FaultHandlerOverride;
import org.downrange.cfdp.pdu.Version;
import org.downrange.conformance.harness.Conclusion;
import org.downrange.wire.Words;

/**
 * The peer as class 1 receiver. It says nothing unasked, so a file's fate is learnt from closure,
 * from a filestore request that rides with it, or by reading it back.
 */
final class Class1Cases {
  private Class1Cases() {}

  private static final int LOOKS = 3;

  /** A transaction, with the file that its filestore request is to make, if it has one. */
  private record Watched(Upload up, String marker) {}

  private static Watched open(Trial t) {
    Upload up = t.open(UNACKNOWLEDGED, t.session.file());
    up.closure = t.peer.closure;
    return !up.closure && t.peer.filestore ? marked(t, up) : new Watched(up, "");
  }

  private static Watched marked(Trial t, Upload up) {
    String marker = t.session.file();
    up.options.add(FilestoreCases.request(CREATE_FILE, marker));
    return new Watched(up, marker);
  }

  /**
   * The answer to a request to delete the marker, which succeeds only if the file was delivered.
   */
  private static Heard<Finished> look(Trial t, String marker, int times) {
    for (int left = times; ; left--) {
      t.exchange.sleep(left == times && times > 1 ? t.setup.timer().dividedBy(4) : t.setup.watch());
      Heard<Finished> end = FilestoreCases.require(t, FilestoreCases.request(DELETE_FILE, marker));
      if (left == 1 || Preparation.succeeded(end)) {
        return end;
      }
    }
  }

  private static void expectDelivered(Trial t, Watched file) {
    if (!file.marker().isEmpty()) {
      Heard<Finished> end = look(t, file.marker(), LOOKS);
      t.exchange.check(
          Preparation.succeeded(end),
          "delivery, shown by the filestore request that went with the file",
          Preparation.succeeded(end) ? "it was carried out" : "it was not carried out",
          end.packet());
    } else if (file.up().closure) {
      t.exchange.await(() -> !file.up().heard.isEmpty(), t.setup.answer());
      if (file.up().all(Finished.class).stream()
          .anyMatch(end -> end.body().condition() == INVALID_TRANSMISSION_MODE)) {
        throw t.exchange.absent(
            List.of("dst1"), "The peer refuses class 1.", file.up().lastPackets());
      }
      file.up().expectDelivery();
    } else if (t.canReadBack()) {
      t.exchange.sleep(t.setup.watch());
      t.expectStored(file.up().name, file.up().content);
    } else {
      throw unseen(t);
    }
  }

  private static void expectNotDelivered(Trial t, Watched file) {
    if (!file.marker().isEmpty()) {
      Heard<Finished> end = look(t, file.marker(), 1);
      t.exchange.check(
          !Preparation.succeeded(end),
          "no delivery, shown by the filestore request that went with the file",
          Preparation.succeeded(end) ? "it was carried out" : "it was not carried out",
          end.packet());
    } else if (file.up().closure) {
      file.up()
          .forbid(
              Finished.class,
              end -> Upload.isSuccess(end.body()),
              "no Finished (No error), complete");
    } else {
      throw unseen(t);
    }
    // A peer that takes no class 1 file at all must not pass.
    Watched sound = open(t);
    sound.up().header = sound.up().header.withCrc(file.up().header.crc());
    sound.up().sendFile();
    try {
      expectDelivered(t, sound);
    } catch (Conclusion end) {
      throw t.exchange.inconclusive("The peer does not deliver a sound file either: " + end.seen());
    }
  }

  private static Conclusion unseen(Trial t) {
    return t.exchange.inconclusive(
        "Nothing shows what became of a class 1 file: that needs closure or filestore requests.");
  }

  @Case(
      clause = "4.1.6.3.2",
      title = "Class 1: a whole file is delivered",
      shows = "dst1 dst1-copyrx dst1-unackrx dst1-intern")
  static void class1File(Trial t) {
    Watched file = open(t);
    file.up().sendFile();
    expectDelivered(t, file);
  }

  @Case(clause = "4.1.6.1.2.2", title = "Class 1: nothing is acknowledged or asked for")
  static void class1Silence(Trial t) {
    Upload up = t.open(UNACKNOWLEDGED, t.session.file());
    up.sendFile(2);
    up.forbid(Body.class, any -> true, "no PDU in answer");
    up.send(up.data(2));
  }

  @Case(
      clause = "4.1.6.1.2.7",
      title = "Class 1: segments may be repeated and out of order",
      shows = "dst1-copyrx dst1-cksum")
  static void class1Disorder(Trial t) {
    Watched file = open(t);
    Upload up = file.up();
    up.send(up.metadata());
    IntStream.of(1, 0, 1, 4, 3, 2).forEach(index -> up.send(up.data(index)));
    up.send(up.eof());
    expectDelivered(t, file);
  }

  @Case(
      clause = "4.1.6.3.2",
      title = "Class 1: a segment that comes just after EOF completes the file",
      shows = "dst1-unackrx")
  static void class1LateSegment(Trial t) {
    Watched file = open(t);
    file.up().sendFile(2);
    file.up().send(file.up().data(2));
    expectDelivered(t, file);
  }

  @Case(
      clause = "4.1.6.3.2",
      title = "Class 1: a file with a gap is not delivered",
      shows = "dst1-unackrx")
  static void class1LostSegment(Trial t) {
    Watched file = open(t);
    file.up().options.add(new FaultHandlerOverride(CHECK_LIMIT_REACHED, FaultHandler.ABANDON));
    file.up().sendFile(2);

    expectNotDelivered(t, file);
  }

  @Case(
      clause = "4.1.6.3.2",
      title = "Issue 5: with closure, a gap ends in Check limit reached",
      shows = "dst1-unackrx dst1-fault",
      slow = true)
  static void class1CheckLimit(Trial t) {
    t.requireIssue(Version.ISSUE_5);
    Upload up = open(t).up();
    if (!up.closure) {
      throw unseen(t);
    }
    up.sendFile(2);
    Heard<Finished> end = up.outcome(t.setup.patience());
    if (end == null || end.body().condition() == INACTIVITY_DETECTED) {
      throw t.exchange.inconclusive(
          "No check limit was reported within "
              + Words.duration(t.setup.patience())
              + ". The peer may abandon, or wait longer.",
          up.lastPackets());
    }
    t.check(end.body().condition() == CHECK_LIMIT_REACHED, "Finished (Check limit reached)", end);
  }

  @Case(
      clause = "4.1.6.1.2.8",
      title = "Class 1: a file with a wrong checksum is not delivered",
      shows = "dst1-cksum dst1-fault")
  static void class1WrongChecksum(Trial t) {
    Watched file = open(t);
    // The standard suggests that a class 1 receiver ignore this fault, unless it is told otherwise.
    file.up().options.add(new FaultHandlerOverride(FILE_CHECKSUM_FAILURE, FaultHandler.ABANDON));
    FaultCases.sendWrongChecksum(file.up());
    expectNotDelivered(t, file);
  }

  @Case(
      clause = "4.1.6.6.1.1",
      title = "Class 1: a cancelled file is not delivered",
      shows = "dst1-cancelrx dst1-intern")
  static void class1Cancel(Trial t) {
    Watched file = open(t);
    file.up().send(file.up().metadata());
    file.up().sendData();
    file.up().send(file.up().cancel());
    expectNotDelivered(t, file);
  }

  @Case(
      clause = "4.1.1.3",
      title = "Class 1: a file whose PDUs have CRCs is delivered",
      shows = "dst1-crcval")
  static void class1Crc(Trial t) {
    Watched file = open(t);
    file.up().header = file.up().header.withCrc(true);
    file.up().sendFile();
    expectDelivered(t, file);
  }

  @Case(
      clause = "4.1.1.2",
      title = "Class 1: a damaged segment is discarded, and its sound copy taken",
      shows = "dst1-crcrx")
  static void class1CrcDamaged(Trial t) {
    Watched file = open(t);
    Upload up = file.up();
    up.header = up.header.withCrc(true);
    up.sendBeginning();
    up.sendDamaged(up.data(2), CrcCases.IN_CONTENT);
    up.sendRest();
    expectDelivered(t, file);
  }

  @Case(
      clause = "4.1.5.4",
      title = "Class 1: a file for another entity is not delivered",
      shows = "dst1-fwd")
  static void class1Misaddressed(Trial t) {
    Watched file = open(t);
    ReceptionCases.misaddress(file.up());
    file.up().sendFile();
    expectNotDelivered(t, file);
  }

  @Case(
      clause = "4.1.9.3",
      title = "Class 1: a filestore request is carried out",
      shows = "dst1-fstore")
  static void class1FilestoreRequest(Trial t) {
    t.requireFilestore();
    Watched file = marked(t, t.open(UNACKNOWLEDGED, t.session.file()));
    file.up().sendFile();
    expectDelivered(t, file);
  }

  @Case(clause = "4.1.6.3.2", title = "Issue 5: a class 1 file that asks for closure gets Finished")
  static void closure(Trial t) {
    t.requireIssue(Version.ISSUE_5);
    if (!t.peer.closure && !t.peer.class2) {
      throw t.exchange.inconclusive("Nothing shows that the peer receives files at all.");
    }
    Upload up = t.open(UNACKNOWLEDGED, t.session.file());
    up.closure = true;
    up.sendFile();
    expectDelivered(t, new Watched(up, ""));
  }

  @Case(
      clause = "4.1.6.3.2",
      title = "Issue 5: a class 1 file that does not ask for closure gets no Finished")
  static void closureNotRequested(Trial t) {
    t.requireIssue(Version.ISSUE_5);
    Upload up = t.open(UNACKNOWLEDGED, t.session.file());
    up.sendFile();
    up.forbid(Finished.class, end -> end.body().condition() == NO_ERROR, "no Finished");
  }
}
