package org.downrange.cli.link;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.downrange.cli.job.Report;
import org.downrange.station.service.LinkDetails;
import picocli.CommandLine.Command;

/** The commands on a running station's links. */
@Command(
    name = "link",
    description = "Shows the layers of a running station's links, and directs COP-1.",
    footer = "  downrange link show radio",
    subcommands = {LinkShow.class, Cop1Command.class})
public final class LinkCommand {
  static IOException noStation(Path workspace) {
    return new IOException(
        "no station runs in the workspace "
            + workspace
            + "; start one with \"downrange station start\"");
  }

  static void print(Report report, LinkDetails link) {
    List<String> lines = new ArrayList<>();
    lines.add(link.name() + ": " + link.carriage());
    if (link.problem() != null) {
      lines.add("  " + link.problem());
    }
    link.facts()
        .forEach(
            fact ->
                lines.add(
                    row(
                        "  " + (fact.label().equals("State") ? fact.heading() : fact.label()),
                        fact.value())));
    addLayers(lines, "Sent", link.sent());
    addLayers(lines, "Received", link.received());
    lines.forEach(report::say);
    JsonObject line = new JsonObject();
    line.addProperty("event", "link");
    new GsonBuilder()
        .serializeNulls()
        .create()
        .toJsonTree(link)
        .getAsJsonObject()
        .asMap()
        .forEach(line::add);
    report.event(line);
  }

  private static void addLayers(
      List<String> lines, String heading, List<LinkDetails.Layer> layers) {
    lines.add("  " + heading);
    for (LinkDetails.Layer layer : layers) {
      lines.add(row("    " + layer.name(), layer.words()));
      layer.drops().forEach(drop -> lines.add("      " + drop.text()));
    }
  }

  private static String row(String label, String value) {
    return String.format(Locale.ROOT, "%-27s %s", label, value);
  }
}
