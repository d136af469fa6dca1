package org.downrange.cli.pass;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.schedule.Span;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.pass.Pass;
import org.downrange.station.schedule.OrbitOptions;
import org.downrange.station.schedule.OrbitPrediction;
import org.downrange.station.schedule.PassSources;
import org.downrange.wire.Quantities;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pass predict}. */
@Command(
    name = "predict",
    description = "Adds the passes that an orbit gives: a TLE, or an OMM in JSON, CSV, XML or KVN.",
    footer = "  downrange pass predict kestrel.tle --peer 99 --site=52.1,4.3,10 --mask 5 --to +3d")
final class PassPredict extends IncomingJob {
  @Parameters(paramLabel = "ORBIT", description = "The file.")
  Path file = Path.of("");

  @Option(
      names = "--peer",
      paramLabel = "PEER",
      required = true,
      order = 1,
      description = "Whom the passes are with.")
  String peer = "";

  @Option(
      names = "--site",
      paramLabel = "SITE",
      order = 2,
      description =
          "LAT,LON,METRES, or NAME=LAT,LON,METRES, or a name from pass site. Repeat it for more. Default: every named site.")
  List<String> sites = new ArrayList<>();

  @Option(
      names = "--mask",
      paramLabel = "DEGREES",
      order = 3,
      description = "The lowest elevation. Default: a named site's own, or 5.")
  String mask = "";

  @Option(names = "--from", paramLabel = "TIME", order = 4, description = "Default: now.")
  String from = "now";

  @Option(
      names = "--to",
      paramLabel = "TIME",
      order = 5,
      description =
          "Default: +7d, which counts from the start. With --watch, passes are kept that far ahead.")
  String to = "+7d";

  @Option(
      names = "--direction",
      paramLabel = "WAY",
      order = 6,
      description = "both (default), up or down.")
  String direction = "both";

  @Option(names = "--rate", paramLabel = "RATE", order = 7, description = "Default: the link's.")
  String rate = "";

  @Override
  protected boolean work(Report report) throws IOException {
    if (watch && (!from.equals("now") || !to.startsWith("+"))) {
      throw new IllegalArgumentException(
          "--watch rolls on from now, so give no --from, and --to as a time ahead, such as +7d");
    }
    Instant start = Arguments.time("--from", from, Instant.now());
    Span span = new Span(start, Arguments.time("--to", to, start));
    OrbitOptions options =
        new OrbitOptions(
            peer(peer, report).key(),
            spacecraft,
            sites(),
            Arguments.parse("--direction", () -> Pass.Direction.parse(direction)),
            rate.isEmpty() ? 0 : Arguments.parse("--rate", () -> Quantities.rate(rate)),
            encodingName());
    Duration ahead = Duration.between(span.from(), span.to());
    return bring(
        report,
        "Predicted",
        () -> OrbitPrediction.predict(file, options, span, passes().peers()),
        () ->
            dryRun
                ? sources().previewOrbit(file.toAbsolutePath(), options, ahead, replace)
                : sources().watchOrbit(file.toAbsolutePath(), options, ahead, replace));
  }

  private List<GroundSite> sites() throws IOException {
    PassSources named = sources().sources();
    if (sites.isEmpty() && named.sites().isEmpty()) {
      throw new IllegalArgumentException(
          "give a site with --site=LAT,LON,METRES, or name one with pass site add");
    }
    Stream<GroundSite> chosen =
        sites.isEmpty()
            ? named.sites().stream()
            : sites.stream().map(text -> Arguments.parse("--site", () -> site(text, named)));
    return chosen
        .map(
            site ->
                mask.isEmpty()
                    ? site
                    : Arguments.parse("--mask", () -> site.withMask(GroundSite.number(mask))))
        .toList();
  }

  private static GroundSite site(String text, PassSources named) {
    if (!text.contains(",") || named.sites().stream().anyMatch(site -> site.isCalled(text))) {
      return named.site(text);
    }
    int equals = text.lastIndexOf('=');
    return GroundSite.parse(
        text.substring(0, Math.max(0, equals)), text.substring(equals + 1), GroundSite.USUAL_MASK);
  }
}
