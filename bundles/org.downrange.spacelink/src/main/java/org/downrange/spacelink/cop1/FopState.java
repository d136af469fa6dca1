package org.downrange.spacelink.cop1;

/** The states of FOP-1, in the order of the standard's S1 to S6. */
public enum FopState {
  ACTIVE,
  RETRANSMIT_WITHOUT_WAIT,
  RETRANSMIT_WITH_WAIT,
  INITIALISING_WITHOUT_BC_FRAME,
  INITIALISING_WITH_BC_FRAME,
  INITIAL;

  /** The standard's number for it. */
  public int number() {
    return ordinal() + 1;
  }
}
