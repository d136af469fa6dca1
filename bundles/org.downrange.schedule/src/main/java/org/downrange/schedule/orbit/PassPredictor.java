package org.downrange.schedule.orbit;

import java.time.Duration;
import java.util.List;
import org.downrange.schedule.Span;

/** Finds when a spacecraft is in sight. */
public interface PassPredictor {
  Duration LONGEST_SPAN = Duration.ofDays(92);

  /**
   * The passes that overlap the span, earliest first. Each is whole, unless it goes on for more
   * than two hours outside the span: then it is cut at the span's edge.
   */
  List<Visibility> predict(Orbit orbit, List<GroundSite> sites, Span span);

  /** SGP4, by Orekit, which the first call loads. */
  static PassPredictor sgp4() {
    return OrekitLoader.predictor();
  }
}
