package org.downrange.cli.job;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Set;
import org.downrange.station.StationEvent;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.wire.Range;
import org.downrange.wire.Words;

/** The lines that a transfer's result and a station's events are printed as. */
public final class TransferLines {
  private TransferLines() {}

  public static void print(Report report, Transfer transfer) {
    boolean ok = transfer.state().isSuccess();
    boolean sent = transfer.direction() == Transfer.Direction.SEND;
    JsonObject result = Report.result(ok);
    describe(transfer, result);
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

  /** A transfer's line in a list. */
  public static JsonObject listed(Transfer transfer) {
    JsonObject line = Report.event("transfer");
    describe(transfer, line);
    line.addProperty("state", transfer.state().name().toLowerCase(Locale.ROOT));
    line.addProperty("size", transfer.size());
    line.addProperty("priority", transfer.options().priority());
    return line;
  }

  private static void describe(Transfer transfer, JsonObject line) {
    line.addProperty("bytes", transfer.octets());
    line.addProperty("seconds", transfer.elapsed().toNanos() / 1e9);
    line.addProperty("number", transfer.number());
    line.addProperty("transaction", transfer.transaction());
    line.addProperty("direction", transfer.direction().name().toLowerCase(Locale.ROOT));
    line.addProperty("peer", new BigInteger(Long.toUnsignedString(transfer.peerId())));
    line.addProperty("operation", transfer.title());
    line.addProperty("local", transfer.localName());
    line.addProperty("remote", transfer.remoteName());
    line.addProperty("resent", transfer.resent());
    line.addProperty("condition", transfer.condition());
    line.addProperty("reason", transfer.reason());
    Transfer.Kept kept = transfer.kept();
    if (kept != null) {
      JsonArray holes = new JsonArray();
      for (Range hole : kept.holes()) {
        JsonArray ends = new JsonArray();
        ends.add(hole.start());
        ends.add(hole.end());
        holes.add(ends);
      }
      line.addProperty("kept", kept.path());
      line.add("holes", holes);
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

  /** A fault that ends a transfer is told by its result. */
  public static boolean isWorthPrinting(StationEvent event) {
    return Set.of("Message to user", "SFO report", "Transfer-Consigned", "Pass", "CF")
            .contains(event.kind())
        || (event.severity() != StationEvent.Severity.INFO
            && !event.kind().equals("Transaction-Finished"));
  }

  public static void print(Report report, StationEvent event) {
    boolean message = event.severity() == StationEvent.Severity.INFO;
    JsonObject line =
        Report.event(
            message
                ? event.kind().equals("Message to user") ? "message" : "progress"
                : event.severity().name().toLowerCase(Locale.ROOT));
    line.addProperty("time", event.time().toString());
    line.addProperty("transaction", event.transaction());
    line.addProperty("text", event.text());
    report.print(
        line,
        event.kind()
            + (event.transaction().isEmpty() ? "" : " (" + event.transaction() + ")")
            + ": "
            + event.text());
  }
}
