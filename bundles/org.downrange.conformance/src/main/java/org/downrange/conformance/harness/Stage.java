package org.downrange.conformance.harness;

import java.util.List;

/**
 * Scripts that may run side by side. A stage begins when the one before it has ended.
 *
 * @param width how many run at once; they start in order
 * @param always whether it runs in a cancelled run too, as cleaning up does
 */
public record Stage(List<Script> scripts, int width, boolean always) {
  public static Stage of(List<Script> scripts, int width) {
    return new Stage(scripts, width, false);
  }

  public static Stage always(Script... scripts) {
    return new Stage(List.of(scripts), 1, true);
  }
}
