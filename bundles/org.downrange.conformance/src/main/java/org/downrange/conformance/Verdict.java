package org.downrange.conformance;

import java.util.Locale;

/** What a test concludes, in the terms of ISO 9646. */
public enum Verdict {
  PASS,
  FAIL,
  /** It ran, and the packets do not tell. */
  INCONCLUSIVE,
  /** It did not apply: an optional feature is absent, or the test was not set up. */
  SKIPPED;

  /** As the command line prints it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
