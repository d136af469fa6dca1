package org.downrange.spacelink.layer;

import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses settings, in words that name the attribute. */
public final class Checks {
  private static final Duration LONGEST = Duration.ofDays(30);

  private Checks() {}

  public static void range(String name, long value, long least, long most) {
    that(
        value >= least && value <= most,
        name + " must be from " + least + " to " + most + ", not " + value);
  }

  public static void period(String name, Duration value, Duration least) {
    that(
        value.compareTo(least) >= 0 && value.compareTo(LONGEST) <= 0,
        name + " must be from " + least.toMillis() + " ms to 30 days");
  }

  public static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Numbers in order, as a sentence lists them. */
  public static String listed(Set<Integer> numbers) {
    return numbers.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
