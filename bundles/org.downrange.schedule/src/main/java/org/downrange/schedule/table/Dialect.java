package org.downrange.schedule.table;

import java.util.Optional;

/** What one program writes around its tables. */
public interface Dialect {
  Dialect NONE = line -> Optional.empty();

  /** Whose the rows below a line are. Either name may be empty. */
  record Heading(String spacecraft, String site) {}

  Optional<Heading> heading(String line);

  /** Whether the line is one of the program's own, which says nothing of the passes. */
  default boolean isFurniture(String line) {
    return false;
  }

  /** Whether a repeated header begins another pair of objects, and not just another page. */
  default boolean repeatsHeaderForEachPair() {
    return false;
  }
}
