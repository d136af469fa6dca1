package org.downrange.conformance.harness;

import java.util.function.Consumer;
import org.downrange.conformance.TestCase;
import org.jspecify.annotations.Nullable;

/**
 * A test, or a chore such as cleaning up, as straight-line code. It passes if it returns.
 *
 * @param test null for a chore, which has no verdict
 */
public record Script(@Nullable TestCase test, Consumer<Exchange> body) {
  public static Script chore(Consumer<Exchange> body) {
    return new Script(null, body);
  }
}
