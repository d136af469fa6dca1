package org.downrange.cli.link;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.RecordsJob;
import org.downrange.remote.JsonLines;
import org.downrange.station.StationStatus;
import org.downrange.station.service.Cop1Directive;
import org.downrange.station.service.LinkDetails;
import org.downrange.station.service.LinkService;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code link cop1}. */
@Command(
    name = "cop1",
    description =
        "Starts or stops a link's COP-1, or sends Unlock or Set V(R), and waits for the spacecraft to confirm it.",
    footer = {"  downrange link cop1 unlock", "  downrange link cop1 set-vr 0 --link radio"})
final class Cop1Command extends RecordsJob {
  private static final Duration POLL = Duration.ofMillis(50);

  @Parameters(
      index = "0",
      paramLabel = "DIRECTIVE",
      description =
          "start, start-with-check, start-without-check, unlock, set-vr, set-vs, resume or stop.")
  String word = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NUMBER",
      description = "From 0 to 255, for set-vr and set-vs.")
  @Nullable Integer number;

  @Option(
      names = "--link",
      paramLabel = "NAME",
      order = 1,
      description = "Default: the one link that runs COP-1.")
  @Nullable String link;

  @Option(
      names = "--wait",
      paramLabel = "T",
      order = 2,
      description =
          "How long to wait for the spacecraft. The directive stands after that. Default: 10s.")
  String patience = "10s";

  @Override
  protected boolean work(Report report) throws IOException {
    Cop1Directive directive = directive();
    Duration limit = Arguments.parse("--wait", () -> Quantities.duration(patience));
    LinkService links =
        station().orElseThrow(() -> LinkCommand.noStation(workspaceFolder())).links();
    LinkDetails details = links.directCop1(link == null ? only(links) : link, directive, number);
    for (long start = System.nanoTime();
        cop1(details).isStarting() && System.nanoTime() - start < limit.toNanos(); ) {
      LockSupport.parkNanos(POLL.toNanos());
      details = links.layers(details.name());
    }
    LinkDetails.Cop1 cop1 = cop1(details);
    boolean ok =
        directive == Cop1Directive.STOP
            || directive == Cop1Directive.SET_VS
            || !(cop1.isStarting() || cop1.isStopped());
    JsonObject result = JsonLines.result(ok);
    result.addProperty("link", details.name());
    result.addProperty("state", cop1.state());
    result.addProperty("vs", cop1.vs());
    if (ok) {
      report.print(
          result,
          details.name()
              + ": COP-1 is "
              + cop1.words().toLowerCase(Locale.ROOT)
              + ", with V(S) "
              + cop1.vs()
              + ".");
    } else {
      result.addProperty("reason", details.problem());
      report.printFailure(result, details.name() + ": " + details.problem());
    }
    return ok;
  }

  private static LinkDetails.Cop1 cop1(LinkDetails details) throws IOException {
    if (details.cop1() == null) {
      throw new IOException("the link " + details.name() + " no longer runs COP-1");
    }
    return details.cop1();
  }

  private Cop1Directive directive() {
    return Stream.of(Cop1Directive.values())
        .filter(each -> key(each).equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\""
                        + word
                        + "\" is not one of "
                        + Stream.of(Cop1Directive.values())
                            .map(Cop1Command::key)
                            .collect(Collectors.joining(", "))));
  }

  private static String key(Cop1Directive directive) {
    return directive.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String only(LinkService links) throws IOException {
    List<String> names = new ArrayList<>();
    for (StationStatus.LinkStatus each : links.status().links()) {
      if (links.layers(each.name()).cop1() != null) {
        names.add(each.name());
      }
    }
    if (names.size() != 1) {
      throw new IllegalArgumentException(
          names.isEmpty()
              ? "no link runs COP-1; set cop1=\"true\" in a link's sendFrames"
              : "--link must choose one of " + String.join(", ", names));
    }
    return names.get(0);
  }
}
