package org.downrange.cli.inspect;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Locale;
import org.downrange.capture.Capture;
import org.downrange.capture.Overview;
import org.downrange.capture.PacketJson;
import org.downrange.capture.RebuiltFile;
import org.downrange.capture.dissect.Conversation;
import org.downrange.capture.dissect.Finding;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.dissect.Rule;
import org.downrange.capture.dissect.Severity;
import org.downrange.capture.dissect.Term;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Range;
import org.downrange.wire.Words;

/** What {@code inspect} prints. */
final class PacketLines {
  private final Report report;
  private final boolean json;

  PacketLines(Report report, boolean json) {
    this.report = report;
    this.json = json;
  }

  void print(Packet packet, boolean tree) {
    if (json) {
      report.print(PacketJson.of(packet), "");
      return;
    }
    String ends = packet.source().isEmpty() ? "" : packet.source() + " → " + packet.destination();
    report.say(
        String.format(
            Locale.ROOT,
            "%6d %11.6f  %s  %-7s %5d  %s",
            packet.number(),
            packet.elapsed() / 1e9,
            ends,
            packet.protocol(),
            packet.frame().length(),
            packet.info()));
    packet
        .findings()
        .forEach(
            finding ->
                report.say(
                    "         " + finding.rule().severity().words() + ": " + finding.words()));
    if (tree) {
      packet.layers().forEach(layer -> print(layer, "  "));
    }
  }

  private void print(Packet.Node node, String indent) {
    if (!node.term().alias()) {
      String range = node.length() == 0 ? "" : node.offset() + "+" + node.length();
      report.say(
          String.format(
              Locale.ROOT,
              "%11s%s%s  <%s>",
              range,
              indent,
              node.words(),
              node.term().field().name()));
      node.children().forEach(child -> print(child, indent + "  "));
    }
  }

  void printFraming(String words) {
    JsonObject line = JsonLines.event("framing");
    line.addProperty("text", words);
    report.print(line, "Framing: " + words + ".");
  }

  void print(Term term) {
    String type =
        term.type() == Term.Type.HEX ? "number" : term.type().name().toLowerCase(Locale.ROOT);
    JsonObject line = JsonLines.event("field");
    line.addProperty("name", term.field().name());
    line.addProperty("type", type);
    line.addProperty("label", term.field().label());
    report.print(
        line, String.format("%-36s %-9s %s", term.field().name(), type, term.field().label()));
  }

  void print(Overview overview) {
    for (Conversation.Summary each : overview.conversations()) {
      Conversation.Description words = each.description();
      JsonObject line = JsonLines.event("conversation");
      line.addProperty("title", words.title());
      line.addProperty("state", words.state());
      line.addProperty("packets", each.packets());
      line.addProperty("filter", words.filter());
      report.print(
          line,
          words.title()
              + ": "
              + words.state()
              + ", "
              + Words.count(each.packets(), "packet")
              + "  <"
              + words.filter()
              + ">");
    }
    for (Finding first : overview.findings()) {
      Rule rule = first.rule();
      int count = overview.counts().getOrDefault(rule, 0);
      JsonObject line = JsonLines.event("findings");
      line.addProperty("kind", rule.field().name());
      line.addProperty("severity", rule.severity().name().toLowerCase(Locale.ROOT));
      line.addProperty("count", count);
      line.addProperty("first", first.packet());
      report.print(
          line,
          rule.severity().words()
              + ": "
              + rule.field().label()
              + ", "
              + Words.count(count, "time")
              + " from packet "
              + first.packet()
              + "  <"
              + rule.field().name()
              + ">");
    }
  }

  void print(RebuiltFile file) {
    JsonObject line = JsonLines.event("file");
    line.addProperty("ok", file.isSound());
    line.addProperty("transaction", file.transaction());
    line.addProperty("name", file.name());
    line.addProperty("path", file.path() == null ? null : file.path().toString());
    line.addProperty("bytes", file.size());
    line.addProperty("checksum", file.verdict().name().toLowerCase(Locale.ROOT));
    JsonArray holes = new JsonArray();
    for (Range hole : file.holes()) {
      JsonArray pair = new JsonArray();
      pair.add(hole.start());
      pair.add(hole.end());
      holes.add(pair);
    }
    line.add("holes", holes);
    String words =
        (file.path() == null ? file.name() : file.path().toString())
            + " ("
            + file.transaction()
            + "): "
            + file.words();
    if (file.isSound()) {
      report.print(line, words);
    } else {
      report.printFailure(line, words);
    }
  }

  void printResult(boolean ok, Capture capture, int shown, Overview overview) {
    JsonObject result = JsonLines.result(ok);
    result.addProperty("packets", capture.last());
    result.addProperty("matched", shown);
    result.addProperty("truncated", !capture.source().damage().isEmpty());
    Arrays.stream(Severity.values())
        .forEach(
            each ->
                result.addProperty(
                    each.name().toLowerCase(Locale.ROOT) + "s", overview.count(each)));
    report.print(
        result,
        Words.count(capture.last(), "packet")
            + (shown == capture.last()
                ? ""
                : String.format(Locale.ROOT, ", of which %,d pass the filter", shown))
            + "; "
            + overview.tally()
            + ".");
  }
}
