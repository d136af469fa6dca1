package org.downrange.station.schedule;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.downrange.station.pass.Pass;

/** Finds the passes that may be the same contact as another: at one time, site and direction. */
final class OverlapIndex {
  private final NavigableMap<Instant, List<Pass>> byStart = new TreeMap<>();
  private Duration longest = Duration.ZERO;

  OverlapIndex(Collection<Pass> passes) {
    for (Pass pass : passes) {
      byStart.computeIfAbsent(pass.start(), any -> new ArrayList<>()).add(pass);
      longest = Collections.max(List.of(longest, Duration.between(pass.start(), pass.end())));
    }
  }

  /** The earliest that is not the pass itself. */
  Optional<Pass> find(Pass pass) {
    for (List<Pass> starting : byStart.subMap(pass.start().minus(longest), pass.end()).values()) {
      for (Pass other : starting) {
        if (other.end().isAfter(pass.start()) && isAlike(other, pass) && !other.equals(pass)) {
          return Optional.of(other);
        }
      }
    }
    return Optional.empty();
  }

  /** Finds one, and forgets it. */
  Optional<Pass> take(Pass pass) {
    Optional<Pass> found = find(pass);
    found.ifPresent(other -> Objects.requireNonNull(byStart.get(other.start())).remove(other));
    return found;
  }

  private static boolean isAlike(Pass one, Pass other) {
    return one.peer().equals(other.peer())
        && (one.direction() == other.direction()
            || one.direction() == Pass.Direction.BOTH
            || other.direction() == Pass.Direction.BOTH)
        && (one.site() == null
            || other.site() == null
            || one.site().equalsIgnoreCase(other.site()));
  }
}
