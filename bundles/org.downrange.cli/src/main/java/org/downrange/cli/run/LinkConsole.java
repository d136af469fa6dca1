package org.downrange.cli.run;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.pass.Exact;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.EmulationControl;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;
import org.downrange.wire.Quantities;
import org.downrange.wire.Words;

/** Steers emulated links by typed lines, and answers each with how the link then stands. */
public final class LinkConsole {
  static final String COMMANDS =
      "rate RATE|none, delay T, loss SHARE, queue T|none, preset NAME, outage on|off, drop KIND [N], clear, link NAME, status";

  private final List<? extends EmulationControl> links;
  private final Report report;
  private EmulationControl link;

  public LinkConsole(List<? extends EmulationControl> links, Report report) {
    this.links = links;
    this.report = report;
    link = links.get(0);
  }

  public void read(InputStream in) {
    new BufferedReader(new InputStreamReader(in, Charset.defaultCharset()))
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(this::answer);
  }

  private void answer(String line) {
    String[] words = line.strip().split("\\s+", 2);
    try {
      obey(words[0].toLowerCase(Locale.ROOT), words.length > 1 ? words[1] : "");
      JsonObject event = JsonLines.event("link");
      event.addProperty("text", link.words());
      report.print(event, link.words());
    } catch (IOException | IllegalArgumentException e) {
      report.error(Words.cause(e));
    }
  }

  private void obey(String command, String value) throws IOException {
    switch (command) {
      case "rate" ->
          link.change(
              new Conditions(
                  value.equals("none") ? "" : Exact.rate(Quantities.rate(value)), null, null));
      case "delay" -> link.change(new Conditions(null, value, null));
      case "loss" -> link.change(new Conditions(null, null, value));
      case "queue" ->
          link.change(
              new Conditions(
                  null,
                  null,
                  null,
                  value.equals("none") ? "" : Exact.duration(Quantities.duration(value))));
      case "preset" -> link.change(LinkPreset.parse(value));
      case "outage" -> {
        if (!value.matches("on|off")) {
          throw new IllegalArgumentException("write outage on, or outage off");
        }
        link.setOutage(value.equals("on"));
      }
      case "drop" -> link.drop(PacketKind.rule(value));
      case "clear" -> link.clearRules();
      case "link" ->
          link =
              links.stream()
                  .filter(each -> each.name().equalsIgnoreCase(value))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              "the emulated links are "
                                  + links.stream()
                                      .map(EmulationControl::name)
                                      .collect(Collectors.joining(", "))));
      case "status" -> {}
      default -> throw new IllegalArgumentException("\"" + command + "\" is none of: " + COMMANDS);
    }
  }
}
