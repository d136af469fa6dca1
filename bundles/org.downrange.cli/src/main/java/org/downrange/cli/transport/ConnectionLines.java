package org.downrange.cli.transport;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Connections;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Use;
import org.downrange.station.transport.Boundaries;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;
import org.downrange.wire.Words;

/** Prints what one connection did: its script's answers, and its result. */
final class ConnectionLines {
  private final Report report;
  private final Use use;
  private final boolean listens;
  private long stepsPrinted;

  ConnectionLines(Report report, Use use, boolean listens) {
    this.report = report;
    this.use = use;
    this.listens = listens;
  }

  private boolean runsScript() {
    return use instanceof Use.Exchange both && both.script() != null;
  }

  private boolean saves() {
    return use instanceof Use.Exchange both && both.save() != null;
  }

  void printSteps(Connections connections, long connection) throws IOException {
    if (!runsScript()) {
      return;
    }
    for (Script.Step step : connections.transcript(connection, stepsPrinted)) {
      stepsPrinted = step.number();
      JsonObject line = JsonLines.event("answer");
      line.addProperty("sdu", step.sdu());
      line.addProperty("sent", step.sent().toString());
      line.addProperty("answer", step.answer().toString());
      line.addProperty("length", step.length());
      line.addProperty("seconds", step.elapsed().toNanos() / 1e9);
      report.say("> " + step.sentWords());
      report.print(line, "< " + step.answerWords());
    }
  }

  void printResult(ConnectionStatus status, Boundaries marked, String problems) {
    ChannelStatus channel = status.channel();
    JsonObject result = JsonLines.result(status);
    if (listens && saves()) {
      result.addProperty("bytes", channel.received());
    }
    result.addProperty("records", marked.records());
    JsonArray ends = new JsonArray();
    marked.recordEnds().forEach(ends::add);
    result.add("recordEnds", ends);
    result.addProperty("urgentEnd", marked.urgentEnd());
    if (status.phase() != Channel.Phase.CLOSED) {
      report.printFailure(
          result, "connection with " + channel.remote() + ": " + status.reason() + problems);
      return;
    }
    if (channel.acknowledged() > 0 && channel.capabilities().contains("BETS")) {
      // SCPS-TP 3.3.2.4.6.
      report.warn(
          "a best-effort receiver also acknowledges the holes that it skips, so more may be lost than this end counts; only the receiver's count is sure");
    }
    if (channel.received() > 0 && !saves() && !runsScript() && !(use instanceof Use.Show)) {
      report.warn(
          "the peer sent "
              + Words.size(channel.received())
              + ", which was not kept; --out FILE saves it");
    }
    report.print(
        result,
        amounts(status)
            + " in "
            + Words.duration(status.elapsed())
            + ", "
            + Words.rate(status.sendRate() + status.receiveRate())
            + ", with "
            + channel.remote()
            + remarks(status, marked));
  }

  private static String amounts(ConnectionStatus status) {
    ChannelStatus channel = status.channel();
    String sent = Words.size(channel.acknowledged());
    String received = Words.size(channel.received());
    if (channel.acknowledged() == 0 && channel.received() > 0) {
      return "Received " + received;
    }
    return channel.received() > 0
        ? "Sent " + sent + " and received " + received
        : channel.acknowledged() > 0 ? "Sent " + sent : "Carried " + sent;
  }

  private static String remarks(ConnectionStatus status, Boundaries marked) {
    ChannelStatus channel = status.channel();
    return (channel.retransmissions() > 0
            ? "; " + Words.count(channel.retransmissions(), "packet") + " sent again"
            : "")
        + (channel.lost() > 0 ? "; " + Words.size(channel.lost()) + " given up" : "")
        + (marked.records() > 0 ? "; " + Words.count(marked.records(), "record") : "")
        + (marked.urgentEnd() > 0
            ? "; urgent data up to octet " + Words.grouped(marked.urgentEnd())
            : "")
        + (channel.capabilities().equals("UDP") ? "; UDP does not tell whether all arrived" : "");
  }
}
