package org.downrange.cli.pass;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.wire.Quantities;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pass add}. */
@Command(
    name = "add",
    description =
        "Adds a contact window. Its times are those at the peer, in UTC unless they give a zone.",
    footer = "  downrange pass add --peer 99 --start 2027-031T14:30 --end +10min --rate 2Mbit")
final class PassAdd extends PassJob {
  @Option(
      names = "--peer",
      paramLabel = "PEER",
      required = true,
      order = 1,
      description = "An entity's ID or name, an SCPS-TP route's destination, or a CAT_TP peer.")
  String peer = "";

  @Option(
      names = "--start",
      paramLabel = "TIME",
      required = true,
      order = 2,
      description = "Such as 2027-01-31T14:30Z, 2027-031T14:30, 14:30, +5min or now.")
  String start = "";

  @Option(
      names = "--end",
      paramLabel = "TIME",
      required = true,
      order = 3,
      description = "The same, but +10min counts from the start.")
  String end = "";

  @Option(
      names = "--direction",
      paramLabel = "WAY",
      order = 4,
      description = "both (default), up or down.")
  String direction = "both";

  @Option(names = "--rate", paramLabel = "RATE", order = 5, description = "Default: the link's.")
  String rate = "";

  @Option(
      names = "--light-time",
      paramLabel = "T",
      order = 6,
      description = "One way. Default: the MIB's.")
  String lightTime = "";

  @Option(names = "--name", paramLabel = "TEXT", order = 7, description = "What to call it.")
  String name = "";

  @Override
  protected boolean work(Report report) throws IOException {
    PassPeer with = peer(peer, report);
    Instant rises = Arguments.time("--start", start, Instant.now());
    Pass pass =
        new Pass(
            with.key(),
            Arguments.parse("--direction", () -> Pass.Direction.parse(direction)),
            rises,
            Arguments.time("--end", end, rises),
            rate.isEmpty() ? 0 : Arguments.parse("--rate", () -> Quantities.rate(rate)),
            lightTime.isEmpty()
                ? null
                : Arguments.parse("--light-time", () -> Quantities.duration(lightTime)),
            name);
    passes().replace(List.of(), List.of(pass));
    passes().timerAdvice().forEach(advice -> report.warn(PassTimers.words(advice)));
    JsonObject result = JsonLines.result(true);
    result.addProperty("passes", 1);
    report.print(result, "Added a pass with " + with.label() + ": " + pass.words() + ".");
    return true;
  }
}
