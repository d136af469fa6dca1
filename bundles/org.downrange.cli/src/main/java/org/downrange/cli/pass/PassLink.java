package org.downrange.cli.pass;

import java.io.IOException;
import java.time.Instant;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.pass.PassPeer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pass link}. */
@Command(
    name = "link",
    description = "Puts a link up or down whatever the passes say, or hands it back to them.",
    footer = "  downrange pass link down --peer 99")
final class PassLink extends PassJob {
  @Parameters(paramLabel = "up|down|auto", description = "With auto, the passes decide again.")
  State state = State.AUTO;

  @Option(
      names = "--peer",
      paramLabel = "PEER",
      required = true,
      order = 1,
      description = "An entity's ID or name, an SCPS-TP route's destination, or a CAT_TP peer.")
  String peer = "";

  enum State {
    UP,
    DOWN,
    AUTO
  }

  @Override
  protected boolean work(Report report) throws IOException {
    PassPeer with = peer(peer, report);
    passes().force(with, state == State.AUTO ? null : Boolean.valueOf(state == State.UP));
    Instant now = Instant.now();
    report.print(
        JsonLines.result(true),
        with.name() + ": " + passes().schedule().contact(with, now).words(now));
    return true;
  }
}
