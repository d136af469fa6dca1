package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessageDecoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.user.Messages;
import org.downrange.station.StationEvent.Severity;
import org.downrange.station.internal.events.EventLog;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;

/** Writes the engine's indications into the event log. */
final class IndicationWords {
  private final EventLog log;
  private final WordingContext names;

  IndicationWords(EventLog log, WordingContext names) {
    this.log = log;
    this.names = names;
  }

  void log(Indication indication) {
    if (indication instanceof Indication.Logged logged) {
      log.add(
          logged.fault() ? Severity.FAULT : Severity.WARNING,
          Objects.toString(logged.id(), ""),
          logged.fault() ? "Fault" : "Warning",
          logged.text());
    } else if (indication instanceof Indication.Opened opened && opened.report().sending()) {
      Body.Metadata metadata = requireNonNull(opened.report().metadata());
      info(
          opened.report().id(),
          "Transaction",
          (metadata.hasFile() ? metadata.sourceName() + " to " : "Metadata only, to ")
              + names.of(opened.report().header().destination()));
    } else if (indication instanceof Indication.MetadataRecv received) {
      Body.Metadata metadata = received.metadata();
      info(
          received.id(),
          "Metadata-Recv",
          (metadata.hasFile()
                  ? metadata.destinationName() + ", " + Words.size(metadata.fileSize())
                  : "Metadata only")
              + ", from "
              + names.of(received.id().source()));
      plainMessages(metadata).forEach(text -> info(received.id(), "Message to user", text));
    } else if (indication instanceof Indication.FileSegmentRecv segment) {
      info(
          segment.id(),
          "File-Segment-Recv",
          segment.length()
              + " octets at offset "
              + segment.offset()
              + (segment.metadata() == null
                  ? ""
                  : ", segment metadata " + segment.metadata().value()));
    } else if (indication instanceof Indication.TransferConsigned consigned) {
      info(consigned.id(), "Transfer-Consigned", "The first waypoint has the whole file");
    } else if (indication instanceof Indication.Concluded concluded
        && !concluded.report().sending()
        && !concluded.report().isWaypoint()) {
      Messages.of(concluded.report())
          .each(ReservedMessage.SfoReport.class)
          .forEach(
              report ->
                  info(
                      concluded.report().id(),
                      "SFO report",
                      report.label() + ": " + UserRequests.describe(report, names)));
    } else if (indication instanceof Indication.EofSent sent) {
      info(sent.id(), "EOF-Sent", "Everything has gone out once");
    } else if (indication instanceof Indication.EofRecv received) {
      info(received.id(), "EOF-Recv", "The sender has reached the end");
    } else if (indication instanceof Indication.Suspended suspended) {
      log.add(
          suspended.condition().isFault() ? Severity.WARNING : Severity.INFO,
          suspended.id().toString(),
          "Suspended",
          suspended.condition().words());
    } else if (indication instanceof Indication.Resumed resumed) {
      info(resumed.id(), "Resumed", "At " + Words.size(resumed.progress()));
    } else if (indication instanceof Indication.Report report) {
      info(report.report().id(), "Report", report.report().summary());
    } else if (indication instanceof Indication.Abandoned abandoned) {
      log.add(
          Severity.FAULT,
          abandoned.id().toString(),
          "Abandoned",
          abandoned.condition().words() + ", at " + Words.size(abandoned.progress()));
    } else if (indication instanceof Indication.TransactionFinished finished) {
      Outcome outcome = finished.outcome();
      log.add(
          outcome.condition().isFault() ? Severity.FAULT : Severity.INFO,
          finished.id().toString(),
          "Transaction-Finished",
          outcome.condition().words()
              + "; data "
              + (outcome.complete() ? "complete" : "incomplete")
              + (outcome.detail().isEmpty() ? "" : "; " + outcome.detail()));
    }
  }

  /** The messages to user that are not reserved ones. */
  static Stream<String> plainMessages(Body.Metadata metadata) {
    return metadata.options(Tlv.MessageToUser.class).stream()
        .map(Tlv.MessageToUser::value)
        .filter(value -> !ReservedMessageDecoder.isReserved(value.buffer()))
        .map(Octets::text);
  }

  private void info(TransactionId id, String kind, String text) {
    log.add(Severity.INFO, id.toString(), kind, text);
  }
}
