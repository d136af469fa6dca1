package org.downrange.conformance;

/** Follows a run. It is called on the run's threads, one call at a time, and must not wait. */
public interface RunListener {
  RunListener NONE = new RunListener() {};

  default void started(TestCase test) {}

  default void packet(Packet packet) {}

  default void finished(Result result) {}
}
