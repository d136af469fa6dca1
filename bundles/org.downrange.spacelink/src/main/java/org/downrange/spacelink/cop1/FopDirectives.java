package org.downrange.spacelink.cop1;

/**
 * What the operator can ask of FOP-1. Each way to start works in any state, and first gives up the
 * frames that are unacknowledged, as an alert does.
 */
public interface FopDirectives {
  /** Starts with the number that the next CLCW reports. */
  void startFromClcw();

  /** Starts once a CLCW agrees with V(S). */
  void startWithClcwCheck();

  void startWithoutCheck();

  /** Starts by sending Unlock. */
  void unlock();

  /** Starts by sending Set V(R), with a number from 0 to 255. */
  void setVr(int number);

  /**
   * Sets V(S).
   *
   * @throws IllegalStateException unless it is stopped
   */
  void setVs(int number);

  /**
   * Goes on from where it was suspended.
   *
   * @throws IllegalStateException unless it is suspended
   */
  void resume();

  void terminate();

  FopStatus status();
}
