package org.downrange.conformance;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.downrange.model.pics.Support;
import org.downrange.pics.Pics;
import org.downrange.pics.Supports;
import org.downrange.pics.proforma.Row;

/**
 * Which tests to run.
 *
 * @param only IDs, beginnings of IDs that end in {@code *}, or clauses; empty for all
 * @param unsupported the items that the supplier's statement answers N
 */
public record Selection(List<String> only, Set<String> unsupported) {
  public static final Selection ALL = new Selection(List.of(), Set.of());

  public Selection {
    only = List.copyOf(only);
    unsupported = Set.copyOf(unsupported);
  }

  public static Selection only(String... tests) {
    return new Selection(List.of(tests), Set.of());
  }

  /** Leaves out the tests of what a supplier's statement does not claim. */
  public Selection claimedBy(Pics statement) {
    Set<String> denied = new HashSet<>();
    for (Row item : statement.list().items()) {
      Support answer = statement.support(item);
      if (answer != Support.UNANSWERED && !Supports.isYes(answer)) {
        denied.add(item.key());
        if (statement.list().items().stream()
            .filter(each -> each.id().equals(item.id()))
            .findFirst()
            .orElseThrow()
            .equals(item)) {
          denied.add(item.id());
        }
      }
    }
    return new Selection(only, denied);
  }

  /**
   * The tests that are asked for.
   *
   * @throws IllegalArgumentException if a name fits none
   */
  public List<TestCase> pick(List<TestCase> tests) {
    for (String name : only) {
      if (tests.stream().noneMatch(test -> fits(name, test))) {
        throw new IllegalArgumentException("no test has the name or clause \"" + name + "\"");
      }
    }
    return tests.stream()
        .filter(test -> only.isEmpty() || only.stream().anyMatch(name -> fits(name, test)))
        .toList();
  }

  private static boolean fits(String name, TestCase test) {
    return name.endsWith("*")
        ? test.id().startsWith(name.substring(0, name.length() - 1))
        : test.id().equals(name) || (test.clause() + ".").startsWith(name + ".");
  }

  /** Why the supplier's statement rules a test out, if it does. */
  public Optional<String> exclusion(TestCase test) {
    return test.needs().stream()
        .filter(unsupported::contains)
        .findFirst()
        .map(item -> "The supplier's statement does not claim " + item + ".");
  }
}
