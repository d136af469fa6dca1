package org.downrange.conformance;

import java.util.concurrent.CompletableFuture;

/** The person who does at the peer what no packet can bring about. */
public interface Operator {
  /** For a run with nobody there. */
  Operator NOBODY = instruction -> CompletableFuture.completedFuture(false);

  /**
   * Shows an instruction, without waiting. The answer is false if they decline. The tester cancels
   * it once the packets show that the thing is done.
   */
  CompletableFuture<Boolean> ask(String instruction);
}
