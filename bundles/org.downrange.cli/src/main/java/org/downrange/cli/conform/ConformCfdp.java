package org.downrange.cli.conform;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.AttachingJob;
import org.downrange.cli.run.StationRun;
import org.downrange.conformance.Suite;
import org.downrange.station.pass.PassPeer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code conform cfdp}. */
@Command(
    name = "cfdp",
    description = "Tests a CFDP entity as receiver and as sender.",
    footer = {
      "  downrange conform cfdp --entity 1 --bind 127.0.0.1:5001 --peer 2=127.0.0.1:5002 \\",
      "      --against 2 --pics peer.pics --report peer.html"
    })
final class ConformCfdp extends AttachingJob {
  @Option(
      names = "--against",
      paramLabel = "ID",
      order = 1,
      description = "The remote entity to test.")
  @Nullable String against;

  @Option(
      names = "--folder",
      paramLabel = "DIR",
      order = 2,
      description =
          "The one folder of the peer to work in; . is its root. Default: the profile's, or downrange-test.")
  String folder = "";

  @Option(
      names = "--send-by",
      paramLabel = "WAY",
      order = 3,
      description =
          "How to have the peer send: proxy, profile, command, operator or none. Default: the command if there is one, else the profile's, else a proxy put.")
  String sendBy = "";

  @Option(
      names = "--send-command",
      paramLabel = "COMMAND",
      order = 4,
      description =
          "A shell command that has the peer send its file {source} as {destination}, in class {class}.")
  String sendCommand = "";

  @Option(
      names = "--source",
      paramLabel = "REMOTE_NAME",
      order = 5,
      description =
          "A small file that the peer has, for it to send. Default: one that the tester uploads.")
  String source = "";

  @Option(
      names = "--slots",
      paramLabel = "N",
      order = 6,
      description = "The most transactions to have open at the peer. Default: the MIB's.")
  String slots = "";

  @Option(
      names = "--peer-ack-limit",
      paramLabel = "N",
      order = 7,
      description = "How often the peer repeats EOF or Finished, as its supplier declares.")
  String ackLimit = "";

  @Option(
      names = "--peer-nak-limit",
      paramLabel = "N",
      order = 8,
      description = "How often it repeats a NAK.")
  String nakLimit = "";

  @Option(
      names = "--peer-inactivity",
      paramLabel = "T",
      order = 9,
      description = "Its inactivity limit. A limit that is not declared cannot fail.")
  String inactivity = "";

  @Mixin ConformOptions options = new ConformOptions();

  @Override
  protected boolean run(Report report) throws IOException, InterruptedException {
    if (options.listed(Suite.named("cfdp").tests(), report)) {
      return true;
    } else if (against == null) {
      throw new IllegalArgumentException("--against ID is missing; it names the entity to test");
    }
    return super.run(report);
  }

  @Override
  protected boolean run(StationRun run) throws IOException, InterruptedException {
    long id = Arguments.entity("--against", requireNonNull(against));
    String peer = Long.toUnsignedString(id);
    Map<String, String> settings =
        Map.of(
            "folder",
            folder,
            "send-by",
            sendBy,
            "send-command",
            sendCommand,
            "source",
            source,
            "slots",
            slots,
            "peer-ack-limit",
            ackLimit,
            "peer-nak-limit",
            nakLimit,
            "peer-inactivity",
            inactivity);
    boolean passed =
        options.run(
            Suite.named("cfdp")
                .prepare(
                    new Suite.Request(
                        run.station.mib().running().parse(),
                        run.station,
                        peer,
                        settings,
                        options.selection(),
                        options.operator(run.report))),
            run.report);
    // A peer that was tested has complained of every test. If it was never heard, the events say
    // why.
    if (run.station.links().status().reception().sinceHeardByKey().containsKey(PassPeer.key(id))) {
      run.dropNews();
    }
    return passed;
  }
}
