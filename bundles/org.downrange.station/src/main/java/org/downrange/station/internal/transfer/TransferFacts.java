package org.downrange.station.internal.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.service.Extents;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.Fact;
import org.downrange.station.GapMap;
import org.downrange.station.Transfer;
import org.downrange.station.TransferDetails;
import org.downrange.station.internal.files.FilestoreWords;
import org.downrange.wire.Range;
import org.downrange.wire.Words;

/** The details of one transaction: its form, timers, counts and result. */
final class TransferFacts {
  private final List<Fact> facts = new ArrayList<>();
  private String heading = "";

  private TransferFacts() {}

  static TransferDetails of(StatusReport report, Extents extents, WordingContext names) {
    TransferFacts all = new TransferFacts();
    if (report.outcome() != null) {
      all.result(report.outcome(), names);
    }
    all.heading = "Timers";
    if (report.outcome() == null) {
      report.timers().forEach((name, left) -> all.add(name, Words.duration(left) + " left"));
    }
    all.counts(report);
    all.transaction(report, names);
    return new TransferDetails(
        GapMap.of(extents.size(), extents.covered(), extents.missing(), extents.resent()),
        List.copyOf(all.facts));
  }

  private void result(Outcome outcome, WordingContext names) {
    heading = "Result";
    add("Condition", outcome.condition().words() + " (" + outcome.condition().code() + ")");
    add("Delivery", outcome.complete() ? "Data complete" : "Data incomplete");
    add(
        "File status",
        TransferWords.sentence(outcome.fileStatus().name().toLowerCase(Locale.ROOT)));
    if (!outcome.savedAs().isEmpty()) {
      add("Saved as", names.localPath(outcome.savedAs()));
    }
    Transfer.Kept kept = TransferWords.kept(outcome, names);
    if (kept != null) {
      add("Kept as", kept.path());
      add(
          "Holes",
          kept.holes().isEmpty()
              ? "none"
              : Words.size(kept.holes().stream().mapToLong(Range::length).sum())
                  + " in "
                  + Words.count(kept.holes().size(), "hole"));
    }
    heading = "Filestore responses";
    outcome
        .responses()
        .forEach(
            each ->
                add(
                    FilestoreWords.operation(each.request()).toString(),
                    FilestoreWords.status(each)));
  }

  private void counts(StatusReport report) {
    heading = "Traffic";
    StatusReport.Counts counts = report.counts();
    add("Elapsed", Words.duration(report.elapsed()));
    add(
        "PDUs",
        String.format(
            Locale.ROOT, "%,d sent, %,d received", counts.pdusSent(), counts.pdusReceived()));
    add(report.sending() ? "NAKs received" : "NAKs sent", Long.toString(counts.naks()));
    add("Gaps open", Integer.toString(report.gaps()));
    add("Sent again", Words.size(counts.resentOctets()));
  }

  private void transaction(StatusReport report, WordingContext names) {
    heading = "Transaction";
    Header header = report.header();
    boolean direct =
        !report.isWaypoint()
            && report.peer() == (report.sending() ? header.destination() : header.id().source());
    add("ID", header.id().toString());
    add(
        "Class",
        ((header.isAcknowledged() ? 2 : 1) + (direct ? 0 : 2))
            + (header.isAcknowledged() ? " (acknowledged)" : " (unacknowledged)"));
    if (!direct) {
      add("Through", names.of(report.peer()));
    }
    add(
        "Format",
        "Issue "
            + header.version().issue()
            + (header.crc() ? ", CRC" : "")
            + (header.large() ? ", large file" : ""));
    Body.Metadata metadata = report.metadata();
    if (metadata != null) {
      ChecksumType checksum = ChecksumType.of(metadata.checksumType());
      add(
          "Checksum",
          checksum == null
              ? "type " + metadata.checksumType()
              : checksum.name().toLowerCase(Locale.ROOT));
      metadata
          .options(Tlv.FlowLabel.class)
          .forEach(label -> add("Flow label", label.value() + " (hex)"));
      metadata
          .options(Tlv.FaultHandlerOverride.class)
          .forEach(
              each ->
                  add(
                      "On " + each.condition().words(),
                      each.handler().name().toLowerCase(Locale.ROOT)));
      IndicationWords.plainMessages(metadata).forEach(text -> add("Message", text));
    }
  }

  private void add(String label, String value) {
    facts.add(new Fact(heading, label, value));
  }
}
