package org.downrange.schedule;

import java.time.Instant;

/** A stretch of time, without its end. */
public record Span(Instant from, Instant to) {
  public boolean overlaps(Instant start, Instant end) {
    return start.isBefore(to) && end.isAfter(from);
  }

  public String words() {
    return Moments.words(from) + " to " + Moments.words(to) + " UTC";
  }
}
