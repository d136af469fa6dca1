package org.downrange.station.schedule;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.downrange.schedule.Schedule;
import org.downrange.schedule.Span;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.schedule.orbit.Orbit;
import org.downrange.schedule.orbit.OrbitFile;
import org.downrange.schedule.orbit.PassPredictor;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.Times;

/** Predicts a peer's passes from its orbit. */
public final class OrbitPrediction {
  private OrbitPrediction() {}

  public static Incoming predict(Path file, OrbitOptions options, Span span, List<PassPeer> peers)
      throws IOException {
    OrbitFile read = read(file, options);
    return predict(
        read.choose(options.spacecraft().strip(), span.from()),
        read.format(),
        read.warnings(),
        options,
        span,
        peers);
  }

  static OrbitFile read(Path file, OrbitOptions options) throws IOException {
    return OrbitFile.read(file, ScheduleImport.charset(options.encoding()));
  }

  static Incoming predict(
      Orbit orbit,
      String format,
      List<String> ofTheFile,
      OrbitOptions options,
      Span span,
      List<PassPeer> peers) {
    List<Pass> passes =
        PassPredictor.sgp4().predict(orbit, options.sites(), span).stream()
            .map(
                each ->
                    new Pass(
                        options.peer(),
                        options.direction(),
                        each.rise(),
                        each.set(),
                        options.rate(),
                        null,
                        "",
                        each.site().name(),
                        each.maxElevation(),
                        null))
            .toList();
    List<String> warnings = new ArrayList<>(ofTheFile);
    orbit.ageWarning(span).ifPresent(warnings::add);
    List<String> facts =
        new ArrayList<>(
            List.of(
                "Format: " + format,
                "Orbit: "
                    + (orbit.spacecraft().isEmpty() ? "" : orbit.spacecraft() + ", ")
                    + "epoch "
                    + Times.words(orbit.epoch())
                    + " UTC",
                "Span: " + span.words(),
                "Peer: " + PassPeer.withKey(peers, options.peer()).label()));
    for (GroundSite site : options.sites()) {
      facts.add(
          "Site: "
              + site.words()
              + ", "
              + PassSchedule.count(
                  passes.stream().filter(pass -> site.name().equals(pass.site())).count()));
    }
    return new Incoming(
        format,
        "UTC",
        orbit.spacecraft(),
        facts,
        span,
        span,
        Map.of(),
        List.of(options.peer()),
        passes,
        Schedule.Ending.MARKED,
        warnings);
  }
}
