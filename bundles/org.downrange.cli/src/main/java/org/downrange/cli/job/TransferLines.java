package org.downrange.cli.job;

import com.google.gson.JsonObject;
import java.util.Locale;
import org.downrange.remote.JsonLines;
import org.downrange.station.ListedFile;
import org.downrange.station.StationEvent;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.wire.Words;

/** The lines that a transfer's result and a station's events are printed as. */
public final class TransferLines {
  private TransferLines() {}

  public static void print(Report report, Transfer transfer) {
    boolean ok = transfer.state().isSuccess();
    boolean sent = transfer.direction() == Transfer.Direction.SEND;
    JsonObject result = JsonLines.result(transfer);
    String what = what(transfer);
    if (ok) {
      String figures =
          transfer.size() <= 0
              ? ""
              : ": "
                  + Words.size(transfer.octets())
                  + " in "
                  + Words.duration(transfer.elapsed())
                  + ", "
                  + Words.rate(transfer.rate());
      report.print(
          result,
          (!transfer.title().isEmpty() ? "Done: " : sent ? "Sent " : "Received ")
              + what
              + figures
              + (transfer.resent() > 0 ? ", " + Words.size(transfer.resent()) + " sent again" : "")
              + (transfer.reason().isEmpty() ? "" : ". " + transfer.reason()));
    } else {
      report.printFailure(result, what + ": " + transfer.reason());
    }
  }

  /** Says, of a run that is being stopped, what was dropped and who was never heard. */
  public static void printSilence(Report report, StationStatus status) {
    StationStatus.Reception reception = status.reception();
    reception
        .linkDrops()
        .forEach((link, drops) -> drops.forEach(drop -> report.warn(link + ": " + drop)));
    reception.drops().forEach(report::warn);
    if (reception.sinceHeard().isEmpty()) {
      status.peers().stream()
          .filter(peer -> !peer.simulated())
          .forEach(
              peer ->
                  report.warn(
                      "nothing at all has come from entity " + Long.toUnsignedString(peer.id())));
    }
  }

  public static String what(Transfer transfer) {
    if (!transfer.title().isEmpty()) {
      return transfer.title() + " (" + transfer.peer() + ")";
    }
    return (transfer.localName().isEmpty()
            ? "transaction " + transfer.transaction()
            : transfer.localName())
        + (transfer.direction() == Transfer.Direction.SEND ? " to " : " from ")
        + transfer.peer();
  }

  public static void print(Report report, StationEvent event) {
    report.print(
        JsonLines.of(event),
        event.kind()
            + (event.transaction().isEmpty() ? "" : " (" + event.transaction() + ")")
            + ": "
            + event.text());
  }

  /** One entry of a listing. */
  public static void print(Report report, ListedFile file) {
    JsonObject entry = JsonLines.event("entry");
    entry.addProperty("name", file.name());
    entry.addProperty("directory", file.directory());
    entry.addProperty("size", file.size() < 0 ? null : file.size());
    entry.addProperty("modified", file.modified());
    report.print(
        entry,
        String.format(
            Locale.ROOT,
            "%13s  %-20s  %s",
            file.size() < 0 ? "" : file.size(),
            file.modified(),
            file.name() + (file.directory() ? "/" : "")));
  }
}
