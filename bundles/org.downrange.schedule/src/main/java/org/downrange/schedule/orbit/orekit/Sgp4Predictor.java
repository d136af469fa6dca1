package org.downrange.schedule.orbit.orekit;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.downrange.schedule.Moments;
import org.downrange.schedule.Span;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.schedule.orbit.Orbit;
import org.downrange.schedule.orbit.PassPredictor;
import org.downrange.schedule.orbit.Visibility;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScale;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;

/** Predicts with Orekit's SGP4 and SDP4. It needs no data files, since UT1 is taken to be UTC. */
public final class Sgp4Predictor implements PassPredictor {
  /** The months before which a leap second came. TAI was 10 s ahead from the first. */
  private static final int[] LEAPS = {
    197201, 197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207,
        198307, 198507,
    198801, 199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207,
        201507, 201701
  };

  private static final double MARGIN = 2 * 3600;
  private static final double LOWEST_RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS + 50e3;

  private final TimeScale utc;
  private final Frame teme;
  private final OneAxisEllipsoid earth;

  public Sgp4Predictor() {
    TimeScales scales =
        TimeScales.of(
            IntStream.range(0, LEAPS.length)
                .mapToObj(
                    i ->
                        new OffsetModel(
                            new DateComponents(LEAPS[i] / 100, LEAPS[i] % 100, 1), 10 + i))
                .toList(),
            (conventions, all) -> List.of());
    Frames frames = Frames.of(scales, () -> null);
    utc = scales.getUTC();
    teme = frames.getTEME();
    earth =
        new OneAxisEllipsoid(
            Constants.WGS84_EARTH_EQUATORIAL_RADIUS,
            Constants.WGS84_EARTH_FLATTENING,
            frames.getGTOD(IERSConventions.IERS_1996, true));
  }

  @Override
  public synchronized List<Visibility> predict(Orbit orbit, List<GroundSite> sites, Span span) {
    Duration length = Duration.between(span.from(), span.to());
    if (length.isNegative() || length.isZero()) {
      throw new IllegalArgumentException(
          "the span ends at " + Moments.words(span.to()) + ", which is not after its start");
    } else if (length.compareTo(LONGEST_SPAN) > 0) {
      throw new IllegalArgumentException(
          "a prediction spans at most " + LONGEST_SPAN.toDays() + " days");
    }
    try {
      DoubleFunction<Vector3D> track = track(orbit, span.from());
      double seconds = length.toMillis() / 1e3;
      List<Visibility> found = new ArrayList<>();
      for (GroundSite site : sites) {
        GeodeticPoint point =
            new GeodeticPoint(
                Math.toRadians(site.latitude()), Math.toRadians(site.longitude()), site.height());
        Vector3D place = earth.transform(point);
        MaskCrossings crossings =
            new MaskCrossings(
                time ->
                    90
                        - Math.toDegrees(
                            Vector3D.angle(track.apply(time).subtract(place), point.getZenith())),
                site.mask());
        for (MaskCrossings.Arc arc : crossings.arcs(seconds, MARGIN)) {
          found.add(
              new Visibility(
                  site,
                  moment(span, arc.rise()),
                  moment(span, arc.set()),
                  Math.round(arc.highest() * 10) / 10.0));
        }
      }
      return found.stream()
          .filter(each -> each.set().isAfter(each.rise()))
          .sorted(Comparator.comparing(Visibility::rise))
          .toList();
    } catch (OrekitException | MathRuntimeException e) {
      throw new IllegalArgumentException(
          "the orbit of "
              + Moments.words(orbit.epoch())
              + " UTC cannot be propagated that far ("
              + e.getMessage()
              + "); get a newer one",
          e);
    }
  }

  /** To the tenth of a second, which is finer than any element set. */
  private static Instant moment(Span span, double seconds) {
    return Instant.ofEpochMilli(
        Math.round(span.from().toEpochMilli() / 100.0 + seconds * 10) * 100);
  }

  /** Where the spacecraft is on the Earth's axes, by the seconds from the start. */
  private DoubleFunction<Vector3D> track(Orbit orbit, Instant from) {
    // SGP4 does not use the identifiers, nor the mean motion's derivatives.
    TLE elements =
        new TLE(
            0,
            'U',
            2000,
            1,
            "A",
            TLE.DEFAULT,
            0,
            new AbsoluteDate(orbit.epoch(), utc),
            orbit.meanMotion() * 2 * Math.PI / Constants.JULIAN_DAY,
            0,
            0,
            orbit.eccentricity(),
            Math.toRadians(orbit.inclination()),
            Math.toRadians(orbit.perigee()),
            Math.toRadians(orbit.node()),
            Math.toRadians(orbit.meanAnomaly()),
            0,
            orbit.drag(),
            utc);
    TLEPropagator propagator =
        TLEPropagator.selectExtrapolator(
            elements, new FrameAlignedProvider(teme), TLEPropagator.DEFAULT_MASS, teme);
    AbsoluteDate start = new AbsoluteDate(from, utc);
    double apogee =
        Math.cbrt(Constants.WGS84_EARTH_MU / Math.pow(elements.getMeanMotion(), 2))
            * (1 + orbit.eccentricity());
    return time -> {
      AbsoluteDate date = start.shiftedBy(time);
      Vector3D position = propagator.getPVCoordinates(date).getPosition();
      // Past its decay, SGP4's drag terms throw an orbit outwards again.
      if (!(position.getNorm() > LOWEST_RADIUS && position.getNorm() < 1.5 * apogee)) {
        throw new IllegalArgumentException(
            "by the orbit of "
                + Moments.words(orbit.epoch())
                + " UTC, the spacecraft has decayed by "
                + Moments.words(from.plusSeconds((long) time))
                + "; get a newer orbit");
      }
      return teme.getStaticTransformTo(earth.getBodyFrame(), date).transformPosition(position);
    };
  }
}
