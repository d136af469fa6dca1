package org.downrange.conformance;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a test is about. An item of the suite's proforma is named by its key, or by its ID, which
 * means the first with that ID.
 *
 * @param id names it for {@code --only}
 * @param items those that a pass shows, and that a failure denies
 * @param needs the items without which it does not apply
 * @param setUp what the user must arrange for it; empty if nothing
 */
public record TestCase(
    String id, String clause, String title, List<String> items, List<String> needs, String setUp) {
  public TestCase {
    items = List.copyOf(items);
    needs = List.copyOf(needs);
  }

  public static TestCase of(String id, String clause, String title, String... items) {
    return new TestCase(id, clause, title, List.of(items), List.of(), "");
  }

  public TestCase needing(String... more) {
    return new TestCase(
        id, clause, title, items, Stream.concat(needs.stream(), Stream.of(more)).toList(), setUp);
  }

  public TestCase withSetUp(String words) {
    return new TestCase(id, clause, title, items, needs, words);
  }
}
