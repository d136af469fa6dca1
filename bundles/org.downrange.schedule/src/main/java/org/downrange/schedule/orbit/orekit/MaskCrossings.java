package org.downrange.schedule.orbit.orekit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Finds where an elevation crosses a mask. Each peak is looked into, so a pass that is shorter than
 * a step is found too, which a detector of crossings alone would miss.
 *
 * @param elevation degrees, by seconds
 */
record MaskCrossings(UnivariateFunction elevation, double mask) {
  /** Far less than the time between two peaks of any Earth orbit. */
  private static final double STEP = 240;

  private static final double ACCURACY = 0.005;

  record Arc(double rise, double set, double highest) {}

  /** The arcs that overlap 0 to the end. One that outlasts a margin is cut at 0 or at the end. */
  List<Arc> arcs(double end, double margin) {
    NavigableMap<Double, Double> samples = samples(-margin, end + margin);
    List<Arc> arcs = new ArrayList<>();
    double rise = 0;
    double highest = mask;
    Map.Entry<Double, Double> last = samples.firstEntry();
    for (Map.Entry<Double, Double> sample : samples.entrySet()) {
      if ((sample.getValue() > mask) != (last.getValue() > mask)) {
        double crossing =
            new BrentSolver(ACCURACY)
                .solve(200, time -> elevation.value(time) - mask, last.getKey(), sample.getKey());
        if (sample.getValue() > mask) {
          rise = crossing;
          highest = mask;
        } else {
          arcs.add(new Arc(rise, crossing, highest));
        }
      }
      highest = Math.max(highest, sample.getValue());
      last = sample;
    }
    if (last.getValue() > mask) {
      arcs.add(new Arc(rise, end, highest));
    }
    return arcs.stream().filter(arc -> arc.set() > 0 && arc.rise() < end).toList();
  }

  private NavigableMap<Double, Double> samples(double from, double to) {
    NavigableMap<Double, Double> samples = new TreeMap<>();
    double before = Double.NaN;
    double middle = Double.NaN;
    for (int i = 0; from + (i - 1) * STEP < to; i++) {
      double time = from + i * STEP;
      double now = elevation.value(time);
      samples.put(time, now);
      if (middle >= before && middle > now) {
        double peak = peak(time - 2 * STEP, time);
        samples.put(peak, elevation.value(peak));
      }
      before = middle;
      middle = now;
    }
    return samples;
  }

  /** Bisects on the slope, which a pass through the zenith does not make smooth. */
  private double peak(double from, double to) {
    double low = from;
    double high = to;
    while (high - low > 0.05) {
      double middle = (low + high) / 2;
      if (elevation.value(middle + ACCURACY) > elevation.value(middle - ACCURACY)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }
}
