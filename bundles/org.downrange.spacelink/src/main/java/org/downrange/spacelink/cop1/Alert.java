package org.downrange.spacelink.cop1;

/** Why FOP-1 stopped, by the standard's reason codes. */
public enum Alert {
  LIMIT("the spacecraft asked for a retransmission, and the transmission limit allows none"),
  T1("no acknowledgement came within the transmission limit"),
  LOCKOUT("the spacecraft is in lockout, and needs an Unlock"),
  SYNCH("the spacecraft's retransmit flag does not fit the frames that were sent"),
  NNR("the spacecraft expects a frame number that does not fit the frames that were sent"),
  CLCW("a CLCW had the wait flag without the retransmit flag"),
  TERM("it was told to stop");

  private final String cause;

  Alert(String cause) {
    this.cause = cause;
  }

  /** What follows "COP-1 has stopped: " in a sentence. */
  public String cause() {
    return cause;
  }
}
