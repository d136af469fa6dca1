package org.downrange.schedule.orbit;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.downrange.schedule.Moments;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.Span;

/**
 * SGP4's mean elements, as a TLE or an OMM (CCSDS 502.0) gives them. Angles are in degrees.
 *
 * @param number the catalogue's, or empty
 * @param meanMotion revolutions a day
 * @param drag B*, for each Earth radius
 */
public record Orbit(
    String name,
    String number,
    Instant epoch,
    double meanMotion,
    double eccentricity,
    double inclination,
    double node,
    double perigee,
    double meanAnomaly,
    double drag) {
  private static final Duration OLD = Duration.ofDays(7);
  private static final Duration FAR = Duration.ofDays(21);

  public Orbit {
    if (!(meanMotion > 0.05 && meanMotion < 17.1)) {
      throw new IllegalArgumentException(
          "the mean motion is not that of an Earth orbit, in revolutions a day");
    } else if (!(eccentricity >= 0 && eccentricity < 1)) {
      throw new IllegalArgumentException("the eccentricity is from 0 to below 1");
    } else if (!(inclination >= 0 && inclination <= 180)) {
      throw new IllegalArgumentException("the inclination is from 0 to 180 degrees");
    } else if (!DoubleStream.of(node, perigee, meanAnomaly)
        .allMatch(angle -> Math.abs(angle) <= 360)) {
      throw new IllegalArgumentException("an angle is beyond 360 degrees");
    } else if (!(Math.abs(drag) < 100)) {
      throw new IllegalArgumentException("BSTAR is out of range");
    }
  }

  public String spacecraft() {
    return Spacecraft.label(name, number);
  }

  /** The same for each orbit of one spacecraft, whose name may change or be missing. */
  public String identity() {
    return number.isEmpty() ? name : number;
  }

  /** A warning, if the span is too far from the epoch for its passes to be trusted. */
  public Optional<String> ageWarning(Span span) {
    Duration age = Duration.between(epoch, span.from());
    Duration last = Duration.between(epoch, span.to());
    String of = "the orbit of " + Moments.words(epoch) + " UTC ";
    String risk = ", so passes may be out by many seconds or minutes";
    if (age.compareTo(OLD) > 0) {
      return Optional.of(
          of + "is " + age.toDays() + " days old at the start" + risk + "; get a newer one");
    } else if (age.negated().compareTo(FAR) > 0) {
      return Optional.of(of + "lies " + -age.toDays() + " days after the start" + risk);
    }
    return last.compareTo(FAR) > 0
        ? Optional.of(of + "will be " + last.toDays() + " days old at the end" + risk)
        : Optional.empty();
  }
}
