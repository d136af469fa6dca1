package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.FILE_CHECKSUM_FAILURE;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.Condition.UNSUPPORTED_CHECKSUM_TYPE;

import java.util.List;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.SegmentMetadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv.FaultHandlerOverride;
import org.downrange.cfdp.pdu.Version;
import org.downrange.wire.Octets;

/** What issue 5 adds for a receiver. The proforma is issue 4's, so these show no item. */
final class Issue5Cases {
  private Issue5Cases() {}

  /** A checksum type that nobody has been given. */
  private static final int UNASSIGNED = 14;

  private static Upload upload(Trial t) {
    t.requireIssue(Version.ISSUE_5);
    return t.upload();
  }

  @Case(clause = "4.1.2", title = "Issue 5: the null checksum is taken")
  static void checksumNull(Trial t) {
    Upload up = upload(t);
    up.checksumType = ChecksumType.NULL.code();
    up.sendFile();
    up.expectDelivery();
  }

  @Case(clause = "4.1.2", title = "Issue 5: CRC-32 is verified, or declared unsupported")
  static void checksumCrc32(Trial t) {
    optionalChecksum(t, ChecksumType.CRC32);
  }

  @Case(clause = "4.1.2", title = "Issue 5: CRC-32C is verified, or declared unsupported")
  static void checksumCrc32c(Trial t) {
    optionalChecksum(t, ChecksumType.CRC32C);
  }

  private static void optionalChecksum(Trial t, ChecksumType type) {
    Upload up = upload(t);
    up.checksumType = type.code();
    // A peer that ignores the fault would fall back to the null checksum, and pass anything.
    up.options.add(new FaultHandlerOverride(UNSUPPORTED_CHECKSUM_TYPE, FaultHandler.CANCEL));
    up.sendFile();
    Heard<Finished> refusal = up.await(Finished.class, end -> true, t.setup.answer());
    if (refusal == null) {
      throw up.missing("Finished", t.setup.answer());
    } else if (refusal.body().condition() == UNSUPPORTED_CHECKSUM_TYPE) {
      throw t.exchange.absent(
          List.of(), "The peer declares this checksum type unsupported.", refusal.packet());
    }
    t.check(
        Upload.isSuccess(refusal.body()),
        "Finished (No error), or (Unsupported checksum type)",
        refusal);
    FaultCases.expectFault(
        t,
        FILE_CHECKSUM_FAILURE,
        wrong -> {
          wrong.checksumType = type.code();
          FaultCases.sendWrongChecksum(wrong);
        });
  }

  @Case(clause = "4.1.2", title = "Issue 5: an unknown checksum type is declared unsupported")
  static void checksumUnknown(Trial t) {
    t.requireIssue(Version.ISSUE_5);
    FaultCases.expectFault(
        t,
        UNSUPPORTED_CHECKSUM_TYPE,
        up -> {
          up.checksumType = UNASSIGNED;
          up.sendFile();
        });
  }

  @Case(clause = "5.1.2", title = "Issue 5: with the large-file flag, sizes and NAKs have 64 bits")
  static void largeFileFlag(Trial t) {
    Upload up = upload(t);
    Header old = up.header;
    up.header =
        new Header(
            old.version(),
            old.mode(),
            old.crc(),
            true,
            old.idLength(),
            old.sequenceLength(),
            old.id(),
            old.destination());
    up.sendFile(2);
    if (up.await(Nak.class, nak -> nak.header().large(), t.setup.answer()) == null) {
      t.reliesOnSilence();
      up.header = up.all(Ack.class).isEmpty() ? old : up.header;
      throw t.exchange.absent(List.of(), "The peer does not take large files.", up.lastPackets());
    }
    up.expectRequests(up.range(2));
    up.send(up.data(2));
    up.expectDelivery();
  }

  @Case(clause = "5.3", title = "Issue 5: segment metadata is not taken for file data")
  static void segmentMetadata(Trial t) {
    Upload up = upload(t);
    up.segment = Math.max(4, up.segment - 4);
    up.send(up.metadata());
    for (int index = 0; index < up.segments(); index++) {
      FileData plain = up.data(index);
      // Zeros, so that a peer which reads them as the offset writes nothing far away.
      up.send(
          new FileData(plain.offset(), plain.data(), true, new SegmentMetadata(0, Octets.EMPTY)));
    }
    up.send(up.eof());
    Heard<Finished> end = up.outcome(t.setup.answer());
    if (end == null || end.body().condition() != NO_ERROR) {
      t.reliesOnSilence();
      throw t.exchange.absent(
          List.of(), "The peer does not take segment metadata.", up.lastPackets());
    }
    t.check(end.body().complete(), "Finished (No error), complete", end);
  }
}
