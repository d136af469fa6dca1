package org.downrange.station.schedule;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.schedule.Schedule;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.schedule.orbit.Orbit;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * A file whose every revision replaces the passes of the last.
 *
 * @param name what its passes have as their source
 * @param taken when its last revision came in
 * @param revision that revision's SHA-256
 * @param problem why the file as it is now has not come in, or empty
 */
public record WatchedFile(
    String name,
    Path file,
    @Nullable Listing schedule,
    @Nullable Rolling orbit,
    Instant taken,
    String revision,
    String problem) {
  /**
   * How a schedule is read.
   *
   * @param ending how its last revision ended
   */
  public record Listing(ImportOptions options, Schedule.Ending ending) {}

  /**
   * How passes roll on from an orbit.
   *
   * @param elements the last that could be read, which serve until others can
   * @param rolled when passes were last predicted
   * @param warning what is wrong with that prediction, or empty
   */
  public record Rolling(
      OrbitOptions options, Duration ahead, Orbit elements, Instant rolled, String warning) {}

  public WatchedFile {
    if ((schedule == null) == (orbit == null)) {
      throw new IllegalArgumentException("a watched file is either a schedule or an orbit");
    }
  }

  WatchedFile withProblem(String cause) {
    return new WatchedFile(name, file, schedule, orbit, taken, revision, cause);
  }

  WatchedFile withOrbit(Rolling next) {
    return new WatchedFile(name, file, schedule, next, taken, revision, problem);
  }

  /** What it is. */
  public String words() {
    return orbit == null
        ? "schedule"
        : "orbit of "
            + Times.words(orbit.elements().epoch())
            + " UTC, "
            + Words.duration(orbit.ahead())
            + " ahead, at "
            + orbit.options().sites().stream()
                .map(GroundSite::name)
                .collect(Collectors.joining(", "));
  }

  /** What needs the operator, or nothing. */
  public String trouble() {
    return Stream.of(problem, orbit == null ? "" : orbit.warning())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }
}
