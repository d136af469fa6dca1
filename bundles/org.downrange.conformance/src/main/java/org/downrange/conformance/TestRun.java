package org.downrange.conformance;

import java.io.IOException;

/** A run that is ready, and has sent nothing yet. It runs once. */
public interface TestRun {
  Plan plan();

  /** Opens the link, runs the tests, cleans up and closes the link. */
  RunRecord run(RunListener listener) throws IOException, InterruptedException;

  /** Has {@link #run} give up its tests, clean up and return. Any thread may call it. */
  void cancel();
}
