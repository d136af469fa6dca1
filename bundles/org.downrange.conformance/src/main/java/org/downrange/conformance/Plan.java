package org.downrange.conformance;

import java.util.List;
import org.downrange.capture.frame.Route;

/**
 * What a run will do, known before it sends anything.
 *
 * @param suite the name of the suite, and of its proforma
 * @param peer what users call the implementation under test
 * @param route the tester's way to the peer, as a capture shows it
 * @param tests each that will have a verdict, in the order of the report
 * @param actions whole sentences on what is sent, and what is touched at the peer
 */
public record Plan(
    String suite, String peer, Route route, List<TestCase> tests, List<String> actions) {
  public Plan {
    tests = List.copyOf(tests);
    actions = List.copyOf(actions);
  }
}
