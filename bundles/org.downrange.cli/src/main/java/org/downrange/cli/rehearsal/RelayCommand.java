package org.downrange.cli.rehearsal;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.ShutdownHooks;
import org.downrange.cli.options.ConditionOptions;
import org.downrange.cli.run.ControlOptions;
import org.downrange.link.Address;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.UdpRelay;
import org.downrange.remote.JsonLines;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.Relay;
import org.downrange.wire.Quantities;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code relay}. It needs no workspace. */
@Command(
    name = "relay",
    description = "Puts the emulated link between two programs that talk UDP, until it is stopped.",
    footer =
        "  downrange relay --listen 6001 --to 5002 --listen-back 6002 --preset moon --drop eof")
public final class RelayCommand extends Job {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      required = true,
      order = 1,
      description = "Where the first program sends.")
  String listen = "";

  @Option(
      names = "--to",
      paramLabel = "HOST:PORT",
      required = true,
      order = 2,
      description = "The second program.")
  String to = "";

  @Option(
      names = "--listen-back",
      paramLabel = "HOST:PORT",
      order = 3,
      description =
          "Where the second program sends. Default: any free port, for one that answers its sender.")
  @Nullable String listenBack;

  @Option(
      names = "--back-to",
      paramLabel = "HOST:PORT",
      order = 4,
      description = "The first program. Default: whoever last sent to --listen.")
  @Nullable String backTo;

  @Option(names = "--for", paramLabel = "T", order = 5, description = "Stop after this long.")
  String time = "3650d";

  @Mixin ConditionOptions link = new ConditionOptions();
  @Mixin ControlOptions controls = new ControlOptions();

  @Override
  protected boolean run(Report report) throws IOException, InterruptedException {
    Duration limit = Arguments.parse("--for", () -> Quantities.duration(time));
    UdpRelay.Addresses addresses =
        UdpRelay.Addresses.of(
            address("--listen", listen),
            address("--to", to),
            listenBack == null ? null : address("--listen-back", listenBack),
            backTo == null ? null : address("--back-to", backTo));
    try (Relay relay =
        new Relay(
            addresses,
            link.emulation(new Conditions(null, null, null)),
            (action, details) -> {},
            defect -> report.error("internal error: " + defect))) {
      controls.attach(List.of(relay), report);
      Thread onSignal = new Thread(() -> printResult(relay, report));
      ShutdownHooks.add(onSignal);
      JsonObject ready = JsonLines.event("ready");
      ready.addProperty("listen", relay.listen().toString());
      ready.addProperty("listenBack", relay.listenBack().toString());
      report.print(ready, relay.words() + ". Answers are taken at " + relay.listenBack() + ".");
      try {
        Thread.sleep(limit.toMillis());
      } finally {
        ShutdownHooks.remove(onSignal);
      }
      printResult(relay, report);
      return true;
    }
  }

  private static Address address(String option, String text) {
    return Arguments.parse(option, () -> Address.parse(text));
  }

  private static void printResult(Relay relay, Report report) {
    try {
      List<EmulatedCarrier.Tally> tallies = relay.tallies();
      long packets = tallies.stream().mapToLong(EmulatedCarrier.Tally::packets).sum();
      long lost = tallies.stream().mapToLong(EmulatedCarrier.Tally::lost).sum();
      JsonObject result = JsonLines.result(true);
      result.addProperty("packets", packets);
      result.addProperty("lost", lost);
      report.print(result, "Took " + Words.count(packets, "datagram") + ", and lost " + lost + ".");
    } catch (IOException e) {
      report.error(Words.cause(e));
    }
  }
}
