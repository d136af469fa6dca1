package org.downrange.schedule;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A pass as a file gives it.
 *
 * @param place where in the file, for messages
 * @param spacecraft empty if the file does not say
 * @param rate in bits a second, or 0
 * @param maxElevation in degrees
 */
public record ScheduledPass(
    String place,
    String spacecraft,
    Way way,
    Instant start,
    Instant end,
    long rate,
    @Nullable Duration lightTime,
    String name,
    String site,
    @Nullable Double maxElevation) {
  public ScheduledPass {
    if (!end.isAfter(start)) {
      throw new IllegalArgumentException(
          "the pass ends at "
              + Moments.words(end)
              + ", which is not after its start at "
              + Moments.words(start));
    }
  }
}
