package org.downrange.conformance.harness;

import org.downrange.conformance.Verdict;

/** Ends a script with a verdict other than a pass. {@link Exchange} makes them. */
public final class Conclusion extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Verdict verdict;
  private final String expected;
  private final String seen;

  Conclusion(Verdict verdict, String expected, String seen) {
    super(seen, null, false, false);
    this.verdict = verdict;
    this.expected = expected;
    this.seen = seen;
  }

  public Verdict verdict() {
    return verdict;
  }

  public String expected() {
    return expected;
  }

  public String seen() {
    return seen;
  }
}
