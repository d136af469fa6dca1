package org.downrange.cli.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.link.emulation.DropRule;
import org.downrange.station.rehearsal.EmulationControl;
import org.downrange.station.rehearsal.PacketKind;
import picocli.CommandLine.Option;

/** The options that steer a running emulated link. */
public final class ControlOptions {
  @Option(
      names = "--drop",
      paramLabel = "KIND[:N]",
      order = 15,
      description =
          "Have the emulated link drop the next eof, metadata, data, finished, ack, nak, prompt, keep-alive or packet. Repeats.")
  List<String> drops = new ArrayList<>();

  @Option(
      names = "--controls",
      order = 16,
      description = "Steer the emulated link by lines on stdin: " + LinkConsole.COMMANDS + ".")
  boolean console;

  public static List<DropRule> rules(List<String> drops) {
    return drops.stream()
        .map(text -> Arguments.parse("--drop", () -> PacketKind.rule(text)))
        .toList();
  }

  /** Gives the rules to the first of the links, and starts reading stdin if that was asked for. */
  public void attach(List<? extends EmulationControl> links, Report report) throws IOException {
    if (links.isEmpty() && (console || !drops.isEmpty())) {
      throw new IllegalArgumentException(
          (console ? "--controls" : "--drop") + " needs an emulated link; --loss 0% makes one");
    }
    for (DropRule rule : rules(drops)) {
      links.get(0).drop(rule);
    }
    if (console) {
      Thread reader =
          new Thread(() -> new LinkConsole(links, report).read(System.in), "Downrange controls");
      reader.setDaemon(true);
      reader.start();
    }
  }
}
